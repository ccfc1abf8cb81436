// Holds the printf conversions of a translation against those of its source text.
import { groupBy } from '../../../portable/base/values.js';
import { partsOf } from '../../../portable/message/syntax/messages.js';
import { takesInteger } from '../../../portable/message/syntax/printf-parser.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import { type ArgumentPart, isArgument, type Part } from '../../../portable/message/tree.js';
import { withAmounts } from '../amounts.js';
import { about, error, type Finding, warning } from './problem.js';

/** What the source says about a text that is one form of a plural. */
interface FormContext {
  sourceSyntax: Syntax;
  forms?: string[] | undefined;
  needsCount?: boolean | undefined;
}

/** The letters that may stand for one another. */
const KINDS = ['sraj', 'diu', 'xXp', 'o', 'fFeEgGaA', 'c'];

/** What only strftime has, as in `%d.%m.%Y` and `%a %H:%M`. `%m` alone is glibc's text for `errno`. */
const DATE_FIELD = /%[-_0]?[bBHIMSTyY](?![a-z]{2})|%m[-./]%/;

const shownAs = (parts: ArgumentPart[]): string =>
  [...new Set(parts.map(({ name, placeholder }) => placeholder ?? `{${name}}`))].join(', ');

const argumentsIn = (parts: Part[]): ArgumentPart[] => withAmounts(parts).filter(isArgument);

export function compareConversions(parts: Part[], original: Part[], context: FormContext): Finding[] {
  if (original.some((part) => part.type === 'text' && DATE_FIELD.test(part.value))) return [];
  const [used, shown] = [argumentsIn(parts), argumentsIn(original)];
  const inForms = argumentsIn(context.forms?.flatMap((form) => partsOf(form, context.sourceSyntax) ?? []) ?? []);
  const given = groupBy([...shown, ...inForms], ({ name }) => name);
  const findings: Finding[] = [];

  const unknown = used.filter(({ name }) => !given.has(name) && !(context.forms && name === 'count'));
  if (unknown.length) {
    const known = Array.from(given.values(), ([first]) => shownAs([first!])).join(', ') || 'no arguments';
    findings.push(
      about(
        [shownAs(unknown)],
        error('UNKNOWN_ARGUMENT', `The source message has nothing for ${shownAs(unknown)}; it has ${known}`),
      ),
    );
  }

  const lettersByName = new Map(Array.from(given, ([name, some]) => [name, [...new Set(some.map(letterOf))]]));
  const changed = used.find((part) =>
    lettersByName.get(part.name)?.every((letter) => !areAlike(letter, letterOf(part))),
  );
  if (changed) {
    const isPositional = /^\d+$/.test(changed.name);
    const advice = isPositional && given.size > 1 ? '. To change the order, number the arguments, as in %2$s' : '';
    const place = isPositional ? `Argument ${Number(changed.name) + 1}` : `"${changed.name}"`;
    const wanted = shownAs(given.get(changed.name)!.slice(0, 1));
    findings.push(error('ARGUMENT_TYPE', `${place} is ${wanted} in the source, not ${shownAs([changed])}${advice}`));
  }

  const usedNames = new Set(used.map(({ name }) => name));
  const absent = shown.filter(({ name }) => !usedNames.has(name));
  const mayLackCount = context.forms !== undefined && !context.needsCount;
  // A count that is passed as text looks like any other argument. Only the last can be left out without moving the rest.
  const likely = shown.some(isLikelyCount) ? absent.find(isLikelyCount) : absent.find((part) => part === shown.at(-1));
  const count = mayLackCount && !unknown.length ? likely : undefined;
  const dropped = absent.filter(({ name }) => name !== count?.name);
  if (dropped.length)
    findings.push(
      about(
        [shownAs(dropped)],
        warning('DROPPED_ARGUMENT', `The source message shows ${shownAs(dropped)}, and this one does not`),
      ),
    );
  return findings;
}

const letterOf = (part: ArgumentPart): string | undefined => (part.type === 'printf' ? part.letter : undefined);

/** An argument in another syntax has no letter, and suits any. */
const areAlike = (one: string | undefined, other: string | undefined): boolean =>
  !one || !other || KINDS.some((kind) => kind.includes(one) && kind.includes(other));

const isLikelyCount = (part: ArgumentPart): boolean =>
  takesInteger(letterOf(part) ?? 's') || /^(n|num|number|count|counter)$/.test(part.name) || part.placeholder === '%1';
