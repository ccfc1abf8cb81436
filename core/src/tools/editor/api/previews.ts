// Shows each box as readers would get it, with example values. The library's own `format` writes the sentences.
import { LocalepackError } from '../../../portable/base/errors.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import { takesNumber } from '../../../portable/message/syntax/printf-parser.js';
import { type ArgumentPart, isArgument } from '../../../portable/message/tree.js';
import { piecesAt, tagSpansIn } from '../../texts/boxes/codes.js';
import { countsOfCategories } from '../../texts/boxes/counts.js';
import type { Piece, Preview } from '../protocol.js';
import { type Field, isNeverChosen, type OpenText } from './open-text.js';

type Values = Record<string, unknown>;

/** It stands on both sides of an example, so that the page can set that apart. */
const MARK = '\ue000';
const MOST_SENTENCES = 10;
const USUAL_NUMBER = 3;

/** @param patterns The pattern of each box, by its form. */
export function previewsOf(open: OpenText, patterns: Map<string, string>): Preview[] {
  const trial = open.texts.trialOf(open.row);
  const { start = '', end = '' } = open.boxes.frame ?? {};
  const argumentsIn = (pattern: string): ArgumentPart[] =>
    partsOf(start + pattern + end, open.setting.syntax)?.filter(isArgument) ?? [];

  return open.fields.flatMap((field) => {
    const { form, source } = field.box;
    const pattern = patterns.get(form);
    if (!trial || pattern === undefined || field.isVerbatim || isNeverChosen(field, open)) return [];
    if (!partsOf(start + pattern + end, open.setting.syntax)) return [];
    const given = open.fields.flatMap(({ box }) => argumentsIn(box.source));
    const known = argumentsIn(pattern).filter(({ name }) => given.some((part) => part.name === name) || !source);
    const usual = { ...examplesFor([...known, ...given]), ...countFor(field, given, open) };
    const bundle = trial.bundleWith({ text: start + pattern + end }).lenient();
    const sentences = new Map<string, Preview>();
    // The frame's own choice comes first, and has only one branch.
    for (const chosen of casesOf(argumentsIn(pattern).slice(start ? 1 : 0), usual, open)) {
      const text = unlessRefused(() => bundle.format(open.row.key, { ...usual, ...chosen }));
      if (text === undefined || sentences.has(text)) continue;
      const values = Object.entries(chosen).map(([name, value]) => `${name}: ${String(value)}`);
      sentences.set(text, { form, values: values.join(', ') || undefined, pieces: piecesOf(text) });
    }
    return [...sentences.values()].slice(0, MOST_SENTENCES);
  });
}

/** An example may not suit a style that only the program knows the value for. Then there is no preview. */
function unlessRefused(format: () => string): string | undefined {
  try {
    return format();
  } catch (error) {
    if (error instanceof LocalepackError) return undefined;
    throw error;
  }
}

const piecesOf = (text: string): Piece[] =>
  text
    .split(MARK)
    .flatMap((each, index) => (index % 2 === 1 ? { text: each, isCode: true } : piecesAt(each, tagSpansIn(each))));

const isPlain = (part: ArgumentPart): boolean =>
  part.type === 'argument' || (part.type === 'printf' && !takesNumber(part.letter));

function examplesFor(parts: ArgumentPart[]): Values {
  // Where an argument is used in several ways, the one that needs a certain type decides.
  const ordered = [...parts.filter(isPlain), ...parts.filter((part) => !isPlain(part))];
  return Object.fromEntries(ordered.map((part) => [part.name, exampleFor(part)]));
}

function exampleFor(part: ArgumentPart): unknown {
  if (part.type === 'date') return new Date(2030, 2, 14, 9, 30);
  if (part.type === 'list') return ['A', 'B', 'C'];
  if (part.type === 'select') return 'other';
  if (!isPlain(part) || /^n$|count|^num|total/i.test(part.name)) return USUAL_NUMBER;
  const isPerson = /^(user|first_?|display_?)?name$|^(user|author|sender)$/i.test(part.name);
  return MARK + (isPerson ? 'Ana' : /^\d/.test(part.name) ? 'Abc' : part.name) + MARK;
}

/** The count for a plural's box. The second one shows more than the first, as 21 does in a form that is also for 1. */
function countFor({ box: { counts, form } }: Field, given: ArgumentPart[], { boxes }: OpenText): Values {
  const count = counts?.[1] ?? counts?.[0];
  if (boxes.frame) return { [boxes.frame.argument]: boxes.areBranches ? (count ?? USUAL_NUMBER) : form };
  if (count === undefined) return {};
  const conversions = given.filter(({ type }) => type === 'printf');
  // A text with no other argument for its count has that as its first, as in `{0} posts`.
  const first = given.some(({ name }) => name === 'count' || name === 'n')
    ? undefined
    : given.find(({ name }) => name === '0');
  const shown = conversions.find((part) => !isPlain(part)) ?? conversions[0] ?? first;
  return { count, n: count, ...(shown && { [shown.name]: count }) };
}

/** The values that lead to each branch of a pattern. One choice varies at a time. */
function casesOf(parts: ArgumentPart[], usual: Values, { setting }: OpenText): Values[] {
  const choices = new Map<string, Set<unknown>>();
  for (const part of parts)
    if ('branches' in part) choices.set(part.name, new Set([...(choices.get(part.name) ?? []), ...valuesOf(part)]));
  function valuesOf(part: Extract<ArgumentPart, { branches: unknown }>): unknown[] {
    if (part.type === 'choice')
      return part.branches.map(({ limit, exclusive }) => limit + Number(exclusive)).filter(Number.isFinite);
    if (part.type === 'select') return part.branches.map(({ key }) => key);
    const exact = part.branches.flatMap(({ key }) => (key.startsWith('=') ? Number(key.slice(1)) : []));
    const counts = countsOfCategories(setting.language, part.type === 'selectordinal' ? 'ordinal' : 'cardinal');
    const offset = part.type === 'forms' ? 0 : part.offset;
    const usual = [...counts.values()].flatMap(
      (some) => some.find((count) => count && !exact.includes(count + offset)) ?? [],
    );
    return [...(part.type === 'forms' ? [0] : exact), ...usual.map((count) => count + offset)];
  }
  const start = Object.fromEntries([...choices.keys()].map((name) => [name, usual[name] ?? USUAL_NUMBER]));
  const cases = [...choices].flatMap(([name, values]) => Array.from(values, (value) => ({ ...start, [name]: value })));
  return cases.length ? cases : [{}];
}
