import { isText } from '../json/writer.js';
import { inShape, type Shape, shapeOf } from '../shapes.js';
import type { Addition, NewEntry, Target, Writer } from '../writer.js';
import { isNothing, leavesOf, namesOwnLocale, readBundle } from './bundle.js';
import { type YamlAddition, YamlFile } from './edit.js';
import type { Member, Node } from './tree.js';
import { blockCode, type NewMember } from './write.js';

/** A key with no text, below its notes and its source text. */
function room(entry: NewEntry, { emptyIsMissing, valueField }: Target, shape: Shape): NewMember {
  const { key, path = [key], value: source, notes = [], filled } = entry;
  const text = filled ?? (emptyIsMissing && typeof source === 'string' ? '' : null);
  const value = inShape(entry, text, valueField, shape);
  const isDescribed = value !== text && entry.otherFields?.description !== undefined;
  const shown = typeof source === 'string' ? source.trimEnd() : JSON.stringify(source);
  return { path, value, comments: [...(isDescribed ? [] : notes), ...(shown ? [shown] : [])] };
}

/** Whether a node has an anchor or an alias in it. Those depend on the order of the file, so it cannot move. */
function hasLinks(node: Node): boolean {
  if (node.anchor !== undefined || node.isAlias) return true;
  if (node.kind === 'text') return false;
  return (node.kind === 'list' ? node.items : node.written.map(({ value }) => value)).some(hasLinks);
}

function extended(text: string, additions: Addition[], target: Target, memberFor: typeof room): string {
  const { language, valueField, ascii, emptyIsMissing } = target;
  const file = new YamlFile(text, { locale: language, valueField }, ascii);
  const { top, localeKey, usedAnchors } = file.bundle;
  const shape = shapeOf(leavesOf(top, valueField).map(({ member, value }) => member.value !== value));
  // An alias would repeat an empty text under another key, where it could hide a translation.
  const blank = { ...target, emptyIsMissing: emptyIsMissing && !usedAnchors.size };
  const needsLocale = !localeKey && !top?.members.length && additions.some(({ isUnderLocale }) => isUnderLocale);
  return file.with(
    additions.map((addition) => {
      const { path, ...member } = memberFor(addition, blank, shape);
      return { ...addition, ...member, path: needsLocale ? [String(language), ...path] : path };
    }),
  );
}

export const yamlWriter: Writer = {
  showsSource: true,
  holds: isText,

  create(entries, target) {
    const members = entries.map((entry) => room(entry, target, 'as the source'));
    // In Indonesian, a file whose keys are all under `id` would lose that step, unless the locale stands above it.
    const needsLocale = members.every(({ path }) => namesOwnLocale(path[0]!, target.language));
    const above = needsLocale || entries.some(({ isUnderLocale }) => isUnderLocale) ? [String(target.language)] : [];
    const placed = members.map((member) => ({ ...member, path: [...above, ...member.path] }));
    return blockCode(placed, '', { unit: '  ', lineEnd: '\n', ascii: target.ascii });
  },

  keysIn: (text, options = {}) =>
    leavesOf(readBundle(text, options).top, options.valueField).map(({ path }) => path.join('.')),

  extend: (text, additions, target) => extended(text, additions, target, room),

  set(text, texts, target) {
    const options = { locale: target.language, valueField: target.valueField };
    const file = new YamlFile(text, options, target.ascii);
    const leaves = leavesOf(file.bundle.top, target.valueField);
    // Where a key is written twice, a reader takes the last that has a text.
    const nodes = new Map(
      [...leaves, ...leaves.filter(({ value }) => !isNothing(value))].map(({ path, value }) => [path.join('.'), value]),
    );
    const filled = file.withValues(
      texts.flatMap(({ key, filled }) => (nodes.has(key) ? { node: nodes.get(key)!, value: filled } : [])),
    );
    const absent = texts.filter(({ key }) => !nodes.has(key));
    return absent.length
      ? extended(filled, absent, target, (...given) => ({ ...room(...given), comments: [] }))
      : filled;
  },

  remove(text, keys, options = {}) {
    const file = new YamlFile(text, options, false);
    const members = leavesOf(file.bundle.top, options.valueField).flatMap(({ path, member }) => {
      const place = keys.has(path.join('.')) ? file.places.get(path.join('.')) : undefined;
      return place?.member === member && !place.isShared && !hasLinks(member.value) ? member : [];
    });
    return file.changed(new Map(), new Set(), new Set(members)).with([]);
  },

  move(text, renames, options = {}) {
    const file = new YamlFile(text, options, options.encoding !== undefined && !/^utf/i.test(options.encoding));
    const leaves = new Map(leavesOf(file.bundle.top, options.valueField).map((leaf) => [leaf.path.join('.'), leaf]));
    const names = new Map<Member, string>();
    const moving = new Set<Member>();
    const rooms = new Set<Member>();
    const additions: YamlAddition[] = [];
    for (const [from, { key, path = [key], after, before }] of renames) {
      const { member } = leaves.get(from)!;
      const place = file.places.get(from);
      const empty = leaves.get(key)?.member;
      if (empty && file.places.get(key)?.member === empty) rooms.add(empty);
      const isOwn = place?.member === member && !place.isShared;
      if (isOwn && file.canRename(place, path)) {
        names.set(member, path.at(-1)!);
        continue;
      }
      // A text that other keys depend on is copied, and its old key stays.
      const canMove = isOwn && !hasLinks(member.value);
      if (canMove) moving.add(member);
      const { value, moved } = file.copyOf(member);
      additions.push({ path, after, before, value, moved: canMove ? moved : undefined });
    }
    return file.changed(names, moving, rooms).with(additions);
  },
};
