import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import type { ResourceBundle } from '../../../portable/bundle/resource-bundle.js';
import { program } from '../../../portable/locale/program.js';
import type { Clock } from '../../disk/clock.js';
import type { Changes } from './changes.js';

export interface Cached {
  bundle: ResourceBundle;
  /** The ids of its layers, and its locale. A later search that finds the same keeps the bundle. */
  identity: string;
  baseName: string;
  /** The branding's suffix, or `''`. */
  brand: string;
  /** The providers' revision number up to which the bundle is known to be current. */
  revision: number;
  /** When a new search is due, in epoch milliseconds. */
  expires: number;
  /** A supplier has failed or is yet to answer, so a caller who can wait searches again. */
  provisional: boolean;
  /** The bundle is in the large cache, because its locale is a usual one. */
  isUsual?: boolean;
}

/** One base name's bundles, by the other arguments exactly as they were passed. */
interface ByArguments {
  /** By locale. */
  plain: Map<unknown, Cached>;
  /** By fallback, locale and branding. */
  others: Map<unknown, Map<unknown, Map<string | undefined, Cached>>>;
}

/** How many bundles of unusual locales are kept. */
const SIZE = 1000;
const BUNDLES_PER_BRANDING = 2;
/** Only this many locales, the first that are asked for, get the large cache. A flood of tags would fill it. */
const USUAL_LOCALES = 100;

/** A loader's finished bundles. */
export class BundleCache {
  readonly #providers: { revision: number; changes: Changes };
  readonly #clock: Clock;
  readonly #usualSize: number;
  #unusual!: BoundedMap<string, Cached>;
  #usual!: BoundedMap<string, Cached>;
  readonly #usualLocales = new Set<string>();
  /** The same bundles by their arguments, so that a repeated call parses nothing and builds no key. */
  #byArguments = new Map<string, ByArguments>();
  /** How full `#byArguments` is, from 0 to 1. */
  #load = 0;
  #lastName?: string;
  #last?: ByArguments;
  #version = program.version;

  constructor(providers: { revision: number; changes: Changes }, maxBrandings: number, clock: Clock) {
    this.#clock = clock;
    this.#providers = providers;
    this.#usualSize = Math.max(SIZE, maxBrandings * BUNDLES_PER_BRANDING);
    this.clear();
  }

  /** The bundle of an earlier call with the same arguments, if it is still good. */
  recall(baseName: string, locale: unknown, fallback: unknown, branding: string | undefined): Cached | undefined {
    if (this.#version !== program.version) return undefined;
    if (baseName !== this.#lastName) {
      this.#lastName = baseName;
      this.#last = this.#byArguments.get(baseName);
    }
    const cached =
      fallback === undefined && branding === undefined
        ? this.#last?.plain.get(locale)
        : this.#last?.others.get(fallback)?.get(locale)?.get(branding);
    return cached !== undefined && this.isGood(cached) ? cached : undefined;
  }

  remember(baseName: string, locale: unknown, fallback: unknown, branding: string | undefined, cached: Cached): void {
    if (this.#load >= 1) this.#forgetArguments();
    this.#lastName = baseName;
    this.#last = remembered(this.#byArguments, baseName, () => ({ plain: new Map(), others: new Map() }));
    const { plain, others } = this.#last;
    const newMap = <Key, Value>(): Map<Key, Value> => new Map();
    if (fallback === undefined && branding === undefined) plain.set(locale, cached);
    else remembered(remembered(others, fallback, newMap), locale, newMap).set(branding, cached);
    this.#load += 1 / (cached.isUsual ? 2 * this.#usualSize : SIZE);
  }

  isGood(cached: Cached): boolean {
    const isCurrent = cached.revision === this.#providers.revision || this.#isUnchanged(cached);
    return isCurrent && (cached.expires === Infinity || cached.expires > this.#clock.now());
  }

  get(key: string): Cached | undefined {
    // Any bundle may have come from the default locale, by way of the fallback.
    if (this.#version !== program.version) this.clear();
    return this.#usual.get(key) ?? this.#unusual.get(key);
  }

  set(key: string, cached: Cached, locale: string): Cached {
    const previous = this.get(key);
    // An entry is updated in place, since `#byArguments` has the same object.
    if (previous) return Object.assign(previous, cached);
    if (this.#usualLocales.size < USUAL_LOCALES) this.#usualLocales.add(locale);
    cached.isUsual = this.#usualLocales.has(locale);
    return (cached.isUsual ? this.#usual : this.#unusual).set(key, cached);
  }

  clear(): void {
    this.#version = program.version;
    this.#unusual = new BoundedMap(SIZE);
    this.#usual = new BoundedMap(this.#usualSize);
    this.#usualLocales.clear();
    this.#forgetArguments();
  }

  #isUnchanged(cached: Cached): boolean {
    const { revision, changes } = this.#providers;
    if (changes.since(cached.revision, cached.baseName, cached.brand)) return false;
    cached.revision = revision;
    return true;
  }

  #forgetArguments(): void {
    this.#byArguments = new Map();
    this.#load = 0;
    this.#lastName = this.#last = undefined;
  }
}
