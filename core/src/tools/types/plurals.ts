// The parameters of a plural whose count is `count`, or else the first number that is passed, as in gettext and y18n.
import { takesInteger } from '../../portable/message/syntax/printf-parser.js';
import { allParts, type Message } from '../../portable/message/tree.js';
import { quote } from '../output/literal.js';

const COUNT = 'number | bigint';

/**
 * Each way to call such a plural, or `undefined` for any other message.
 * @param typesOf Gives the type of each argument that a message shows.
 */
export function pluralParameters(
  message: Message,
  typesOf: (message: Message) => Map<string, string>,
): string | undefined {
  const [plural] = message;
  if (!plural || !('branches' in plural) || plural.countRule !== 'first number') return undefined;
  const inForms = plural.branches.flatMap((branch) => branch.message);
  const types = typesOf(inForms);
  const names = [...types.keys()];
  const withCount = (optional?: string): string => objectOf(new Map([...types, ['count', COUNT]]), optional);
  const only = names.length === 1 ? names[0] : undefined;
  const hasNumber = [...types.values()].includes(COUNT);

  if (names.some((name) => !/^\d{1,4}$/.test(name))) {
    if (types.has('count')) return withCount();
    if (hasNumber) return withCount('count');
    return only ? `${withCount()} | ${objectOf(new Map([[only, COUNT]]))}` : withCount();
  }

  const length = names.reduce((most, name) => Math.max(most, Number(name) + 1), 0);
  const list = Array.from({ length }, (_, index) => types.get(String(index)) ?? 'unknown');
  const conversions = allParts(inForms).filter((part) => part.type === 'printf');
  const fillable = conversions.filter(({ countNeeds }) => countNeeds);
  const filled = fillable.find(({ letter }) => takesInteger(letter)) ?? fillable.find(({ name }) => name === only);
  const takesCountFirst = !length || (!hasNumber && plural.type === 'plural');
  const lists = [
    ...(takesCountFirst ? [[COUNT, ...list]] : []),
    ...(length ? [only && !hasNumber ? list.with(-1, COUNT) : list] : []),
  ];
  return [...lists.map((each) => `[${each.join(', ')}]`), withCount(filled?.name)].join(' | ');
}

function objectOf(types: Map<string, string>, optional?: string): string {
  const fields = Array.from(types, ([name, type]) => `${quote(name)}${name === optional ? '?' : ''}: ${type}`);
  return `[values: { ${fields.join('; ')} }]`;
}
