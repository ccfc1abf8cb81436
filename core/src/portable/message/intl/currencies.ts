import { CURRENCY_REGIONS } from './cldr.js';

/** ISO 4217's code for no currency, which prints as `¤`. */
export const NO_CURRENCY = 'XXX';

/** Where JDK 25 and CLDR disagree. */
const JDK_CURRENCIES: Readonly<Record<string, string>> = {
  CS: 'CSD',
  LS: 'LSL',
  SV: 'SVC',
  ...Object.fromEntries(['AC', 'DG', 'EA', 'EU', 'IC', 'TA'].map((region) => [region, NO_CURRENCY])),
};

/** A region's currency. Without a known region there is none: a guess could misstate a price. */
export function currencyOf(region: string, compat: 'jdk' | undefined): string {
  const inCldr = Object.keys(CURRENCY_REGIONS).find((code) => CURRENCY_REGIONS[code]!.split(' ').includes(region));
  return (compat && JDK_CURRENCIES[region]) ?? inCldr ?? NO_CURRENCY;
}
