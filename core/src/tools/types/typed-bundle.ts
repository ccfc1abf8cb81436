import { groupBy, isPlainObject } from '../../portable/base/values.js';
import { isOrdinalKey } from '../../portable/message/syntax/i18next-forms.js';
import { messageKeyAmong, messageKeyOf, tryParseMessage } from '../../portable/message/syntax/messages.js';
import { isMessage, valueOfMessage } from '../../portable/message/syntax/parse.js';
import type { Placeholder, Syntax, Texts } from '../../portable/message/syntax/syntax.js';
import type { Message } from '../../portable/message/tree.js';
import type { LinkedTexts } from '../texts/linked-texts.js';

/** The values of one bundle. */
export interface TypedBundle {
  keys: string[];
  texts: Texts;
  /** The keys of the installed translations. */
  translatedKeys(): string[];
  /** What the source file declares about each key's arguments. */
  placeholders: Map<string, Record<string, Placeholder> | undefined>;
  syntax: Syntax;
  /** The messages that its links can reach. */
  linked(): LinkedTexts;
}

/** A text that does not parse has no arguments and no tags, since `format` gives it as it is. */
export function messageOf(key: string, { texts, syntax }: TypedBundle): Message {
  return tryParseMessage(syntax, texts, key) ?? [];
}

/** A key that `format` takes. */
export interface TypedKey {
  key: string;
  /** The keys that a call's `context` or `ordinal` can lead to instead, such as `left_female`. */
  variants: string[];
}

/** Whether a key's text, or that of a variant, does not parse. */
export const isBroken = ({ key, variants }: TypedKey, { texts, syntax }: TypedBundle): boolean =>
  [key, ...variants].some(
    (each) => isMessage(valueOfMessage(syntax, texts, each), texts.rules) && !tryParseMessage(syntax, texts, each),
  );

/** The keys of the file, and those that they imply: `files` for `files_one`, `pet` for `pet_cat` and `steps.0` for a list. */
export function typedKeysOf({ keys, syntax, texts, translatedKeys }: TypedBundle): TypedKey[] {
  const messages = new Set(keys.map((key) => messageKeyAmong(syntax, texts, key)));
  const items = syntax.readsListItems ? keys.flatMap((key) => itemKeysOf(key, texts.get(key))) : [];
  const own = new Set([...keys, ...messages, ...items]);
  const ordinals = [...messages].filter(isOrdinalKey).flatMap((key) => syntax.variants?.baseOf(key) ?? []);
  const baseOf = (key: string): string | undefined => syntax.variants?.baseOf(key);
  // A call must be able to pass a context that only some language has.
  const elsewhere = syntax.variants
    ? translatedKeys()
        .map((key) => messageKeyOf(syntax, key))
        .filter((key) => own.has(baseOf(key) ?? ''))
    : [];
  const variants = groupBy(new Set([...messages, ...ordinals, ...elsewhere]), baseOf);
  // One key such as `first_name` is no sign of a message `first`.
  const implied = [...variants].flatMap(([base, some]) => (base && some.length > 1 ? base : []));
  return [...new Set([...own, ...ordinals, ...implied])]
    .sort()
    .map((key) => ({ key, variants: variants.get(key) ?? [] }));
}

function itemKeysOf(key: string, value: unknown, isItem = false): string[] {
  if (typeof value === 'string') return isItem ? [key] : [];
  const isContainer = Array.isArray(value) || (isItem && isPlainObject(value));
  return isContainer ? Object.entries(value).flatMap(([step, item]) => itemKeysOf(`${key}.${step}`, item, true)) : [];
}
