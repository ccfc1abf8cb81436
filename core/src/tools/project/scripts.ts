// Whether a file's text looks like the language that its name gives it.
import { once, remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { likely } from '../../portable/locale/closeness.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { hasOneScript } from '../../portable/locale/search-order.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOrNone, languageOf } from './contents.js';

/** The scripts that text is told by, with the language that most people who write each one speak. */
const LANGUAGE_BY_SCRIPT: Readonly<Record<string, string | undefined>> = {
  ...{ Latn: undefined, Cyrl: undefined, Arab: undefined, Deva: undefined, Hani: 'zh', Hira: 'ja', Kana: 'ja' },
  ...{ Hang: 'ko', Grek: 'el', Hebr: 'he', Thai: 'th', Armn: 'hy', Geor: 'ka', Beng: 'bn', Taml: 'ta', Telu: 'te' },
  ...{ Knda: 'kn', Mlym: 'ml', Gujr: 'gu', Guru: 'pa', Sinh: 'si', Khmr: 'km', Laoo: 'lo', Mymr: 'my', Ethi: 'am' },
};

/** The scripts that CLDR's codes for writing systems stand for. */
const SYSTEMS: Readonly<Record<string, string[]>> = {
  Hans: ['Hani'],
  Hant: ['Hani'],
  Jpan: ['Hani', 'Hira', 'Kana'],
  Kore: ['Hang', 'Hani'],
};

/** Names that are a country's code, or look like one, with the locale that is meant by text in some script. */
const MEANT: Readonly<Record<string, string>> = {
  'tw Hani': 'zh-TW',
  'hk Hani': 'zh-HK',
  'sg Hani': 'zh-SG',
  'mo Hani': 'zh-MO',
  'cn Hani': 'zh-CN',
  'kg Cyrl': 'ky',
};

const ALTERNATIVES = ['Latn', 'Cyrl', 'Arab'];

/** Fewer letters than this may be only names. */
const LEAST_LETTERS = 6;
/** Latin words stand in every language's texts, and an untranslated file has nothing else. */
const LEAST_LATIN_LETTERS = 200;
const MOST_TEXTS = 300;

const patterns = new Map<string, RegExp>();

const lettersIn = (text: string, script: string): number =>
  text.length -
  text.replace(
    remembered(patterns, script, () => new RegExp(`\\p{sc=${script}}+`, 'gu')),
    '',
  ).length;

/** Says that a file is written in another script than its locale's, with the cure. */
export function scriptMismatchOf(file: BundleFile, source: BundleFile | undefined): string | undefined {
  const language = languageOf(file);
  const usual = likely(language).script;
  const expected = SYSTEMS[usual] ?? [usual];
  if (!Object.hasOwn(LANGUAGE_BY_SCRIPT, expected[0]!)) return undefined;
  const originals = once(
    () => new Set(source && source !== file ? entriesOrNone(source).map(({ value }) => value) : []),
  );
  const text = entriesOrNone(file)
    .slice(0, MOST_TEXTS)
    .flatMap(({ value }) => (originals().has(value) ? [] : textsIn(value)))
    .join(' ')
    .replace(/\{[^{}]*\}|<[^<>]*>|%\S*|\w+:\/\/\S+/g, ' ');
  const own = expected.reduce((sum, script) => sum + lettersIn(text, script), 0);
  if (own * 3 > text.length) return undefined;

  const counts = Object.keys(LANGUAGE_BY_SCRIPT).map((script) => ({ script, letters: lettersIn(text, script) }));
  const others = counts.filter(({ script }) => !expected.includes(script)).sort((a, b) => b.letters - a.letters);
  const { script, letters } =
    others.find((each) => each.script !== 'Latn' && each.letters >= LEAST_LETTERS) ?? others[0]!;
  const isClear =
    script === 'Latn'
      ? letters >= LEAST_LATIN_LETTERS && own * 100 < letters
      : letters >= LEAST_LETTERS && letters > own;
  // Serbian, Kurdish and their like are written in several of these, and a plain tag does not say which.
  const isLeftOpen =
    !language.script &&
    !hasOneScript(language.language) &&
    [usual, script].every((each) => ALTERNATIVES.includes(each));
  if (!isClear || isLeftOpen) return undefined;

  const hasKana = counts.some((each) => LANGUAGE_BY_SCRIPT[each.script] === 'ja' && each.letters);
  const meant = hasKana ? 'ja' : meantBy(language, script);
  const name = new Intl.DisplayNames('en', { type: 'script' }).of(script);
  const cure = isRoot(file.locale) ? 'Say its language in "rootLocale"' : 'Rename the file for its language';
  return `It is read as ${language.displayName('en')} (${language}), and its text is in ${name} script. ${cure}, such as ${meant}`;
}

const meantBy = ({ language, country }: Locale, script: string): string =>
  MEANT[`${language} ${script}`] ?? LANGUAGE_BY_SCRIPT[script] ?? [language, script, country].filter(Boolean).join('-');
