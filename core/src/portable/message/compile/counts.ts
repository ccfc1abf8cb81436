import type { Argument, ArgumentPart, CountRule } from '../tree.js';
import { argumentReader } from './arguments.js';
import { basicWriter } from './compiler.js';
import { formatterOf, type PartCompiler } from './compiling.js';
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

/** Reads an argument for which the call's count serves, if the call has no argument of its name. */
export function countedReader({ name, countRule }: ArgumentPart): (values: Values) => unknown {
  const [readNamed, readCount] = [argumentReader(name), countReader(countRule!)];
  return (values) => readNamed(values) ?? readCount(values);
}

export const compileCounted: PartCompiler<Argument> = (part, compiling, compile) =>
  formatterOf(part, compiling, basicWriter(part, compiling, compile), countedReader(part));
