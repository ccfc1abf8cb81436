// How much of the source text a locale has. `list`, `check` and `release` print this one figure.
import { groupBy } from '../../portable/base/values.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { BundleFile } from '../project/bundle-file.js';
import { faultOf, languageOf } from '../project/contents.js';
import { lineageOf } from '../project/locales.js';
import type { Group } from '../project/source-text.js';
import { Originals } from './originals.js';
import type { Standing, State } from './standing.js';
import type { Survey } from './survey.js';

export interface Coverage {
  locale: string;
  translated: number;
  total: number;
  percent: number;
}

/** Some of a survey's sources, and those of its files that are to count for them. */
export interface Scope extends Group {
  survey: Survey;
}

/** Among the files of one locale, a message has the first of these states that it has in any. */
const BEST_FIRST: State[] = ['current', 'stale', 'broken', 'missing', 'obsolete'];

/** How each message of a bundle stands in a locale, by its position. Where `fr-CA` has no text, it stands as in `fr`. */
export function standingsAt(
  lineage: Locale[],
  files: BundleFile[],
  survey: Survey,
  size: number,
): (Standing | undefined)[] {
  const found = new Array<Standing | undefined>(size);
  for (const locale of lineage) {
    for (const file of files.filter((each) => each.locale.equals(locale))) {
      for (const standing of survey.standingsIn(file)) {
        const { position, state } = standing;
        if (position === undefined) continue;
        const known = found[position];
        const isBetter = (rival: Standing): boolean => BEST_FIRST.indexOf(state) < BEST_FIRST.indexOf(rival.state);
        if (!known || (isBetter(known) && (known.state === 'missing' || known.file.locale.equals(locale))))
          found[position] = standing;
      }
    }
  }
  return found;
}

/**
 * Counts a locale's current messages. `faulty` has those that it has a text for, which is stale or broken.
 * @param isOverride The files reword another's, so only what they have counts, even in the source language.
 */
export function measure(
  locale: Locale,
  scopes: Scope[],
  isOverride = false,
): { coverage: Coverage; faulty: Standing[] } {
  const lineage = lineageOf(locale);
  const tags = new Set(lineage.map(String));
  const faulty: Standing[] = [];
  let translated = 0;
  let total = 0;
  for (const { survey, sources, files } of scopes) {
    const byName = groupBy(
      files.filter((file) => tags.has(String(file.locale))),
      ({ name }) => name,
    );
    for (const [name, source] of sources) {
      if (faultOf(source)) continue;
      const { size } = Originals.of(source).messages;
      const standings = standingsAt(lineage, byName.get(name) ?? [], survey, size);
      // British English needs only what differs from the source.
      const isSourceLanguage = !isOverride && locale.language === languageOf(source).language;
      total += size;
      for (const standing of standings.slice(0, size)) {
        if (standing?.state === 'stale' || standing?.state === 'broken') faulty.push(standing);
        else if (isSourceLanguage || standing?.state === 'current') translated++;
      }
    }
  }
  return { coverage: { locale: String(locale), translated, total, percent: percentOf(translated, total) }, faulty };
}

/** It is rounded down, so that only a whole translation is 100%. */
export const percentOf = (translated: number, total: number): number =>
  total ? Math.floor((translated / total) * 1000) / 10 : 100;
