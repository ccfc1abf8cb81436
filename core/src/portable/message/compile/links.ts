// Formats a link to another message. The bundle looks that message up, so an override of it changes every link to it.
import { LocalepackError } from '../../base/errors.js';
import { MAX_LINKS, MAX_NESTING } from '../../base/limits.js';
import type { Link, LinkValue } from '../tree.js';
import { argumentReader } from './arguments.js';
import type { Compiler, Compiling } from './compiling.js';
import type { Formatter, LinkTarget, Trail, Values } from './formatter.js';

const MODIFIERS: Readonly<Record<string, (text: string, isFirst: boolean) => string>> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  capitalize: (text, isFirst) => (isFirst ? text.charAt(0).toUpperCase() + text.slice(1) : text),
};

/** The formatter gives what the bundle's own does: a string, or the tokens of rich text. */
export function compileLink<Result>(
  link: Link,
  compiling: Compiling,
  compileText: Compiler<string>,
): Formatter<Result | string> {
  const keyOf = compileText(link.key, compiling);
  const readers = (link.values ?? []).map((value) => ({ as: value.as, read: readerOf(value, compiling, compileText) }));
  return (values, conventions, trail) => {
    const key = keyOf(values, conventions);
    const own = Object.fromEntries(readers.map(({ as, read }) => [as, read(values, conventions)]));
    const passed: Values = readers.length ? { ...values, ...own } : values;
    // A message may link to its own key for another count or context, which is another text.
    const form = [own.count, own.context].map((each) => (each === undefined ? '' : String(each))).join(' ');
    for (const place of trail ? placesOf(link, key, trail.target) : []) {
      const result = place.target.format(place.key, passed, conventions, stepTo({ ...place, form }, trail!));
      if (result !== undefined) return modified(result as Result, link);
    }
    compiling.unknownLink?.(key);
    return modified(key, link);
  };
}

function readerOf(value: LinkValue, compiling: Compiling, compileText: Compiler<string>): Formatter<unknown> {
  if ('data' in value) return () => value.data;
  if ('text' in value) return compileText(value.text, compiling);
  const read = argumentReader(value.argument.name);
  return (values) => read(values) ?? compiling.missing(value.argument);
}

/** Where the message of a key may be: in the same bundle, or else in the one that the key names. */
function* placesOf(link: Link, key: string, target: LinkTarget): Generator<{ target: LinkTarget; key: string }> {
  yield { target, key };
  const colon = link.takesNamespace ? key.indexOf(':') : -1;
  const other = colon > 0 && target.sibling(key.slice(0, colon));
  if (other) yield { target: other, key: key.slice(colon + 1) };
}

function stepTo(step: Pick<Trail, 'target' | 'key' | 'form'>, above: Trail): Trail {
  const steps: Trail[] = [];
  for (let each: Trail | undefined = above; each; each = each.above) steps.unshift(each);
  const isSame = ({ target, key, form = ' ' }: Trail): boolean =>
    target.baseName === step.target.baseName && key === step.key && form === step.form;
  if (steps.some(isSame)) {
    const keys = [...steps, step].map(({ key }) => key).join(' → ');
    throw new LocalepackError('LINK_CYCLE', `Its links go round in a circle: ${keys}`);
  }
  const call = steps[0]!;
  call.followed = (call.followed ?? 0) + 1;
  if (steps.length > MAX_NESTING || call.followed > MAX_LINKS)
    throw new LocalepackError(
      'LIMIT_EXCEEDED',
      `It has over ${MAX_LINKS} links, or over ${MAX_NESTING} levels of them`,
    );
  return { ...step, above };
}

function modified<Result>(result: Result, { modifier }: Link): Result {
  if (!modifier || !Object.hasOwn(MODIFIERS, modifier)) return result;
  const pieces: unknown[] = [result].flat();
  const first = pieces.findIndex((piece) => typeof piece === 'string' && piece !== '');
  const changed = pieces.map((piece, index) =>
    typeof piece === 'string' ? MODIFIERS[modifier]!(piece, index === first) : piece,
  );
  return (Array.isArray(result) ? changed : changed[0]) as Result;
}
