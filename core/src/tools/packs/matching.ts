import type { Package } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { unmaskedValue } from '../../portable/bundle/unmask.js';
import type { Entry } from '../../portable/formats/format.js';
import type { NewEntry } from '../../portable/formats/writer.js';
import { closestLocales } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { TermFinder, withReplacements } from '../../portable/message/terms/finder.js';
import type { BundleFile } from '../project/bundle-file.js';
import { lineageOf, localesOf } from '../project/locales.js';
import type { Project } from '../project/project.js';
import { recordOf } from '../texts/records/record-of.js';
import { Survey } from '../texts/survey.js';

/** A translation that readers of a language have now. */
export interface PresentText {
  value: unknown;
  isStale: boolean;
}

/** @param files The last one wins. */
export function presentTexts(files: BundleFile[], project: Project, consumer: Package): Map<string, PresentText> {
  const group = { sources: project.sourceFiles(consumer), files: project.filesFor(consumer) };
  const survey = new Survey(group, { recordOf });
  const standings = files.flatMap((file) => survey.standingsIn(file));
  return new Map(
    standings.flatMap(({ entries, state }) =>
      entries.map(({ key, value }) => [key, { value, isStale: state === 'stale' }]),
    ),
  );
}

/** The files that readers of a language get their translations from now. The last one wins. */
export function presentFiles(project: Project, consumer: Package, baseName: string, language: Locale): BundleFile[] {
  const files = project.filesFor(consumer).filter(({ name, index }) => name === baseName && !isOverride(index));
  const close = closestLocales(language, localesOf(files)).slice(0, 1);
  const locales = files.some(({ locale }) => lineageOf(language).some((each) => each.equals(locale)))
    ? lineageOf(language)
    : close;
  return locales.toReversed().flatMap((locale) => files.filter((file) => file.locale.equals(locale)));
}

/**
 * The entries whose present text has one of `wanted` in it, filled in with that text. One that is not translated stays empty,
 * and so does a stale one, which would pass for current in the override.
 */
export const matching = (
  entries: Entry[],
  wanted: string[],
  present: Map<string, PresentText>,
  isSourceLanguage: boolean,
): NewEntry[] =>
  entries.flatMap((entry) => {
    const { value: filled, isStale } = isSourceLanguage
      ? { value: entry.value, isStale: false }
      : (present.get(entry.key) ?? {});
    return textsIn(filled ?? entry.value).some((text) => wanted.some((each) => text.includes(each)))
      ? { ...entry, filled: isStale ? undefined : filled }
      : [];
  });

/** A pack's terms leave its own texts alone, so a text that is filled in must have them applied already. */
export function withTermsApplied(entries: NewEntry[], terms: ReadonlyMap<string, string>, syntax: Syntax): NewEntry[] {
  const finder = new TermFinder(terms.keys());
  const replacementOf = (word: string): string => terms.get(word)!;
  const applied = (text: string): unknown =>
    unmaskedValue(withReplacements(text, finder.find(text, syntax), replacementOf, syntax), syntax, true);
  return entries.map((entry) =>
    typeof entry.filled === 'string' ? { ...entry, filled: applied(entry.filled) } : entry,
  );
}
