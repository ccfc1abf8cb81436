import type { Locale } from '../../portable/locale/locale.js';
import { program } from '../../portable/locale/program.js';
import { type Clock, systemClock } from '../disk/clock.js';
import { findRoots, type Roots } from '../packages/application.js';
import { BuiltInPackages } from '../packages/built-in-packages.js';
import type { BuiltIn } from '../packages/built-in-text.js';
import { builtInPlaces } from '../packages/built-in.js';
import { discover } from '../packages/discovery.js';
import type { ProviderContext } from '../packages/providers.js';
import { followSaves } from '../packages/saves.js';
import { Warnings } from '../packages/warnings.js';
import { Rounds } from './cache/round.js';
import { Slots } from './cache/slots.js';
import { Links } from './links.js';
import { missingRequiredLocales } from './locales.js';
import type { Lookup } from './lookup.js';
import type { BundleLoaderOptions } from './options.js';
import { Snapshot } from './snapshot.js';

const DEFAULT_TIMEOUT_MS = 10_000;
export const DEFAULT_MAX_BRANDINGS = 10_000;

/** What a loader keeps from one snapshot to the next. It begins each lookup on a snapshot that is recent enough. */
export class LoaderState {
  readonly roots: Roots;
  readonly clock: Clock;
  readonly warnings: Warnings;
  readonly links: Links;
  readonly slots: Slots;
  readonly rounds = new Rounds();
  /** These are called when a watcher has cleared the cache, before its own listeners. */
  readonly onWatchedChange = new Set<() => void>();
  readonly #given: BundleLoaderOptions;
  readonly #currentBuiltIn: () => BuiltIn | undefined;
  readonly #context: ProviderContext;
  #builtIn: BuiltIn | undefined;
  #options: BundleLoaderOptions;
  #snapshot?: Snapshot;

  /** @param currentBuiltIn Gives the text of a build. A tool passes none, since it must see the disk whatever its own process has built in. */
  constructor(options: BundleLoaderOptions, currentBuiltIn = (): BuiltIn | undefined => undefined) {
    const { timeout = DEFAULT_TIMEOUT_MS, maxBrandings = DEFAULT_MAX_BRANDINGS, clock = systemClock } = options;
    this.#given = this.#options = options;
    this.#currentBuiltIn = currentBuiltIn;
    this.roots = findRoots(options.module, options.application);
    this.clock = clock;
    this.warnings = new Warnings(options);
    this.links = new Links(this.warnings, timeout, clock);
    this.slots = new Slots(this.rounds, timeout, maxBrandings);
    this.#context = { container: options.container, built: new Map(), warn: this.warnings.warn };
  }

  /** The loader's options, with those of the build for any that it lacks. */
  get options(): BundleLoaderOptions {
    this.#followBuiltIn();
    return this.#options;
  }

  /** Begins a call, on a snapshot that is within the bundle's `ttl`. */
  begin(baseName: string, locale: Locale, canWait = false): Lookup {
    const last = this.#snapshot;
    const current = this.snapshot();
    const family = current.family(baseName);
    const ttl = family.control.getTimeToLive?.(family.baseName, locale) ?? this.#options.ttl ?? Infinity;
    const lookup = this.lookupIn(current === last ? this.snapshot(ttl) : current, baseName, ttl, canWait);
    if (lookup.family.installation.consumer.manifest.requiredLocales.length)
      for (const error of missingRequiredLocales(lookup)) this.warnings.warn(error);
    return lookup;
  }

  /** A lookup on a given snapshot, for a tool that reads many bundles of one moment. */
  lookupIn(snapshot: Snapshot, baseName: string, ttl = Infinity, canWait = true): Lookup {
    const { links, warnings, clock } = this;
    const family = snapshot.family(baseName);
    return { snapshot, family, options: this.#options, ttl, revision: links.revision, canWait, links, warnings, clock };
  }

  /** What is installed, as it was at most `ttl` milliseconds ago. */
  snapshot(ttl = Infinity): Snapshot {
    this.#followBuiltIn();
    const last = this.#snapshot;
    if (last && this.#isRecent(last, ttl)) return last;
    const places = this.#builtIn && builtInPlaces(this.#builtIn);
    const installation = discover(this.roots, last?.installation, places);
    followSaves(installation, places?.plugins);
    for (const problem of installation.problems) this.warnings.warn(problem);
    const builtIn = this.#builtIn && new BuiltInPackages(this.#builtIn, installation);
    const services = {
      control: this.#options.control,
      context: this.#context,
      links: this.links,
      warnings: this.warnings,
    };
    return (this.#snapshot = new Snapshot(installation, builtIn, this.rounds.begin(this.clock.now()), services));
  }

  /** Whether nothing has been cleared or saved since a snapshot was taken. */
  isCurrent(snapshot: Snapshot): boolean {
    return this.rounds.isCurrent(snapshot.round) && snapshot.saves === program.saves;
  }

  /** Makes the next lookup read everything again. */
  clear(by: 'caller' | 'watcher'): void {
    this.rounds.clear(by);
    this.slots.forgive();
  }

  /** Closes the providers. A later call builds them anew. */
  async close(): Promise<void> {
    this.clear('caller');
    this.#context.built.clear();
    await this.links.close();
  }

  #isRecent(snapshot: Snapshot, ttl: number): boolean {
    return (
      this.isCurrent(snapshot) && (ttl === Infinity || Math.abs(this.clock.now() - snapshot.round.startedAt) < ttl)
    );
  }

  #followBuiltIn(): void {
    const builtIn = this.#currentBuiltIn();
    if (builtIn === this.#builtIn) return;
    const own = Object.entries(this.#given).filter(([, value]) => value !== undefined);
    this.#options = { ...builtIn?.settings, ...Object.fromEntries(own) };
    this.#builtIn = builtIn;
    this.clear('caller');
  }
}
