// Parses gettext's `Plural-Forms`, such as `nplurals=2; plural=(n != 1);`. The expression is C, and is never run as code.
import { BoundedMap } from '../../base/bounded-map.js';
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_NESTING, MAX_STYLE_LENGTH } from '../../base/limits.js';
import type { PluralExpression } from '../tree.js';

export interface PluralRule {
  /** How many forms each plural has. */
  forms: number;
  expression: PluralExpression;
}

/** The rule of a file that has none, and of gettext's `msgid` and `msgid_plural`. */
export const ENGLISH_PLURALS = 'nplurals=2; plural=(n != 1);';

/** The binary operators, from those that bind least to those that bind most. */
const LEVELS = [['||'], ['&&'], ['==', '!='], ['<', '<=', '>', '>='], ['+', '-'], ['*', '/', '%']];
const TOKEN = /\d+|[<>=!]=|&&|\|\||\S/g;

const parsed = new BoundedMap<string, PluralRule>(100);

/** Throws a `MessageSyntaxError` for a rule that gettext would refuse. */
export const parsePluralRule = (rule: string): PluralRule => parsed.get(rule) ?? parsed.set(rule, parse(rule));

function parse(rule: string): PluralRule {
  const fail = (reason: string): never => {
    const shown = JSON.stringify(rule.slice(0, 200));
    throw new MessageSyntaxError('MESSAGE_SYNTAX', `The plural rule ${shown} ${reason}`, { position: 0 });
  };
  if (rule.length > MAX_STYLE_LENGTH) fail(`is over ${MAX_STYLE_LENGTH} characters long`);
  const forms =
    Number(/\bnplurals\s*=\s*(\d+)/.exec(rule)?.[1]) || fail('needs a number of forms, as in "nplurals=2;"');
  const tokens =
    /\bplural\s*=([^;]*)/.exec(rule)?.[1]!.match(TOKEN) ?? fail('needs an expression, as in "plural=n != 1;"');
  let at = 0;

  const unexpected = (): never => fail(at < tokens.length ? `has an unexpected "${tokens[at]}"` : 'ends too soon');
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function conditional(depth: number): PluralExpression {
    const condition = binary(0, depth);
    if (!take('?')) return condition;
    const whenTrue = conditional(depth + 1);
    return take(':') ? ['?', condition, whenTrue, conditional(depth + 1)] : unexpected();
  }

  function binary(level: number, depth: number): PluralExpression {
    if (level === LEVELS.length) return operand(depth);
    let left = binary(level + 1, depth);
    while (LEVELS[level]!.includes(tokens[at]!)) left = [tokens[at++]!, left, binary(level + 1, depth)];
    return left;
  }

  function operand(depth: number): PluralExpression {
    if (depth > MAX_NESTING) fail(`has more than ${MAX_NESTING} levels of nesting`);
    if (take('n')) return 'n';
    if (take('!')) return ['==', operand(depth + 1), 0];
    if (/^\d/.test(tokens[at] ?? '')) return Number(tokens[at++]);
    const inner = take('(') ? conditional(depth + 1) : unexpected();
    return take(')') ? inner : unexpected();
  }

  const expression = conditional(0);
  return at < tokens.length ? unexpected() : { forms, expression };
}
