// What a translation rests on. A record keeps a fingerprint of each ground, and a ground that has changed makes it stale.
import { MAX_LINKS } from '../../portable/base/limits.js';
import type { SourceMessages } from '../../portable/message/source-messages.js';
import { partsOf } from '../../portable/message/syntax/messages.js';
import type { Grammar } from '../../portable/message/syntax/syntax.js';
import { keyOfLink, type Part } from '../../portable/message/tree.js';

export interface KeyedValue {
  key: string;
  value: unknown;
}

/** One piece of the source that some texts of a translation were made from. */
export interface Ground<Text extends KeyedValue = KeyedValue> {
  message: string;
  texts: Text[];
  /** Says which piece it is. A text's own source text has none. */
  tag?: string | undefined;
  /** The piece as it is now. */
  source: unknown;
  /**
   * Set for a key that the source lacks, such as `user_name` beside `user`. It may be left from a source key that has
   * gone, so it is stale alone. A key that was ever seen as a part of the message has a second ground, which is not.
   */
  standsAlone?: boolean;
}

/** What a record keeps a ground under. */
export const nameOfGround = ({ message, texts, tag }: Ground): string =>
  tag === undefined ? texts[0]!.key : `${message}\0${tag}`;

/** Gives the source of another bundle, by the name that a link has for it. */
export type OtherSources = (namespace: string) => SourceMessages | undefined;

/**
 * The grounds of the texts that one file has for a message. Beside each text's own source text, they are the source's
 * other forms, and each text that the source links to and the translation does not.
 */
export function groundsOf<Text extends KeyedValue>(
  source: SourceMessages,
  message: string,
  texts: Text[],
  otherSources?: OtherSources,
): Ground<Text>[] {
  const grounds: Ground<Text>[] = [];
  const add = (tag: string, value: unknown, about = texts): number =>
    grounds.push({ message, texts: about, tag, source: [tag, value].flat() });
  const covered = new Set<string>();
  for (const text of texts) {
    const { sourceKey, isVariant } = source.belongingOf(text.key)!;
    const standsAlone = sourceKey !== text.key && (isVariant || !source.isPlural(message));
    grounds.push({ message, texts: [text], source: source.valueOf(sourceKey), standsAlone });
    if (standsAlone) add(`with ${text.key.slice(message.length)}`, source.valueOf(sourceKey), [text]);
    covered.add(sourceKey);
  }
  for (const key of source.isPlural(message) ? source.keysOf(message) : [])
    if (!covered.has(key)) add(`form ${key.slice(message.length)}`, source.valueOf(key));

  if (!source.syntax.linkMark) return grounds;
  const linked = linkedKeys(valuesOf(source, message), source.syntax);
  const own = linkedKeys(linked.length ? texts.map(({ value }) => value) : [], source.syntax);
  linked.forEach((key, position) => {
    const words = own.includes(key) ? undefined : wordsOf(key, source, otherSources);
    if (words?.length) add(`link ${position}`, words);
  });
  return grounds;
}

const valuesOf = (source: SourceMessages, message: string): unknown[] =>
  source.keysOf(message).map((key) => source.valueOf(key));

const partsIn = (values: unknown[], syntax: Grammar): Part[] =>
  values.flat().flatMap((text) => (typeof text === 'string' ? (partsOf(text, syntax) ?? []) : []));

function linkedKeys(values: unknown[], syntax: Grammar): string[] {
  const withLinks = values.flat().filter((text) => String(text).includes(syntax.linkMark!));
  return partsIn(withLinks, syntax).flatMap((part) => (part.type === 'link' ? (keyOfLink(part) ?? []) : []));
}

/**
 * What the message behind a link says. It has the words of its own links in place of their keys, so that a renamed key
 * changes nothing. It is `undefined` if a link leads to no message, or to a bundle that is not at hand.
 */
function wordsOf(
  key: string,
  from: SourceMessages,
  otherSources: OtherSources | undefined,
  seen: string[] = [],
): string[] | undefined {
  const colon = from.belongingOf(key) ? -1 : key.indexOf(':');
  const source = colon > 0 ? otherSources?.(key.slice(0, colon)) : from;
  const message = source?.belongingOf(key.slice(colon + 1))?.message;
  if (!source || message === undefined) return undefined;
  const values = valuesOf(source, message);
  const id = String(values);
  if (seen.includes(id) || seen.length >= MAX_LINKS) return [];
  seen.push(id);
  const words = partsIn(values, source.syntax).map((part) => {
    if (part.type !== 'link') return [part.type === 'text' ? part.value : part.name];
    const next = keyOfLink(part);
    return next === undefined ? [] : wordsOf(next, source, otherSources, seen);
  });
  return words.every((each) => each !== undefined) ? words.flat() : undefined;
}
