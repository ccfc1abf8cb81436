// The currency of each region.
import { features } from '../message/features.js';
import { currencyOf } from '../message/intl/currencies.js';

export const currencies = currencyOf;

features.currencies = currencies;
