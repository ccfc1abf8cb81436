// Tells which of a folder's languages the others were translated from.
import { closestLocales } from '../../portable/locale/closeness.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { SYNTAXES } from '../../portable/message/syntax/table.js';
import { UsageFailure } from '../output/failure.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone } from '../project/contents.js';
import { localesOf } from '../project/locales.js';
import { configuredLocales } from './platforms.js';
import { isVsCodeFile } from './vs-code.js';

export interface SourceLanguage {
  /** It is `undefined` if the default will do. */
  locale: Locale | undefined;
  /** No file is in that language, because the keys are its texts. */
  isInKeys?: boolean;
  /** What the user should know of the choice. */
  note?: string;
}

interface Size {
  locale: Locale;
  keys: Set<string>;
}

const ENGLISH = Locale.of('en');

/**
 * A platform's configuration decides. Otherwise it is English, unless another language clearly has more keys. Without
 * English, it is the one with most.
 */
export function sourceLanguageOf(files: BundleFile[], folder: string): SourceLanguage {
  if (files.some(({ locale }) => isRoot(locale))) return { locale: undefined };
  const sizes = localesOf(files)
    .map((locale) => ({ locale, keys: keysIn(files.filter((file) => file.locale.equals(locale))) }))
    .sort((a, b) => b.keys.size - a.keys.size);
  const [largest, second] = sizes;
  const { source, fallback } = configuredLocales(folder, files);
  const englishes = sizes.filter(({ locale }) => locale.language === 'en');
  const [closest] = closestLocales(ENGLISH, localesOf(englishes));
  if (source) return { locale: source.locale, note: source.locale.equals(closest) ? undefined : source.note };
  // gettext's source text is in the msgids, so its own file may be empty or absent.
  if (files.some(({ format }) => format.listsSourceTexts)) return { locale: closest };
  if (!largest) return { locale: undefined };
  if (
    files.every(({ file }) => isVsCodeFile(file) && file.includes('bundle.l10n')) ||
    (!closest && hasProseForKeys(files))
  )
    return { locale: ENGLISH, isInKeys: !closest?.equals(ENGLISH) };

  const isFull = ({ keys }: Size): boolean =>
    keys.size >= largest.keys.size * 0.8 || [...keys].filter((key) => !largest.keys.has(key)).length * 10 > keys.size;
  const full = englishes.filter(isFull);
  if (full.length) return amongEnglishes(full, fallback);
  if (closest && hasProseForKeys(files.filter(({ locale }) => locale.language !== 'en')))
    throw new UsageFailure(
      `The keys look like the English text, but ${closest} has texts for only a few of them, so English readers would get ${largest.locale}. ` +
        `Fill in its file, or move that away so that init writes a whole one. If the source language is another, name it with --root-locale.`,
    );
  const tied = sizes.filter(({ keys }) => keys.size === largest.keys.size);
  if (tied.length === 1) return { locale: largest.locale };
  if (fallback && tied.some(({ locale }) => locale.equals(fallback.locale))) return fallback;
  throw new UsageFailure(
    `The source language is ambiguous: ${largest.locale} and ${second!.locale} have as many keys. Name it with --root-locale.`,
  );
}

/** Plain `en` is the source of the regions' files. Among regions, a source has every key that its translations have. */
function amongEnglishes(full: Size[], fallback: SourceLanguage | undefined): SourceLanguage {
  if (full.some(({ locale }) => locale.equals(ENGLISH))) return { locale: ENGLISH };
  const plain = full.some(({ locale }) => !locale.variant) ? full.filter(({ locale }) => !locale.variant) : full;
  const whole = plain.filter(({ keys }) => plain.every((other) => [...other.keys].every((key) => keys.has(key))));
  const candidates = localesOf(whole.length ? whole : plain);
  if (candidates.length === 1) return { locale: candidates[0] };
  if (fallback && candidates.some((locale) => locale.equals(fallback.locale))) return fallback;
  const [locale] = closestLocales(ENGLISH, candidates);
  const note = `Could not tell the source language: ${candidates.join(' and ')} could each be it, and no configuration says which. ${locale} is assumed; name another with --root-locale.`;
  return { locale, note };
}

const keysIn = (files: BundleFile[]): Set<string> =>
  new Set(
    files.flatMap((file) =>
      entriesOrNone(file).flatMap(({ key, value }) => (value === '' ? [] : `${file.name} ${messageInAnySyntax(key)}`)),
    ),
  );

/** The syntax is not known yet, so a key counts as a form if it is one in any. */
const messageInAnySyntax = (key: string): string =>
  Object.values(SYNTAXES)
    .map(({ forms }) => forms?.messageOf(key))
    .find(Boolean) ?? key;

/** Whether the keys are sentences, and no file is the one that only repeats them. */
function hasProseForKeys(files: BundleFile[]): boolean {
  const entries = files.map(entriesOrNone).filter((each) => each.length);
  const keys = [...new Set(entries.flatMap((each) => each.map(({ key }) => key)))];
  const isProse = (key: string): boolean =>
    /^[ -~]+$/.test(key) &&
    /^[A-Z].*[a-z]|[a-z] [a-z{%]/i.test(key) &&
    (key.includes(' ') || /^[A-Z][a-z]+$/.test(key));
  const repeatsKeys = entries.some((each) => each.filter(({ key, value }) => key === value).length * 2 > each.length);
  return !repeatsKeys && keys.some((key) => key.includes(' ')) && keys.filter(isProse).length >= keys.length * 0.8;
}
