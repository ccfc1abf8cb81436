import { once } from '../../../portable/base/values.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { statusOfRows, wordsLeftIn } from '../../reports/status.js';
import type { PackageTexts } from '../../texts/file-store/package-texts.js';
import { type Row, wordingIn } from '../../texts/row.js';
import { idOfItem, type Item, type ItemState, type Progress } from '../protocol.js';
import { mapInSlices } from '../../output/slices.js';
import { summaryOf } from './summary.js';

const LONGEST_LINE = 140;

/** The rows of one locale. */
export class Sheet {
  readonly rows: Row[];
  readonly #byId = once(() => new Map(this.rows.map((row) => [idOfItem(row), row])));

  constructor(
    readonly texts: PackageTexts,
    readonly locale: Locale,
  ) {
    // An override's text whose source is gone is its owner's to remove. In a translation, `sync --prune` does that.
    this.rows = texts.rowsWithSupplied(locale).filter((row) => texts.isOverride || texts.isMessage(row));
  }

  rowAt(place: Pick<Row, 'baseName' | 'key'>): Row | undefined {
    return this.#byId().get(idOfItem(place));
  }

  readonly progress = once(async (): Promise<Progress> => {
    // The words are counted first, bit by bit, and are then known.
    await mapInSlices(this.rows, (row) => this.texts.counts(row) && wordsLeftIn(row, this.texts));
    const { total, current, wordsLeft } = statusOfRows(this.rows, this.locale, this.texts);
    return { total, current, wordsLeft };
  });

  readonly items = once((): Item[] =>
    this.rows.map((row) => {
      const { syntax, sourceSyntax } = this.texts.settingOf(row);
      const own = wordingIn(row);
      const text = own ? summaryOf(own, syntax) : summaryOf(row.beneath, sourceSyntax);
      const hasError = row.problems.some(({ severity }) => severity === 'error');
      return {
        baseName: row.baseName,
        key: row.key,
        state: stateOfItem(row, this.texts),
        source: summaryOf(row.source, sourceSyntax).slice(0, LONGEST_LINE),
        text: text.slice(0, LONGEST_LINE),
        problem: hasError ? 'error' : row.problems.length ? 'warning' : undefined,
      };
    }),
  );
}

export function stateOfItem(row: Row, texts: PackageTexts): ItemState {
  if (!texts.isOverride || row.state !== 'missing') return row.state;
  // An empty text in an override is a wording like any other.
  return wordingIn(row) ? 'current' : 'original';
}
