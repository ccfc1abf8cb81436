import type { StyleAccess } from '../styles/styles.js';
import type { DatePart, Fail, NumberPart, NumberStyle } from '../tree.js';

/** The style of an argument, such as `#,##0` in `{n,number,#,##0}`. */
export interface StyleText {
  /** The style as it stands. In a pattern, its spaces and direction marks are text. */
  written: string;
  /** The style without direction marks, and without white space around it. */
  bare: string;
}

/** The points on which the syntaxes that share ICU's grammar differ. */
export interface IcuRules {
  /** Reads the apostrophe at `at`. `special` has the characters that would be syntax in this place. */
  readApostrophe(pattern: string, at: number, special: string, fail: Fail): [text: string, next: number];
  /** A quoted `<` or `>` is no part of a tag. */
  quotesTags?: boolean;
  /** An argument with no type is shown as `String` gives it. */
  verbatim?: boolean;
  number(style: StyleText, fail: Fail, styles: StyleAccess): Pick<NumberPart, 'style' | 'written'>;
  date(type: 'date' | 'time', style: StyleText, fail: Fail, styles: StyleAccess): Pick<DatePart, 'style' | 'written'>;
  /** How a number with a fraction is written where the message names no style. */
  fractionStyle?: NumberStyle;
  /** What the key of a plural's branch may be. */
  pluralKeys: RegExp;
  /** A plural's form goes by the count itself, however the count is shown. */
  pluralsGoByValue?: boolean;
  /** `#` still stands for the count within a `select` inside the plural. */
  countReachesSelect?: boolean;
  /** A plural has neither `#` nor an offset, so its count is shown only by name. */
  hasPlainCounts?: boolean;
  /** The only types that an argument may have, if not all. */
  types?: readonly string[];
  /** A `}` that closes nothing is an error, and not text. */
  refusesLoneBrace?: boolean;
  selectMayLackOther?: boolean;
  /** The branch of a `choice` always loses its quotes and is then parsed again, as in the JDK. */
  readsChoicesTwice?: boolean;
}
