import { CURRENCY_REGIONS, OWN_CURRENCIES } from './cldr.js';
import { NO_CURRENCY } from './format-options.js';

/** The JDK's currency for each region on which JDK 25 and CLDR disagree. */
const JDK_CURRENCIES: Readonly<Record<string, string>> = {
  CS: 'CSD',
  LS: 'LSL',
  SV: 'SVC',
  ...Object.fromEntries(['AC', 'DG', 'EA', 'EU', 'IC', 'TA'].map((region) => [region, NO_CURRENCY])),
};

/** A region's currency. An unknown region gets `NO_CURRENCY`, because a guess could misstate a price. */
export function currencyOf(region: string, compat: 'jdk' | undefined): string {
  const own = OWN_CURRENCIES.split(' ').find((code) => code.slice(0, 2) === region);
  const inCldr =
    own ?? Object.keys(CURRENCY_REGIONS).find((code) => CURRENCY_REGIONS[code]!.split(' ').includes(region));
  return (compat && JDK_CURRENCIES[region]) ?? inCldr ?? NO_CURRENCY;
}
