import { localeMatcher, negotiator } from '../base/dependencies.js';
import { intlTag, type Locale, type LocaleInput, tryParseLocale } from './locale.js';

const MAX_HEADER_LENGTH = 4096;
const MAX_PREFERENCES = 32;
const NO_MATCH = 'und';

/** The best of `available` by CLDR's language matching, for a list of tags or an Accept-Language value. */
export function bestLocale(
  available: readonly Locale[],
  preferred: string | readonly LocaleInput[],
): Locale | undefined {
  const { wanted, allowed } =
    typeof preferred === 'string' ? readHeader(preferred, available) : { wanted: preferred, allowed: available };
  const locales = wanted.slice(0, MAX_PREFERENCES).flatMap((tag) => tryParseLocale(tag) ?? []);
  const requested = locales.filter((locale) => locale.language);
  const tags = allowed.map(canonicalTag);

  const match = (list: Locale[]): Locale | undefined => {
    const tag = localeMatcher().match(list.map(canonicalTag), tags, NO_MATCH);
    if (tag === NO_MATCH) return undefined;
    // The matcher sees no variants, and `tl` as `fil`, so several locales can share one tag.
    const alike = allowed.filter((_, index) => tags[index] === tag);
    return alike.find((locale) => list.some((each) => each.equals(locale))) ?? alike[0];
  };
  // A few at a time: the matcher gives up on preferences far down a list, though any of them beats no match.
  for (let start = 0; start < requested.length; start += 4) {
    const locale = match(requested.slice(start, start + 4));
    if (locale) return locale;
  }
  return wanted.includes('*') ? allowed[0] : undefined;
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
