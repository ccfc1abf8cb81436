// Runs the search on a family's suppliers.
import { once } from '../../portable/base/values.js';
import { Locale, type Preferences } from '../../portable/locale/locale.js';
import { type BundleName, toBundleName } from '../../portable/naming/base-names.js';
import type { Found } from '../../portable/search/found.js';
import { fallbackTo, type Query, search } from '../../portable/search/search.js';
import { layerOf, type SuppliedLayer } from '../layers/layer.js';
import { sourceContents } from '../layers/source.js';
import type { Supplier } from '../layers/supplier.js';
import { serves } from '../packages/data-provider.js';
import type { Slots } from './cache/slots.js';
import { guarded } from './guard.js';
import { installedLocales } from './locales.js';
import type { Lookup } from './lookup.js';
import type { LookupOptions } from './options.js';
import { combined, joined, type Result } from './result.js';
import { withTerms } from './terms.js';

/** What a search has found, if anything, and the names that it has looked for. */
export type Searched<Item> = Result<Found<Item> | undefined> & { tried: string[] };

/** The layers of a bundle, winner first. */
export function findLayers(
  lookup: Lookup,
  slots: Slots,
  locales: Preferences,
  options: LookupOptions,
): Searched<SuppliedLayer> {
  const searched = searchFamily(
    lookup,
    locales,
    options,
    (name) => layersAt(lookup, slots, name),
    (layer) => layer.isUsable(),
  );
  // Strict mode is for finding faults, so it does not leave them to whichever key reaches them first.
  if (lookup.options.strict) for (const layer of searched.value?.layers ?? []) layer.table();
  const { terms, suppliers } = lookup.family;
  const mayHaveTerms = terms.size > 0 || suppliers.some(({ owner }) => owner.provision?.live);
  if (!searched.value || !mayHaveTerms) return searched;
  const layers = withTerms(lookup, options.branding ?? lookup.options.branding, searched.value.layers);
  return layers === searched.value.layers ? searched : { ...searched, value: { ...searched.value, layers } };
}

/** What the suppliers have for exactly one name and locale, winner first. */
export function layersAt(
  lookup: Lookup,
  slots: Slots,
  name: BundleName,
  suppliers = lookup.family.suppliers,
): Result<SuppliedLayer[]> {
  const { family, warnings, options } = lookup;
  const sources = once(() => sourceContents(family, (supplier, each) => slots.read(lookup, supplier, each).value));
  const reading = { warnings, compat: options.compat, sources };
  return fromSuppliers(lookup, suppliers, name.locale, (supplier) => {
    const result = slots.read(lookup, supplier, name);
    return combined(result.value ? [layerOf(result.value, supplier, name, reading)] : [], [result]);
  });
}

/** The files of another kind than bundles, such as help pages, winner first. */
export const findFiles = (
  lookup: Lookup,
  extension: string,
  locales: Preferences,
  options: LookupOptions,
): Searched<{ locale: Locale; url: URL }> =>
  searchFamily(lookup, locales, options, (name) =>
    fromSuppliers(lookup, lookup.family.suppliers, name.locale, (supplier) => {
      const url = supplier.localizedFile?.(name, extension);
      return { value: url ? [{ locale: name.locale, url }] : [] };
    }),
  );

const fromSuppliers = <Item>(
  lookup: Lookup,
  suppliers: Supplier[],
  locale: Locale,
  find: (supplier: Supplier) => Result<Item[]>,
): Result<Item[]> =>
  joined(
    suppliers
      .filter((supplier) => serves(supplier, locale))
      .map((supplier) => guarded(lookup, supplier, () => find(supplier))),
  );

function searchFamily<Item extends { locale: Locale }>(
  lookup: Lookup,
  locales: Preferences,
  options: LookupOptions,
  itemsAt: (name: BundleName) => Result<Item[]>,
  isUsable?: (item: Item) => boolean,
): Searched<Item> {
  const { baseName, control, installation } = lookup.family;
  const { rootLocale, parents } = installation.consumer.manifest;
  const branding = options.branding ?? lookup.options.branding;
  const tried = new Set<string>();
  const parts: Result<unknown>[] = [];
  const valueOf = <Value>(result: Result<Value>): Value => {
    parts.push(result);
    return result.value;
  };
  const query: Query = {
    locales,
    branding,
    rootLocale,
    parents,
    compat: lookup.options.compat,
    // The hook gets a copy, which it may change.
    candidates: (each, usual) => control.getCandidateLocales?.(baseName, each, [...usual])?.map(Locale.parse) ?? usual,
    fallback: (each) => fallbackOf(lookup, options, each),
    installed: (language) => valueOf(installedLocales(lookup, branding, language)),
    isWaiting: () => parts.some(({ blockedBy }) => blockedBy),
  };
  const at = (brand: string, locale: Locale): Item[] => {
    tried.add(toBundleName(baseName + brand, locale));
    return valueOf(itemsAt({ baseName, brand, locale }));
  };
  return { ...combined(search(query, at, isUsable), parts), tried: [...tried] };
}

/** The locales to try after one that found only the root. The call's choice wins over the control's and the loader's. */
function fallbackOf({ family, options }: Lookup, call: LookupOptions, locale: Locale): readonly Locale[] {
  if (call.fallbackLocale !== undefined) return fallbackTo(call.fallbackLocale, options.compat)();
  const chosen = family.control.getFallbackLocale?.(family.baseName, locale);
  return fallbackTo(chosen === undefined ? options.fallbackLocale : chosen, options.compat)();
}
