import type { DecimalText } from './intl/rounding.js';

/** A parsed pattern. Formatting, checking, type generation and pseudo-localisation all read this tree. */
export type Message = Part[];

export type Part = Text | Argument | NumberPart | DatePart | ListPart | Choice | Plural | Select;

export interface Text {
  type: 'text';
  value: string;
  /** Where the text is in the pattern, its quotes included. */
  start: number;
  end: number;
  /** FormatJS's quotes keep it from being a tag. */
  quoted?: boolean;
}

interface Named {
  /** In i18next's syntax it may be a path, such as `user.name`. */
  name: string;
  /** What is printed if the argument is not passed. Default: the name in braces. */
  placeholder?: string;
}

export interface Argument extends Named {
  type: 'argument';
  /** A number is not formatted, so that a year is `2026`, and `null` is nothing. */
  verbatim?: boolean;
}

/** `{n, number}`, or a plural's `#`, which has an `offset` and no `style`. */
export interface NumberPart extends Named {
  type: 'number';
  style?: NumberStyle;
  /** The style as it was written. */
  written?: string;
  offset?: number;
  /** With no `style`: the one for a value that has a fraction. */
  fractionStyle?: NumberStyle;
}

export interface DatePart extends Named {
  type: 'date';
  style: DateStyle;
  written: string;
}

export interface ListPart extends Named {
  type: 'list';
  style: ListStyle;
}

export interface ListStyle {
  type: Intl.ListFormatType;
  style?: Intl.ListFormatStyle;
}

export interface Choice extends Named {
  type: 'choice';
  branches: { limit: number; exclusive: boolean; message: Message }[];
}

export interface Plural extends Named {
  type: 'plural' | 'selectordinal';
  offset: number;
  /** A key is a plural category, or `=` and a number. */
  branches: Branch[];
  /** `other` does not stand in for a form that is missing. The branch `NO_FORM` does, or else the next layer. */
  partial?: boolean;
  /** The form goes by the count itself, however it is shown. */
  byValue?: boolean;
}

export const NO_FORM = '';

export interface Select extends Named {
  type: 'select';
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
