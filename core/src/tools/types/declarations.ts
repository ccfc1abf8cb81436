import { nest } from '../../portable/base/nesting.js';
import { isPlainObject } from '../../portable/base/values.js';
import { isMessage, messageKeyOf, tryParseMessage, valueOfMessage } from '../../portable/message/syntax/messages.js';
import { kindOfPlaceholder } from '../../portable/message/syntax/placeholders.js';
import { takesNumber } from '../../portable/message/syntax/printf-parser.js';
import type { Placeholder, Syntax, Texts } from '../../portable/message/syntax/syntax.js';
import { tagUseOf } from '../../portable/message/tag-use.js';
import { allParts, isArgument, type Message, type Part } from '../../portable/message/tree.js';
import { withAmounts } from '../project/amounts.js';
import { GENERATED } from '../project/generated.js';
import { quote } from '../project/literal.js';
import { pluralParameters } from './plurals.js';

/** From the widest to the narrowest. An argument that is used in two ways gets the narrower type. */
const TYPES = [
  'string | number | bigint | boolean | Date',
  'string | number | boolean',
  'string',
  'Date | number',
  'number | bigint',
  'readonly (string | number | bigint)[]',
] as const;

const RANKS: Partial<Record<Part['type'], number>> = { argument: 0, select: 1, date: 3, list: 5 };

function rankOf(part: Part): number {
  if (part.type === 'printf') return takesNumber(part.letter) ? 4 : 0;
  return RANKS[part.type] ?? 4;
}

function ranksIn(message: Message, declared?: Map<string, number>): Map<string, number> {
  const ranks = new Map(declared);
  for (const part of withAmounts(allParts(message))) {
    if (isArgument(part)) ranks.set(part.name, Math.max(rankOf(part), ranks.get(part.name) ?? 0));
  }
  return ranks;
}

const typesIn = (message: Message): Map<string, string> =>
  new Map(Array.from(ranksIn(message), ([name, rank]) => [name, TYPES[rank]!]));

/** The values of one bundle. */
export interface TypedBundle {
  keys: string[];
  texts: Texts;
  /** What the source file declares about each key's arguments. */
  placeholders: Map<string, Record<string, Placeholder> | undefined>;
  syntax: Syntax;
}

/** The text of a declaration file for some bundles. */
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

/** A text that does not parse has no arguments and no tags, since `format` gives it as it is. */
function messageOf(key: string, { texts, syntax }: TypedBundle): Message {
  return tryParseMessage(syntax, texts, key) ?? [];
}

function tagLines(bundle: TypedBundle): string[] {
  return keysOf(bundle).flatMap((key) => {
    const message = messageOf(key, bundle);
    const argumentNames = new Set(allParts(message).flatMap((part) => (isArgument(part) ? part.name : [])));
    const names = Array.from(tagUseOf(message).paired, (name) => (argumentNames.has(name) ? `<${name}>` : name));
    return names.length ? `      ${quote(key)}: ${names.map(quote).join(' | ')};` : [];
  });
}

/** The keys that `format` takes. A form such as `files_one` also makes its message, `files`, a key. */
function keysOf({ keys, syntax }: TypedBundle): string[] {
  return [...new Set(keys.flatMap((key) => [key, messageKeyOf(syntax, key)]))].sort();
}

/** The parameters of `format` after the key. A value that is not text cannot be formatted at all. */
function argumentTypes(key: string, bundle: TypedBundle): string {
  const value = valueOfMessage(bundle.syntax, bundle.texts, key);
  if (!isMessage(value ?? '', bundle.texts.rules)) return 'never';
  const message = messageOf(key, bundle);
  const ofPlural = pluralParameters(message, typesIn);
  if (ofPlural) return ofPlural;
  const ranks = ranksIn(message, declaredRanks(key, bundle));
  const names = [...ranks.keys()];
  const named = `[values: ${objectType(nest(Array.from(ranks, ([name, rank]) => ({ path: name.split('.'), value: TYPES[rank] }))))}]`;
  if (names.some((name) => !/^\d{1,4}$/.test(name))) return named;

  const length = names.reduce((most, name) => Math.max(most, Number(name)), -1) + 1;
  const positional = `[${Array.from({ length }, (_, index) => TYPES[ranks.get(`${index}`) ?? -1] ?? 'unknown').join(', ')}]`;

  return length && bundle.syntax.takesNumbersAsNames ? `${positional} | ${named}` : positional;
}

/** A translation may use any argument that the source declares, so a call must pass them all. */
function declaredRanks(key: string, { syntax, placeholders }: TypedBundle): Map<string, number> {
  const declared = (syntax.readsPlaceholders && placeholders.get(key)) || {};
  const rankOfKind = { string: TYPES.indexOf('string'), date: RANKS.date!, number: TYPES.indexOf('number | bigint') };
  return new Map(
    Object.entries(declared).map(([name, placeholder]) => {
      const kind = kindOfPlaceholder(placeholder);
      return [name, kind ? rankOfKind[kind] : 0];
    }),
  );
}

function objectType(fields: Record<string, unknown>): string {
  const typeOf = (value: unknown): string => (isPlainObject(value) ? objectType(value) : String(value));
  return `{ ${Object.entries(fields)
    .map(([name, value]) => `${quote(name)}: ${typeOf(value)}`)
    .join('; ')} }`;
}
