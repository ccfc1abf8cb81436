import type * as Jsonc from 'jsonc-parser';
import type { Node } from 'jsonc-parser';
import { applyEdits, lineEndOf, type TextEdit } from '../../base/edits.js';
import { unicodeEscape } from '../../base/escapes.js';
import { nest, type PathValue } from '../../base/nesting.js';
import { groupBy } from '../../base/values.js';
import { differences } from '../writer.js';

/** A value to add. It goes after the dotted key `after`, or else before `before`, or else at the end of its object. */
export interface JsonAddition extends PathValue {
  after?: string | undefined;
  before?: string | undefined;
}

/** Only a writer needs the tree, so the build keeps it apart from what a bundled program has of jsonc-parser. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const jsoncTree = (): Pick<typeof Jsonc, 'getNodePath' | 'parseTree'> => require('jsonc-parser/lib/esm/main.js');

const indentOf = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';

/** Adds values to a JSON object's text, in its own indentation and line ends. Every value that is there stays. */
export function addToJson(written: string, additions: readonly JsonAddition[], valueField?: string): string {
  const text = withRoomFor(written, additions, valueField);
  const root = jsoncTree().parseTree(text)!;
  const properties = propertiesByKey(root);
  const [unit, lineEnd] = [indentOf(text), lineEndOf(text)];
  const placed = additions
    .map((addition) => ({ ...addition, ...locate(root, addition.path, valueField) }))
    .filter(({ object, path }) => !valueIn(object, path[0]!));

  // A value also comes after an object that is there already, and that an earlier addition has gone into.
  const previousObjects = new Map<JsonAddition, Node>();
  let lastInner: (typeof placed)[number] | undefined;
  for (const addition of placed) {
    if (lastInner && lastInner.after === addition.after && lastInner.object !== addition.object)
      previousObjects.set(addition, lastInner.object);
    if (addition.depth > 0) lastInner = addition;
  }

  const edits = [...groupBy(placed, ({ object }) => object)].flatMap(([object, own]) => {
    const outer = lineEnd + unit.repeat(own[0]!.depth);
    const inner = outer + unit;
    const members = membersOf(own).map(([name, value, addition]) => ({
      code: `${JSON.stringify(name)}: ${JSON.stringify(value, null, unit).replaceAll('\n', inner)}`,
      addition,
    }));
    const last = object.children!.at(-1);
    if (!last) {
      const content = members.map(({ code }) => inner + code).join(',') + outer;
      return { start: object.offset + 1, end: endOf(object) - 1, text: content };
    }
    const memberWith = (start: string | Node | undefined): Node | undefined => {
      let node = typeof start === 'string' ? properties.get(start) : start;
      while (node && node.parent !== object) node = node.parent;
      return node;
    };
    return members.map(({ code, addition }) => {
      const { after, before } = addition;
      const previous = memberWith(previousObjects.get(addition)) ?? memberWith(after);
      // An earlier neighbour outside this object means that the value comes first in it.
      const next = after === undefined ? memberWith(before) : object.children![0];
      if (!previous && next) return { start: next.offset, end: next.offset, text: `${code},${inner}` };
      const end = endOf(previous ?? last);
      return { start: end, end, text: `,${inner}${code}` };
    });
  });
  return applyEdits(text, edits);
}

const endOf = (node: Node): number => node.offset + node.length;

/** The object that a path leads to as far as it exists, its depth, and the path from there. */
function locate(
  root: Node,
  path: readonly string[],
  valueField: string | undefined,
): { object: Node; depth: number; path: readonly string[] } {
  let object = root;
  let depth = 0;
  for (; depth < path.length - 1; depth++) {
    const inner = valueIn(object, path[depth]!);
    if (inner?.type !== 'object' || isMessage(inner, valueField)) break;
    object = inner;
  }
  // If `menu` is a text, `menu.open` cannot go inside it, and is written as one dotted name beside it.
  return { object, depth, path: valueIn(object, path[depth]!) ? [path.slice(depth).join('.')] : path.slice(depth) };
}

