// Writes an argument as i18next's formats do: with options from the call, and through one format after another.
import { LocalepackError } from '../../base/errors.js';
import { Locale } from '../../locale/locale.js';
import { inRegion } from '../intl/conventions.js';
import type { IntlNumberStyle, StyledPart } from '../tree.js';
import { writeVerbatim } from './arguments.js';
import { type Compiling, formatterOf, type PartCompiler, type Writer } from './compiling.js';
import { dateWriter } from './dates.js';
import type { Values } from './formatter.js';
import { listWriter, relativeWriter } from './lists.js';
import { numberWriter } from './numbers.js';

/** The names among a call's values that i18next passes to each kind of format, and that `Intl` has a use for. */
const OPTIONS: Readonly<Record<StyledPart['type'], RegExp>> = {
  number: /^(style|notation|useGrouping|numberingSystem|currency|currencySign|unit|\w+Display|m\w+Digits|rounding\w+)$/,
  date: /^(dateStyle|timeStyle|calendar|numberingSystem|timeZone|timeZoneName|hour12|hourCycle|dayPeriod|weekday|era|year|month|day|hour|minute|second|fractionalSecondDigits)$/,
  list: /^(type|style)$/,
  relative: /^(range|style|numeric|numberingSystem)$/,
};

type Options = Record<string, unknown>;

export const compileChain: PartCompiler<StyledPart> = (part, compiling) =>
  formatterOf(part, compiling, chainWriter(part, compiling));

function writerOf(part: StyledPart, compiling: Compiling): Writer<string> {
  if (part.type === 'number') return numberWriter(part);
  if (part.type === 'date') return dateWriter(part);
  return part.type === 'list' ? listWriter(part, compiling) : relativeWriter(part, compiling);
}

function chainWriter(first: StyledPart, compiling: Compiling): Writer<string> {
  /** Gives `undefined` if `Intl` refuses the options, or a later format cannot take the text of the one before it. */
  function stepOf(part: StyledPart): Writer<string | undefined> {
    const write = writerOf(part, compiling);
    const tried = (attempt: () => string): string | undefined => {
      try {
        return attempt();
      } catch (error) {
        if (part === first && error instanceof LocalepackError && error.code === 'MESSAGE_ARGUMENT') throw error;
        return undefined;
      }
    };
    return (value, conventions, values) => {
      const options = optionsFor(part, values);
      const withOptions = (): string => {
        const { locale = options!.lng, ...rest } = options!;
        if (typeof locale !== 'string') return writerOf(restyled(part, rest), compiling)(value, conventions, values);
        const language = Locale.parse(locale);
        return writerOf(restyled(part, rest), { ...compiling, language })(value, inRegion(conventions, locale), values);
      };
      // A value such as `unit: 'kg'` may be only an argument of the message, so the text's own options are tried next.
      return (options && tried(withOptions)) ?? tried(() => write(value, conventions, values));
    };
  }
  const steps = [first, ...first.chain!].map(stepOf);
  return (value, conventions, values) => {
    const result =
      value === null ? value : steps.reduce((each, step) => step(each, conventions, values) ?? each, value);
    return typeof result === 'string' && result !== value ? result : writeVerbatim(result, first.name, conventions);
  };
}

/** The options that a call passes for a part, or `undefined` if it passes none. */
function optionsFor({ type, name }: StyledPart, values: Values): Options | undefined {
  const own = (values.formatParams as Record<string, Options> | undefined)?.[name];
  const names = Object.keys(values).filter((each) => each !== name && OPTIONS[type].test(each));
  return own || names.length ? { ...Object.fromEntries(names.map((each) => [each, values[each]])), ...own } : undefined;
}

function restyled(part: StyledPart, added: Options): StyledPart {
  if (part.type !== 'number') return { ...part, style: { ...part.style, ...added } } as StyledPart;
  const { options: written } = part.style as IntlNumberStyle;
  const options = { ...written, ...added, ...(written.style === 'currency' && { style: written.style }) };
  return { ...part, style: { options, scale: options.style === 'percent' ? '100' : '1' } };
}
