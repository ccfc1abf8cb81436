import { readPackageText } from '../../node/disk/package-root.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { termRankOf, type TermSet, termSetsOf, termsFor } from '../../node/packages/terms.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { lineOfPath } from '../../portable/formats/json/syntax.js';
import { isRoot } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { TermFinder, type TermMatch } from '../../portable/message/terms/finder.js';
import { isWordBoundary, visibleAmong } from '../../portable/message/terms/words.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { coveredBaseName } from '../../portable/naming/read-paths.js';
import { count } from '../output/wording.js';
import { syntaxOfFile } from '../project/bundle-file.js';
import { entriesOrNone, forgetEntries, languageOf } from '../project/contents.js';
import type { Project } from '../project/project.js';
import { usersOf } from '../project/usage.js';
import { at, type Finding, type Problem, warning } from '../texts/check/problem.js';

/** What one provision's terms have met in the texts that they apply to. */
interface Tally {
  matched: Set<string>;
  /** Each word in which a term is left, with that term and how often it occurs. */
  remains: Map<string, { term: string; count: number; example: string }>;
}

/** The terms of one provision, with its service. */
interface Offer {
  service: string;
  set: TermSet;
}

/** All that a tally depends on: which words are replaced in which languages, but not what replaces them. */
const shapeOf = ({ service, set }: Offer): unknown[] => [
  service,
  set.priority,
  Object.entries(set.terms).map(([word, to]) => [word, typeof to === 'string' ? null : Object.keys(to)]),
];

/** Names the words in which a replaced name is left, and the terms that match nothing. */
export function checkTerms(project: Project, packs: Package[], compat: 'jdk' | undefined): Problem[] {
  const offers = project.packs.flatMap((pack) =>
    pack.manifest.provides.flatMap((each) => termSetsOf(pack, each).map((set) => ({ service: each.service, set }))),
  );
  const byBranding = groupBy(offers, ({ set }) => set.branding);
  const offersOf = (branding: string | undefined): Offer[] => byBranding.get(branding) ?? [];
  const brandingShapes = new Map<string, string>();
  const shapeOfBranding = (branding: string): string =>
    remembered(brandingShapes, branding, () => JSON.stringify(offersOf(branding).map(shapeOf)));
  // Tenants that replace the same words, in all their packs, get the same findings. So the texts are searched once for
  // all of them.
  const tallies = new Map<string, Tally>();
  const told = new Set<string>();
  return packs.flatMap((pack) =>
    pack.manifest.provides.flatMap((provision, index) => {
      const [set] = termSetsOf(pack, provision);
      const consumers = usersOf(provision, project.consumers);
      if (!set || !consumers.length) return [];
      const { branding } = set;
      const kind =
        JSON.stringify(shapeOf({ service: provision.service, set })) +
        (branding === undefined ? '' : shapeOfBranding(branding));
      if (told.has(pack.name + kind)) return [];
      told.add(pack.name + kind);
      const { matched, remains } = remembered(tallies, kind, () => {
        const beside = [...offersOf(undefined), ...(branding === undefined ? [] : offersOf(branding))];
        return tally(project, consumers, provision, set, beside, compat);
      });

      const text = readPackageText(pack.directory)!;
      const lines = new Map<string, number>();
      const report = (finding: Finding, term: string): Problem =>
        at(
          finding,
          pack.file,
          remembered(lines, term, () => lineOfPath(text, ['localepack', 'provides', index, 'terms', term])),
          term,
        );
      const unused = Object.keys(set.terms).filter((term) => !matched.has(term));
      return [
        ...[...remains]
          .sort(([, a], [, b]) => b.count - a.count)
          .map(([word, { term, count: times, example }]) =>
            report(
              warning(
                'TERM_REMAINS',
                `"${word}" is left ${count(times, 'time')}, as in ${example}. To replace it, add it as a term`,
              ),
              term,
            ),
          ),
        ...unused.map((term) =>
          report(
            warning(
              'UNUSED_TERM',
              `The term "${term}" matches nothing. It matches only a whole word, in its exact case`,
            ),
            term,
          ),
        ),
      ];
    }),
  );
}

/** @param beside The terms of every pack that apply to the same lookups as `own`. */
function tally(
  project: Project,
  consumers: Package[],
  provision: Provision,
  own: TermSet,
  beside: Offer[],
  compat: 'jdk' | undefined,
): Tally {
  const result: Tally = { matched: new Set(), remains: new Map() };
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
    const foldedTerms = Array.from(ours.keys(), (term) => ({ term, wanted: foldCase(term) }));
    const finder = new TermFinder(termsFor([own, ...others], rank, languageOf(file)).keys());
    for (const { key, value } of entriesOrNone(file)) {
      const syntax = typeof value === 'string' ? syntaxOfFile(file, compat) : undefined;
      for (const text of textsIn(value)) {
        const matches = finder.find(text, syntax);
        for (const { word } of matches) result.matched.add(word);
        const folded = foldCase(text);
        for (const { term, wanted } of foldedTerms) {
          for (const word of remainsOf(wanted, { text, folded }, matches, syntax))
            remembered(result.remains, word, () => ({ term, count: 0, example: `${key} (${languageOf(file)})` }))
              .count++;
        }
      }
    }
    if (!isRoot(file.locale)) forgetEntries([file]);
  }
  return result;
}

/**
 * The words of a text that have a term inside them, or in another case, and that no term replaces.
 * @param wanted The term, with its case folded.
 */
function remainsOf(
  wanted: string,
  { text, folded }: { text: string; folded: string },
  replaced: TermMatch[],
  syntax: Syntax | undefined,
): string[] {
  const places: { start: number; end: number }[] = [];
  for (let found = folded.indexOf(wanted); found >= 0; found = folded.indexOf(wanted, places.at(-1)!.end)) {
    let [start, end] = [found, found + wanted.length];
    while (!isWordBoundary(text, start)) start--;
    while (!isWordBoundary(text, end)) end++;
    places.push({ start, end });
  }
  let next = 0;
  const left = places.filter(({ start, end }) => {
    while (next < replaced.length && replaced[next]!.end <= start) next++;
    return next === replaced.length || replaced[next]!.start >= end;
  });
  return visibleAmong(left, text, syntax).map(({ start, end }) => text.slice(start, end));
}

/** Lower case with the same offsets. Only the Turkish "İ" would become two characters. */
const foldCase = (text: string): string => text.replaceAll('İ', 'i').toLowerCase();
