// Edits the text of a YAML bundle in place, so that every comment, quote and blank line outside an edit stays as it is.
import { applyEdits, lineEndOf, linesIn, type TextEdit } from '../../base/edits.js';
import { groupBy, remembered } from '../../base/values.js';
import type { ReadOptions } from '../format.js';
import { differences } from '../writer.js';
import { isGroup, readBundle, type YamlBundle } from './bundle.js';
import { dataOf, lineStartOf, type MapNode, type Member, type Node } from './tree.js';
import {
  blockCode,
  byName,
  inlineCode,
  keyCode,
  LONGEST_SIMPLE_KEY,
  type NewMember,
  replacementCode,
  type Style,
} from './write.js';

/** A member to add. It goes after the dotted key `after`, or else before `before`, or else at the end of its map. */
export interface YamlAddition extends NewMember {
  after?: string | undefined;
  before?: string | undefined;
}

/** Where a member is written. */
export interface Place {
  member: Member;
  map: MapNode;
  path: string[];
  parent: Place | undefined;
  /** An alias repeats a map that the member is in, so a change to it shows under other keys too. */
  isShared: boolean;
}

const REST_OF_LINE = /(?<=[\r\n])|[^\r\n]*(\r\n?|\n|$)/y;

/** One version of a file. Each edit gives the text of the next version. */
export class YamlFile {
  readonly bundle: YamlBundle;
  /** The members that are written in their own place, and not reached through an alias, by their dotted keys. */
  readonly places = new Map<string, Place>();
  readonly #text: string;
  readonly #options: ReadOptions;
  readonly #style: Style;
  readonly #names = new Map<MapNode, Map<string, Member>>();
  readonly #placeOf = new Map<Member, Place>();

  constructor(text: string, options: ReadOptions, ascii: boolean) {
    this.#text = text;
    this.#options = options;
    this.bundle = readBundle(text, options);
    this.#style = { unit: /^ +(?=[^\s#-])/m.exec(text)?.[0] ?? '  ', lineEnd: lineEndOf(text), ascii };
    if (this.bundle.top) this.#index(this.bundle.top, undefined);
  }

  #index(map: MapNode, parent: Place | undefined): void {
    const isShared = Boolean(parent?.isShared) || this.bundle.usedAnchors.has(map.anchor ?? '');
    for (const member of map.written) {
      if (this.#named(map, member.name) !== member) continue;
      const place = { member, map, path: [...(parent?.path ?? []), member.name], parent, isShared };
      const key = place.path.join('.');
      const inner = this.#groupIn(member);
      this.#placeOf.set(member, place);
      if (!inner || !this.places.has(key)) this.places.set(key, place);
      if (inner) this.#index(inner, place);
    }
  }

  #named(map: MapNode, name: string): Member | undefined {
    return remembered(this.#names, map, () => new Map(map.members.map((each) => [each.name, each]))).get(name);
  }

  /** The map of further keys that is written under a member, if there is one. */
  #groupIn({ value }: Member): MapNode | undefined {
    return !value.isAlias && isGroup(value, this.#options.valueField) ? value : undefined;
  }

  #lineEndAfter(offset: number): number {
    REST_OF_LINE.lastIndex = offset;
    return offset + REST_OF_LINE.exec(this.#text)![0].length;
  }

  #indentOf({ key }: Member): string {
    return /^ */.exec(this.#text.slice(lineStartOf(this.#text, key.start), key.start))![0];
  }

  #edited(text: string): YamlFile {
    return new YamlFile(text, this.#options, this.#style.ascii);
  }

