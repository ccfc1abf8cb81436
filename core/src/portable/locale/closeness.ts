import { BoundedMap } from '../base/bounded-map.js';
import { intl } from '../base/intl.js';
import { PARADIGMS, REGION_GROUPS } from './cldr.js';
import { intlTag, Locale, sortedLocales } from './locale.js';

/** A locale with current codes, and with the script and region that it most likely means. */
export interface Likely {
  language: string;
  script: string;
  region: string;
}

const known = new BoundedMap<string, Likely>(500);

export function likely(locale: Locale): Likely {
  const tag = intlTag(locale);
  const found = known.get(tag);
  if (found) return found;
  const { language, script = '', region = '' } = new intl.Locale(tag).maximize();
  // Written Norwegian (`no`) means Bokmål (`nb`). The root keeps its empty language, though Intl takes it for English.
  const meant = language === 'no' ? 'nb' : language;
  return known.set(tag, { language: locale.language && meant, script, region });
}

/** Whether two locales have the same language and script, so that a reader of one can read the other. */
export const isSameLanguage = (a: Locale, b: Locale): boolean =>
  likely(a).language === likely(b).language && likely(a).script === likely(b).script;

/** Whether both regions are inside CLDR's group for the language, such as the Americas, or both outside it. */
function onSameSide(a: Likely, b: Likely): boolean {
  const group = REGION_GROUPS[a.language]?.split(' ') ?? [];
  return group.includes(a.region) === group.includes(b.region);
}

/** The tests of how well an installed locale matches the wanted one, most important first. */
function merits(wanted: Locale, installed: Locale): boolean[] {
  const [wants, has] = [likely(wanted), likely(installed)];
  return [
    installed.variant.toLowerCase() === wanted.variant.toLowerCase(),
    !installed.variant,
    has.region === wants.region,
    intlTag(installed) === intlTag(wanted),
    onSameSide(wants, has),
  ];
}

/**
 * The tests that break a tie, whatever was asked for. They prefer a locale with no region, then one that CLDR takes as
 * typical, such as `en-GB`, then one in the language's likely region.
 */
const standing = (installed: Locale): boolean[] => [
  !installed.country,
  PARADIGMS.includes(String(installed)),
  likely(installed).region === likely(Locale.of(installed.language, '', '', installed.script)).region,
];

/**
 * Returns the installed locales in the language and script of `wanted`, closest first. If two are equally close, one
 * that is in `alsoWanted` goes first. The order of `installed` never affects the result.
 */
export function closestLocales(
  wanted: Locale,
  installed: readonly Locale[],
  alsoWanted: readonly Locale[] = [],
): Locale[] {
  const ranked = sortedLocales(installed.filter((each) => isSameLanguage(each, wanted))).map((locale) => ({
    locale,
    scores: [...merits(wanted, locale), ...alsoWanted.map((each) => each.equals(locale)), ...standing(locale)],
  }));
  ranked.sort((a, b) => {
    const first = a.scores.findIndex((score, index) => score !== b.scores[index]);
    return first < 0 ? 0 : a.scores[first] ? -1 : 1;
  });
  return ranked.map(({ locale }) => locale);
}
