import { candidateLocales } from '../locale/candidates.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { entriesOrNone, languageOf } from '../project/contents.js';
import type { BundleFile } from '../project/inventory.js';

export interface Coverage {
  locale: string;
  translated: number;
  total: number;
  percent: number;
}

/** How many of the source's texts `files` have for a locale. A regional file counts with its language's; the root does not. */
export function coverageOf(
  locale: Locale,
  files: BundleFile[],
  sources: Map<string, BundleFile>,
  override = false,
): Coverage {
  const chain = candidateLocales(locale).filter((each) => isRoot(locale) || !isRoot(each));
  const reached = files.filter((file) => chain.some((each) => each.equals(file.locale)));
  let translated = 0;
  let total = 0;
  for (const [name, source] of sources) {
    const texts = entriesOrNone(source).filter(({ value }) => typeof value === 'string' || Array.isArray(value));
    const wanted = new Map(texts.map(({ key, value }) => [key, value]));
    const entries = reached.filter((file) => file.name === name).flatMap(entriesOrNone);
    const done = new Set(
      entries
        .filter(({ key, value }) => wanted.has(key) && (value !== '' || wanted.get(key) === ''))
        .map(({ key }) => key),
    );
    total += wanted.size;
    // British English needs only what differs from the source.
    translated += !override && locale.language === languageOf(source).language ? wanted.size : done.size;
  }
  return {
    locale: String(locale),
    translated,
    total,
    percent: total ? Math.floor((translated / total) * 1000) / 10 : 100,
  };
}

/** The locales of some files, in the order of their tags. */
export const localesOf = (files: BundleFile[]): Locale[] =>
  [...new Map(files.map(({ locale }) => [String(locale), locale]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, locale]) => locale);