/** The new members of one object in order, each with the first addition that is in it. */
const membersOf = (additions: JsonAddition[]): [name: string, value: unknown, first: JsonAddition][] =>
  [...groupBy(additions, ({ path }) => path[0]).values()].flatMap((group) =>
    Object.entries(nest(group)).map(([name, value]): [string, unknown, JsonAddition] => [name, value, group[0]!]),
  );

/**
 * A name cannot hold both a text and an object. So where a new text needs the name of an object, that object's members
 * move out under dotted names: `{ "menu": { "open": "…" } }` becomes `{ "menu.open": "…" }`.
 */
function withRoomFor(text: string, additions: readonly PathValue[], valueField: string | undefined): string {
  const root = jsoncTree().parseTree(text)!;
  const inTheWay = new Set(
    additions.flatMap((addition) => {
      const { object, path } = locate(root, addition.path, valueField);
      const node = path.length === 1 ? valueIn(object, path[0]!) : undefined;
      return node?.type === 'object' && !isMessage(node, valueField) ? node : [];
    }),
  );
  const isOutermost = (node: Node): boolean => !node.parent || (!inTheWay.has(node.parent) && isOutermost(node.parent));
  const [unit, lineEnd] = [indentOf(text), lineEndOf(text)];
  const edits = [...inTheWay].filter(isOutermost).map((node): TextEdit => {
    const property = node.parent!;
    const name = property.children![0]!.value as string;
    const members = node.children!.map(({ children }) => {
      const [inner, value] = children as [Node, Node];
      return `${JSON.stringify(`${name}.${inner.value}`)}: ${text.slice(value.offset, endOf(value))}`;
    });
    const between = `,${lineEnd}${unit.repeat(jsoncTree().getNodePath(node).length)}`;
    // An empty object has nothing to move, and itself becomes the room for the text.
    return {
      start: property.offset,
      end: endOf(property),
      text: members.join(between) || `${JSON.stringify(name)}: null`,
    };
  });
  return edits.length ? withRoomFor(applyEdits(text, edits), additions, valueField) : text;
}

/** Gives new names to those of some keys that stay in their object, where nothing is in the way. `done` has those keys. */
export function renameInJson(
  text: string,
  renames: ReadonlyMap<string, { key: string; path?: string[] | undefined }>,
  valueField: string | undefined,
): { text: string; done: Set<string> } {
  const properties = propertiesByKey(jsoncTree().parseTree(text)!);
  const edits = new Map<string, TextEdit>();
  for (const [from, { key, path = [key] }] of renames) {
    const [name, value] = (properties.get(from)?.children ?? []) as [Node?, Node?];
    if (!name || !value || properties.has(key) || path.at(-1) === valueField) continue;
    const isText = value.type !== 'null' && (value.type !== 'object' || isMessage(value, valueField));
    const isSibling = JSON.stringify(jsoncTree().getNodePath(value).slice(0, -1)) === JSON.stringify(path.slice(0, -1));
    if (isText && isSibling)
      edits.set(from, { start: name.offset, end: endOf(name), text: JSON.stringify(path.at(-1)) });
  }
  return { text: applyEdits(text, [...edits.values()]), done: new Set(edits.keys()) };
}

/** Takes some dotted keys out of a JSON object's text, and with them each object that has nothing else. */
export function removeFromJson(text: string, keys: ReadonlySet<string>, valueField?: string): string {
  /** The edits within an object, or `undefined` if all of it goes. */
  function editsIn(object: Node, prefix: string): TextEdit[] | undefined {
    const members = object.children!.map((property) => {
      const [name, value] = property.children as [Node, Node];
      if (value.type === 'object' && !isMessage(value, valueField))
        return { property, edits: editsIn(value, `${prefix}${name.value}.`) };
      return { property, edits: keys.has(prefix + name.value) ? undefined : [] };
    });
    const lastKept = members.findLastIndex(({ edits }) => edits);
    if (members.length && lastKept < 0) return undefined;
    // A member goes together with the comma after it. Those at the end go with the comma before them.
    return members.flatMap(({ property, edits }, index) => {
      if (edits) return edits;
      if (index < lastKept) return { start: property.offset, end: members[index + 1]!.property.offset, text: '' };
      return { start: endOf(members[index - 1]!.property), end: endOf(property), text: '' };
    });
  }
  const root = jsoncTree().parseTree(text)!;
  return applyEdits(text, editsIn(root, '') ?? [{ start: root.offset, end: endOf(root), text: '{}' }]);
}

