// The plain data that a store gives and takes. It can be sent as JSON.
import type { KeyedValue } from '../../node/packages/grounds.js';
import type { Finding } from './check/problem.js';
import type { State } from './standing.js';

/** What one file has for a message: one value under the message's own key, or several under their own keys. */
export type Wording = { text: unknown; forms?: undefined } | { forms: Record<string, unknown>; text?: undefined };

/** Which message, for which readers. */
export interface RowId {
  baseName: string;
  key: string;
  /** A language tag. The root is `und`. */
  locale: string;
  branding?: string | undefined;
}

/** One message in one locale. */
export type Row = RowId &
  Partial<Wording> & {
    /** It is absent for a key that only translations have. */
    source?: Wording | undefined;
    /** The comments that the source's author left for translators. */
    notes: string[];
    state: State;
    problems: TextProblem[];
    package: string;
    /** The file that has the text, if one does. */
    file?: string | undefined;
    /** Set if the locale has no text of its own, and this one is that of a parent, as `fr` is for `fr-CA`. */
    inheritedFrom?: string | undefined;
    /** An unfinished translation that does not serve, such as gettext's fuzzy one. */
    draft?: unknown;
    /** For a stale row: the source text that it was made from, if that is known. */
    madeFrom?: Wording | undefined;
    /** For an override's row: what readers get without it. */
    beneath?: Wording | undefined;
  };

export interface TextProblem {
  severity: 'error' | 'warning';
  code: string;
  message: string;
}

export const toTextProblem = ({ severity, code, message }: Finding): TextProblem => ({ severity, code, message });

/** The wording of some entries of a message, or `undefined` if there are none. */
export function wordingOf(message: string, entries: KeyedValue[]): Wording | undefined {
  const [first, second] = entries;
  if (!first) return undefined;
  if (!second && first.key === message) return { text: first.value };
  return { forms: Object.fromEntries(entries.map(({ key, value }) => [key, value])) };
}

export function entriesOfWording(message: string, wording: Wording | undefined): KeyedValue[] {
  if (!wording) return [];
  return wording.forms
    ? Object.entries(wording.forms).map(([key, value]) => ({ key, value }))
    : [{ key: message, value: wording.text }];
}

/** The wording that a row has, if any. */
export const wordingIn = ({ text, forms }: Pick<Row, 'text' | 'forms'>): Wording | undefined =>
  forms ? { forms } : text === undefined ? undefined : { text };

/** A row with another wording, or with none. */
export function withWording(row: Row, wording: Wording | undefined): Row {
  const bare = { ...row, text: undefined, forms: undefined };
  return wording?.forms ? { ...bare, forms: wording.forms } : { ...bare, text: wording?.text };
}
