// Which parts of a YAML tree are a bundle's messages.
import { LocalepackError } from '../../base/errors.js';
import { MAX_JSON_PATH_LENGTH } from '../../base/limits.js';
import { isSameLanguage } from '../../locale/closeness.js';
import { type Locale, tryParseLocale } from '../../locale/locale.js';
import type { ReadOptions } from '../format.js';
import { yamlError } from './syntax.js';
import { type MapNode, type Member, type Node, readTree, type Tree } from './tree.js';

export interface YamlBundle extends Tree {
  /** The top key that names the file's locale, as in Rails. */
  localeKey: Member | undefined;
  /** The map that has the messages. This is `undefined` if nothing is written there yet. */
  top: MapNode | undefined;
}

/** A member that is one message, or the empty room for one. */
export interface Leaf {
  path: string[];
  member: Member;
  /** The text or the list. For a message's object, it is the value of the `valueField`. */
  value: Node;
}

export const isNothing = (node: Node): boolean => node.kind === 'text' && node.value === null;

/**
 * Whether a key names a file's locale. The key may say less or more than the file's name does, since Crowdin writes
 * `pt:` in `pt-BR.yml`, but it may not name another country or script.
 */
export function namesOwnLocale(name: string, own: Locale | undefined): boolean {
  const named = /^[a-z]{2,3}([-_@+][\w@+-]+)?$/i.test(name) ? tryParseLocale(name) : undefined;
  if (!own || !named) return false;
  if (named.equals(own) || name.toLowerCase() === own.language) return true;
  // A word such as `en_route` also parses as a locale, with a variant.
  if (named.variant && named.variant.toLowerCase() !== own.variant.toLowerCase()) return false;
  return isSameLanguage(named, own) && (!named.country || !own.country || named.country === own.country);
}

export function readBundle(text: string, { locale }: ReadOptions): YamlBundle {
  const tree = readTree(text);
  const { root } = tree;
  if (!root || isNothing(root)) return { ...tree, localeKey: undefined, top: undefined };
  if (root.kind !== 'map')
    throw yamlError('A YAML bundle must be a map, with lines such as "key: text"', text, root.start);
  const last = root.members.at(-1);
  const isLone = last && root.members.every(({ name }) => name === last.name);
  if (!isLone || !namesOwnLocale(last.name.replace(/^:/, ''), locale))
    return { ...tree, localeKey: undefined, top: root };
  const { value } = last;
  if (isNothing(value)) return { ...tree, localeKey: last, top: undefined };
  if (value.kind !== 'map') return { ...tree, localeKey: undefined, top: root };
  nameSymbols(value, text);
  return { ...tree, localeKey: last, top: value };
}

/** Ruby writes a key that is a symbol as `:title` or `:"page title"`, and to Rails that is the same as `title`. */
function nameSymbols(node: Node, text: string): void {
  if (node.kind !== 'map' || node.isAlias) return;
  for (const member of node.written) {
    if (text[member.key.start] === ':') member.name = member.name.replace(/^:(["']?)(.+)\1$/, '$2');
    nameSymbols(member.value, text);
  }
}

/** The text of a map that is one message, or `undefined` for any other node. */
function fieldOf(node: Node, valueField: string | undefined): Node | undefined {
  if (node.kind !== 'map' || valueField === undefined) return undefined;
  const field = node.members.findLast(({ name }) => name === valueField)?.value;
  return field?.kind === 'map' ? undefined : field;
}

/** Whether a node is a map of further keys, and not one message. */
export const isGroup = (node: Node, valueField: string | undefined): node is MapNode =>
  node.kind === 'map' && !fieldOf(node, valueField);

/**
 * The messages of a map, in order. A text that is written twice is there twice. Any other member that a later one
 * replaces goes to `onReplaced`.
 */
export function leavesOf(
  top: MapNode | undefined,
  valueField: string | undefined,
  onReplaced?: (path: string[], lost: Member, winner: Member) => void,
): Leaf[] {
  const leaves: Leaf[] = [];
  const textOf = ({ value }: Member): Node => fieldOf(value, valueField) ?? value;
  const hasText = (member: Member): boolean => textOf(member).kind !== 'map' && !isNothing(textOf(member));
  function add({ members }: MapNode, above: string[], length: number): void {
    if (length > MAX_JSON_PATH_LENGTH)
      throw new LocalepackError('LIMIT_EXCEEDED', `Nested keys add up to more than ${MAX_JSON_PATH_LENGTH} characters`);
    const last = new Map(members.map((member) => [member.name, member]));
    for (const member of members) {
      const path = [...above, member.name];
      const winner = last.get(member.name)!;
      const value = textOf(member);
      if (winner !== member && !(hasText(member) && hasText(winner))) onReplaced?.(path, member, winner);
      else if (value.kind === 'map') add(value, path, length + member.name.length + 1);
      else leaves.push({ path, member, value });
    }
  }
  if (top) add(top, [], 0);
  return leaves;
}
