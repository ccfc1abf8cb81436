// Writes lists and relative times. Their "and" and "ago" are words of the message, so they are in the message's language.
import { LocalepackError } from '../../base/errors.js';
import { intl } from '../../base/intl.js';
import { isSameLanguage } from '../../locale/closeness.js';
import { intlTag, isRoot, Locale } from '../../locale/locale.js';
import type { Conventions, Write } from '../intl/conventions.js';
import { keptWriter } from '../intl/writers.js';
import type { ListPart, RelativePart } from '../tree.js';
import { textOfArgument, toNumeric, writePlain, wrongArgument } from './arguments.js';
import { type Compiling, formatterOf, type PartCompiler, type Writer } from './compiling.js';

export const listWriter =
  ({ name, style }: ListPart, { language }: Compiling): Writer<string> =>
  (value, conventions) => {
    const create = (): Write<string[]> => {
      const format = new intl.ListFormat(tagsForWords(conventions, language), style);
      return (items) => format.format(items);
    };
    const write = (item: unknown): string =>
      writePlain(conventions.compat ? textOfArgument(item, name) : item, name, conventions);
    return keptWriter(conventions, style, create, String(language))(toList(value, name).map(write));
  };

export const relativeWriter =
  ({ name, style }: RelativePart, { language }: Compiling): Writer<string> =>
  (value, conventions) => {
    const create = (): Write<number> => {
      const format = new intl.RelativeTimeFormat(tagsForWords(conventions, language), style);
      return (amount) => format.format(amount, style.range);
    };
    return keptWriter(conventions, style, create, String(language))(toFinite(value, name, conventions));
  };

export const compileList: PartCompiler<ListPart> = (part, compiling) =>
  formatterOf(part, compiling, listWriter(part, compiling));

export const compileRelative: PartCompiler<RelativePart> = (part, compiling) =>
  formatterOf(part, compiling, relativeWriter(part, compiling));

/** The locale's own style is used only if the locale has the message's language too. */
function tagsForWords({ settings, tags }: Conventions, language: Locale): string[] {
  const isOwn = isRoot(language) || isSameLanguage(Locale.parse(settings.tag), language);
  return isOwn ? tags : [intlTag(language), 'en'];
}

function toList(value: unknown, name: string): unknown[] {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  throw wrongArgument(name, 'an array', value);
}

function toFinite(value: unknown, name: string, conventions: Conventions): number {
  const number = Number(toNumeric(value, name, conventions));
  if (Number.isFinite(number)) return number;
  throw new LocalepackError('MESSAGE_ARGUMENT', `Argument {${name}} must be a finite number; got ${number}`);
}
