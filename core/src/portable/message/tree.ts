import type { DecimalText } from './intl/rounding.js';

/** A parsed pattern. Formatting, checking, type generation and pseudo-localisation all read this tree. */
export type Message = Part[];

export type Part = Text | Link | ArgumentPart;

/** A part that reads one of the call's arguments. */
export type ArgumentPart =
  Argument | Conversion | NumberPart | DatePart | ListPart | RelativePart | Choice | Plural | FormList | Select;

export const isArgument = (part: Part): part is ArgumentPart => 'name' in part;

export interface Text {
  type: 'text';
  value: string;
  /** Where the text is in the pattern, its quotes included. */
  start: number;
  end: number;
  /** The text was quoted in FormatJS's syntax, as in `'<b>'`, so it is never read as a tag. */
  quoted?: boolean;
  /** Set for a literal of vue-i18n, whose own place is empty. This is where its characters are, between `{'` and `'}`. */
  literal?: { start: number; end: number; outerStart: number; open: string; close: string };
}

interface Named {
  /** In i18next's syntax it may be a path, such as `user.name`. */
  name: string;
  /** What is printed if the argument is not passed. Default: the name in braces. */
  placeholder?: string;
  /** If the call has no argument of this name, its count serves. This says how the count is found. */
  countRule?: CountRule;
}

/**
 * How a call gives its count, if not as `count`. In vue-i18n it may be `n`, or a number that is passed alone. In gettext
 * it is the first number that is passed.
 */
export type CountRule = 'n' | 'first number';

export interface Argument extends Named {
  type: 'argument';
  /** If set, a number is printed unformatted, so that a year is `2026`, and `null` prints as an empty string. */
  verbatim?: boolean;
}

/** One of printf's, such as `%-5.2f`. Its name is a position from 0, or the `name` of `%(name)s`. */
export interface Conversion extends Named {
  type: 'printf';
  /** The conversion as it is written. */
  placeholder: string;
  letter: string;
  flags: string;
  width?: Amount;
  precision?: Amount;
  /** If this position is not passed, `count` fills it, provided that all of these other positions are passed. */
  countNeeds?: string[];
  /** In a call with a longer list than this, the first number only chooses the plural form, and takes no position. */
  skipsCountAbove?: number;
}

/** A width or a precision. For `*` it is the argument that gives it. */
export type Amount = number | { name: string };

/** An argument that `Intl` writes. */
interface Styled extends Named {
  /**
   * Set for i18next's formats. The call's values and its `formatParams` may then add options, and the result goes on
   * through these further formats.
   */
  chain?: StyledPart[];
}

export type StyledPart = NumberPart | DatePart | ListPart | RelativePart;

/** `{n, number}`, or a plural's `#`, which has an `offset` and no `style`. */
export interface NumberPart extends Styled {
  type: 'number';
  style?: NumberStyle;
  /** The style as it was written. */
  written?: string;
  offset?: number;
  /** With no `style`, a fraction is rounded half up, as `Intl` does by default. */
  roundsHalfUp?: boolean | undefined;
}

export interface DatePart extends Styled {
  type: 'date';
  style: DateStyle;
  written: string;
}

export interface ListPart extends Styled {
  type: 'list';
  style: ListStyle;
}

export interface ListStyle {
  type: Intl.ListFormatType;
  style?: Intl.ListFormatStyle;
}

/** A number of some unit from now, such as "3 days ago". */
export interface RelativePart extends Styled {
  type: 'relative';
  style: RelativeStyle;
}

export interface RelativeStyle extends Intl.RelativeTimeFormatOptions {
  /** The unit. It has i18next's name, since a call may pass it as an option. */
  range: Intl.RelativeTimeFormatUnit;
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
  /**
   * If set, a missing form does not fall back to `other`. It falls back to the `NO_FORM` branch, or without one to the
   * next layer. This is how i18next's plurals work.
   */
  partial?: boolean;
  /** If set, the form is chosen by the count's value, whatever style shows it: 1 is `one` even if shown as `1.0`. */
  byValue?: boolean;
  /** For each key that has no branch, the key of the branch that serves for it. */
  standIns?: Readonly<Record<string, string>>;
}

