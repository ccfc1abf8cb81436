import { readPackageText } from '../../node/disk/package-root.js';
import type { Package } from '../../node/packages/package.js';
import { termSetsOf } from '../../node/packages/terms.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import { lineOfPath } from '../../portable/formats/json/syntax.js';
import { count, excerpt } from '../output/wording.js';
import type { Project } from '../project/project.js';
import { usersOf } from '../project/usage.js';
import { at, type Finding, type Problem, warning } from '../texts/check/problem.js';
import { type Offer, type Tally, tally } from './term-tally.js';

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
      const { matched, remains, untouched } = remembered(tallies, kind, () => {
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
        ...Array.from(untouched.values(), ({ term, language, count: texts, key, text: example }) =>
          report(
            warning(
              'TERM_REMAINS',
              `The source has "${term}" in ${count(texts, 'text')} where nothing is replaced in ${language}, as in ${key}: ${excerpt(example)}. If the word is written another way there, add that as a term`,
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
