// Parses one text in i18next's syntax, which is `{{name}}`, `{{name, format}}` and `$t(key)`.
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_NESTING, MAX_STYLE_LENGTH } from '../../base/limits.js';
import { feature } from '../features.js';
import type { Argument, Message, StyledPart } from '../tree.js';
import { linksIn } from './i18next-links.js';

const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** Whatever is not syntax is shown as it is, so a text fails to parse only if it is beyond a limit. */
export function parseI18next(text: string): Message {
  const parts: Message = [];
  let done = 0;
  for (const { start, end, link } of linksIn(text, (piece) => parseArguments(piece, 0))) {
    for (const part of parseArguments(text.slice(done, start), done)) parts.push(part);
    parts.push(link);
    done = end;
  }
  return [...parts, ...parseArguments(text.slice(done), done)];
}

/** Parses a piece of a text that has no link in it. `base` is where the piece starts. */
function parseArguments(text: string, base: number): Message {
  const parts: Message = [];
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) parts.push({ type: 'text', value: text.slice(done, end), start: base + done, end: base + end });
  };
  for (const { written, index } of interpolationsIn(text)) {
    const inside = written.slice(2, -2);
    // The "-" turns i18next's escaping off. Nothing is ever escaped here.
    const [name = '', ...format] = inside.replace(/^\s*-/, '').split(',');
    if (!name.trim()) continue;
    checkLimits(name, format.join(), base + index);
    addText(index);
    const argument: Argument | StyledPart = format.length
      ? feature('i18next-formats')(name.trim(), format.join().trim())
      : { type: 'argument', name: name.trim(), verbatim: true };
    parts.push({ ...argument, placeholder: written });
    done = index + written.length;
  }
  addText(text.length);
  return parts;
}

/** Each `{{…}}` that is on one line. A regular expression would search on to the end from every `{{` that is not closed. */
function* interpolationsIn(text: string): Generator<{ written: string; index: number }> {
  for (let open = text.indexOf('{{'), close; open >= 0; open = text.indexOf('{{', close)) {
    close = text.indexOf('}}', open + 3);
    if (close < 0) return;
    const lastLine = text.slice(open, close).split(LINE_BREAK).at(-1)!;
    const opening = lastLine.indexOf('{{');
    const index = close - lastLine.length + opening;
    if (opening < 0 || index + 3 > close) continue;
    close += 2;
    yield { written: text.slice(index, close), index };
  }
}

function checkLimits(name: string, format: string, position: number): void {
  const refuse = (reason: string): never => {
    throw new MessageSyntaxError('LIMIT_EXCEEDED', `${reason} at position ${position}`, { position });
  };
  if (format.length > MAX_STYLE_LENGTH) refuse(`A format of over ${MAX_STYLE_LENGTH} characters`);
  if (name.split('.').length > MAX_NESTING) refuse(`A name of over ${MAX_NESTING} steps`);
}
