// CLDR's language matching, as UTS #35 describes it. A test holds it equal to FormatJS's matcher.
import { PARADIGMS } from '../cldr.js';
import { type Likely, likely } from '../closeness.js';
import { intlTag, Locale } from '../locale.js';
import { DISTANCES } from './cldr.js';

/** Two locales at this distance do not match. It is also the distance between two scripts that CLDR does not relate. */
const TOO_FAR = 50;
const OTHER_REGION = 4;

/** How far it is from a language to another, such as `gsw` to `de`, or from `hy-Armn` to `ru-Cyrl` for their scripts. */
function listedDistance(from: string, to: string): number {
  const distances = Object.entries(DISTANCES[to] ?? {});
  return Number(distances.find(([, readers]) => readers.split(' ').includes(from))?.[0] ?? TOO_FAR);
}

/** Intl does not know the script of every language. */
const scriptOf = ({ script }: Likely): string => script || 'Latn';

function distance(from: Likely, to: Likely): number {
  const withScript = (locale: Likely): string => `${locale.language}-${scriptOf(locale)}`;
  return (
    (from.language === to.language ? 0 : listedDistance(from.language, to.language)) +
    (scriptOf(from) === scriptOf(to) ? 0 : listedDistance(withScript(from), withScript(to))) +
    (from.region === to.region ? 0 : OTHER_REGION)
  );
}

/** Among equally distant locales, the lowest rank wins: a language's main region, then one that CLDR takes as typical. */
function rankOf(locale: Locale): number {
  const { language, script, region } = likely(locale);
  if (region === likely(Locale.of(language, '', '', script)).region) return 0;
  return PARADIGMS.includes(intlTag(locale)) ? 1 : 2;
}

/**
 * Returns a locale that speakers of `wanted` are likely to understand: German for Swiss German, Russian for Armenian.
 * Of two that are as good, it is the earlier one.
 */
export function likelyUnderstood(wanted: Locale, available: readonly Locale[]): Locale | undefined {
  return available
    .map((locale) => ({ locale, distance: distance(likely(wanted), likely(locale)) }))
    .filter((each) => each.distance < TOO_FAR)
    .sort((a, b) => a.distance - b.distance || rankOf(a.locale) - rankOf(b.locale))[0]?.locale;
}
