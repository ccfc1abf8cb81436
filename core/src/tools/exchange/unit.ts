// What goes into a file for exchange, and what comes out of one. Each format only writes and reads these.
import type { Locale } from '../../portable/locale/locale.js';
import type { Piece } from '../texts/boxes/codes.js';
import type { Ticket } from './ticket.js';

/** One box of one message, in one locale. */
export interface Unit {
  baseName: string;
  key: string;
  form: string;
  source: Piece[];
  /** It is empty if there is no translation. */
  target: Piece[];
  /** `review` is a text that is stale, broken or unfinished. */
  state: 'new' | 'review' | 'done';
  notes: string[];
  /** The source text that a stale translation was made from. */
  earlierSource: string | undefined;
  ticket: string;
}

/** The units of one locale, with what a file says about them all. */
export interface Shipment {
  project: string;
  sourceLanguage: Locale;
  language: Locale;
  units: Unit[];
}

/** An inline code whose content a tool has dropped. It stands for the source's code with that number, counted from 1. */
export interface LostCode {
  number: number;
}

/** A unit as it comes back. Any field may have been lost on the way. */
export interface Returned {
  language: Locale;
  baseName: string | undefined;
  /** The key, perhaps with its form in brackets. */
  name: string;
  form?: string | undefined;
  ticket: Ticket | undefined;
  source: string;
  target: (string | LostCode)[];
  /** What the translator has marked it as, if anything. A `copy` of the source counts only where it is `done` or `unmarked`. */
  mark: 'new' | 'review' | 'done' | 'unmarked';
  /** In XLIFF 1.2: the target's text before its first inline code, if it has both. */
  lead?: string | undefined;
  /** A tool may have wrapped the lines. */
  mayBeReflowed?: boolean;
  /** It was in a spreadsheet's cell, with nothing to say that it is text. */
  isBareCell?: boolean;
  /** Why the target cannot be used, if it cannot. */
  fault?: string | undefined;
}

export interface Delivery {
  units: Returned[];
  warnings: string[];
}

export const textOfPieces = (pieces: Piece[]): string => pieces.map(({ text }) => text).join('');

/** A key with no control character, as a file can hold it. gettext has one between a context and its text. */
export const printableKey = (key: string): string => key.replace(/[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff]/gu, '|');

/** What a unit is called in XLIFF and in PO: `files[few]`. */
export const nameOfUnit = ({ key, form }: Pick<Unit, 'key' | 'form'>): string =>
  printableKey(form ? `${key}[${form}]` : key);
