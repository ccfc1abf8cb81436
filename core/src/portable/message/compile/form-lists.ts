// Chooses among plural forms that are told apart by their positions.
import type { Locale } from '../../locale/locale.js';
import { PLURAL_CATEGORIES, pluralSelector } from '../intl/plurals.js';
import { type FormList, NO_FORM, type PluralExpression } from '../tree.js';
import { toNumeric } from './arguments.js';
import { type Compiler, type Compiling, formatterOf, type PartCompiler, type Writer } from './compiling.js';
import { countReader } from './counts.js';

/** Gives the position of the form for a count, which is not negative. */
export type Position = (count: number) => number;

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number | boolean>> = {
  '||': (left, right) => Boolean(left || right),
  '&&': (left, right) => Boolean(left && right),
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
};

function evaluate(expression: PluralExpression, count: number): number {
  if (!Array.isArray(expression)) return expression === 'n' ? count : expression;
  const [operator, first, second, third] = expression;
  const left = evaluate(first, count);
  if (operator === '?') return evaluate(left ? second : third!, count);
  return Number(OPERATORS[operator]!(left, evaluate(second, count)));
}

export function positionBy(rule: FormList['rule'], language: Locale): Position {
  if ('expression' in rule) return (count) => evaluate(rule.expression, count);
  const { categories } = rule;
  const select = pluralSelector(language, 'cardinal');
  // People write "zero" for the form of 0 in any language, though few languages have that category.
  return (count) =>
    [`=${count}`, count === 0 ? 'zero' : '', PLURAL_CATEGORIES[select(count)]!, 'other']
      .map((category) => categories.indexOf(category))
      .find((position) => position >= 0) ?? categories.length - 1;
}

export const compileFormList: PartCompiler<FormList> = (part, compiling, compile) =>
  formatterOf(
    part,
    compiling,
    formListWriter(part, compiling, compile),
    part.countRule && countReader(part.countRule),
    part.withoutCount !== undefined || part.branches.some(({ key }) => key === NO_FORM),
  );

function formListWriter<Result>(
  { name, rule, branches, withoutCount = NO_FORM }: FormList,
  compiling: Compiling,
  compile: Compiler<Result>,
): Writer<Result> {
  const forms = new Map(branches.map(({ key, message }) => [key, compile(message, compiling)]));
  const nearest = forms.get(branches.at(-1)!.key)!;
  const positionOf = positionBy(rule, compiling.language);
  return (value, conventions, values, trail) => {
    const key =
      value === undefined ? withoutCount : String(positionOf(Math.abs(Number(toNumeric(value, name, conventions)))));
    const form = forms.get(key) ?? forms.get(NO_FORM);
    if (!form) compiling.giveWay?.();
    return (form ?? nearest)(values, conventions, trail);
  };
}
