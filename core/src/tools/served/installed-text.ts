// Lays what is installed now over the text of a page that was built earlier. The loader does that, as it does for a
// bundled program, so the page gets what `getBundle` on the server would give.
import { type BundleLoaderOptions, checkOptions } from '../../node/loader/options.js';
import type { Snapshot } from '../../node/loader/snapshot.js';
import { LoaderState } from '../../node/loader/state.js';
import { builtInPlaces } from '../../node/packages/built-in.js';
import type { Package } from '../../node/packages/package.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { located } from '../../portable/base/errors.js';
import { once, remembered } from '../../portable/base/values.js';
import type { LocaleInput } from '../../portable/locale/locale.js';
import { buildSettingsOf } from '../compile/layer-code.js';
import { checkedLocales } from '../compile/locale-limit.js';
import { type PageFamily, planPage, routedPartOf } from '../compile/page-plan.js';
import { prepareProbes } from '../compile/probes.js';
import { type Routing, routingOf } from '../compile/routing.js';
import { inSlices } from '../output/slices.js';
import { builtInOf, type StoredBuild } from '../project/build-file.js';
import { type Answers, answersOf } from './answers.js';
import { PageFamilies } from './page-families.js';
import { RecentSnapshot } from './recent-snapshot.js';

export interface ServingOptions extends BundleLoaderOptions {
  /** Offer only these languages, beside the source text. Default: all that are built in or installed. */
  locales?: readonly LocaleInput[];
}

/** What one tenant's page gets at one moment. */
export interface View {
  /** Views with the same identity give the same answers. */
  identity: string;
  answers(): Promise<Answers>;
  packages: Package[];
  /** The files on the disk that it has texts from. */
  files: string[];
}

/** One reading of a snapshot, which all requests share from the moment that it begins. */
interface Reading {
  snapshot: Snapshot;
  view: Promise<View>;
  /** The last view that was finished, which is this one's once it has been. */
  finished: View | undefined;
  /** The providers' revision number that the view has. */
  revision: number;
  /** When a file that was being written, or a provider that failed, should be tried again. */
  recheckAt: number;
}

/** A page that loads is the moment to notice an install, so packs are looked for this often unless `ttl` says otherwise. */
const DEFAULT_TTL_MS = 1000;

export class InstalledText {
  readonly build: StoredBuild;
  readonly #state: LoaderState;
  readonly #snapshot: RecentSnapshot;
  readonly #families: PageFamilies;
  readonly #readings = new BoundedMap<string | undefined, Reading>(100);
  readonly #routings = new BoundedMap<string, Promise<Routing>>(20);

  /** @param hasLiveText False for files that will be served as they are, long after they were written. */
  constructor(build: StoredBuild, { locales, ...options }: ServingOptions, hasLiveText: boolean) {
    checkOptions(options);
    const builtIn = builtInOf(build);
    this.build = build;
    this.#state = new LoaderState({ ...options, ttl: options.ttl ?? DEFAULT_TTL_MS }, () => builtIn);
    this.#snapshot = new RecentSnapshot(this.#state, builtInPlaces(builtIn));
    this.#families = new PageFamilies(build, this.#state, { locales: checkedLocales(locales), hasLiveText });
  }

  /** Does what cannot be done in slices, for a server that has not begun to listen: first loads, and finding the packs. */
  prepare(): void {
    this.#snapshot.prepare();
    identityOf([]);
    prepareProbes();
  }

  /** @param tenant `undefined` is the branding of the options or of the build, and `''` is none. */
  async view(tenant?: string): Promise<View> {
    const { options, links, clock } = this.#state;
    const branding = (tenant ?? options.branding) || undefined;
    const snapshot = await this.#snapshot.get();
    const known = this.#readings.get(branding);
    if (known?.snapshot === snapshot && known.revision === links.revision && clock.now() < known.recheckAt)
      return known.view;

    const reading: Reading = {
      snapshot,
      finished: known?.finished,
      revision: links.revision,
      recheckAt: Infinity,
      view: this.#families.read(snapshot, branding).then(
        ({ value, revision, recheckAt = Infinity, files }) => {
          const identity = identityOf(value);
          const { packages } = snapshot.installation;
          const { finished } = reading;
          const answers = identity === finished?.identity ? finished.answers : this.#answers(value, branding, packages);
          return Object.assign(reading, { revision, recheckAt, finished: { identity, answers, packages, files } })
            .finished;
        },
        (error: unknown) => {
          reading.recheckAt = -Infinity;
          throw error;
        },
      ),
    };
    return this.#readings.set(branding, reading).view;
  }

  warn(error: unknown): void {
    this.#state.warnings.tell(located(error, 'MALFORMED_FILE', {}));
  }

  close(): Promise<void> {
    return this.#state.close();
  }

  /** The function is kept for as long as nothing changes, so it is made apart from the lookups and holds on to no snapshot. */
  #answers(families: PageFamily[], branding: string | undefined, packages: Package[]): View['answers'] {
    const settings = buildSettingsOf({ ...this.#state.options, branding });
    return once(async () => {
      const routed = routedPartOf(families, settings);
      const routing = await remembered(this.#routings, JSON.stringify(routed), () => inSlices(routingOf(...routed)));
      return answersOf(planPage(families, settings, this.build.separate, routing), this.build.id, { packages });
    });
  }
}

function identityOf(families: PageFamily[]): string {
  const layers = families.map(({ index, pageLayers }) => [
    index.baseName,
    index.available,
    pageLayers.map(({ id, name }) => `${id} ${name === index.baseName}`),
  ]);
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(JSON.stringify(layers)).digest('base64');
}
