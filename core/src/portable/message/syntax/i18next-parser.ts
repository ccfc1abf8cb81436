// Parses one text in i18next's syntax, which is `{{name}}` and `{{name, format}}`.
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_NESTING, MAX_STYLE_LENGTH } from '../../base/limits.js';
import { isCurrencyCode } from '../intl/format-options.js';
import type { Argument, DatePart, ListPart, Message, NumberPart } from '../tree.js';

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const FORMAT = /^(?<name>\w+)\s*(?:\((?<options>.*)\))?$/;

/** Whatever is not `{{…}}` is shown as it is, so a text fails to parse only if it is beyond a limit. */
export function parseI18next(text: string): Message {
  const parts: Message = [];
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) parts.push({ type: 'text', value: text.slice(done, end), start: done, end });
  };
  for (const { written, index } of interpolationsIn(text)) {
    const inside = written.slice(2, -2);
    // The "-" turns i18next's escaping off. Nothing is ever escaped here.
    const [name = '', ...format] = inside.replace(/^\s*-/, '').split(',');
    if (!name.trim()) continue;
    checkLimits(name, format.join(), index);
    addText(index);
    parts.push({ ...argumentFor(name.trim(), format.join().trim()), placeholder: written });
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

/** i18next's built-in formats. Any other is the application's own, so the value is shown as it is. */
function argumentFor(name: string, written: string): Argument | NumberPart | DatePart | ListPart {
  const { name: format = '', options: given = '' } = FORMAT.exec(written)?.groups ?? {};
  const options = readOptions(given);
  const numberWith = (more: object): NumberPart => ({
    type: 'number',
    name,
    written,
    style: {
      options: { roundingMode: 'halfExpand', ...more },
      scale: 'style' in more && more.style === 'percent' ? '100' : '1',
    },
  });
  try {
    switch (format.toLowerCase()) {
      case 'number':
        return numberWith(checked(Intl.NumberFormat, options));
      case 'currency': {
        const named = isCurrencyCode(given.trim()) ? { currency: given.trim() } : options;
        // Without a currency of its own, the format gets the bundle's, so any will do for the check.
        checked(Intl.NumberFormat, { currency: 'USD', ...named, style: 'currency' });
        return numberWith({ ...named, style: 'currency' });
      }
      case 'datetime':
        return { type: 'date', name, written, style: checked(Intl.DateTimeFormat, options) };
      case 'list':
        return { type: 'list', name, style: { type: 'conjunction', ...checked(Intl.ListFormat, options) } };
    }
  } catch {
    // i18next too shows the value as it is when Intl refuses the options.
  }
  return { type: 'argument', name, verbatim: true };
}

/** `minimumFractionDigits: 2; useGrouping: false` */
function readOptions(text: string): object {
  const pairs = text.split(';').flatMap((pair) => {
    const colon = pair.indexOf(':');
    const name = pair.slice(0, Math.max(colon, 0)).trim();
    return /^\w+$/.test(name)
      ? [
          [
            name,
            optionValue(
              pair
                .slice(colon + 1)
                .trim()
                .replace(/^'|'$/g, ''),
            ),
          ],
        ]
      : [];
  });
  return Object.fromEntries(pairs) as object;
}

function optionValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^\d+$/.test(text) ? Number(text) : text;
}

function checked(Format: new (locale: string, options: object) => unknown, options: object): object {
  if (Object.keys(options).length) new Format('en', options);
  return options;
}
