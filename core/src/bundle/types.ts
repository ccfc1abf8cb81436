import type { DateLike } from '../message/arguments.js';

/** Base names, their keys and each key's arguments. `localepack types` writes a file that fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Bundles {}

/** Any key with any arguments. */
export type AnyMessages = Record<string, unknown[]>;

/** Any string, with the known base names offered for completion. */
export type BaseName = keyof Bundles | (string & {});

export type MessagesOf<Name> = Name extends keyof Bundles ? Bundles[Name] : AnyMessages;

export type KeyOf<Messages> = keyof Messages & string;

/** `types` files say `Date` for every value that can stand for one. */
type WithDates<T> = [T] extends [Date | number] ? (Date extends T ? T | DateLike : T) : T;

type Parameter<T> = T extends Date | readonly unknown[] | string | number | bigint | boolean ? T : Named<T>;

type Named<T> = unknown extends T ? T : { [Name in keyof T]: WithDates<T[Name]> };

type Widened<List> = { [Index in keyof List]: WithDates<Parameter<List[Index]>> };

export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<Widened<Messages[Key]>, unknown[]>;
