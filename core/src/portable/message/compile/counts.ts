import type { CountRule } from '../tree.js';
import { argumentReader } from './arguments.js';
import type { Values } from './formatter.js';

const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/**
 * Returns a function that reads a call's count. A number wins over a text, since a program may pass `count` as it is to
 * be shown, such as `1.2K`, beside the number itself.
 */
export function countReader(rule: CountRule): (values: Values) => unknown {
  const [readCount, readN] = [argumentReader('count'), argumentReader('n')];
  return (values) => {
    const count = readCount(values);
    if (isNumber(count)) return count;
    if (rule === 'first number') return count ?? Object.values(values).find(isNumber);
    const n = readN(values);
    const alone = Array.isArray(values) && values.length === 1 ? values[0] : undefined;
    return [n, alone].find(isNumber) ?? [count, n].find((each) => typeof each === 'string' && /^-?\d+$/.test(each));
  };
}
