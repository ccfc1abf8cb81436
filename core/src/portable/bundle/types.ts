import type { DateLike } from '../message/compile/dates.js';

/** Base names, their keys and each key's arguments. `localepack types` writes a file that fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Bundles {}

/** The tags of each message that has some, by base name and key. `localepack types` fills this in too. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface BundleTags {}

/** This key is a symbol, so that it cannot be mistaken for the key of a message. */
declare const TAGS: unique symbol;

interface Tagged<Tags> {
  [TAGS]?: Tags;
}

/** Any key with any arguments. */
export type AnyMessages = Record<string, unknown[]>;

/** Any string, with the known base names offered for completion. */
export type BaseName = keyof Bundles | (string & {});

export type MessagesOf<Name> = Name extends keyof Bundles
  ? Name extends keyof BundleTags
    ? Bundles[Name] & Tagged<BundleTags[Name]>
    : Bundles[Name]
  : AnyMessages;

export type KeyOf<Messages> = keyof Messages & string;

/** The files that `localepack types` writes say `Date` for a date argument. This type widens that to `DateLike`. */
type WithDates<T> = [T] extends [Date | number] ? (Date extends T ? T | DateLike : T) : T;

type Parameter<T> = T extends Date | readonly unknown[] | string | number | bigint | boolean ? T : Named<T>;

type Named<T> = unknown extends T ? T : { [Name in keyof T]: WithDates<T[Name]> };

type Widened<List> = { [Index in keyof List]: WithDates<Parameter<List[Index]>> };

export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<Widened<Messages[Key]>, unknown[]>;

/**
 * A string, or whatever the caller's framework renders. It is `any` because no narrower type is a valid child in every
 * framework.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Piece = any;

type TagFunction = (children: Piece[]) => unknown;

/** Accepts the same values as `unknown`, but lets TypeScript infer the parameter of a tag's function. */
type AnyValue = TagFunction | NonNullable<unknown> | null | undefined;

/** Turns the argument list of `format` into one object: `[string, number]` becomes `{ 0: string; 1: number }`. */
type ByName<List> = List extends [infer Only]
  ? [Only] extends [Date | readonly unknown[] | string | number | bigint | boolean]
    ? { 0: Only }
    : Only
  : { [Index in keyof List & `${number}`]: List[Index] };

/** In rich text, an argument with no type, such as `{name}`, accepts any value. */
type WithObjects<Values> = { [Name in keyof Values]: string | Date extends Values[Name] ? AnyValue : Values[Name] };

type TagsOf<Messages, Key> = typeof TAGS extends keyof Messages
  ? Key extends keyof NonNullable<Messages[typeof TAGS]>
    ? Record<NonNullable<Messages[typeof TAGS]>[Key] & string, TagFunction>
    : unknown
  : Record<string, AnyValue>;

export type RichValuesOf<Messages, Key extends keyof Messages> = string extends keyof Messages
  ? Record<string, AnyValue>
  : WithObjects<ByName<ArgumentsOf<Messages, Key>>> & TagsOf<Messages, Key>;

export type RichArgumentsOf<Messages, Key extends keyof Messages> =
  Record<never, never> extends RichValuesOf<Messages, Key>
    ? [values?: RichValuesOf<Messages, Key>]
    : [values: RichValuesOf<Messages, Key>];
