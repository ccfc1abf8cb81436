// i18next's syntax: `{{name}}` in a text, and a plural's forms under keys of their own, such as `files_one`.
import { isCurrencyCode } from '../intl/format-options.js';
import { PLURAL_CATEGORIES } from '../intl/plurals.js';
import { type Argument, type DatePart, type ListPart, type Message, NO_FORM, type NumberPart } from '../tree.js';

const INTERPOLATION = /\{\{(.+?)\}\}/g;
const FORMAT = /^(?<name>\w+)\s*(?:\((?<options>.*)\))?$/;

const FORM_SUFFIXES = [...PLURAL_CATEGORIES, 'plural'];
const FORM_KEY = new RegExp(`^(?<stem>.+)_(?<form>${FORM_SUFFIXES.join('|')})$`, 's');

/** A text in it always parses: what is not `{{…}}` is text. */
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

/** `files` and `one` for `files_one`. */
export const splitFormKey = (key: string): { stem: string; form: string } | undefined =>
  FORM_KEY.exec(key)?.groups as { stem: string; form: string } | undefined;

/** The text that stands for a key which has only forms: its most general one. */
export const anyForm = (get: (key: string) => unknown, stem: string): unknown =>
  FORM_SUFFIXES.reduceRight<unknown>((found, form) => found ?? get(`${stem}_${form}`), undefined);

/** The message of a key, with its forms as a plural on `count`. */
export function parseWithForms(get: (key: string) => unknown, stem: string): Message {
  const parse = (key: string): Message | undefined => {
    const text = get(key);
    return typeof text === 'string' ? parseI18next(text) : undefined;
  };
  const base = parse(stem);
  // Before version 21, the key itself was the singular.
  const older = parse(`${stem}_plural`);
  const branches = PLURAL_CATEGORIES.flatMap((key) => {
    const message = parse(`${stem}_${key}`) ?? (older && (key === 'one' ? base : older));
    return message ? { key, message } : [];
  });
  if (!branches.length) return base ?? [];

  const type = stem.endsWith('_ordinal') ? 'selectordinal' : 'plural';
  const zero = type === 'plural' && parse(`${stem}_zero`);
  if (zero) branches.push({ key: '=0', message: zero });
  if (base) branches.push({ key: NO_FORM, message: base });
  return [{ type, name: 'count', offset: 0, branches, partial: true, placeholder: '{{count}}' }];
}
