import type { DecimalText } from './rounding.js';

/** A parsed pattern. Formatting, checking, type generation and pseudo-localisation all read this tree. */
export type Message = Part[];

export type Part = Text | Argument | NumberPart | DatePart | ListPart | Choice | Plural | Select;

export interface Text {
  type: 'text';
  value: string;
  /** Where the text is in the pattern, its quotes included. */
  start: number;
  end: number;
}

export interface Argument {
  type: 'argument';
  name: string;
}

/** `{n, number}`, or a plural's `#`, which has an `offset` and no `style`. */
export interface NumberPart {
  type: 'number';
  name: string;
  style?: NumberStyle;
  /** The style as it was written. */
  written?: string;
  offset?: number;
}

export interface DatePart {
  type: 'date';
  name: string;
  style: DateStyle;
  written: string;
}

export interface ListPart {
  type: 'list';
  name: string;
  style: ListStyle;
}

export interface ListStyle {
  type: Intl.ListFormatType;
}

export interface Choice {
  type: 'choice';
  name: string;
  branches: { limit: number; exclusive: boolean; message: Message }[];
}

export interface Plural {
  type: 'plural' | 'selectordinal';
  name: string;
  offset: number;
  /** A key is a plural category, or `=` and a number. */
  branches: Branch[];
}

export interface Select {
  type: 'select';
  name: string;
  branches: Branch[];
}

export interface Branch {
  key: string;
  message: Message;
}

export type NumberStyle = IntlNumberStyle | DecimalPattern;

export interface IntlNumberStyle {
  options: Intl.NumberFormatOptions;
  /** Skeletons only: what to multiply by. They round as ICU does, not as Java does. */
  scale?: DecimalText;
  /** Skeletons only: how to round first, where `Intl` cannot both round so and pad the fraction. */
  rounding?: Intl.NumberFormatOptions;
}

/** Pieces of a prefix or suffix: text behind an apostrophe, or one of `-`, `%`, `¤` and `¤¤`. */
export type Affix = string[];

export interface DecimalPattern {
  /** Prefix and suffix; then those of negative numbers. */
  affixes: [Affix, Affix, Affix, Affix];
  multiplier: number;
  minInteger: number;
  maxInteger: number;
  minFraction: number;
  maxFraction: number;
  groupSize: number;
  alwaysPoint: boolean;
  /** 0 when there is no exponent. */
  exponentDigits: number;
}

/** `Intl` options, or the pieces of a SimpleDateFormat pattern: text behind an apostrophe, or a run of one letter. */
export type DateStyle = Intl.DateTimeFormatOptions | string[];

/** Reports a syntax error at the place being read. */
export type Fail = (reason: string) => never;

/** Every part of a message, those in branches included, in the order written. */
export const allParts = (message: Message): Part[] =>
  message.flatMap((part) =>
    'branches' in part ? [part, ...part.branches.flatMap((branch) => allParts(branch.message))] : part,
  );
