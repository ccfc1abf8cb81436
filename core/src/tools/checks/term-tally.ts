// Goes through the texts that some terms apply to, and notes what they replace and what they leave.
import type { Provision } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { termRankOf, type TermSet, termsFor } from '../../node/packages/terms.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import type { Entry } from '../../portable/formats/format.js';
import { isRoot } from '../../portable/locale/locale.js';
import { TermFinder } from '../../portable/message/terms/finder.js';
import { visibleTextOf } from '../../portable/message/terms/visible.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { coveredBaseName } from '../../portable/naming/read-paths.js';
import { syntaxOfFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, forgetEntries, languageOf } from '../project/contents.js';
import type { Project } from '../project/project.js';
import { sourceOf } from '../project/source-text.js';
import { linksOf } from '../texts/file-links.js';
import { Originals } from '../texts/originals.js';
import { foldCase, remainsOf, traceOf } from '../texts/term-traces.js';

/** What one provision's terms have met. */
export interface Tally {
  matched: Set<string>;
  /** Each word in which a term is left, with that term and how often it occurs. */
  remains: Map<string, { term: string; count: number; example: string }>;
  /** For each term and language, the translations with no trace of the term, though their source has it. */
  untouched: Map<string, { term: string; language: string; count: number; key: string; text: string }>;
}

/** The terms of one provision, with its service. */
export interface Offer {
  service: string;
  set: TermSet;
}

/** @param beside The terms of every pack that apply to the same lookups as `own`. */
export function tally(
  project: Project,
  consumers: Package[],
  provision: Provision,
  own: TermSet,
  beside: Offer[],
  compat: 'jdk' | undefined,
): Tally {
  const result: Tally = { matched: new Set(), remains: new Map(), untouched: new Map() };
  const inSources = new Map<Entry, string[]>();
  const ownFinder = new TermFinder(Object.keys(own.terms));
  const setsByService = new Map<string, TermSet[]>();
  for (const file of consumers.flatMap((consumer) => project.filesFor(consumer))) {
    const baseName = coveredBaseName(provision, file.name);
    const rank = termRankOf(file.index);
    const ours = termsFor([own], rank, languageOf(file));
    if (!baseName || !ours.size || !usesService(file.index.consumer, serviceOf(baseName))) continue;
    // A word that any other pack replaces does not remain either.
    const used = serviceOf(baseName);
    const others = remembered(setsByService, used, () =>
      beside.filter(({ service }) => covers(service, used)).map(({ set }) => set),
    );
    const traces = Array.from(ours.keys(), (term) => ({ term, ...traceOf(term) }));
    const finder = new TermFinder(termsFor([own, ...others], rank, languageOf(file)).keys());
    const language = String(languageOf(file));
    const source = sourceOf(file.name, project.sourceFiles(file.index.consumer));
    const isTranslation =
      source &&
      !faultOf(source) &&
      !isOverride(file.index) &&
      languageOf(source).language !== languageOf(file).language;
    const originals = isTranslation ? Originals.of(source) : undefined;

    for (const { key, value } of entriesOrNone(file)) {
      const syntax = typeof value === 'string' ? syntaxOfFile(file, compat) : undefined;
      let isTouched = false;
      for (const text of textsIn(value)) {
        const rough = foldCase(text.normalize('NFKC'));
        const suspects = traces.filter(({ clue }) => rough.includes(clue));
        const matches = finder.find(text, syntax);
        for (const { word } of matches) result.matched.add(word);
        const visible = suspects.length ? visibleTextOf(text, syntax) : undefined;
        const replaced = visible ? finder.findIn(visible, text) : [];
        const left = suspects.flatMap(({ term, pattern }) =>
          remainsOf(pattern, visible!.text, replaced).map((word) => ({ term, word })),
        );
        for (const { term, word } of left)
          remembered(result.remains, word, () => ({ term, count: 0, example: `${key} (${language})` })).count++;
        isTouched ||= matches.length > 0 || left.length > 0;
      }

      const original = isTouched ? undefined : originals?.entryFor(key);
      const [text] = textsIn(value);
      // A translation that links to another text may have the word there.
      if (!original || !text || linksOf(value, syntaxOfFile(file)).length) continue;
      const wordsOf = (each: string): string[] =>
        ownFinder.find(each, syntax && syntaxOfFile(source!, compat)).map(({ word }) => word);
      const words = remembered(inSources, original, () => [...new Set(textsIn(original.value).flatMap(wordsOf))]);
      for (const term of words.filter((word) => ours.has(word) && !text.includes(ours.get(word)!.to)))
        remembered(result.untouched, `${term} ${language}`, () => ({ term, language, count: 0, key, text })).count++;
    }
    if (!isRoot(file.locale) && file !== source) forgetEntries([file]);
  }
  return result;
}
