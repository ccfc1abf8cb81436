import type { DateLike } from '../message/compile/dates.js';

/** Base names, their keys and each key's arguments. `localepack types` writes a file that fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Bundles {}

/** The tags of each message that has some, by base name and key. `localepack types` fills this in too. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface BundleTags {}

/**
 * `localepack types` adds `typedRequests: true` here, and with `--strict`, `strict: true`. A program may add `requestBundle`,
 * the base name that its middleware is given.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface TypeSettings {}

/** This key is a symbol, so that it cannot be mistaken for the key of a message. */
declare const TAGS: unique symbol;

interface Tagged<Tags> {
  [TAGS]?: Tags;
}

/** Any key with any arguments. */
export type AnyMessages = Record<string, unknown[]>;

/** Unlike `string`, this does not swallow the known names beside it, so an editor still offers them. */
type AnyName = string & {};

declare const OWN: unique symbol;

/** The known messages, and any other key with any arguments. */
export type WithAnyKey<Messages> = string extends keyof Messages
  ? Messages
  : Messages & Record<AnyName, unknown[]> & { [OWN]: KeyOf<Messages> };

/** A declared base name. Unless the types are strict, any other string will do too. */
export type BaseName = TypeSettings extends { strict: true } ? keyof Bundles : keyof Bundles | AnyName;

export type MessagesOf<Name> = Name extends keyof Bundles
  ? Name extends keyof BundleTags
    ? Bundles[Name] & Tagged<BundleTags[Name]>
    : Bundles[Name]
  : AnyMessages;

export type KeyOf<Messages> = keyof Messages & string;

/** The keys that a bundle has. A lenient one takes others too. */
export type OwnKeyOf<Messages> = (Messages extends { [OWN]: infer Own } ? Own : unknown) & KeyOf<Messages>;

export type KeySetOf<Messages> = ReadonlySet<OwnKeyOf<Messages>> & Pick<ReadonlySet<KeyOf<Messages>>, 'has'>;

/**
 * The keys of a bundle.
 * @example interface ButtonProps { label: MessageKey<'shop.Messages'> }
 */
export type MessageKey<Name extends BaseName> = KeyOf<MessagesOf<Name>>;

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

type InAny<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/** One object type with the fields of every member of a union. */
type Merged<Union> = { [Key in KeysOfEach<Union>]: InAny<Union, Key> };

/** A request's type cannot depend on the middleware's options. So it has the keys of all bundles, unless the program names one. */
export type RequestMessages = TypeSettings extends { requestBundle: infer Name }
  ? MessagesOf<Name>
  : TypeSettings extends { typedRequests: true }
    ? Merged<Bundles[keyof Bundles]> & Tagged<Merged<BundleTags[keyof BundleTags]>>
    : AnyMessages;

type Is<Type, Other> = [Type, Other] extends [Other, Type] ? true : false;

type Scalar = string | number | bigint | boolean | Date;

type WithDates<Type> = Type | DateLike;

/** The files that `localepack types` writes name the usual types of an argument. This adds the others that `format` takes. */
type Parameter<Type, Digits> = unknown extends Type
  ? Type
  : Is<NonNullable<Type>, Date | number> extends true
    ? WithDates<Type>
    : Is<NonNullable<Type>, number | bigint> extends true
      ? Type | Digits
      : Is<NonNullable<Type>, string | number | boolean> extends true
        ? Type | bigint | null | undefined
        : Type extends readonly unknown[]
          ? Iterable<Scalar> & object
          : Type extends Scalar
            ? Type
            : Widened<Type, Digits>;

/** The condition only makes an error message spell the values out. */
type Widened<Values, Digits> = Values extends unknown
  ? { [Name in keyof Values]: Parameter<Values[Name], Digits> }
  : never;

type TakesCount<List> = List extends [infer Values] ? ('count' extends keyof Values ? true : never) : never;

/** A text such as `'12.50'` will do for a number, but not where a plural may have to pick its count out of the arguments. */
type DigitsFor<List> = [List] extends [[{ count: unknown }]]
  ? `${number}`
  : true extends TakesCount<List>
    ? never
    : `${number}`;

/** A key that is cast to `any` takes any arguments. */
type ListOf<Messages, Key extends keyof Messages> = unknown extends Key ? unknown[] : Messages[Key];

export type ArgumentsOf<Messages, Key extends keyof Messages> = Extract<
  Widened<ListOf<Messages, Key>, DigitsFor<Messages[Key]>>,
  unknown[]
>;

/**
 * A string, or whatever the caller's framework renders. It is `any` because no narrower type is a valid child in every
 * framework.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Piece = any;

type TagFunction = (children: Piece[]) => unknown;

type HtmlTagFunction = (content: string) => string;

/** Accepts the same values as `unknown`, but lets TypeScript infer the parameter of a tag's function. */
type AnyValue<Tag> = Tag | NonNullable<unknown> | null | undefined;

/** Turns the argument list of `format` into one object: `[string, number]` becomes `{ 0: string; 1: number }`. */
type ByName<List> = List extends [infer Only]
  ? [Only] extends [Scalar | readonly unknown[]]
    ? { 0: Only }
    : Only
  : { [Index in keyof List & `${number}`]: List[Index] };

type Named<List> = Widened<ByName<List>, DigitsFor<List>>;

/** In rich text, an argument with no type, such as `{name}`, accepts any value. */
type WithObjects<Values> = {
  [Name in keyof Values]: string | Date extends Values[Name] ? AnyValue<TagFunction> : Values[Name];
};

type TagsOf<Messages, Key, Tag> = typeof TAGS extends keyof Messages
  ? Key extends keyof NonNullable<Messages[typeof TAGS]>
    ? Record<NonNullable<Messages[typeof TAGS]>[Key] & string, Tag>
    : unknown
  : Record<string, AnyValue<Tag>>;

export type RichValuesOf<Messages, Key extends keyof Messages> = unknown[] extends Messages[Key]
  ? Record<string, AnyValue<TagFunction>>
  : WithObjects<Named<Messages[Key]>> & TagsOf<Messages, Key, TagFunction>;

type HtmlValuesOf<Messages, Key extends keyof Messages> = unknown[] extends Messages[Key]
  ? Record<string, AnyValue<HtmlTagFunction>>
  : Named<Messages[Key]> & TagsOf<Messages, Key, HtmlTagFunction>;

/** The values may be left out if none is needed. */
type ValuesParameter<Values> = Record<never, never> extends Values ? [values?: Values] : [values: Values];

export type RichArgumentsOf<Messages, Key extends keyof Messages> = ValuesParameter<RichValuesOf<Messages, Key>>;

export type HtmlArgumentsOf<Messages, Key extends keyof Messages> = ValuesParameter<HtmlValuesOf<Messages, Key>>;