/** Every property below an object, by its dotted key. */
function propertiesByKey(object: Node, prefix = '', found = new Map<string, Node>()): Map<string, Node> {
  for (const property of object.children!) {
    const [name, value] = property.children as [Node, Node];
    if (value.type !== 'object' || !found.has(prefix + name.value)) found.set(prefix + name.value, property);
    if (value.type === 'object') propertiesByKey(value, `${prefix}${name.value}.`, found);
  }
  return found;
}

/** Gives new values to some dotted keys that a JSON object's text has. With `ascii`, other characters are escaped. */
export function setInJson(
  text: string,
  values: ReadonlyMap<string, unknown>,
  valueField: string | undefined,
  ascii: boolean,
): string {
  const nodes = valueNodesOf(jsoncTree().parseTree(text)!, valueField);
  const [unit, lineEnd] = [indentOf(text), lineEndOf(text)];
  const tree = {
    dataOf: (node: Node): unknown => JSON.parse(text.slice(node.offset, endOf(node))),
    itemsOf: (node: Node): Node[] | undefined => (node.type === 'array' ? node.children : undefined),
  };
  const edits = [...values]
    .flatMap(([key, value]) => differences(nodes.get(key)!, value, tree))
    .map(({ node, value }): TextEdit => {
      const isOnOneLine = node.type === 'array' && !/[\r\n]/.test(text.slice(node.offset, endOf(node)));
      const indent = unit.repeat(jsoncTree().getNodePath(node).length);
      const code = JSON.stringify(value, null, isOnOneLine ? '' : unit).replaceAll('\n', lineEnd + indent);
      return { start: node.offset, end: endOf(node), text: ascii ? code.replace(/[^\0-~]/g, unicodeEscape) : code };
    });
  return applyEdits(text, edits);
}

/** The value of each dotted key. Where a key is written twice, it is the one that a reader takes. */
function valueNodesOf(
  object: Node,
  valueField: string | undefined,
  prefix = '',
  found = new Map<string, Node>(),
): Map<string, Node> {
  for (const name of new Set(object.children!.map(({ children }) => children![0]!.value as string))) {
    const written = valueIn(object, name)!;
    const node = written.type === 'object' && isMessage(written, valueField) ? valueIn(written, valueField!)! : written;
    if (node.type === 'object') valueNodesOf(node, valueField, `${prefix}${name}.`, found);
    else if (node.type !== 'null' || !found.has(prefix + name)) found.set(prefix + name, node);
  }
  return found;
}

/** Replaces the value at a path. */
export function replaceInJson(text: string, path: string[], value: unknown): string {
  const node = path.reduce<Node | undefined>(
    (object, name) => object && valueIn(object, name),
    jsoncTree().parseTree(text),
  )!;
  const unit = indentOf(text);
  const written = JSON.stringify(value, null, unit).replaceAll('\n', lineEndOf(text) + unit.repeat(path.length));
  return text.slice(0, node.offset) + written + text.slice(node.offset + node.length);
}

function isMessage(object: Node, valueField: string | undefined): boolean {
  const field = valueField === undefined ? undefined : valueIn(object, valueField);
  return field !== undefined && field.type !== 'object';
}

const indexes = new WeakMap<Node, Map<string, Node>>();

function valueIn(object: Node, name: string): Node | undefined {
  if (!indexes.has(object))
    indexes.set(object, new Map(object.children!.map(({ children }) => [children![0]!.value, children![1]!])));
  return indexes.get(object)!.get(name);
}
