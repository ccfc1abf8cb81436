// Reads i18next's `$t(key)` and `$t(key, { "count": {{n}} })`.
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_LINKS, MAX_STYLE_LENGTH } from '../../base/limits.js';
import { isPlainObject } from '../../base/values.js';
import { isArgument, type Link, type LinkValue, type Message } from '../tree.js';

const OPENING = '$t(';
const QUOTED = `"[^"]*"|'[^']*'`;
/** What a link holds, up to its closing bracket. It may have quotes, and one more level of brackets. */
const INSIDE = new RegExp(String.raw`^(?:[^()"']|${QUOTED}|\((?:[^()"']|${QUOTED})*\))*(?=\))`);
/** A string of JSON, or else an argument that stands where JSON expects a value. */
const STRING_OR_ARGUMENT = /"(?:[^"\\]|\\.)*"|(\{\{[^{}]+\}\})/gs;
/** This noncharacter marks a string that was an argument with no quotes around it. */
const BARE = '\uffff';

type ParseArguments = (text: string) => Message;

/** Each link with its place in the text. One that is not closed, or whose options are not JSON, is text. */
export function* linksIn(text: string, parse: ParseArguments): Generator<{ start: number; end: number; link: Link }> {
  let count = 0;
  for (let start = text.indexOf(OPENING), end; start >= 0; start = text.indexOf(OPENING, end)) {
    if (++count > MAX_LINKS)
      throw new MessageSyntaxError('LIMIT_EXCEEDED', `More than ${MAX_LINKS} links at position ${start}`, {
        position: start,
      });
    end = start + OPENING.length;
    const [inside] = INSIDE.exec(text.slice(end, end + MAX_STYLE_LENGTH)) ?? [];
    const link = inside && linkOf(inside, parse);
    if (!link) continue;
    end += inside.length + 1;
    yield { start, end, link };
  }
}

function linkOf(inside: string, parse: ParseArguments): Link | undefined {
  const comma = inside.replace(/\{\{[^{}]*\}\}/g, (argument) => '_'.repeat(argument.length)).indexOf(',');
  const link: Link = {
    type: 'link',
    key: parse(inside.slice(0, comma < 0 ? undefined : comma).trim()),
    takesNamespace: true,
  };
  const rest = comma < 0 ? '' : inside.slice(comma + 1).trimStart();
  // Formats may follow, but those that take a text are all the application's own.
  if (!rest.startsWith('{')) return link;
  const options = readJson(rest.slice(0, rest.lastIndexOf('}') + 1));
  if (!options) return undefined;
  const { ns, ...values } = options;
  const key = typeof ns === 'string' ? [...parse(`${ns}:`), ...link.key] : link.key;
  return { ...link, key, values: Object.entries(values).map(([as, value]) => linkValue(as, value, parse)) };
}

function readJson(written: string): Record<string, unknown> | undefined {
  const json = (written.includes('"') ? written : written.replaceAll("'", '"')).replace(
    STRING_OR_ARGUMENT,
    (match, argument?: string) => (argument ? JSON.stringify(BARE + argument) : match),
  );
  try {
    const value: unknown = JSON.parse(json);
    return isPlainObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function linkValue(as: string, value: unknown, parse: ParseArguments): LinkValue {
  if (typeof value !== 'string') return { as, data: value };
  const text = parse(value.replace(BARE, ''));
  const [only] = text;
  if (value.startsWith(BARE) && only?.type === 'argument') return { as, argument: only };
  return text.some(isArgument) ? { as, text } : { as, data: value };
}
