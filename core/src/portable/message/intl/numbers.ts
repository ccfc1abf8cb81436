// How a locale writes a number in a style.
import { intl } from '../../base/intl.js';
import { likely } from '../../locale/closeness.js';
import { Locale } from '../../locale/locale.js';
import { feature } from '../features.js';
import type { IntlNumberStyle, NumberStyle } from '../tree.js';
import type { Conventions, Write } from './conventions.js';
import { isCurrencyCode, NO_CURRENCY } from './format-options.js';
import { type DecimalText, isFiniteNumeric, type Numeric, roundedForIntl } from './rounding.js';
import { times, timesExactly } from './scaling.js';
import { keptWriter } from './writers.js';

export function numberFormatter(conventions: Conventions, style: NumberStyle): Write<Numeric> {
  return keptWriter(conventions, style, () => {
    if (!('options' in style))
      return feature('styles').decimalFormatter(style, (options) => intlFormat(conventions, options));
    if (!style.money) return intlNumber(conventions, style);
    const { tag, region } = conventions.settings;
    const usual = currencyIn(conventions, region || likely(Locale.parse(tag)).region);
    return feature('styles').moneyFormatter(style, usual, (each) => numberFormatter(conventions, each));
  });
}

function currencyIn({ settings, compat }: Conventions, region = settings.region): string {
  const { currency, keywords } = settings;
  return currency ?? (isCurrencyCode(keywords.cu) ? keywords.cu : feature('currencies')(region, compat));
}

const intlFormat = (conventions: Conventions, options?: Intl.NumberFormatOptions): Intl.NumberFormat =>
  conventions.numberFormat({
    currency: options?.style === 'currency' ? currencyIn(conventions) : undefined,
    ...options,
  });

function intlNumber(conventions: Conventions, { options, scale, rounding }: IntlNumberStyle): Write<Numeric> {
  const format = intlFormat(conventions, options);
  const write = format.resolvedOptions().currency === NO_CURRENCY ? withCurrencySign(format) : format.format;
  const percent = options.style === 'percent';
  const places = scale === undefined ? format.resolvedOptions().maximumFractionDigits! : Infinity;
  const rounder = rounding && new intl.NumberFormat('en', { ...rounding, useGrouping: false });

  // Intl multiplies a percentage by 100 in decimal. Java does it in binary, and a skeleton not at all.
  const scaled = (value: Numeric): Numeric => {
    if (scale === undefined) return percent ? times(value, 100) : value;
    if (!isFiniteNumeric(value)) return value;
    const product = scale === '1' ? value : timesExactly(value, scale);
    return rounder ? (rounder.format(product) as DecimalText) : product;
  };
  return (given) =>
    Number.isNaN(given) ? conventions.decimal(given) : write(roundedForIntl(scaled(given), places, percent ? -2 : 0));
}

/** Prints `¤` when there is no currency. Some locales would otherwise print the code `XXX`. */
const withCurrencySign =
  (format: Intl.NumberFormat): Write<Numeric> =>
  (value) =>
    format.format(value).replace(NO_CURRENCY, '¤');
