// Turns the `yaml` package's document into a tree in which every alias and merge key is resolved. An alias shares the
// children of its anchor, so the tree is as small as the file, and its full size is known before anything expands it.
import type { Alias, ParsedNode, Scalar, YAMLMap, YAMLSeq } from 'yaml';
import { yamlParser } from '../../base/dependencies.js';
import { MAX_ALIASED_CHARACTERS, MAX_ALIASED_VALUES, MAX_LIST_DEPTH } from '../../base/limits.js';
import type { Span } from '../format.js';
import { parseYaml, QUOTE_IT, tooDeep, yamlError } from './syntax.js';

/** How much a node holds once its aliases are expanded. */
interface Size {
  values: number;
  characters: number;
  depth: number;
}

interface Common extends Span {
  size: Size;
  anchor?: string | undefined;
  /** The node is an alias. Its span is that of the alias, and its children are written elsewhere. */
  isAlias?: boolean;
}

export interface TextNode extends Common {
  kind: 'text';
  value: string | null;
  /** The text has no quotes, and is not a block. */
  isPlain: boolean;
}

export interface ListNode extends Common {
  kind: 'list';
  items: Node[];
}

export interface MapNode extends Common {
  kind: 'map';
  /** The members that count: those that a merge key brings, and then the map's own. */
  members: Member[];
  /** The members as they are written, with any merge key among them. */
  written: Member[];
  /** The map is written between braces. */
  isFlow: boolean;
}

export type Node = TextNode | ListNode | MapNode;

export interface Member {
  name: string;
  key: Span;
  /** Where the comment lines directly above the key begin, or else the key's line. Between braces, it is the key. */
  start: number;
  end: number;
  value: Node;
}

export interface Tree {
  /** This is `undefined` if the file has only comments. */
  root: Node | undefined;
  /** The names of the anchors that some alias uses. */
  usedAnchors: Set<string>;
  /** Where the document's content ends, which is before any `...`. */
  end: number;
}

/** `Null` is left as text, since it is the German for zero. */
const NULLS = ['', '~', 'null', 'NULL'];

/** The tags that say nothing against reading a value as it is written. */
const HARMLESS_TAG = /^(!|!ruby\/.*|tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|map|seq|merge))$/;

export const lineStartOf = (text: string, offset: number): number => {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
};

function sizeOf(children: Node[], names: string[] = []): Size {
  const size = { values: 1, characters: names.reduce((sum, name) => sum + name.length, 0), depth: 1 };
  for (const child of children) {
    size.values += child.size.values;
    size.characters += child.size.characters;
    size.depth = Math.max(size.depth, child.size.depth + 1);
  }
  return size;
}

const nothingAt = (offset: number): TextNode => ({
  kind: 'text',
  value: null,
  isPlain: true,
  start: offset,
  end: offset,
  size: sizeOf([]),
});

export function readTree(text: string): Tree {
  const { contents, end } = parseYaml(text);
  const builder = new TreeBuilder(text);
  return { root: contents ? builder.build(contents, 0) : undefined, usedAnchors: builder.usedAnchors, end };
}

class TreeBuilder {
  readonly usedAnchors = new Set<string>();
  readonly #text: string;
  readonly #yaml = yamlParser();
  /** An anchor has no node while its own content is being read. */
  readonly #anchors = new Map<string, Node | undefined>();
  readonly #aliased = { values: 0, characters: 0 };
  /** The end of the last text. A line before it that starts with `#` may be part of that text. */
  #readTo = 0;

  constructor(text: string) {
    this.#text = text;
  }

  build(parsed: ParsedNode, depth: number): Node {
    const { isAlias, isMap, isScalar } = this.#yaml;
    const [start] = parsed.range;
    if (isAlias(parsed)) return this.#alias(parsed, depth);
    if (depth > MAX_LIST_DEPTH) throw tooDeep(this.#text, start);
    const { anchor, tag } = parsed;
    if (tag && !HARMLESS_TAG.test(tag))
      this.#fail(`YAML takes ${tag.replace('tag:yaml.org,2002:', '!!')} for a tag. ${QUOTE_IT}`, start);
    // This is an HTML entity, such as `&copy;`.
    if (anchor?.includes(';')) this.#fail(`YAML takes &${anchor} for an anchor. ${QUOTE_IT}`, start);

    if (anchor) this.#anchors.set(anchor, undefined);
    let node: Node;
    if (isScalar(parsed)) node = this.#scalar(parsed);
    else node = isMap(parsed) ? this.#map(parsed, depth) : this.#list(parsed, depth);
    if (anchor) this.#anchors.set(anchor, Object.assign(node, { anchor }));
    return node;
  }

  #scalar({ range: [start, end], source, type, tag }: Scalar.Parsed): TextNode {
    const isPlain = type === 'PLAIN';
    const isNull = tag ? tag.endsWith(':null') : isPlain && NULLS.includes(source);
    const size = { values: 1, characters: source.length, depth: 1 };
    this.#readTo = end;
    return { kind: 'text', value: isNull ? null : source, isPlain, start, end, size };
  }

