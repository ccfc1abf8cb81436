// Each unit leaves with a ticket, which says what it was when it left. That is what lets `import` merge three ways. It is
// a stored format: a file may come back after an upgrade.
import { meaningOf } from '../../node/packages/meaning.js';
import { fingerprint } from '../../portable/base/fingerprint.js';
import type { Row } from '../texts/row.js';
import { entriesOfWording, type RowId } from '../texts/row.js';

/** Short fingerprints, and two letters. */
export interface Ticket {
  /** Of the consumer's name. */
  project: string;
  /** Of the name of the package that it was exported from. */
  origin: string;
  /** `o` if that package is an override, and otherwise `t`. */
  layer: string;
  locale: string;
  /** Of the base name and the key. */
  message: string;
  form: string;
  /** Of all the message's source texts. */
  source: string;
  /** Of the translation. */
  text: string;
  /** `d` if the translation was done, and otherwise `t`. */
  state: string;
}

const LENGTHS: Readonly<Record<keyof Ticket, number>> = {
  project: 4,
  origin: 2,
  layer: 1,
  locale: 5,
  message: 7,
  form: 3,
  source: 5,
  text: 6,
  state: 1,
};

/** It begins with letters, so that no spreadsheet takes a ticket for a number. The digit is the format's version. */
const PREFIX = 'lp1';
const WRITTEN = new RegExp(
  String.raw`(?<![\w-])${PREFIX}([\w-]{${Object.values(LENGTHS).reduce((sum, each) => sum + each)}})(?![\w-])`,
  'g',
);

export const stampOf = (field: keyof Ticket, text: string): string => fingerprint(text, LENGTHS[field]);

export const stampOfMessage = ({ baseName, key }: Pick<RowId, 'baseName' | 'key'>): string =>
  stampOf('message', `${baseName}\0${key}`);

export function stampOfSource({ key, source }: Row): string {
  const entries = entriesOfWording(key, source).sort((a, b) => (a.key < b.key ? -1 : 1));
  return stampOf('source', entries.map((entry) => entry.key + meaningOf(entry.value)).join());
}

/** A text without what some format or tool cannot keep: the kind of its line ends, those at its edges, and control characters. */
export const comparable = (text = ''): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/^\n+|(?<!\n)\n+$|[^\P{Cc}\n\t]|\p{Cs}/gu, '')
    .normalize();

export const stampOfText = (text: string | undefined): string => stampOf('text', comparable(text));

export const writeTicket = (ticket: Ticket): string =>
  PREFIX + (Object.keys(LENGTHS) as (keyof Ticket)[]).map((field) => ticket[field]).join('');

export function ticketsIn(text: string): Ticket[] {
  return Array.from(text.matchAll(WRITTEN), ([, written]) => {
    let at = 0;
    const fields = Object.entries(LENGTHS).map(([field, length]) => [field, written!.slice(at, (at += length))]);
    return Object.fromEntries(fields) as Ticket;
  });
}
