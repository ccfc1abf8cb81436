// A message as a translator sees it: one box for each form, with a whole sentence in it.
import type { Locale } from '../../../portable/locale/locale.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import type { Row, Wording } from '../row.js';

export interface Box {
  /** Such as `few`, `=0` or `female`. It is empty if the box has the whole message. */
  form: string;
  source: string;
  /** The translation, if there is one. */
  text: string | undefined;
  /** For a plural's form: some counts that it is for. */
  counts?: number[] | undefined;
  /** `needed`: the message cannot do without it. `optional`: without it, another box serves. Otherwise readers get the source. */
  need?: 'needed' | 'optional' | undefined;
}

/** A message in boxes, and the way back. */
export interface Boxes {
  boxes: Box[];
  /** Each box is a branch of ICU's plural, in which `#` is the count. */
  areBranches?: boolean;
  frame?: Frame;
  /** Makes a typed text safe to put into the message. */
  tidy?(text: string): string;
  /** The message with new texts in some boxes, by their forms. An empty text takes its form away. It is a reason if they make no whole message. */
  compose(texts: ReadonlyMap<string, string>): Wording | { reason: string };
}

/** What makes a message of one branch of ICU's plural or select, such as `{n, plural, other {` and `}}`. */
export interface Frame {
  start: string;
  end: string;
  /** The argument that chooses the branch. */
  argument: string;
}

/** What it takes to put the messages of one bundle into boxes, for one locale. */
export interface BoxSetting {
  language: Locale;
  syntax: Syntax;
  sourceLanguage: Locale;
  sourceSyntax: Syntax;
  /** gettext's `Plural-Forms` for the translation. It is set if a list in the source is a plural. */
  pluralRule: string | undefined;
  /** What the manifest says the positions of vue-i18n's forms mean. */
  pluralForms: string[] | undefined;
}

export type Boxed = Pick<Row, 'key' | 'source' | 'text' | 'forms'>;

export const asText = (value: unknown): string | undefined => (typeof value === 'string' && value ? value : undefined);

/** The reason to give for the forms that have no text, if there are any. */
export function lackOf(forms: string[]): { reason: string } | undefined {
  const names = forms.map((form) => `"${form}"`).join(' and ');
  return forms.length ? { reason: `The plural has no text for ${names}, and cannot do without` } : undefined;
}
