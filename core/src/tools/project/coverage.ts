import { groupBy } from '../../portable/base/values.js';
import { hasGaps } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { jdkCandidates } from '../../portable/locale/candidates.js';
import { isSameLanguage, likely } from '../../portable/locale/closeness.js';
import { isRoot, type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOrNone, faultOf, isTranslatable, languageOf } from './contents.js';
import { Originals } from './originals.js';
import type { Sources } from './source-text.js';

/** One consumer's source text, and the files that can serve it. Two consumers may have the same base name. */
export interface Group {
  sources: Sources;
  files: BundleFile[];
}

export interface Coverage {
  locale: string;
  translated: number;
  total: number;
  percent: number;
}

/** A locale, and the less specific ones in the same script. So it has `fr` for `fr-CA`, but not `zh` for `zh-TW`. */
export function lineageOf(locale: Locale): Locale[] {
  if (isRoot(locale)) return [locale];
  const inJdkOrder = (each: Locale): boolean => jdkCandidates(locale).some((other) => other.equals(each));
  return candidateLocales(locale).filter(
    (each) =>
      isSameLanguage(each, locale) ||
      (!isRoot(each) && inJdkOrder(each) && likely(each).script === likely(locale).script),
  );
}

/** How many of the source's texts the files have for a locale, counting those of its lineage. */
export const coverageOf = (locale: Locale, groups: Group[], override = false): Coverage =>
  countTexts(
    locale,
    groups.flatMap(({ sources, files }) =>
      familiesIn(
        locale,
        sources,
        files.map((file) => ({ name: file.name, locale: file.locale, entries: () => entriesOrNone(file) })),
      ),
    ),
    override,
  );

/** Like `coverageOf`, for texts that are in no file yet. */
export const coverageOfEntries = (locale: Locale, sources: Sources, bundles: Bundle[]): Coverage =>
  countTexts(locale, familiesIn(locale, sources, bundles), false);

interface Bundle {
  name: string;
  locale: Locale;
  entries(): Entry[];
}

/** Each source file, with the entries that a locale and its lineage have for it. */
function familiesIn(locale: Locale, sources: Sources, bundles: Bundle[]): { source: BundleFile; entries: Entry[] }[] {
  const lineage = new Set(lineageOf(locale).map(String));
  const reached = groupBy(
    bundles.filter((bundle) => lineage.has(String(bundle.locale))),
    ({ name }) => name,
  );
  return Array.from(sources, ([name, source]) => ({
    source,
    entries: (reached.get(name) ?? []).flatMap((bundle) => bundle.entries()),
  }));
}

function countTexts(locale: Locale, families: { source: BundleFile; entries: Entry[] }[], override: boolean): Coverage {
  let translated = 0;
  let total = 0;
  for (const { source, entries } of families) {
    if (faultOf(source)) continue;
    const originals = Originals.of(source);
    const texts = [...originals.entries.values()].filter(({ value }) => isTranslatable(value));
    const wanted = new Set(texts.map(({ key }) => originals.stemOf(key)));
    const isDone = ({ key, value }: Entry): boolean => {
      const original = originals.entryFor(key)?.value;
      // A gap in a list is no loss where the source has no text either.
      if (hasGaps(value)) return !lacksText(value, original);
      return value !== '' || original === '';
    };
    const done = new Set(
      entries
        .filter(isDone)
        .map(({ key }) => originals.stemOf(key))
        .filter((key) => wanted.has(key)),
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

function lacksText(value: unknown, original: unknown): boolean {
  if (value === null) return original !== undefined && original !== null && original !== '';
  if (typeof value !== 'object' || typeof original !== 'object' || !original) return false;
  return Object.entries(value).some(([name, item]) => lacksText(item, (original as Record<string, unknown>)[name]));
}

/** The locales of some files, in the order of their tags. */
export const localesOf = (files: { locale: Locale }[]): Locale[] => sortedLocales(files.map(({ locale }) => locale));