  #alias({ source: name, range: [start, end] }: Alias.Parsed, depth: number): Node {
    if (!this.#anchors.has(name))
      this.#fail(`YAML takes *${name} for an alias, and no anchor above has that name. ${QUOTE_IT}`, start);
    const target = this.#anchors.get(name) ?? this.#fail(`The alias *${name} is inside its own anchor`, start);
    this.usedAnchors.add(name);
    this.#aliased.values += target.size.values;
    this.#aliased.characters += target.size.characters;
    if (this.#aliased.values > MAX_ALIASED_VALUES || this.#aliased.characters > MAX_ALIASED_CHARACTERS) {
      const reason = `The aliases expand to more than ${MAX_ALIASED_VALUES} values or ${MAX_ALIASED_CHARACTERS} characters`;
      throw yamlError(reason, this.#text, start, 'LIMIT_EXCEEDED');
    }
    if (depth + target.size.depth - 1 > MAX_LIST_DEPTH) throw tooDeep(this.#text, start);
    return { ...target, start, end, anchor: undefined, isAlias: true };
  }

  #list({ items: parsed, range: [start, end], flow }: YAMLSeq.Parsed, depth: number): ListNode {
    const items = parsed.map((item) => this.build(item, depth + 1));
    return { kind: 'list', items, start, end: flow ? end : items.at(-1)!.end, size: sizeOf(items) };
  }

  #map({ items, range, flow: isFlow = false }: YAMLMap.Parsed, depth: number): MapNode {
    const [start, end] = range;
    const merges = new Set<Member>();
    const written = items.map(({ key: parsedKey, value: parsedValue }): Member => {
      const readTo = this.#readTo;
      const key = this.build(parsedKey, depth + 1);
      // `{name}` is a map whose key has no value, and `{{name}}` is a map whose key is a map.
      if (isFlow && (!parsedValue || key.kind !== 'text'))
        this.#fail(`YAML takes a value that starts with "{" for a map. ${QUOTE_IT}`, start);
      if (key.kind !== 'text') return this.#fail('A key must be text. Put it in quotes', key.start);
      const name = key.value ?? this.#text.slice(key.start, key.end);
      if (key.isPlain && /^\s/.test(name))
        this.#fail('The line is indented with a special space, such as a no-break space. Use plain spaces', key.start);

      const value = parsedValue ? this.build(parsedValue, depth + 1) : nothingAt(key.end);
      const first = isFlow ? key.start : this.#commentsAbove(key.start, readTo);
      const member = { name, key: { start: key.start, end: key.end }, start: first, end: value.end, value };
      if (name === '<<' && key.isPlain) merges.add(member);
      return member;
    });
    const own = written.filter((member) => !merges.has(member));
    const members = merges.size ? [...this.#merged(merges, own), ...own] : own;
    const size = sizeOf(
      members.map(({ value }) => value),
      members.map(({ name }) => name),
    );
    return { kind: 'map', members, written, isFlow, start, end: isFlow ? end : written.at(-1)!.end, size };
  }

  /** What the merge keys bring. A map's own members win, and then those of the earlier merged map. */
  #merged(merges: Iterable<Member>, own: Member[]): Member[] {
    const taken = new Set(own.map(({ name }) => name));
    return [...merges].flatMap(({ key, value }) =>
      (value.kind === 'list' ? value.items : [value]).flatMap((map) => {
        if (map.kind !== 'map') return this.#fail('The merge key << needs a map, or a list of maps', key.start);
        const brought = map.members.filter(({ name }) => !taken.has(name));
        for (const { name } of brought) taken.add(name);
        return brought;
      }),
    );
  }

  /** Where the run of comment lines directly above a key begins. It does not begin before `limit`. */
  #commentsAbove(keyStart: number, limit: number): number {
    const text = this.#text;
    let start = lineStartOf(text, keyStart);
    while (start > limit) {
      const above = lineStartOf(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
      if (above < limit || !/^[ \t]*#/.test(text.slice(above, start))) break;
      start = above;
    }
    return start;
  }

  #fail(reason: string, offset: number): never {
    throw yamlError(reason, this.#text, offset);
  }
}

/** A node as plain data. */
export function dataOf(node: Node): unknown {
  if (node.kind === 'text') return node.value;
  if (node.kind === 'list') return node.items.map(dataOf);
  return Object.fromEntries(node.members.map(({ name, value }) => [name, dataOf(value)]));
}
