// Which locales are installed.
import type { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { type Family, translatedAmong } from '../layers/family.js';
import type { Supplier } from '../layers/supplier.js';
import { packToSuggest } from '../packages/known-packs.js';
import { ownerOfOwnFiles } from '../packages/package-index.js';
import { missingLocales } from '../packages/required-locales.js';
import { isOverlay } from '../packages/text-rules.js';
import { guarded } from './guard.js';
import type { Lookup } from './lookup.js';
import { joined, type Result } from './result.js';
import type { OpenFamily } from './snapshot.js';

/** The locales that one supplier has for the lookup's base name and a branding. */
export const localesIn = (lookup: Lookup, supplier: Supplier, brand: string, language?: string): Result<Locale[]> =>
  guarded(lookup, supplier, () => ({ value: supplier.availableLocales(lookup.family.baseName, brand, language) }));

/** The locales that have a translation, or those in one language. A locale may be listed more than once. */
export function installedLocales(lookup: Lookup, branding: string | undefined, language?: string): Result<Locale[]> {
  const listed = joined(
    lookup.family.suppliers.flatMap((supplier) =>
      brandSuffixes(branding).map((brand) => localesIn(lookup, supplier, brand, language)),
    ),
  );
  return { ...listed, value: translatedAmong(listed.value, branding) };
}

/** The installed locales and the source language, in the order of their tags. */
export const availableIn = (lookup: Lookup): Locale[] => listing(lookup).locales;

/** The matcher that negotiates among the available locales. */
export function matcherFor(lookup: Lookup): LocaleMatcher {
  const available = listing(lookup);
  const { name, manifest } = lookup.family.installation.consumer;
  // The source language goes first, to be the answer to "*".
  const all = [manifest.rootLocale, ...available.locales];
  if (available.matcher) return available.matcher;
  const overlaid = overlaidAmong(all, lookup);
  const create = (): LocaleMatcher => new LocaleMatcher(all, manifest.parents, overlaid);
  return (available.matcher = remembered(lookup.snapshot.matchers, `${name} ${all} ${overlaid}`, create));
}

/** The tags of those locales that only an override or the branding has. */
function overlaidAmong(all: Locale[], lookup: Lookup): string[] {
  const translations = lookup.family.suppliers.filter(({ owner }) => !isOverlay(owner, ''));
  const translated = new Set(translations.flatMap((supplier) => localesIn(lookup, supplier, '').value.map(String)));
  return all.map(String).filter((tag) => !translated.has(tag));
}

function listing(lookup: Lookup): NonNullable<OpenFamily['available']> {
  const { family, options, links } = lookup;
  const { revision, changes } = links;
  const known = family.available;
  const isOutOfDate = (since: number): boolean =>
    since !== revision && changes.since(since, family.baseName, brandSuffixes(options.branding)[0]!);
  if (known && !isOutOfDate(known.revision)) {
    known.revision = revision;
    return known;
  }
  const { rootLocale } = family.installation.consumer.manifest;
  return (family.available = {
    locales: sortedLocales([rootLocale, ...installedLocales(lookup, options.branding).value]),
    revision,
  });
}

/** The first loads that negotiation should wait for, which are those of providers that list their locales themselves. */
export function firstLoadsOf(lookup: Lookup): Promise<unknown> | undefined {
  const { family } = lookup;
  if (family.isLoaded) return undefined;
  const loads = family.suppliers.flatMap((supplier) => {
    if (!supplier.isProvider) return [];
    // Asking for the locales loads such a provider.
    localesIn(lookup, supplier, '');
    return supplier.link?.firstLoad?.() ?? [];
  });
  family.isLoaded = !loads.length;
  return loads.length ? Promise.all(loads) : undefined;
}

/**
 * An error for each of the consumer's `requiredLocales` that none of its bundles has.
 * @param localesOf Lists a supplier's locales. A tool passes one that runs no provider.
 * @param baseNames The consumer's bundles. By default they are guessed from its paths.
 */
export function missingRequiredLocales(
  lookup: Lookup,
  localesOf = (each: Lookup, supplier: Supplier): Locale[] => localesIn(each, supplier, '').value,
  baseNames?: string[],
): LocalepackError[] {
  const { snapshot, family } = lookup;
  if (!family.installation.consumer.manifest.requiredLocales.length) return [];
  const localesOfFamily = (each: Family): Locale[] =>
    each.suppliers.flatMap((supplier) => localesOf({ ...lookup, family: each }, supplier));
  // The other bundles are opened only if the one at hand lacks a required locale.
  function* installed(): Generator<Locale> {
    yield* localesOfFamily(family);
    const others = baseNames ?? snapshot.index(ownerOfOwnFiles(snapshot.installation.consumer)).likelyBaseNames();
    for (const baseName of others) yield* localesOfFamily(snapshot.family(baseName));
  }
  return (snapshot.missingLocales ??= missingLocales(family.installation, installed()));
}

/** The pack in the consumer's `packs` that a user with some preferences should install, or `undefined`. */
export function suggestPack(lookup: Lookup, preferred: readonly Locale[]): string | undefined {
  const { installation, suppliers, ownSuppliers } = lookup.family;
  const { packs, rootLocale } = installation.consumer.manifest;
  if (!packs.size) return undefined;
  const inPacks = suppliers.filter(
    (supplier) => !ownSuppliers.includes(supplier) && !supplier.owner.provision?.priority,
  );
  const served = inPacks.flatMap((supplier) => localesIn(lookup, supplier, '').value);
  return packToSuggest(installation, preferred, [rootLocale, ...served]);
}