export const NO_FORM = '';

/** A plural whose forms are told apart by their positions, as in gettext and vue-i18n. */
export interface FormList extends Named {
  type: 'forms';
  /** Either an expression that gives the position for a count, or the plural category of each position. */
  rule: { expression: PluralExpression } | { categories: string[] };
  /** A key is a position, from 0, or `NO_FORM` for a text that serves any call which no other form does. */
  branches: Branch[];
  /** The key of the form for a call with no count. Default: `NO_FORM`. */
  withoutCount?: string;
}

/** The tree of gettext's `plural=`: a number, the count, or an operator of C with its operands. */
export type PluralExpression =
  number | 'n' | [operator: string, first: PluralExpression, second: PluralExpression, third?: PluralExpression];

/** Shows another message of the bundle, as i18next's `$t(key)` and vue-i18n's `@:key` do. */
export interface Link {
  type: 'link';
  /** The key of the other message. It may be made from arguments. */
  key: Message;
  /** If set, the key may start with another bundle's simple name and a colon, as in `common:brand`. */
  takesNamespace?: boolean;
  /** What the other message gets beside the call's own arguments. */
  values?: LinkValue[];
  /** `upper`, `lower` or `capitalize`. Any other is the application's own, and changes nothing here. */
  modifier?: string;
}

export const isLink = (part: Part): part is Link => part.type === 'link';

/** The key that a link names, or `undefined` if an argument makes it. */
export const keyOfLink = ({ key }: Link): string | undefined =>
  key.some(isArgument) ? undefined : key.map((part) => (part.type === 'text' ? part.value : '')).join('');

/** A value that a link passes on: a constant, one of the call's arguments as it is, or a text that is made from them. */
export type LinkValue = { as: string } & ({ data: unknown } | { argument: Argument } | { text: Message });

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
  /** The factor to multiply the value by. Only skeletons have one, and they round as ICU does, not as Java does. */
  scale?: DecimalText;
  /**
   * Options for rounding the value in a separate first step. Only a skeleton has them, when one `Intl` format cannot
   * both round as it asks and pad the fraction.
   */
  rounding?: Intl.NumberFormatOptions;
  money?: Money;
}

/** An amount as Dart writes it. */
export interface Money {
  /** Default: the currency of the reader's region, or else of the region where the language is most used. */
  code?: string | undefined;
  /** Default: the currency's shortest symbol, or with `showsCode` its code. */
  symbol?: string | undefined;
  showsCode?: boolean;
  /** The number of fraction digits. Default: the currency's. */
  digits?: number | undefined;
  /** Replaces the locale's pattern. */
  pattern?: DecimalPattern | undefined;
}

/** The pieces of a prefix or suffix. Each is `-`, `%`, `‰`, `¤`, `¤¤`, or text marked by a leading apostrophe. */
export type Affix = string[];

export interface DecimalPattern {
  /** The prefix and suffix of positive numbers, then the prefix and suffix of negative numbers. */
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

/**
 * `Intl` options, or the pieces of a SimpleDateFormat pattern. Each piece is a run of one letter, such as `yyyy`, or
 * text marked by a leading apostrophe.
 */
export type DateStyle = Intl.DateTimeFormatOptions | string[];

/** Reports a syntax error at the place being read. */
export type Fail = (reason: string) => never;

/** Every part of a message, in the order written. That includes the parts in branches, and the arguments in links. */
export function allParts(message: Message, parts: Part[] = []): Part[] {
  for (const part of message) {
    parts.push(part);
    if (part.type === 'link') for (const argument of argumentsInLink(part)) parts.push(argument);
    else if ('branches' in part) for (const branch of part.branches) allParts(branch.message, parts);
  }
  return parts;
}

const argumentsInLink = ({ key, values = [] }: Link): Part[] =>
  [
    ...key,
    ...values.flatMap((value) => ('text' in value ? value.text : 'argument' in value ? value.argument : [])),
  ].filter(isArgument);
