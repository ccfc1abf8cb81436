import { feature } from '../features.js';
import type { Conventions } from '../intl/conventions.js';
import { PLURAL_CATEGORIES, pluralSelector } from '../intl/plurals.js';
import type { Numeric } from '../intl/rounding.js';
import type { Plural } from '../tree.js';
import { toNumeric } from './arguments.js';
import { compileBranches, type Compiler, type Compiling, type Writer } from './compiling.js';
import type { Formatter } from './formatter.js';

export const lessOffset = (count: Numeric, offset = 0): Numeric =>
  offset ? feature('exact').minus(count, offset) : count;

/** @param lacking Stands for a form that the plural does not have. Default: its `other` form. */
export function pluralWriter<Result>(
  plural: Plural,
  compiling: Compiling,
  compile: Compiler<Result>,
  lacking?: Formatter<Result>,
): Writer<Result> {
  const { type, name, offset, branches } = plural;
  const byKey = compileBranches(branches, compiling, compile);
  const otherwise = lacking ?? byKey.get('other')!;
  const byCategory = PLURAL_CATEGORIES.map((category) => byKey.get(category) ?? otherwise);
  const exact = new Map(
    [...byKey].flatMap(([key, format]) => (key[0] === '=' ? [[Number(key.slice(1)), format]] : [])),
  );
  const select: (count: Numeric, conventions: Conventions) => number = plural.byValue
    ? pluralSelector(compiling.language, type === 'plural' ? 'cardinal' : 'ordinal')
    : feature('exact').selectorFor(plural, compiling.language);
  return (value, conventions, values, trail) => {
    const number = toNumeric(value, name, conventions);
    const form = exact.get(Number(number)) ?? byCategory[select(lessOffset(number, offset), conventions)]!;
    return form(values, conventions, trail);
  };
}
