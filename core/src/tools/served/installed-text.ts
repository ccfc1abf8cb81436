// Lays what is installed now over the text of a page that was built earlier. The loader does that, as it does for a
// bundled program, so the page gets what `getBundle` on the server would give.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { layersAt } from '../../node/loader/find.js';
import { firstLoadsOf, installedLocales } from '../../node/loader/locales.js';
import type { Lookup } from '../../node/loader/lookup.js';
import { type BundleLoaderOptions, checkOptions } from '../../node/loader/options.js';
import { awaited, joined, type Result } from '../../node/loader/result.js';
import type { Snapshot } from '../../node/loader/snapshot.js';
import { LoaderState } from '../../node/loader/state.js';
import { withTerms } from '../../node/loader/terms.js';
import type { Package } from '../../node/packages/package.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { type LocalepackError, located } from '../../portable/base/errors.js';
import { once, remembered } from '../../portable/base/values.js';
import { featuresOf } from '../../portable/bundle/needs.js';
import { isSameLanguage } from '../../portable/locale/closeness.js';
import { distinctLocales, isRoot, Locale, sortedLocales } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { buildSettingsOf, familyIndexOf, keysOfLayer, notCompilable } from '../compile/layer-code.js';
import { OVERLAYS_FEATURE, type PageFamily, planPage } from '../compile/page-plan.js';
import { type Routing, routingOf } from '../compile/routing.js';
import { answersOf, jsonFaultOf } from './answers.js';
import { builtInOf, type StoredBuild } from '../project/build-file.js';

export type ServingOptions = BundleLoaderOptions;

/** What one tenant's page gets at one moment. */
export interface View {
  /** Views with the same identity give the same answers. */
  identity: string;
  answers(): Map<string, () => string>;
  packages: Package[];
}

interface KeptView extends View {
  snapshot: Snapshot;
  revision: number;
  /** When a file that was being written, or a provider that failed, should be tried again. */
  recheckAt: number;
}

/** A page that loads is the moment to notice an install, so packs are looked for this often unless `ttl` says otherwise. */
const DEFAULT_TTL_MS = 1000;

export class InstalledText {
  readonly build: StoredBuild;
  readonly #state: LoaderState;
  readonly #hasLiveText: boolean;
  readonly #views = new BoundedMap<string | undefined, KeptView>(100);
  readonly #routings = new BoundedMap<string, Routing>(20);
  /** Why each late layer cannot be served, by its id, or `null` if it can. */
  readonly #faults = new BoundedMap<string, LocalepackError | null>(10_000);

  /** @param hasLiveText False for files that will be served as they are, long after they were written. */
  constructor(build: StoredBuild, options: ServingOptions, hasLiveText: boolean) {
    checkOptions(options);
    const builtIn = builtInOf(build);
    this.build = build;
    this.#hasLiveText = hasLiveText;
    this.#state = new LoaderState({ ...options, ttl: options.ttl ?? DEFAULT_TTL_MS }, () => builtIn);
  }

