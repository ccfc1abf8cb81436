// What a search is asked for, and what it finds. A page needs these, and not the search itself.
import { defaultLocales, Locale, type LocaleInput, type Preferences } from '../locale/locale.js';

export interface Layers<T> {
  /** The layers that were found, with the winning one first. */
  layers: T[];
  /** The most specific candidate found, then the candidates after it. */
  locales: Locale[];
}

export interface Found<T> extends Layers<T> {
  /** The entry of the query's `locales` that is being served. Numbers and dates are formatted for it. */
  asked: Locale;
}

/** Drops the leading candidates that have no usable layer. */
export function narrow<T extends { locale: Locale }>(
  layers: T[],
  locales: Locale[],
  usable: (layer: T) => unknown,
): Layers<T> | undefined {
  const first = locales.findIndex((locale) => layers.some((layer) => layer.locale.equals(locale) && usable(layer)));
  return first < 0 ? undefined : { layers, locales: locales.slice(first) };
}

/** The locales to search for a call: the one that it names, or else the default locales. */
export const localesFor = (input: LocaleInput | null | undefined, compat?: 'jdk'): Preferences =>
  input === undefined || input === null ? defaultLocales(compat) : [Locale.parse(input)];
