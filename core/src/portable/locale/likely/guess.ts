import { Locale } from '../locale.js';
import { LIKELY } from './cldr.js';

const subtagsOf = (parts: string[]): string | undefined =>
  parts.includes('')
    ? undefined
    : Object.keys(LIKELY).find((each) => ` ${LIKELY[each]} `.includes(` ${parts.join('-')} `));

/** What `new Intl.Locale(tag).maximize()` gives, for the languages that CLDR has locales for. */
export function guessSubtags(tag: string): {
  language: string;
  script: string | undefined;
  region: string | undefined;
} {
  const { language, script, country } = Locale.parse(Intl.getCanonicalLocales(tag)[0]!);
  const likely = subtagsOf([language, script]) ?? subtagsOf([language, country]) ?? subtagsOf([language || 'en']);
  const [likelyScript, likelyRegion] = likely?.split('-') ?? [];
  return { language: language || 'en', script: script || likelyScript, region: country || likelyRegion };
}
