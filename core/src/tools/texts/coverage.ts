import { groupBy } from '../../portable/base/values.js';
import { hasGaps } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { jdkCandidates } from '../../portable/locale/candidates.js';
import { isSameLanguage, likely } from '../../portable/locale/closeness.js';
import { isRoot, type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, languageOf } from '../project/contents.js';
import type { Sources } from '../project/source-text.js';
import { Originals } from './originals.js';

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
    groups.flatMap(({ sources, files }) => familiesIn(locale, sources, files, entriesOrNone)),
    override,
  );

/** Like `coverageOf`, for texts that are in no file yet. */
export const coverageOfEntries = (locale: Locale, sources: Sources, bundles: Bundle[]): Coverage =>
  countTexts(
    locale,
    familiesIn(locale, sources, bundles, (bundle) => bundle.entries()),
    false,
  );

interface Bundle {
  name: string;
  locale: Locale;
  entries(): Entry[];
}

/** A source file, with the entries of each bundle that a locale and its lineage have for it. */
interface Family {
  source: BundleFile;
  translations: Entry[][];
}

function familiesIn<Each extends Omit<Bundle, 'entries'>>(
  locale: Locale,
  sources: Sources,
  bundles: Each[],
  entriesOf: (bundle: Each) => Entry[],
): Family[] {
  const lineage = new Set(lineageOf(locale).map(String));
  const reached = groupBy(
    bundles.filter((bundle) => lineage.has(String(bundle.locale))),
    ({ name }) => name,
  );
  return Array.from(sources, ([name, source]) => ({
    source,
    translations: (reached.get(name) ?? []).map(entriesOf),
  }));
}

function countTexts(locale: Locale, families: Family[], override: boolean): Coverage {
  let translated = 0;
  let total = 0;
  for (const { source, translations } of families) {
    if (faultOf(source)) continue;
    const originals = Originals.of(source);
    // British English needs only what differs from the source.
    const isSourceLanguage = !override && locale.language === languageOf(source).language;
    total += originals.messages.size;
    translated += isSourceLanguage ? originals.messages.size : countMessages(translations, originals);
  }
  return {
    locale: String(locale),
    translated,
    total,
    percent: total ? Math.floor((translated / total) * 1000) / 10 : 100,
  };
}

/** How many of the source's messages some translations have between them. */
function countMessages(translations: Entry[][], originals: Originals): number {
  const missing = new Set(originals.messages);
  for (const entries of translations)
    for (const entry of entries) if (isDone(entry, originals)) missing.delete(originals.stemOf(entry.key));
  return originals.messages.size - missing.size;
}

function isDone({ key, value }: Entry, originals: Originals): boolean {
  // A gap in a list is no loss where the source has no text either.
  if (hasGaps(value)) return !lacksText(value, originals.entryFor(key)?.value);
  return value !== '' || originals.entryFor(key)?.value === '';
}

function lacksText(value: unknown, original: unknown): boolean {
  if (value === null) return original !== undefined && original !== null && original !== '';
  if (typeof value !== 'object' || typeof original !== 'object' || !original) return false;
  return Object.entries(value).some(([name, item]) => lacksText(item, (original as Record<string, unknown>)[name]));
}

/** The locales of some files, in the order of their tags. */
export const localesOf = (files: { locale: Locale }[]): Locale[] => sortedLocales(files.map(({ locale }) => locale));
