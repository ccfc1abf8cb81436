import { groupBy } from '../../../portable/base/values.js';
import { idOfPlace } from '../../texts/file-links.js';
import { printableKey, type Shipment, textOfPieces, type Unit } from '../unit.js';
import { guarded } from './cells.js';

/** The heading of the last column, which has a ticket for each locale. */
export const TICKETS_HEADING = 'localepack';

/** Every cell is quoted, so that no separator that a spreadsheet guesses can split one. */
const lineOf = (cells: string[]): string =>
  `${cells.map((cell) => (cell ? `"${guarded(cell).replaceAll('"', '""')}"` : '')).join(',')}\r\n`;

/** A row has one form of one message, in every locale that needs that form. */
export function* csv(shipments: Shipment[]): Generator<string> {
  const languages = shipments.map(({ language }) => String(language));
  yield `\ufeff${['bundle', 'key', 'form', 'notes', shipments[0]!.sourceLanguage, ...languages, TICKETS_HEADING].join(',')}\r\n`;
  const all = shipments.flatMap(({ units }, column) => units.map((unit) => ({ unit, column })));
  for (const message of groupBy(all, ({ unit }) => idOfPlace(unit)).values()) {
    for (const cells of groupBy(message, ({ unit }) => unit.form).values()) {
      const { baseName, key, form, source } = cells[0]!.unit;
      const targets = languages.map((_, column) =>
        textOfPieces(cells.find((cell) => cell.column === column)?.unit.target ?? []),
      );
      yield lineOf([
        baseName,
        printableKey(key),
        form,
        notesOf(cells, languages),
        textOfPieces(source),
        ...targets,
        cells.map(({ unit }) => unit.ticket).join(' '),
      ]);
    }
  }
}

/** A note that is not for every language says which it is for. */
function notesOf(cells: { unit: Unit; column: number }[], languages: string[]): string {
  const all = cells.flatMap(({ unit, column }) => unit.notes.map((note) => ({ note, language: languages[column]! })));
  const notes = Array.from(
    groupBy(all, ({ note }) => note),
    ([note, same]) =>
      same.length >= languages.length ? note : `${same.map(({ language }) => language).join(', ')}: ${note}`,
  );
  const only =
    cells.length < languages.length ? [`Only for ${cells.map(({ column }) => languages[column]).join(', ')}.`] : [];
  return [...only, ...notes].join('\n');
}
