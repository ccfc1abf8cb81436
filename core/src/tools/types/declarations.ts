import { nest } from '../../portable/base/nesting.js';
import { isPlainObject } from '../../portable/base/values.js';
import type { Grammar } from '../../portable/message/syntax/syntax.js';
import { parseWithForms } from '../../portable/message/syntax/i18next-parser.js';
import { tryParseMessage } from '../../portable/message/syntax/table.js';
import { tagUseOf } from '../../portable/message/tag-use.js';
import { allParts, type Message, type Part } from '../../portable/message/tree.js';
import { GENERATED } from '../project/generated.js';
import { quote } from '../project/literal.js';

/** From the widest to the narrowest. An argument that is used in two ways gets the narrower type. */
const TYPES = [
  'string | number | bigint | boolean | Date',
  'string | number | boolean',
  'Date | number',
  'number | bigint',
  'readonly (string | number | bigint)[]',
] as const;

const RANKS: Partial<Record<Part['type'], number>> = { argument: 0, select: 1, date: 2, list: 4 };

const rankOf = ({ type }: Part): number => RANKS[type] ?? 3;

/** The values of one bundle. */
export interface TypedBundle {
  values: Map<string, unknown>;
  grammar: Grammar;
}

/** The source of a declaration file for some bundles. */
export function declarations(bundles: Map<string, TypedBundle>): string {
  const members = [...bundles].flatMap(([baseName, bundle]) => [
    `    ${quote(baseName)}: {`,
    ...keysOf(bundle).map((key) => `      ${quote(key)}: ${argumentTypes(key, bundle)};`),
    '    };',
  ]);
  const tagged = [...bundles].flatMap(([baseName, bundle]) => {
    const lines = tagLines(bundle);
    return lines.length ? [`    ${quote(baseName)}: {`, ...lines, '    };'] : [];
  });
  return [
    GENERATED,
    "import 'localepack';",
    '',
    "declare module 'localepack' {",
    '  interface Bundles {',
    ...members,
    '  }',
    ...(tagged.length ? ['  interface BundleTags {', ...tagged, '  }'] : []),
    '}',
    '',
  ].join('\n');
}

/** `format` gives a text that does not parse as it is, so that one has no arguments and no tags. */
function messageOf(key: string, { values, grammar }: TypedBundle): Message {
  const value = values.get(key) ?? '';
  if (typeof value !== 'string') return [];
  return grammar === 'i18next'
    ? parseWithForms((each) => values.get(each), key)
    : (tryParseMessage(value, grammar) ?? []);
}

function tagLines(bundle: TypedBundle): string[] {
  return keysOf(bundle).flatMap((key) => {
    const message = messageOf(key, bundle);
    const isArgument = (name: string): boolean =>
      allParts(message).some((part) => part.type !== 'text' && part.name === name);
    const names = Array.from(tagUseOf(message).paired, (name) => (isArgument(name) ? `<${name}>` : name));
    return names.length ? `      ${quote(key)}: ${names.map(quote).join(' | ')};` : [];
  });
}

/** In i18next's syntax, `files_other` also makes `files` a key. */
function keysOf({ values, grammar }: TypedBundle): string[] {
  const keys = [...values.keys()];
  const stems = grammar === 'i18next' ? keys.flatMap((key) => /^(.+)_(other|plural)$/s.exec(key)?.[1] ?? []) : [];
  return [...new Set([...keys, ...stems])].sort();
}

/** The parameters of `format` after the key. A value that is not text cannot be formatted at all. */
function argumentTypes(key: string, bundle: TypedBundle): string {
  if (typeof (bundle.values.get(key) ?? '') !== 'string') return 'never';
  const ranks = new Map<string, number>();
  for (const part of allParts(messageOf(key, bundle))) {
    if (part.type !== 'text') ranks.set(part.name, Math.max(rankOf(part), ranks.get(part.name) ?? 0));
  }
  const names = [...ranks.keys()];
  const named = `[values: ${objectType(nest(Array.from(ranks, ([name, rank]) => ({ path: name.split('.'), value: TYPES[rank] }))))}]`;
  if (names.some((name) => !/^\d{1,4}$/.test(name))) return named;

  const length = Math.max(-1, ...names.map(Number)) + 1;
  const positional = `[${Array.from({ length }, (_, index) => TYPES[ranks.get(`${index}`) ?? -1] ?? 'unknown').join(', ')}]`;
  // Lingui numbers its arguments, and passes them in an object.
  return length && bundle.grammar === 'formatjs' ? `${positional} | ${named}` : positional;
}

function objectType(fields: Record<string, unknown>): string {
  const typeOf = (value: unknown): string => (isPlainObject(value) ? objectType(value) : String(value));
  return `{ ${Object.entries(fields)
    .map(([name, value]) => `${quote(name)}: ${typeOf(value)}`)
    .join('; ')} }`;
}
