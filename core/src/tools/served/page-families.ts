// Reads what a page gets of each of its bundles, from one snapshot. It works in slices, since a server does this.
import { path } from '../../node/disk/node.js';
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { layersAt } from '../../node/loader/find.js';
import { firstLoadsOf, installedLocales } from '../../node/loader/locales.js';
import type { Lookup } from '../../node/loader/lookup.js';
import { awaited, combined, joined, type Result } from '../../node/loader/result.js';
import type { Snapshot } from '../../node/loader/snapshot.js';
import type { LoaderState } from '../../node/loader/state.js';
import { withTerms } from '../../node/loader/terms.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { type LocalepackError, located } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { featuresOf } from '../../portable/bundle/needs.js';
import type { CompiledFamily } from '../../portable/catalog/catalog.js';
import { isSameLanguage } from '../../portable/locale/closeness.js';
import { distinctLocales, isRoot, Locale, sortedLocales } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { buildSettingsOf, familyIndexOf, keysOfLayer, notCompilable } from '../compile/layer-code.js';
import { choiceFor, keeperOf } from '../compile/locale-limit.js';
import { OVERLAYS_FEATURE, type PageFamily } from '../compile/page-plan.js';
import { inSlices, mapInSlices, mapInSteps } from '../output/slices.js';
import type { Steps } from '../../portable/base/steps.js';
import type { StoredBuild } from '../project/build-file.js';
import { jsonFaultOf } from './answers.js';
import { adoptLateConsumers } from './late-consumers.js';

export interface Offer {
  /** The only locales to offer. Default: all that are installed. */
  locales: Locale[] | undefined;
  /** False for files that will be served as they are, long after they were written. */
  hasLiveText: boolean;
}

export interface ReadFamilies extends Result<PageFamily[]> {
  /** The providers' revision number when the reading began. */
  revision: number;
  /** The files on the disk that the layers are from. */
  files: string[];
}

export class PageFamilies {
  readonly #build: StoredBuild;
  readonly #state: LoaderState;
  readonly #offer: Offer;
  /** Why each late layer cannot be served, by its id, or `null` if it can. */
  readonly #faults = new BoundedMap<string, LocalepackError | null>(10_000);

  constructor(build: StoredBuild, state: LoaderState, offer: Offer) {
    this.#build = build;
    this.#state = state;
    this.#offer = offer;
  }

