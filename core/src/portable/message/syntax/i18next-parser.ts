// Parses one text in i18next's syntax, which is `{{name}}` and `{{name, format}}`.
import { isCurrencyCode } from '../intl/format-options.js';
import type { Argument, DatePart, ListPart, Message, NumberPart } from '../tree.js';

const INTERPOLATION = /\{\{(.+?)\}\}/g;
const FORMAT = /^(?<name>\w+)\s*(?:\((?<options>.*)\))?$/;

/** Every text parses, since whatever is not `{{…}}` is shown as it is. */
export function parseI18next(text: string): Message {
  const parts: Message = [];
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) parts.push({ type: 'text', value: text.slice(done, end), start: done, end });
  };
  for (const { 0: written, 1: inside = '', index } of text.matchAll(INTERPOLATION)) {
    // The "-" turns i18next's escaping off. Nothing is ever escaped here.
    const [name = '', ...format] = inside.replace(/^\s*-/, '').split(',');
    if (!name.trim()) continue;
    addText(index);
    parts.push({ ...argumentFor(name.trim(), format.join().trim()), placeholder: written });
    done = index + written.length;
  }
  addText(text.length);
  return parts;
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
        checked(Intl.NumberFormat, named);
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
    const [, name, value = ''] = /^\s*(\w+)\s*:\s*'?(.*?)'?\s*$/.exec(pair) ?? [];
    return name ? [[name, /^(true|false|\d+)$/.test(value) ? JSON.parse(value) : value]] : [];
  });
  return Object.fromEntries(pairs) as object;
}

function checked(Format: new (locale: string, options: object) => unknown, options: object): object {
  if (Object.keys(options).length) new Format('en', options);
  return options;
}
