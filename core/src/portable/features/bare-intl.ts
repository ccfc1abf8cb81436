// For React Native, whose Hermes has only Collator, DateTimeFormat and NumberFormat in its `Intl`. The global `Intl` is
// left as it is, so that a polyfill still sees what is missing, and is used even if it loads later.
import { replaceIntl } from '../base/intl.js';
import { guessSubtags } from '../locale/likely/guess.js';
import { checkedDateTimeFormat, checkedNumberFormat, unsupportedRuntime } from '../message/intl/partial-formats.js';

/** The part of `Intl.Locale` that is used. */
class LocaleStandIn {
  constructor(readonly tag: string) {}

  maximize(): ReturnType<typeof guessSubtags> {
    return guessSubtags(this.tag);
  }
}

function serviceOrStandIn(services: typeof Intl, name: keyof typeof Intl): unknown {
  if (name === 'NumberFormat') return checkedNumberFormat(services.NumberFormat);
  if (name === 'DateTimeFormat') return checkedDateTimeFormat(services.DateTimeFormat);
  if (services[name]) return services[name];
  if (name === 'Locale') return LocaleStandIn;
  throw unsupportedRuntime(`has no Intl.${name}`, name === 'supportedValuesOf' ? 'enumerator' : name.toLowerCase());
}

replaceIntl(new Proxy(Intl, { get: serviceOrStandIn }));

export {};