  async read(snapshot: Snapshot, branding: string | undefined): Promise<ReadFamilies> {
    const built = this.#build.packages.flatMap(({ baseNames }) => baseNames);
    const baseNames = [...built, ...adoptLateConsumers(snapshot, this.#state.warnings)];
    const opened = await mapInSlices(baseNames, (baseName) => this.#lookup(snapshot, baseName, branding));
    await Promise.all(opened.map(firstLoadsOf));
    const { revision } = this.#state.links;
    const lookups = opened.map((lookup) => ({ ...lookup, revision }));
    // Every provider is asked before any is waited for.
    const asked = await inSlices(this.#ask(lookups));
    const found = await Promise.all(asked.map(async (each) => joined(await Promise.all(each))));
    const absent = new Set(this.#offer.locales);
    const families = await inSlices(this.#toFamilies(lookups, found, absent));
    for (const locale of absent)
      this.#state.warnings.warn(
        notCompilable(`"locales" names ${locale}, which nothing that is installed has`, undefined),
      );
    const files = families.flatMap(({ pageLayers }) =>
      pageLayers.flatMap(({ file }) => (file && path.isAbsolute(file) ? file : [])),
    );
    return { ...combined(families, found), revision, files };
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
      family: this.#offer.hasLiveText ? family : { ...family, suppliers },
    };
  }

  *#ask(lookups: Lookup[]): Steps<(Result<SuppliedLayer[]> | Promise<Result<SuppliedLayer[]>>)[][]> {
    const asked = [];
    for (const lookup of lookups) {
      const names = yield* namesOf(lookup);
      const layersFor = (name: BundleName): Result<SuppliedLayer[]> =>
        unlessLateFault(lookup, () => layersAt(lookup, this.#state.slots, name)) ?? { value: [] };
      asked.push(yield* mapInSteps(names, (name) => awaited(() => layersFor(name))));
    }
    return asked;
  }

  /** @param absent Each offered locale that a family has is taken out of this. */
  *#toFamilies(lookups: Lookup[], found: Result<SuppliedLayer[]>[], absent: Set<Locale>): Steps<PageFamily[]> {
    const families: PageFamily[] = [];
    for (const [position, lookup] of lookups.entries()) {
      const { family, options } = lookup;
      const all = found[position]!.value;
      const settings = buildSettingsOf(options);
      const whole = this.#offer.locales && indexOf(lookup, all);
      const choices = whole && (yield* mapInSteps(this.#offer.locales!, (each) => choiceFor(each, whole, settings)));
      const isKept = choices ? keeperOf(choices, whole, settings) : () => true;
      for (const { listed, isAbsent } of choices ?? []) if (!isAbsent) absent.delete(listed);

      const layers: SuppliedLayer[] = [];
      for (const layer of all) if (isKept(layer.locale) && (yield* this.#canServe(layer, lookup))) layers.push(layer);
      const { consumer } = family.installation;
      if (
        !consumer.builtIn &&
        !layers.some(({ locale }) => isRoot(locale) || locale.equals(consumer.manifest.rootLocale))
      )
        continue;
      const index = indexOf(lookup, layers);
      // A parent, such as `pt` for `pt-BR`, gives its texts without being offered itself.
      const offered = choices && [index.rootLocale, ...choices.flatMap(({ serving }) => serving?.toString() ?? [])];
      if (offered) index.available = index.available.filter((tag) => offered.includes(tag));
      if (!this.#build.features.includes(OVERLAYS_FEATURE))
        index.overlaid &&= index.overlaid.filter((tag) => hasTranslation(tag, layers, index));
      yield;
      families.push({ index, pageLayers: withTerms(lookup, options.branding, layers) });
    }
    return families;
  }

  /** A layer that the page could not read is left out alone, with a warning. */
  *#canServe(layer: SuppliedLayer, lookup: Lookup): Steps<boolean> {
    const { family, options, warnings } = lookup;
    if (family.suppliers.find(({ id }) => id === layer.supplierId)?.owner.package.builtIn) return true;
    yield;
    yield* layer.prepare?.() ?? [];
    if (!unlessLateFault(lookup, () => layer.isUsable())) return false;
    yield;
    const fault = remembered(this.#faults, layer.id, () => {
      const { rootLocale } = family.installation.consumer.manifest;
      const needed = featuresOf([{ layer, keys: keysOfLayer(layer) }], [], { compat: options.compat, rootLocale });
      const unknown = needed.find((name) => !this.#build.features.includes(`${name}.js`));
      const reason = `It needs the feature "${unknown}", which the page was built too early to have`;
      return unknown ? notCompilable(reason, layer.package, layer.file) : (jsonFaultOf(layer) ?? null);
    });
    if (fault) warnings.warn(fault);
    return !fault;
  }
}

/** Every name under which a family may have a layer. */
function* namesOf(lookup: Lookup): Steps<BundleName[]> {
  const { family, options } = lookup;
  const installed = yield* mapInSteps(family.suppliers, (supplier) => {
    const alone = { ...lookup, family: { ...family, suppliers: [supplier] } };
    return unlessLateFault(lookup, () => installedLocales(alone, options.branding).value) ?? [];
  });
  // An override in the source language has files of that locale, and a provider need not list it.
  const locales = distinctLocales([Locale.ROOT, family.installation.consumer.manifest.rootLocale, ...installed.flat()]);
  const { baseName } = family;
  return brandSuffixes(options.branding).flatMap((brand) => locales.map((locale) => ({ baseName, brand, locale })));
}

/** A fault in a consumer's own file throws. That of a plugin must not take the product's text from the page. */
function unlessLateFault<Value>({ family, warnings }: Lookup, work: () => Value): Value | undefined {
  const { consumer } = family.installation;
  try {
    return work();
  } catch (error) {
    if (consumer.builtIn) throw error;
    return void warnings.warn(located(error, 'MALFORMED_FILE', { package: consumer.name }));
  }
}

/** The locales are those of the layers, so a language whose only pack is broken is not offered. */
function indexOf({ family }: Lookup, layers: SuppliedLayer[]): CompiledFamily {
  const { manifest } = family.installation.consumer;
  const translated = layers.map(({ locale }) => locale).filter((locale) => !isRoot(locale));
  return familyIndexOf(family.baseName, manifest, layers, sortedLocales([manifest.rootLocale, ...translated]));
}

/** A page of format version 5 would pass over a language that has only overlays, so there it counts as a translation. */
const hasTranslation = (tag: string, layers: SuppliedLayer[], { rootLocale }: CompiledFamily): boolean =>
  [Locale.parse(rootLocale), ...layers.flatMap(({ locale, isOverlay }) => (isOverlay ? [] : locale))].some((each) =>
    isSameLanguage(each, Locale.parse(tag)),
  );
