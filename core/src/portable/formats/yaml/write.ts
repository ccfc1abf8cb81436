// Writes new YAML. What it writes means the same to a parser of YAML 1.1, such as Ruby's.
import { linesIn } from '../../base/edits.js';
import { unicodeEscape } from '../../base/escapes.js';
import { groupBy, isPlainObject } from '../../base/values.js';
import type { Span } from '../format.js';
import { lineStartOf } from './tree.js';

/** A member to write, at some depth below a map. */
export interface NewMember {
  path: readonly string[];
  value: unknown;
  comments?: string[];
  /** How the member was written in another place, which is kept where that is possible. */
  moved?: Moved | undefined;
}

export interface Moved {
  /** The comment lines above the key, without their indentation. */
  above: string[];
  /** What follows the key, from the colon on. */
  rest: string;
  /** How far the key was indented. */
  indent: number;
}

export interface Style {
  /** One step of indentation. */
  unit: string;
  lineEnd: string;
  /** Only ASCII may be written. */
  ascii: boolean;
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;
const PLAIN_KEY = /^[\p{L}_][\p{L}\p{M}\p{N}_. -]*(?<! )$/u;
const NOT_TEXT = /^(y|n|yes|no|on|off|true|false|null)$/i;

/** YAML allows 1,024 characters in a key that has no `?` before it. */
export const LONGEST_SIMPLE_KEY = 1000;

function escaped(text: string, { ascii }: Style): string {
  const printable = text.replace(UNPRINTABLE, unicodeEscape);
  if (!ascii) return printable;
  return printable.replace(/[^ -~]/gu, (character) =>
    character.length > 1 ? `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}` : unicodeEscape(character),
  );
}

export function keyCode(name: string, style: Style): string {
  const isPlain = PLAIN_KEY.test(name) && !NOT_TEXT.test(name) && escaped(name, style) === name;
  return isPlain ? name : flowCode(name, style);
}

/** A value on one line. JSON is YAML too. */
const flowCode = (value: unknown, style: Style): string => escaped(JSON.stringify(value ?? null), style);

/**
 * The members that have the same first step, by that step. If `a` has a value of its own, `a.b` stays one dotted key
 * beside it.
 */
export function byName<Member extends NewMember>(members: readonly Member[]): Map<string, Member[]> {
  const leaves = new Set(members.flatMap(({ path }) => (path.length === 1 ? path : [])));
  const placed = members.map((each) => (leaves.has(each.path[0]!) ? { ...each, path: [each.path.join('.')] } : each));
  return groupBy(placed, ({ path }) => path[0]!);
}

const oneStepDown = (members: NewMember[]): NewMember[] =>
  members.map((member) => ({ ...member, path: member.path.slice(1) }));

/** Members as whole lines. */
export function blockCode(members: readonly NewMember[], indent: string, style: Style): string {
  const { unit, lineEnd } = style;
  return Array.from(byName(members), ([name, group]) => {
    const code = keyCode(name, style);
    const key = indent + (code.length > LONGEST_SIMPLE_KEY ? `? ${code}${lineEnd}${indent}` : code);
    const { path, value, comments = [], moved } = group[0]!;
    if (path.length > 1) return `${key}:${lineEnd}${blockCode(oneStepDown(group), indent + unit, style)}`;

    const above = moved?.above ?? comments.flatMap(linesIn).map((line) => `# ${escaped(line, style)}`.trimEnd());
    const head = above.map((line) => indent + line + lineEnd).join('') + key;
    if (moved) return head + reindented(moved, indent, lineEnd);
    if (!isPlainObject(value) || !Object.keys(value).length)
      return `${head}:${value === null ? '' : ` ${flowCode(value, style)}`}${lineEnd}`;
    const fields = Object.entries(value).map(([field, item]) => ({ path: [field], value: item }));
    return `${head}:${lineEnd}${blockCode(fields, indent + unit, style)}`;
  }).join('');
}

function reindented({ rest, indent: old }: Moved, indent: string, lineEnd: string): string {
  const shifted = rest.replace(/(?<=[\r\n])(?=[^\r\n]) */g, (spaces) => indent + spaces.slice(old));
  return /[\r\n]$/.test(shifted) ? shifted : shifted + lineEnd;
}

/** Members as they are written between braces, where there is no room for comments. */
export const inlineCode = (members: readonly NewMember[], style: Style): string =>
  Array.from(byName(members), ([name, group]) => {
    const { path, value } = group[0]!;
    const code = path.length > 1 ? `{ ${inlineCode(oneStepDown(group), style)} }` : flowCode(value, style);
    return `${flowCode(name, style)}: ${code}`;
  }).join(', ');

/** A text that means itself with no quotes, in a block and between braces. */
const PLAIN_TEXT = /^\p{L}[^:#,[\]{}]*(?<!\s)$/u;

/** A value to put where another is written. It keeps that one's quotes if it can. */
export function replacementCode(text: string, { start, end }: Span, value: unknown, style: Style): string {
  const written = text.slice(start, end);
  const [lineEnd = ''] = /\s*[\r\n]\s*$/.exec(written) ?? [];
  if (!written)
    return `${/\s/.test(text[start - 1]!) ? '' : ' '}${flowCode(value, style)}${text[end] === '#' ? ' ' : ''}`;
  if (/^-\s/.test(written)) {
    const indent = ' '.repeat(start - lineStartOf(text, start));
    // Such a list may start in the column of its key, where no other value could.
    const items = Array.isArray(value) ? value.map((item) => `- ${flowCode(item, style)}`) : [];
    return (items.join(style.lineEnd + indent) || style.unit + flowCode(value, style)) + lineEnd;
  }
  if (typeof value !== 'string' || escaped(value, style) !== value) return flowCode(value, style) + lineEnd;
  if (written.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
  const staysPlain = !/^["|>]/.test(written) && PLAIN_TEXT.test(value) && !NOT_TEXT.test(value);
  return (staysPlain ? value : flowCode(value, style)) + lineEnd;
}
