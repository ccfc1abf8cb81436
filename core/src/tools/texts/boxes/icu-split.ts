// Takes a message with one of ICU's plurals or selects apart into whole sentences, and puts it together again.
import { applyEdits } from '../../../portable/base/edits.js';
import type { Span } from '../../../portable/formats/format.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import type { Part, Plural, Select } from '../../../portable/message/tree.js';
import { type Box, type Boxes, type Frame, lackOf } from './box.js';
import { maskOf } from './codes.js';

/** A pattern with its one choice found. */
export interface Split {
  pattern: string;
  part: Plural | Select;
  /** Such as `{count, plural,`. */
  head: string;
  before: string;
  after: string;
  /** Where the text of each branch is, by its selector. */
  branches: Map<string, Span>;
}

const HEAD = /\{[^{},]+,\s*(?:plural|selectordinal|select)\s*,(?:\s*offset:\s*\d+)?/i;

const choicesIn = (pattern: string, syntax: Syntax): Part[] | undefined =>
  partsOf(pattern, syntax)?.filter((part) => 'branches' in part);

/** It is `undefined` unless the pattern has one plural or select, and no other choice. */
function split(pattern: string, syntax: Syntax): Split | undefined {
  const [part, another] = (HEAD.test(pattern) && choicesIn(pattern, syntax)) || [];
  if (another || !(part?.type === 'plural' || part?.type === 'selectordinal' || part?.type === 'select'))
    return undefined;
  const mask = maskOf(pattern, syntax);
  const head = HEAD.exec(mask);
  if (!head) return undefined;
  const branches = new Map<string, Span>();
  const [selector, brace] = [/\s*([^\s{}]+)\s*\{/y, /[{}]/g];
  let at = head.index + head[0].length;
  for (let found; (selector.lastIndex = at), (found = selector.exec(mask)); at = brace.lastIndex) {
    brace.lastIndex = selector.lastIndex;
    for (let depth = 1; depth;) depth += brace.exec(mask)?.[0] === '{' ? 1 : -1;
    if (!brace.lastIndex || branches.has(found[1]!)) return undefined;
    branches.set(found[1]!, { start: selector.lastIndex, end: brace.lastIndex - 1 });
  }
  if (!branches.has('other')) return undefined;
  const [before, after] = [pattern.slice(0, head.index), pattern.slice(mask.indexOf('}', at) + 1)];
  return { pattern, part, head: head[0], before, after, branches };
}

const frameOf = ({ head, part }: Split): Frame => ({ start: `${head} other {`, end: '}}', argument: part.name });

/** The arguments and words of a pattern, or `undefined` if it does not parse. */
const shapeOf = (pattern: string, syntax: Syntax): string | undefined =>
  partsOf(pattern, syntax)
    ?.map((part) => (part.type === 'text' ? part.value : 'branches' in part ? '' : `\0${part.type}`))
    .join('');

/** A text from outside the choice as it must be written inside, where `#` may be syntax. It is `undefined` if it cannot be. */
function asBranch(text: string, { start, end }: Frame, syntax: Syntax): string | undefined {
  const isSame = (each: string): boolean => shapeOf(start + each + end, syntax) === shapeOf(text, syntax);
  const quoted = text.replace(/#+/g, "'$&'");
  return /[#']/.test(text) ? [text, quoted, `${text}'`, `${quoted}'`].find(isSame) : text;
}

/** The whole sentence of each branch. */
function sentencesOf(found: Split, syntax: Syntax): Map<string, string> | undefined {
  const { pattern, before, after, branches } = found;
  const [start, end] = [before, after].map((text) => asBranch(text, frameOf(found), syntax));
  if (start === undefined || end === undefined) return undefined;
  return new Map(Array.from(branches, ([key, span]) => [key, start + pattern.slice(span.start, span.end) + end]));
}

/** A source text and its translation, each as one sentence for each branch. */
export interface Sentences {
  /** The translation's choice, or else the source's. */
  part: Split['part'];
  sources: Map<string, string>;
  texts: Map<string, string>;
  /** A translation may do without the choice, and then has this one sentence for every case. */
  plain: string | undefined;
  toBoxes(boxes: Box[]): Boxes;
}

/** It is `undefined` for a message that must stay in one box. */
export function sentencesIn(source: string, text: string | undefined, syntax: Syntax): Sentences | undefined {
  const original = split(source, syntax);
  const sources = original && sentencesOf(original, syntax);
  if (!sources) return undefined;
  const own = text === undefined ? undefined : split(text, syntax);
  const isSelect = ({ part }: Split): boolean => part.type === 'select';
  if (own && isSelect(own) !== isSelect(original)) return undefined;
  const chosen = own ?? original;
  const frame = frameOf(chosen);
  const plain = text !== undefined && choicesIn(text, syntax)?.length === 0 ? asBranch(text, frame, syntax) : undefined;
  const texts = own && sentencesOf(own, syntax);
  if (text !== undefined && !texts && plain === undefined) return undefined;

  function compose(boxes: Box[], changed: ReadonlyMap<string, string>): ReturnType<Boxes['compose']> {
    const all = boxes.flatMap(({ form, text: present }) => {
      const sentence = changed.has(form) ? changed.get(form) || undefined : present;
      return sentence === undefined ? [] : { form, sentence };
    });
    const lack = lackOf(all.some(({ form }) => form === 'other') ? [] : ['other']);
    if (lack) return lack;
    // A brace too many would end its branch, and might still parse.
    const stray = [...changed].find(([, sentence]) => {
      const alone = split(frame.start + sentence + frame.end, syntax);
      return alone?.after !== '' || alone.branches.size > 1;
    });
    if (stray) return { reason: `The form "${stray[0]}" has a brace or a quote that does not belong there` };
    const branches = all.map(({ form, sentence }) => `${form} {${sentence}}`);
    return { text: (own && withBranchesChanged(own, changed)) ?? `${chosen.head} ${branches.join(' ')}}` };
  }
  return {
    part: chosen.part,
    sources,
    texts: texts ?? new Map(),
    plain,
    toBoxes: (boxes) => ({
      boxes,
      frame,
      areBranches: !isSelect(chosen),
      compose: (changed) => compose(boxes, changed),
    }),
  };
}

/** The pattern with only some branches changed. It is `undefined` if a sentence needs more than that. */
function withBranchesChanged(
  { pattern, before, after, branches }: Split,
  changed: ReadonlyMap<string, string>,
): string | undefined {
  const edits = [...changed].flatMap(([form, sentence]) => {
    const span = sentence ? branches.get(form) : undefined;
    const text = sentence.slice(before.length, sentence.length - after.length);
    const isCutSafely = !/[#']/.test(before + after) && !text.endsWith("'");
    return span && before + text + after === sentence && isCutSafely ? { ...span, text } : [];
  });
  return edits.length === changed.size ? applyEdits(pattern, edits) : undefined;
}
