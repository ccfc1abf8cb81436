import { BoundedMap } from '../../base/bounded-map.js';
import { LocalepackError } from '../../base/errors.js';

/** How values are written. One call can choose these differently from its loader. */
export interface ValueOptions {
  /** An IANA time zone for dates and times. Default: the system's. */
  timeZone?: string;
  /** The ISO 4217 code of what `{0,number,currency}` prints. Default: the currency of the locale's region. */
  currency?: string;
  /** Puts U+2068 and U+2069 around each text argument, so that its direction does not reorder its neighbours. */
  isolate?: boolean;
}

export interface FormatOptions extends ValueOptions {
  /** `'jdk'` restores the JDK's behaviour where the default differs. */
  compat?: 'jdk';
}

/** Picks the format options out of an object that has other fields too. */
export const formatOptionsOf = ({ compat, timeZone, currency, isolate }: FormatOptions): FormatOptions => ({
  compat,
  timeZone,
  currency,
  isolate,
});

export function checkFormatOptions({ compat, timeZone, currency }: FormatOptions): void {
  if (compat !== undefined && compat !== 'jdk') throw new LocalepackError('INVALID_ARGUMENT', 'compat must be "jdk"');
  if (currency !== undefined && !isCurrencyCode(currency))
    throw new LocalepackError('INVALID_ARGUMENT', `"${currency}" is not a currency; use a code such as "EUR"`);
  if (timeZone === undefined || knownZones.get(timeZone)) return;
  try {
    knownZones.set(timeZone, Boolean(new Intl.DateTimeFormat('en', { timeZone })));
  } catch (cause) {
    throw new LocalepackError('INVALID_ARGUMENT', `Unknown time zone "${timeZone}"`, { cause });
  }
}

const knownZones = new BoundedMap<string, boolean>(1000);

export const isCurrencyCode = (code: unknown): code is string => typeof code === 'string' && /^[a-z]{3}$/i.test(code);

/** ISO 4217's code for no currency, which prints as `¤`. */
export const NO_CURRENCY = 'XXX';
