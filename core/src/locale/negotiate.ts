import { localeMatcher, negotiator } from '../base/dependencies.js';
import { jdkCandidates } from './candidates.js';
import { closestLocales, isSameLanguage } from './closeness.js';
import { intlTag, type Locale, type LocaleInput, tryParseLocale } from './locale.js';
import { candidateLocales, type Parents } from './search-order.js';

const MAX_HEADER_LENGTH = 4096;
const MAX_PREFERENCES = 32;
const NO_MATCH = 'und';

/** The outcome of negotiation. */
export interface Match {
  locale: Locale;
  /** The preference that asked for it, as it was written, if that has its language and script. */
  wanted: string | undefined;
}

/** The best of `available` for a list of tags or an Accept-Language value. */
export function bestLocale(
  available: readonly Locale[],
  preferred: string | readonly LocaleInput[],
  parents?: Parents,
): Match | undefined {
  const { wanted, allowed } =
    typeof preferred === 'string' ? readHeader(preferred, available) : { wanted: preferred, allowed: available };
  const preferences = wanted.slice(0, MAX_PREFERENCES).flatMap((input) => {
    const locale = tryParseLocale(input);
    // A pseudo-locale asks for test output, which is no reason to serve the language that it is made from.
    const isPseudo = /^X[AB]$/.test(locale?.country ?? '') && !allowed.some((each) => each.equals(locale));
    return locale?.language && !isPseudo ? { locale, written: String(input) } : [];
  });
  const requested = preferences.map(({ locale }) => locale);

  // Any language that was asked for beats one that its speakers are only likely to know.
  const locale =
    firstAnswer(requested, (each) => inLanguage(each, allowed, requested, parents)) ??
    firstAnswer(requested, (each) => installedAmong(candidateLocales(each, parents), allowed)) ??
    firstAnswer(requested, (each) => likelyUnderstood(each, allowed)) ??
    (wanted.includes('*') ? allowed[0] : undefined);
  return locale && { locale, wanted: preferences.find((each) => isSameLanguage(each.locale, locale))?.written };
}

/** The first tag of an Accept-Language value in a locale's language and script. */
export const preferenceFor = (locale: Locale, header: string): string | undefined =>
  readHeader(header, [])
    .wanted.slice(0, MAX_PREFERENCES)
    .find((tag) => {
      const wanted = tryParseLocale(tag);
      return wanted && isSameLanguage(wanted, locale);
    });

function firstAnswer(requested: Locale[], answer: (locale: Locale) => Locale | undefined): Locale | undefined {
  for (const each of requested) {
    const locale = answer(each);
    if (locale) return locale;
  }
  return undefined;
}

const installedAmong = (candidates: Locale[], allowed: readonly Locale[]): Locale | undefined =>
  candidates.flatMap((candidate) => allowed.filter((each) => each.equals(candidate)))[0];

/** The closest in the same script, or else what `getBundle` finds in the language: `sr` for `sr-Latn`, `no` for `nn`. */
function inLanguage(
  wanted: Locale,
  allowed: readonly Locale[],
  requested: Locale[],
  parents?: Parents,
): Locale | undefined {
  const [closest] = closestLocales(wanted, allowed, requested);
  if (closest) return closest;
  const own = jdkCandidates(wanted).map(({ language }) => language);
  return installedAmong(
    candidateLocales(wanted, parents).filter(({ language }) => own.includes(language)),
    allowed,
  );
}

/** By CLDR's language matching: German for Swiss German, Russian for Armenian. */
function likelyUnderstood(wanted: Locale, allowed: readonly Locale[]): Locale | undefined {
  const tags = allowed.map(canonicalTag);
  const tag = localeMatcher().match([canonicalTag(wanted)], tags, NO_MATCH);
  // The matcher sees no variants, and `tl` as `fil`, so several locales can share one tag.
  return allowed[tags.indexOf(tag)];
}

const canonicalTag = (locale: Locale): string => Intl.getCanonicalLocales(intlTag(locale))[0]!;

function readHeader(header: string, available: readonly Locale[]): { wanted: string[]; allowed: Locale[] } {
  const Negotiator = negotiator();
  const accepted = (value: string): string[] => new Negotiator({ headers: { 'accept-language': value } }).languages();
  const text = header.slice(0, MAX_HEADER_LENGTH).replaceAll('_', '-');
  const wanted = accepted(text);
  // Negotiator leaves out what has q=0. Asking again without the weights shows what that was.
  const named = accepted(text.replace(/;[^,]*/g, ''));

  const isAllowed = (locale: Locale): boolean => {
    const tag = `${locale}-`.toLowerCase();
    const covering = named.filter((range) => tag.startsWith(`${range.toLowerCase()}-`));
    const closest = covering.sort((a, b) => b.length - a.length)[0];
    return closest === undefined || wanted.includes(closest);
  };
  return { wanted: text.trim() ? wanted : [], allowed: available.filter(isAllowed) };
}
