// Makes the links in a text follow keys that have moved.
import { isDeepStrictEqual } from 'node:util';
import { siblingName } from '../../../portable/base/nesting.js';
import { withItemsChanged } from '../../../portable/bundle/lists.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import { keyOfLink } from '../../../portable/message/tree.js';
import { simpleNameOf } from '../../../portable/naming/base-names.js';
import type { Sources } from '../../project/source-text.js';
import { type KeyPlace, linksOf, placesOfKey } from '../file-links.js';

/** How the keys have moved, and the text itself, which may go from one bundle to another. */
export interface Relinking {
  from: string;
  to: string;
  /** The place that a key has now, or `undefined` if it has not moved. */
  placeOf(place: KeyPlace): KeyPlace | undefined;
  syntax: Syntax;
  sources: Sources;
}

export interface Relinked {
  value: unknown;
  /** The old places that its links still lead to, since the syntax cannot name the new ones. */
  stuck: KeyPlace[];
}

export function relinked(value: unknown, relinking: Relinking): Relinked {
  const stuck: KeyPlace[] = [];
  if (!linksOf(value, relinking.syntax).length) return { value, stuck };
  function relinkText(written: string): string {
    let text = written;
    for (const [position, key] of keysLinkedIn(written, relinking.syntax).entries()) {
      const change = key === undefined ? undefined : changeOf(key, relinking);
      if (!change || change.key === key) continue;
      const changed = change.key === undefined ? undefined : withLinkKey(text, position, change.key, relinking.syntax);
      if (changed === undefined) stuck.push(change.old);
      text = changed ?? text;
    }
    return text;
  }
  return { value: withItemsChanged(value, (item) => typeof item === 'string', relinkText), stuck };
}

const keysLinkedIn = (text: string, syntax: Syntax): (string | undefined)[] => linksOf(text, syntax).map(keyOfLink);

/** Where a link leads, and what it must say from now on. That is `undefined` if no link can say it. */
function changeOf(
  key: string,
  { from, to, placeOf, syntax, sources }: Relinking,
): { old: KeyPlace; key: string | undefined } {
  const places = placesOfKey(key, from, syntax, sources);
  const old = places.find(placeOf) ?? places.findLast(({ baseName }) => sources.has(baseName)) ?? places[0]!;
  const now = placeOf(old) ?? old;
  const namespace = key.slice(0, key.length - old.key.length);
  if (namespace && now.baseName === old.baseName && (from === to || now.baseName !== to))
    return { old, key: namespace + now.key };
  if (now.baseName === to) return { old, key: now.key };
  const simpleName = simpleNameOf(now.baseName);
  const canName = syntax.hasNamespaces && siblingName(to, simpleName) === now.baseName;
  return { old, key: canName ? `${simpleName}:${now.key}` : undefined };
}

/**
 * A text in which one link has another key. A tree does not say where its links stand, so each place that has the old
 * key is tried, and the parser is the judge.
 */
function withLinkKey(text: string, position: number, key: string, syntax: Syntax): string | undefined {
  const keys = keysLinkedIn(text, syntax);
  const old = keys[position]!;
  const withoutNamespace = (each: string): string => each.slice(each.indexOf(':') + 1);
  const spellings = [
    [old, key],
    // A link can give its namespace as an option, or quote a key that has odd characters.
    [withoutNamespace(old), withoutNamespace(key)],
    [old, `{'${key}'}`],
  ] as const;
  for (const [before, after] of spellings) {
    for (let at = text.indexOf(before); at >= 0 && at < text.length; at = text.indexOf(before, at + 1)) {
      const changed = text.slice(0, at) + after + text.slice(at + before.length);
      if (isDeepStrictEqual(keysLinkedIn(changed, syntax), keys.with(position, key))) return changed;
    }
  }
  return undefined;
}
