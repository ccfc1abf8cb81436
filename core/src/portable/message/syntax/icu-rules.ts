import type { ErrorCode } from '../../base/errors.js';
import type { Fail, Message, NumberPart, Part } from '../tree.js';

/** The points on which the syntaxes that share ICU's grammar differ. */
export interface IcuRules {
  /** Reads the apostrophe at `at`. `special` has the characters that would be syntax in this place. */
  readApostrophe(pattern: string, at: number, special: string, fail: Fail): [text: string, next: number];
  /** A quoted `<` or `>` is no part of a tag. */
  quotesTags?: boolean;
  /** An argument with no type is shown as `String` gives it. */
  verbatim?: boolean;
  /** Whose meaning the names of styles have, such as `percent` and `short`. */
  styleNames: 'java' | 'formatjs' | 'dart';
  /** A number with no style rounds half up, as `Intl` does, and not half even. */
  roundsHalfUp?: boolean;
  /** What the key of a plural's branch may be. */
  pluralKeys: RegExp;
  /** A plural's form goes by the count itself, however the count is shown. */
  pluralsGoByValue?: boolean;
  /** `#` still stands for the count within a `select` inside the plural. */
  countReachesSelect?: boolean;
  /** A plural has neither `#` nor an offset, so its count is shown only by name. */
  hasPlainCounts?: boolean;
  /** May refuse a type that ICU has. */
  checkType?(type: string, scanner: IcuScanner, position: number): void;
  /** May refuse a `}` that closes nothing, which is otherwise text. */
  onLoneBrace?(fail: Fail): void;
  selectMayLackOther?: boolean;
  /** The branch of a `choice` always loses its quotes and is then parsed again, as in the JDK. */
  readsChoicesTwice?: boolean;
}

/** The parser of ICU's grammar, in the middle of a pattern, as the parser of one type of argument sees it. */
export interface IcuScanner {
  pattern: string;
  rules: IcuRules;
  /** Where the pattern starts within the text that the user wrote. */
  base: number;
  position(): number;
  moveTo(position: number): void;
  /** Matches a sticky expression at the position, and moves past the match. */
  take(expected: RegExp): RegExpExecArray | null;
  fail(reason: string, position?: number, code?: ErrorCode): never;
  /** Reads up to a character of `stops`. Within a plural, `#` stands for `count`. */
  message(stops: string, count?: NumberPart): Message;
}

/** An argument that has been read up to the end of its type. */
export interface OpenArgument {
  type: string;
  name: string;
  /** Where the comma before the type is. */
  start: number;
  count: NumberPart | undefined;
  depth: number;
}

/** Reads the rest of an argument, up to its closing brace. */
export type IcuTypeParser = (scanner: IcuScanner, argument: OpenArgument) => Part;
