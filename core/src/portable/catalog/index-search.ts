// Runs the search on a list of a family's layers, without their texts.
import { once } from '../base/values.js';
import { Locale, type Preferences } from '../locale/locale.js';
import { parentKey, toParents } from '../locale/search-order.js';
import type { Found, Layers } from '../search/found.js';
import { fallbackTo, type Query, search } from '../search/search.js';
import type { BuildSettings, CompiledFamily } from './catalog.js';

/** A branding and a locale for which the index has layers. */
export interface IndexPlace {
  /** The branding's suffix. */
  brand: string;
  locale: Locale;
  /** The locale's tag as the index spells it. */
  tag: string;
  isOverlay: boolean;
}

export const queryOf = (
  { branding, compat, fallbackLocale }: BuildSettings,
  family: CompiledFamily,
  locales: Preferences,
): Query => {
  const installed = once(() => family.available.map(Locale.parse));
  return {
    locales,
    branding,
    compat,
    rootLocale: Locale.parse(family.rootLocale),
    parents: toParents(family.parents),
    fallback: fallbackTo(fallbackLocale, compat),
    installed,
  };
};

/** Returns the function with which a search finds a family's layers. */
export function placesIn(family: CompiledFamily): (brand: string, locale: Locale) => IndexPlace[] {
  const tags = new Map(
    Object.entries(family.layers).flatMap(([brand, some]) => some.map((tag) => [`${brand} ${tag.toLowerCase()}`, tag])),
  );
  return (brand, locale) => {
    const tag = tags.get(`${brand} ${parentKey(locale)}`);
    return tag ? [{ brand, locale, tag, isOverlay: Boolean(family.overlaid?.includes(tag)) }] : [];
  };
}

export const searchIndex = (
  settings: BuildSettings,
  family: CompiledFamily,
  locales: Preferences,
): Found<IndexPlace> | undefined => search(queryOf(settings, family, locales), placesIn(family));

/** Describes the layers that a search found as one string, so that two searches can be compared. */
export const outcomeOf = (found: Layers<IndexPlace> | undefined): string =>
  found?.layers.map(({ brand, tag }) => `${brand} ${tag}`).join() ?? '';
