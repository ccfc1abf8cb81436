import { jdkCandidates } from './candidates.js';
import { CHILDREN, LANGUAGE_ALIASES, REGION_ALIASES, VARIANTS } from './cldr.js';
import { isSameLanguage, likely } from './closeness.js';
import { distinctLocales, isRoot, Locale, type LocaleInput } from './locale.js';

/** A manifest's `parents`. It maps a locale's tag, in lower case, to the locale that the search tries after it. */
export type Parents = ReadonlyMap<string, Locale>;

export const toParents = (tags: Readonly<Record<string, LocaleInput>>): Parents =>
  new Map(Object.entries(tags).map(([child, parent]) => [parentKey(Locale.parse(child)), Locale.parse(parent)]));

export const parentKey = (locale: Locale): string => String(locale).toLowerCase();

/** The locales to search, most specific first and ending in the root: the JDK's, with CLDR's parents and aliases. */
export function candidateLocales(locale: Locale, parents?: Parents, visited: string[] = []): Locale[] {
  const usual = cldrCandidates(locale);
  const last = usual.find((each) => parents?.has(parentKey(each)) && !visited.includes(parentKey(each)));
  if (!last) return usual;
  const at = usual.indexOf(last);
  // `zh-TW` comes after `zh-Hant`, but is only another way to write it, so it is still tried before the parent.
  const spellings = usual
    .slice(at + 1)
    .filter((each) => last.script && !last.country && each.country && isSameLanguage(each, last));
  const onward = candidateLocales(parents!.get(parentKey(last))!, parents, [...visited, parentKey(last)]);
  return distinctLocales(
    [...usual.slice(0, at + 1), ...spellings, ...onward].filter((each) => !isRoot(each)).concat(Locale.ROOT),
  );
}

function cldrCandidates(locale: Locale): Locale[] {
  const current = withCurrentCodes(locale);
  const own = jdkCandidates(current).filter((each) => !isRoot(each));
  const isBare = ({ script, country, variant }: Locale): boolean => !script && !country && !variant;
  const firstBare = own.findIndex(isBare);
  const specific = firstBare < 0 ? own : own.slice(0, firstBare);
  const bare = own.slice(specific.length);

  const spellings = variantSpellings(current);
  const related = [
    ...(spellings.length ? [...specific.filter((each) => each.variant), ...spellings] : []),
    ...specific,
    ...specific.flatMap(ancestorsOf).filter((each) => !bare.some((other) => other.equals(each))),
    ...(CHINESE.includes(current.language) && specific.some(({ script }) => script === 'Hant') ? TRADITIONAL : []),
    ...specific.flatMap(
      (each) => FILED_BY_CROWDIN[[each.language, each.script || each.variant.toLowerCase()].join('-')] ?? [],
    ),
    ...bare,
    // A parent in another language comes last: French is tried only after every Haitian candidate.
    ...bare.flatMap(ancestorsOf),
  ];
  // The locale that was asked for comes first, even if it is written with old codes.
  const asWritten = current.equals(locale) ? [] : jdkCandidates(locale).filter((each) => !isRoot(each));
  const first = asWritten.filter((each) => each.country || !locale.country);
  const all = related.flatMap((each) =>
    locale.language === current.language ? [each, ...oldSpellings(each)] : [...oldSpellings(each), each],
  );
  return distinctLocales([...first, ...all, ...asWritten, Locale.ROOT]);
}

/** The languages whose readers read written Chinese: Mandarin, Cantonese, Min Nan and Hakka. */
export const CHINESE = ['zh', 'yue', 'nan', 'hak'];

/** Most Traditional Chinese is filed under Taiwan, and plain `zh` is Simplified. */
const TRADITIONAL = [Locale.of('zh', 'TW', '', 'Hant'), Locale.of('zh', 'TW')];

/** The codes under which Crowdin files some scripts and variants. They come before the bare language, which may differ. */
const FILED_BY_CROWDIN: Readonly<Record<string, Locale>> = {
  'sr-Latn': Locale.of('sr', 'CS'),
  'sr-Cyrl': Locale.of('sr', 'SP'),
  'ca-valencia': Locale.of('val', 'ES'),
};

function withCurrentCodes(locale: Locale): Locale {
  const { language, script, country, variant } = locale;
  // Intl knows the hundreds of three-letter aliases, such as `deu` and `cmn`.
  const alias = language.length === 3 ? Intl.getCanonicalLocales(language)[0] : LANGUAGE_ALIASES[language];
  const region = REGION_ALIASES[country];
  if ((!alias || alias === language) && !region) return locale;
  const meant = Locale.parse(alias ?? language);
  return Locale.of(meant.language, region ?? (country || meant.country), variant, script || meant.script);
}

/**
 * Returns a locale under its language's old codes, such as `tl` for `fil`. `iw`, `in` and `ji` are not needed here,
 * because `Locale` itself reads them as the current codes.
 */
function oldSpellings({ language, country, variant, script }: Locale): Locale[] {
  const old = Object.keys(LANGUAGE_ALIASES).filter((code) => LANGUAGE_ALIASES[code] === language);
  return old.map((code) => Locale.of(code, country, variant, script));
}

/** Returns a variant's spellings without and with a region, since `ca-valencia` and `ca-ES-valencia` are one locale. */
function variantSpellings(locale: Locale): Locale[] {
  const { language, country, variant } = locale;
  if (!language || !VARIANTS.includes(variant.toLowerCase())) return [];
  return [Locale.of(language, '', variant), Locale.of(language, country || likely(locale).region, variant)];
}

/** CLDR's parent, that one's parent, and so on, each with the JDK's spellings of it. */
function ancestorsOf(locale: Locale): Locale[] {
  const tag = String(locale);
  const parent = Object.keys(CHILDREN).find((each) => ` ${CHILDREN[each]} `.includes(` ${tag} `));
  if (!parent) return [];
  const ancestor = Locale.parse(parent);
  const spellings = jdkCandidates(ancestor).filter((each) => each.country);
  const language = ancestor.language === locale.language ? [] : [Locale.of(ancestor.language)];
  return [ancestor, ...spellings, ...ancestorsOf(ancestor), ...language];
}

/** The languages of two letters whose usual script depends on the region, as that of `zh` does. */
const SCRIPT_BY_REGION = 'az ha kk kr ku ky mn ms pa sd sr tg ug uz zh';

/** Whether a language is known to have the same script in every region. Asking `Intl` is slow. */
export const hasOneScript = (language: string): boolean =>
  language.length <= 2 && !SCRIPT_BY_REGION.includes(language || '-');