  /** @param tenant `undefined` is the branding of the options or of the build, and `''` is none. */
  async view(tenant?: string): Promise<View> {
    const { options, links, clock } = this.#state;
    const branding = (tenant ?? options.branding) || undefined;
    const snapshot = this.#state.snapshot(options.ttl);
    const known = this.#views.get(branding);
    if (known?.snapshot === snapshot && known.revision === links.revision && clock.now() < known.recheckAt)
      return known;

    const lookups = this.build.packages
      .flatMap(({ baseNames }) => baseNames)
      .map((baseName) => this.#lookup(snapshot, baseName, branding));
    await Promise.all(lookups.map(firstLoadsOf));
    const { revision } = links;
    const read = joined(await Promise.all(lookups.map((lookup) => this.#read({ ...lookup, revision }, branding))));
    const families = read.value;
    const identity = process
      .getBuiltinModule('node:crypto')
      .createHash('sha256')
      .update(
        JSON.stringify(
          families.map(({ index, pageLayers }) => [
            index.available,
            pageLayers.map(({ id, name }) => `${id} ${name === index.baseName}`),
          ]),
        ),
      )
      .digest('base64');
    const { packages } = snapshot.installation;
    const answers = identity === known?.identity ? known.answers : this.#answers(families, branding, packages);
    return this.#views.set(branding, {
      identity,
      answers,
      packages,
      snapshot,
      revision,
      recheckAt: read.recheckAt ?? Infinity,
    });
  }

  warn(error: unknown): void {
    this.#state.warnings.tell(located(error, 'MALFORMED_FILE', {}));
  }

  close(): Promise<void> {
    return this.#state.close();
  }

  #lookup(snapshot: Snapshot, baseName: string, branding: string | undefined): Lookup {
    const lookup = this.#state.lookupIn(snapshot, baseName, this.#state.options.ttl);
    const { family, options, warnings } = lookup;
    if (family.control.getCandidateLocales ?? family.control.getFallbackLocale)
      warnings.warn(
        notCompilable(
          `A control changes the order of the search for ${baseName}, which a page cannot follow`,
          undefined,
        ),
      );
    const suppliers = family.suppliers.filter(({ owner }) => !owner.provision?.live);
    return {
      ...lookup,
      options: { ...options, branding },
      family: this.#hasLiveText ? family : { ...family, suppliers },
    };
  }

  async #read(lookup: Lookup, branding: string | undefined): Promise<Result<PageFamily[]>> {
    const { baseName, installation } = lookup.family;
    const { manifest } = installation.consumer;
    const { rootLocale } = manifest;
    const installed = installedLocales(lookup, branding).value;
    // An override in the source language has files of that locale, and a provider need not list it.
    const locales = distinctLocales([Locale.ROOT, rootLocale, ...installed]);
    const names = brandSuffixes(branding).flatMap((brand) => locales.map((locale) => ({ baseName, brand, locale })));
    const found = await awaited(() => joined(names.map((name) => layersAt(lookup, this.#state.slots, name))));
    const layers = found.value.filter((layer) => this.#canServe(layer, lookup));
    // A language whose only pack is broken is not one to offer.
    const translated = layers.map(({ locale }) => locale).filter((locale) => !isRoot(locale));
    const index = familyIndexOf(baseName, manifest, layers, sortedLocales([rootLocale, ...translated]));
    // A page of format version 5 would pass over a language that has only overlays, so there it counts as a translation.
    const hasTranslation = (tag: string): boolean =>
      [rootLocale, ...layers.flatMap(({ locale, isOverlay }) => (isOverlay ? [] : locale))].some((each) =>
        isSameLanguage(each, Locale.parse(tag)),
      );
    if (!this.build.features.includes(OVERLAYS_FEATURE)) index.overlaid &&= index.overlaid.filter(hasTranslation);
    return { ...found, value: [{ index, pageLayers: withTerms(lookup, branding, layers) }] };
  }

  /** A layer that the page could not read is left out alone, with a warning. */
  #canServe(layer: SuppliedLayer, { family, options, warnings }: Lookup): boolean {
    if (family.suppliers.find(({ id }) => id === layer.supplierId)?.owner.package.builtIn) return true;
    if (!layer.isUsable()) return false;
    const fault = remembered(this.#faults, layer.id, () => {
      const { rootLocale } = family.installation.consumer.manifest;
      const needed = featuresOf([{ layer, keys: keysOfLayer(layer) }], [], { compat: options.compat, rootLocale });
      const unknown = needed.find((name) => !this.build.features.includes(`${name}.js`));
      const reason = `It needs the feature "${unknown}", which the page was built too early to have`;
      return unknown ? notCompilable(reason, layer.package, layer.file) : (jsonFaultOf(layer) ?? null);
    });
    if (fault) warnings.warn(fault);
    return !fault;
  }

  /** The function is kept for as long as nothing changes, so it is made apart from the lookups and holds on to no snapshot. */
  #answers(families: PageFamily[], branding: string | undefined, packages: Package[]): View['answers'] {
    const { options } = this.#state;
    const route: typeof routingOf = (...given) =>
      remembered(this.#routings, JSON.stringify(given), () => routingOf(...given));
    return once(() =>
      answersOf(
        planPage(families, buildSettingsOf({ ...options, branding }), this.build.separate, route),
        this.build.id,
        { packages },
      ),
    );
  }
}
