// A route's key is a locale's language, script, country and variant in lower case, as in `zh-hant-hk` or `es--mx`. A part
// may be `*`, which stands for any that has no route of its own. A locale takes the most specific route that there is.
import { intlTag, Locale } from '../locale/locale.js';
import type { PageIndex } from './page-format.js';

export type RouteParts = [language: string, script: string, country: string, variant: string];

export const routeKey = (parts: RouteParts): string => parts.join('-').replace(/-+$/, '').toLowerCase();

const lessAndLess = (part: string): string[] => (part ? [part, '*', ''] : ['']);

export function findRoute(
  routes: ReadonlyMap<string, number>,
  [language, script, country, variant]: RouteParts,
): number | undefined {
  const keys = lessAndLess(script).flatMap((inScript) =>
    lessAndLess(country).flatMap((inCountry) =>
      lessAndLess(variant).map((inVariant) => routeKey([language, inScript, inCountry, inVariant])),
    ),
  );
  return keys.map((key) => routes.get(key)).find((row) => row !== undefined);
}

/** Returns the function that gives a locale's row. Row 0 is for a language that has no route. */
export function rowFinder({ routes: keysByRow, usualScripts }: PageIndex): (locale: Locale) => number {
  const routes = new Map(keysByRow.flatMap((keys, row) => keys.split(' ').map((key) => [key, row])));
  const find = ({ language, script, country, variant }: Locale): number | undefined =>
    findRoute(routes, [
      language || 'und',
      usualScripts.includes(routeKey([language, script, '', ''])) ? '' : script,
      country,
      variant,
    ]);
  // Intl knows the hundreds of three-letter aliases, such as `deu` and `cmn`.
  const unaliased = (locale: Locale): Locale => Locale.parse(Intl.getCanonicalLocales(intlTag(locale))[0]!);
  return (locale) => find(locale) ?? find(unaliased(locale)) ?? 0;
}
