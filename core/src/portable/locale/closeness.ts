import { BoundedMap } from '../base/bounded-map.js';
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
  const { language, script = '', region = '' } = new Intl.Locale(tag).maximize();
  // Written Norwegian is Bokmål unless it says otherwise. The root is no language, though Intl takes it for English.
  const meant = language === 'no' ? 'nb' : language;
  return known.set(tag, { language: locale.language && meant, script, region });
}

/** Whether they have one language and script, so that a reader of one can read the other. */
export const isSameLanguage = (a: Locale, b: Locale): boolean =>
  likely(a).language === likely(b).language && likely(a).script === likely(b).script;

/** Whether both regions are inside CLDR's group for the language, such as the Americas, or both outside it. */
function onSameSide(a: Likely, b: Likely): boolean {
  const group = REGION_GROUPS[a.language]?.split(' ') ?? [];
  return group.includes(a.region) === group.includes(b.region);
}

/** What makes an installed locale a good answer, most important first. */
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

/** What makes it a good answer to anyone, if the request does not decide. */
const standing = (installed: Locale): boolean[] => [
  !installed.country,
  PARADIGMS.includes(String(installed)),
  likely(installed).region === likely(Locale.of(installed.language, '', '', installed.script)).region,
];

/**
 * The installed locales in the language and script of `wanted`, closest first. Of equally close ones, one that is among
 * `alsoWanted` goes first. The order that they are given in never matters.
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
