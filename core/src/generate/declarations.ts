import type { Part } from '../message/tree.js';
import { partsOf } from '../project/contents.js';
import { GENERATED } from '../project/generated.js';
import { quote } from './literal.js';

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

/** The source of a declaration file for some bundles, given the values of each. */
export function declarations(bundles: Map<string, Map<string, unknown>>, jdk: boolean): string {
  const members = [...bundles].flatMap(([baseName, values]) => [
    `    ${quote(baseName)}: {`,
    ...[...values.keys()].sort().map((key) => `      ${quote(key)}: ${argumentTypes(values.get(key), jdk)};`),
    '    };',
  ]);
  return [
    GENERATED,
    "import 'localepack';",
    '',
    "declare module 'localepack' {",
    '  interface Bundles {',
    ...members,
    '  }',
    '}',
    '',
  ].join('\n');
}

/** The parameters of `format` after the key. A value that is not text cannot be formatted at all. */
function argumentTypes(value: unknown, jdk: boolean): string {
  if (typeof value !== 'string') return 'never';
  const ranks = new Map<string, number>();
  // `format` gives a text that does not parse as it is, so that one takes no arguments.
  for (const part of partsOf(value, jdk) ?? []) {
    if (part.type !== 'text') ranks.set(part.name, Math.max(rankOf(part), ranks.get(part.name) ?? 0));
  }
  const names = [...ranks.keys()];
  if (names.some((name) => /^\D/.test(name))) {
    return `[values: { ${Array.from(ranks, ([name, rank]) => `${quote(name)}: ${TYPES[rank]}`).join('; ')} }]`;
  }
  const length = Math.max(-1, ...names.map(Number)) + 1;
  return `[${Array.from({ length }, (_, index) => TYPES[ranks.get(`${index}`) ?? -1] ?? 'unknown').join(', ')}]`;
}