  /** The map that a path leads to as far as it is written, and the path from there. */
  #locate(top: MapNode, path: readonly string[]): { map: MapNode; owner: Member | undefined; path: readonly string[] } {
    let [map, owner] = [top, this.bundle.localeKey];
    for (let depth = 0; ; depth++) {
      const member = this.#named(map, path[depth]!);
      if (!member || depth === path.length - 1) return { map, owner, path: path.slice(depth) };
      const inner = this.#placeOf.get(member)?.map === map ? this.#groupIn(member) : undefined;
      // Nothing can go inside a text, an alias or a merged map, so the rest becomes one dotted name beside it.
      if (!inner) return { map, owner, path: [path.slice(depth).join('.')] };
      [map, owner] = [inner, member];
    }
  }

  /** The text with more members. Every text that is there stays. */
  with(additions: readonly YamlAddition[]): string {
    const { top, localeKey, root, end } = this.bundle;
    if (!additions.length) return this.#text;
    if (!top) return this.#applied(this.#filling(localeKey?.value ?? root, localeKey, additions, end));

    const keys = new Set(additions.map(({ path }) => path.join('.')));
    const placed = additions.map((addition) => ({
      ...addition,
      ...this.#locate(top, besideTexts(addition.path, keys)),
    }));
    const inTheWay = placed.flatMap((addition): [Place, NewMember][] => {
      const { map, path } = addition;
      const member = path.length === 1 ? this.#named(map, path[0]!) : undefined;
      const place = member && this.#placeOf.get(member);
      return place?.map === map && this.#groupIn(place.member) ? [[place, addition]] : [];
    });
    if (inTheWay.length) return this.#edited(this.#spreading(new Map(inTheWay))).with(additions);

    const free = placed.filter(({ map, path }) => !this.#named(map, path[0]!));
    // Where a map ends with another, the lines for the inner one must come first.
    const groups = [...groupBy(free, ({ map }) => map)].sort(([a], [b]) => b.start - a.start);
    return this.#applied(groups.flatMap(([map, own]) => this.#insertions(map, own[0]!.owner, own)));
  }

  #insertions(map: MapNode, owner: Member | undefined, additions: YamlAddition[]): TextEdit[] {
    const last = map.written.at(-1);
    const isBetweenBraces = owner && (this.#placeOf.get(owner)?.map ?? (this.bundle.root as MapNode)).isFlow;
    if (!last && !isBetweenBraces) return this.#filling(map, owner, additions, map.end);
    if (!last) return [{ start: map.start + 1, end: map.start + 1, text: inlineCode(additions, this.#style) }];

    const memberWith = (key: string | undefined): Member | undefined => {
      let place = key === undefined ? undefined : this.places.get(key);
      while (place && place.map !== map) place = place.parent;
      return place?.member;
    };
    const indent = map.isFlow ? '' : this.#indentOf(last);
    return Array.from(byName(additions).values(), (group) => {
      const { after, before } = group[0]!;
      const previous = memberWith(after);
      // An earlier neighbour outside this map means that the member comes first in it.
      const next = after === undefined ? memberWith(before) : owner !== this.bundle.localeKey && map.written[0];
      const isBefore = !previous && next;
      const { end } = previous ?? last;
      if (map.isFlow) {
        const code = inlineCode(group, this.#style);
        return isBefore ? insertion(next.start, `${code}, `) : insertion(end, `, ${code}`);
      }
      // The comment at the top of a file is about the file, and stays there.
      const first = next && (next.start || lineStartOf(this.#text, next.key.start));
      return insertion(isBefore ? (first as number) : this.#lineEndAfter(end), blockCode(group, indent, this.#style));
    });
  }

  /** Puts the first members in the place of `{}`, of `null` or of nothing. Without any node, they go at `end`. */
  #filling(node: Node | undefined, owner: Member | undefined, added: readonly NewMember[], end: number): TextEdit[] {
    if (!node) return [insertion(end, blockCode(added, '', this.#style))];
    const { root } = this.bundle;
    if (owner && owner === this.bundle.localeKey && root?.kind === 'map' && root.isFlow)
      return [{ start: node.start, end: node.end, text: ` { ${inlineCode(added, this.#style)} }` }];
    const indent = owner ? this.#indentOf(owner) + this.#style.unit : '';
    const start = node.end > node.start && this.#text[node.start - 1] === ' ' ? node.start - 1 : node.start;
    return [
      { start, end: node.end, text: '' },
      insertion(this.#lineEndAfter(node.end), blockCode(added, indent, this.#style)),
    ];
  }

  /** Applies edits. If lines go after a last line that has no line end, it gets one. */
  #applied(edits: TextEdit[]): string {
    const { length } = this.#text;
    const first = /[^\r\n]/.test(this.#text.slice(-1))
      ? edits.find(({ start, text }) => start === length && /[\r\n]$/.test(text))
      : undefined;
    const ended = edits.map((edit) => (edit === first ? { ...edit, text: this.#style.lineEnd + edit.text } : edit));
    return applyEdits(this.#text, ended);
  }

  /**
   * A name cannot hold both a text and a map. So where a new text needs the name of a map, that map's members move out
   * under dotted names.
   */
  #spreading(places: ReadonlyMap<Place, NewMember>): string {
    const isInside = ({ parent }: Place): boolean => parent !== undefined && (places.has(parent) || isInside(parent));
    const edits = [...places]
      .filter(([place]) => !isInside(place))
      .map(([{ member, map }, addition]): TextEdit => {
        const inner = member.value as MapNode;
        const members = inner.members.map((each) => ({ ...this.copyOf(each), path: [`${member.name}.${each.name}`] }));
        // An empty map has nothing to move, so the new text takes its place.
        const all = members.length ? members : [addition];
        if (map.isFlow) return { start: member.start, end: member.end, text: inlineCode(all, this.#style) };
        const text = blockCode(all, this.#indentOf(member), this.#style);
        return { start: lineStartOf(this.#text, member.key.start), end: this.#lineEndAfter(member.end), text };
      });
    return applyEdits(this.#text, edits);
  }

  /** The text with other values in the place of some nodes. */
  withValues(values: { node: Node; value: unknown }[]): string {
    const tree = { dataOf, itemsOf: (node: Node) => (node.kind === 'list' && !node.isAlias ? node.items : undefined) };
    const changes = values.flatMap(({ node, value }) => differences(node, value, tree));
    return applyEdits(
      this.#text,
      changes.map(({ node, value }) => ({ ...node, text: replacementCode(this.#text, node, value, this.#style) })),
    );
  }

  /** A member's value, with the way that it is written if that can go to another place. */
  copyOf(member: Member): Pick<NewMember, 'value' | 'moved'> {
    const value = dataOf(member.value);
    const isOnItsLines = this.#placeOf.get(member)?.map.isFlow === false;
    const rest = isOnItsLines ? this.#text.slice(member.key.end, this.#lineEndAfter(member.end)) : '';
    if (!/^[ \t]*:/.test(rest)) return { value };
    const above = linesIn(this.#text.slice(member.start, member.key.start)).slice(0, -1);
    const indent = this.#indentOf(member).length;
    return { value, moved: { above: above.map((line) => line.trimStart()), rest, indent } };
  }

  /** Whether a member's key can be replaced where it stands, to give it a new path. */
  canRename({ path, map, isShared }: Place, to: readonly string[]): boolean {
    const name = to.at(-1)!;
    const isSibling = path.length === to.length && path.slice(0, -1).every((step, index) => step === to[index]);
    const rival = this.#named(map, name);
    const isFree = !rival || rival.value.kind === 'text';
    return isSibling && isFree && !isShared && keyCode(name, this.#style).length <= LONGEST_SIMPLE_KEY;
  }

  /**
   * The file with other names for some members, and without some others and each map that has nothing else.
   * @param moving The members that leave together with the comments above them. The comments of `removed` stay.
   */
  changed(names: ReadonlyMap<Member, string>, moving: ReadonlySet<Member>, removed: ReadonlySet<Member>): YamlFile {
    const editsIn = (map: MapNode): { edits: TextEdit[]; isEmptied: boolean } => {
      const members = map.written.map((member) => {
        const inner = this.#placeOf.has(member) ? this.#groupIn(member) : undefined;
        const below = inner && editsIn(inner);
        return { member, below, goes: moving.has(member) || removed.has(member) || Boolean(below?.isEmptied) };
      });
      const lastKept = members.findLastIndex(({ goes }) => !goes);
      const edits = members.flatMap(({ member, below, goes }, index): TextEdit[] => {
        const name = names.get(member);
        if (name !== undefined) return [{ ...member.key, text: this.#keyLike(member, name) }];
        if (!goes) return below?.edits ?? [];
        if (!map.isFlow) {
          const start = moving.has(member) ? member.start : lineStartOf(this.#text, member.key.start);
          const hasLines = below && !(member.value as MapNode).isFlow;
          const end = this.#lineEndAfter(hasLines ? member.key.end : member.end);
          return [{ start, end, text: '' }, ...(hasLines ? below.edits : [])];
        }
        // A member goes together with the comma after it. Those at the end go with the comma before them.
        if (lastKept < 0) return index ? [] : [{ start: map.start, end: map.end, text: '{}' }];
        if (index < lastKept) return [{ start: member.start, end: members[index + 1]!.member.start, text: '' }];
        return [{ start: members[index - 1]!.member.end, end: member.end, text: '' }];
      });
      return { edits, isEmptied: members.length > 0 && lastKept < 0 };
    };
    return this.bundle.top ? this.#edited(applyEdits(this.#text, editsIn(this.bundle.top).edits)) : this;
  }

  /** A new name for a member, in the quotes that its old name has. */
  #keyLike({ key }: Member, name: string): string {
    const code = keyCode(name, this.#style);
    const quote = /^["']/.exec(this.#text.charAt(key.start))?.[0] ?? '';
    return code === name ? quote + name + quote : code;
  }
}

/** A path that stops short of any step which is to be a text itself: with the key `a`, `a.b` is one name. */
function besideTexts(path: readonly string[], keys: ReadonlySet<string>): string[] {
  const depth = path.findIndex((_, index) => keys.has(path.slice(0, index + 1).join('.')));
  return [...path.slice(0, depth), path.slice(depth).join('.')];
}

const insertion = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });
