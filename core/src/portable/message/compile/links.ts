// Formats a link to another message. The bundle looks that message up, so an override of it changes every link to it.
import { LocalepackError } from '../../base/errors.js';
import { MAX_LINKS, MAX_NESTING } from '../../base/limits.js';
import { siblingName } from '../../base/nesting.js';
import type { Link, LinkValue } from '../tree.js';
import { argumentReader } from './arguments.js';
import { compileMessage } from './compiler.js';
import type { Compiling } from './compiling.js';
import type { Formatter, LinkTarget, Trail, Values } from './formatter.js';

const MODIFIERS: Readonly<Record<string, (text: string, isFirst: boolean) => string>> = {
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  capitalize: (text, isFirst) => (isFirst ? text.charAt(0).toUpperCase() + text.slice(1) : text),
};

/** It is made once, because making a stack trace is slow. */
const NEEDS_TRAIL = new Error('A link can be followed only from a bundle');

/** The formatter gives what the bundle's own does: a string, or the tokens of rich text. */
export function compileLink<Result>(link: Link, compiling: Compiling): Formatter<Result | string> {
  const keyOf = compileMessage(link.key, compiling);
  const readers = (link.values ?? []).map((value) => ({ as: value.as, read: readerOf(value, compiling) }));
  return (values, conventions, trail) => {
    // A stack's kept formatter is called with no trail. The bundle then makes the call again, with one.
    if (!trail) throw NEEDS_TRAIL;
    const key = keyOf(values, conventions);
    const own = Object.fromEntries(readers.map(({ as, read }) => [as, read(values, conventions)]));
    const passed: Values = readers.length ? { ...values, ...own } : values;
    // A message may link to its own key for another count or context, which is another text.
    const form = [own.count, own.context].map((each) => (each === undefined ? '' : String(each))).join(' ');
    for (const place of placesOf(link, key, trail.target)) {
      const result = place.target.format(place.key, passed, conventions, stepTo({ ...place, form }, trail));
      if (result !== undefined) return modified(result as Result, link);
    }
    compiling.giveWay?.('UNKNOWN_LINK', `It links to "${key}", which the bundle does not have`);
    return modified(key, link);
  };
}

function readerOf(value: LinkValue, compiling: Compiling): Formatter<unknown> {
  if ('data' in value) return () => value.data;
  if ('text' in value) return compileMessage(value.text, compiling);
  const read = argumentReader(value.argument.name);
  return (values) => read(values) ?? compiling.missing(value.argument);
}

/** Where the message of a key may be: in the same bundle, or else in the one that the key names. */
function* placesOf(link: Link, key: string, target: LinkTarget): Generator<{ target: LinkTarget; key: string }> {
  yield { target, key };
  const colon = link.takesNamespace ? key.indexOf(':') : -1;
  const other = colon > 0 && bundleNamed(key.slice(0, colon), target);
  if (other) yield { target: other, key: key.slice(colon + 1) };
}

function bundleNamed(namespace: string, target: LinkTarget): LinkTarget | undefined {
  const baseName = siblingName(target.baseName, namespace);
  let found: LinkTarget | undefined;
  try {
    found = baseName === target.baseName ? target : target.sibling(baseName);
  } catch (error) {
    if (!['MISSING_BUNDLE', 'INVALID_ARGUMENT'].includes((error as LocalepackError).code)) throw error;
  }
  // Where each language is one file, i18next calls that file's namespace `translation`.
  return found ?? (namespace === 'translation' ? target : undefined);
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
