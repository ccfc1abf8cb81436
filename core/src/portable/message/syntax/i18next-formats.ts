// Reads what follows the comma in i18next's `{{name, format}}`.
import type { Argument, RelativeStyle, StyledPart } from '../tree.js';

/** One format of a chain. A comma within its brackets does not end it. */
const FORMAT = /(?<name>[^,(]+)(?:\((?<options>[^)]*)\))?/g;

type Options = Record<string, unknown>;

/** Only i18next's built-in formats count. Any other is the application's own, and leaves the value as it is. */
export function argumentFor(name: string, written: string): Argument | StyledPart {
  const [first, ...chain] = Array.from(written.matchAll(FORMAT)).flatMap(
    ({ groups }) => partFor(name, groups!.name!.trim().toLowerCase(), groups!.options?.trim() ?? '', written) ?? [],
  );
  return first ? { ...first, chain } : { type: 'argument', name, verbatim: true };
}

function partFor(name: string, format: string, given: string, written: string): StyledPart | undefined {
  /** `currency(EUR)` is short for `currency(currency: EUR)`. */
  const optionsOr = (only: string): Options => (given && !given.includes(':') ? { [only]: given } : readOptions(given));
  const numberWith = (options: Options): StyledPart => ({
    type: 'number',
    name,
    written,
    style: { options: { roundingMode: 'halfExpand', ...options }, scale: options.style === 'percent' ? '100' : '1' },
  });
  switch (format) {
    case 'number':
      // Unlike `currency`, this format does not take the bundle's currency. Intl refuses the empty one.
      return numberWith({ ...(/style\W+currency/.test(given) && { currency: '' }), ...readOptions(given) });
    case 'currency':
      return numberWith({ ...optionsOr('currency'), style: 'currency' });
    case 'datetime':
      return { type: 'date', name, written, style: readOptions(given) };
    case 'list':
      return { type: 'list', name, style: { type: 'conjunction', ...readOptions(given) } };
    case 'relativetime':
      return { type: 'relative', name, style: { range: 'day', ...optionsOr('range') } as RelativeStyle };
    default:
      return undefined;
  }
}

/** `minimumFractionDigits: 2; useGrouping: false` */
function readOptions(text: string): Options {
  const pairs = text.split(';').flatMap((pair) => {
    const colon = pair.indexOf(':');
    const name = pair.slice(0, Math.max(colon, 0)).trim();
    const value = pair.slice(colon + 1).trim();
    return /^\w+$/.test(name) ? [[name, optionValue(value.replace(/^'|'$/g, ''))] as const] : [];
  });
  return Object.fromEntries(pairs);
}

function optionValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^\d+$/.test(text) ? Number(text) : text;
}
