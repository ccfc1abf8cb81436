import type { Node } from 'jsonc-parser';
import { jsonc } from '../../base/dependencies.js';
import { nest, type PathValue } from '../../base/nesting.js';

/** Adds values to a JSON object's text, in its own indentation and line ends. Every character that is there stays. */
export function addToJson(text: string, additions: readonly PathValue[]): string {
  const root = jsonc().parseTree(text)!;
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const lineEnd = /\r\n|\r/.exec(text)?.[0] ?? '\n';

  const byObject = new Map<Node, { depth: number; values: PathValue[] }>();
  for (const { path, value } of additions) {
    let object = root;
    let depth = 0;
    for (; depth < path.length - 1; depth++) {
      const inner = valueIn(object, path[depth]!);
      if (inner?.type !== 'object') break;
      object = inner;
    }
    // If `menu` is a text, `menu.open` cannot go inside it, and is written as one dotted name beside it.
    const rest = valueIn(object, path[depth]!) ? [path.slice(depth).join('.')] : path.slice(depth);
    if (!byObject.has(object)) byObject.set(object, { depth, values: [] });
    byObject.get(object)!.values.push({ path: rest, value });
  }

  const edits = Array.from(byObject, ([object, { depth, values }]) => {
    const outer = unit.repeat(depth);
    const members = JSON.stringify(nest(values), null, unit)
      .slice(1, -2)
      .replaceAll('\n', lineEnd + outer);
    const last = object.children!.at(-1);
    if (last) return { offset: last.offset + last.length, length: 0, content: `,${members}` };
    return { offset: object.offset + 1, length: object.length - 2, content: members + lineEnd + outer };
  });
  return jsonc().applyEdits(text, edits);
}

/** Replaces the value at a path. */
export function replaceInJson(text: string, path: string[], value: unknown): string {
  const node = path.reduce<Node | undefined>(
    (object, name) => object && valueIn(object, name),
    jsonc().parseTree(text),
  )!;
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const written = JSON.stringify(value, null, unit).replaceAll(
    '\n',
    (/\r\n|\r/.exec(text)?.[0] ?? '\n') + unit.repeat(path.length),
  );
  return text.slice(0, node.offset) + written + text.slice(node.offset + node.length);
}

const indexes = new WeakMap<Node, Map<string, Node>>();

function valueIn(object: Node, name: string): Node | undefined {
  if (!indexes.has(object))
    indexes.set(object, new Map(object.children!.map(({ children }) => [children![0]!.value, children![1]!])));
  return indexes.get(object)!.get(name);
}
