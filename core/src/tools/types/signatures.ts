// The types of the arguments that a message takes.
import { nest } from '../../portable/base/nesting.js';
import { isPlainObject } from '../../portable/base/values.js';
import { isOrdinalKey } from '../../portable/message/syntax/i18next-forms.js';
import { isMessage, valueOfMessage } from '../../portable/message/syntax/parse.js';
import { kindOfPlaceholder } from '../../portable/message/syntax/placeholders.js';
import { takesNumber } from '../../portable/message/syntax/printf-parser.js';
import { allParts, isArgument, isLink, type Message, type Part } from '../../portable/message/tree.js';
import { quote } from '../output/literal.js';
import { withAmounts } from '../texts/amounts.js';
import { pluralParameters } from './plurals.js';
import { messageOf, type TypedBundle, type TypedKey } from './typed-bundle.js';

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

const typesOfRanks = (ranks: Map<string, number>): Map<string, string> =>
  new Map(Array.from(ranks, ([name, rank]) => [name, TYPES[rank]!]));

const typesIn = (message: Message): Map<string, string> => typesOfRanks(ranksIn(message));

/** The parameters of `format` after the key. A value that is not text cannot be formatted at all. */
export function argumentTypes({ key, variants }: TypedKey, bundle: TypedBundle): string {
  const value = valueOfMessage(bundle.syntax, bundle.texts, key);
  if (!isMessage(value ?? '', bundle.texts.rules)) return 'never';
  const partsFor = (each: string): Message => {
    const message = messageOf(each, bundle);
    const parts = allParts(message);
    return parts.some(isLink) ? [...message, ...bundle.linked().argumentsBehind(parts)] : message;
  };
  const message = partsFor(key);
  if (variants.length || allParts(message).some((part) => 'chain' in part)) {
    const hasOwnText = value !== undefined;
    return parametersWithVariants(
      hasOwnText ? message : undefined,
      variants.map((each) => ({ key: each, message: partsFor(each) })),
    );
  }
  if (allParts(message).some((part) => isArgument(part) && part.countRule === 'n')) return parametersWithCount(message);
  const ofPlural = pluralParameters(message, typesIn);
  if (ofPlural) return ofPlural;
  const ranks = ranksIn(message, declaredRanks(key, bundle));
  const names = [...ranks.keys()];
  const named = namedParameters(typesOfRanks(ranks));
  if (names.some((name) => !/^\d{1,4}$/.test(name))) return named;

  const length = names.reduce((most, name) => Math.max(most, Number(name)), -1) + 1;
  const positional = `[${Array.from({ length }, (_, index) => TYPES[ranks.get(`${index}`) ?? -1] ?? 'unknown').join(', ')}]`;

  return length && bundle.syntax.takesNumbersAsNames ? `${positional} | ${named}` : positional;
}

/**
 * In i18next's syntax, a call may also pass what chooses a variant, and the options of formats.
 * @param own The key's own message, if it has more than variants.
 */
function parametersWithVariants(own: Message | undefined, variants: { key: string; message: Message }[]): string {
  const all = [...(own ?? []), ...variants.flatMap(({ message }) => message)];
  const required = typesIn(own ?? []);
  const hasOrdinal = variants.some(({ key }) => isOrdinalKey(key));
  const optional = typesIn(all);
  if (variants.some(({ key }) => !isOrdinalKey(key))) optional.set('context', 'string | number');
  if (hasOrdinal) optional.set('ordinal', 'boolean').set('count', 'number | bigint');
  if (allParts(all).some((part) => 'chain' in part)) optional.set('formatParams', 'Record<string, object>');
  if (!own) {
    const isOnlyOrdinal = variants.every(({ key }) => isOrdinalKey(key));
    if (isOnlyOrdinal) required.set('ordinal', 'true').set('count', 'number | bigint');
    else if (!hasOrdinal) required.set('context', optional.get('context')!);
  }
  const named = namedParameters(required, optional);
  const names = [...required.keys()];
  if (names.some((name) => !/^\d{1,4}$/.test(name))) return named;
  const length = names.reduce((most, name) => Math.max(most, Number(name) + 1), 0);
  return `[${Array.from({ length }, (_, index) => required.get(`${index}`) ?? 'unknown').join(', ')}] | ${named}`;
}

/** In vue-i18n's syntax, the count is `count`, or `n`, or a number that is passed alone. */
function parametersWithCount(message: Message): string {
  const others = typesIn(message);
  const isPlural = allParts(message).some(({ type }) => type === 'forms');
  for (const name of ['count', 'n']) others.delete(name);
  const either = new Map([
    ['count', TYPES[0]],
    ['n', TYPES[0]],
  ]);
  const named = ['count', 'n'].map((name) =>
    namedParameters(new Map([...others, [name, isPlural ? 'number | bigint' : TYPES[0]]]), either),
  );
  return [...([...others.keys()].every((name) => name === '0') ? ['[number | bigint]'] : []), ...named].join(' | ');
}

function namedParameters(required: Map<string, string>, optional = new Map<string, string>()): string {
  const rootOf = (name: string): string => name.split('.')[0]!;
  const roots = new Set([...required.keys()].map(rootOf));
  const fields = Array.from(new Map([...optional, ...required]), ([name, value]) => ({ path: name.split('.'), value }));
  return `[values: ${objectType(nest(fields), (name) => !roots.has(rootOf(name)))}]`;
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

function objectType(fields: Record<string, unknown>, isOptional: (name: string) => boolean = () => false): string {
  const typeOf = (value: unknown): string => (isPlainObject(value) ? objectType(value) : String(value));
  return `{ ${Object.entries(fields)
    .map(([name, value]) => `${quote(name)}${isOptional(name) ? '?' : ''}: ${typeOf(value)}`)
    .join('; ')} }`;
}
