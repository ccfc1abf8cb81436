// Finds the message that each returned unit is for. It goes by bundle and key, and never by text or position.
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Row } from '../texts/row.js';
import { needsGuard } from './csv/cells.js';
import { TICKETS_HEADING } from './csv/write.js';
import { stampOf, stampOfMessage, ticketsIn } from './ticket.js';
import { printableKey, type Returned } from './unit.js';

export interface Matches {
  /** The units of each row, each with the form that its name has, if it has one. */
  byRow: Map<Row, Returned[]>;
  /** The units that no row is for, each with the reason. */
  strangers: { unit: Returned; reason: string }[];
}

/** A tool may wrap a long name, and a spreadsheet may trim one. */
const loosely = (name: string): string => name.replace(/\s+/g, ' ').trim();

const FORM_IN_NAME = /^(?<key>[^]*)\[(?<form>[^[]*)\]$/;

export function matchUnits(units: Returned[], rows: Row[]): Matches {
  const byStamp = new Map(rows.map((row) => [stampOfMessage(row), row]));
  const byKey = groupBy(rows, ({ key }) => printableKey(key));
  const baseNames = new Set(rows.map(({ baseName }) => baseName));
  const matches: Matches = { byRow: new Map(), strangers: [] };

  for (const unit of units) {
    const { name, ticket } = unit;
    const baseName = baseNames.has(unit.baseName!) ? unit.baseName : undefined;
    const inName = unit.form === undefined ? FORM_IN_NAME.exec(name)?.groups : undefined;
    const readings = [
      { key: name, form: unit.form ?? '' },
      ...(inName ? [{ key: inName.key!, form: inName.form! }] : []),
    ];
    const isNamed = (row: Row): boolean =>
      (baseName ?? row.baseName) === row.baseName &&
      // A unit that has lost its name is called by its id, and a spreadsheet turns the key `007` into 7.
      (ticketsIn(name).length > 0 ||
        needsGuard(row.key) ||
        readings.some(({ key }) => loosely(key) === loosely(printableKey(row.key))));
    const ticketed = ticket && byStamp.get(ticket.message);
    const named = readings.flatMap(({ key, form }) => {
      const inBundle = (byKey.get(key) ?? []).filter((row) => row.baseName === (unit.baseName ?? row.baseName));
      return inBundle.length === 1 ? { row: inBundle[0]!, form } : [];
    });

    if (ticketed && isNamed(ticketed)) remembered(matches.byRow, ticketed, () => []).push(unit);
    else if (named[0] && !ticket)
      remembered(matches.byRow, named[0].row, () => []).push({ ...unit, form: named[0].form });
    else {
      const reason = named[0]
        ? `It has the "${TICKETS_HEADING}" code of another unit. In a spreadsheet, sort and move only whole rows`
        : 'The source has no such key. If it has been renamed, export again and copy the translation over';
      matches.strangers.push({
        unit: { ...unit, name: ticket && inName && ticket.form === stampOf('form', inName.form!) ? inName.key! : name },
        reason,
      });
    }
  }
  return matches;
}
