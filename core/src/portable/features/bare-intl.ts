// For React Native, whose Hermes has only Collator, DateTimeFormat and NumberFormat in its `Intl`. The global `Intl` is
// left as it is, so that a polyfill still sees what is missing, and is used even if it loads later.
import { LocalepackError } from '../base/errors.js';
import { replaceIntl } from '../base/intl.js';
import { guessSubtags } from '../locale/likely/guess.js';

/** The part of `Intl.Locale` that is used. */
class LocaleStandIn {
  constructor(readonly tag: string) {}

  maximize(): ReturnType<typeof guessSubtags> {
    return guessSubtags(this.tag);
  }
}

function serviceOrStandIn(services: typeof Intl, name: keyof typeof Intl): unknown {
  if (services[name]) return services[name];
  if (name === 'Locale') return LocaleStandIn;
  const polyfill = `@formatjs/intl-${name === 'supportedValuesOf' ? 'enumerator' : name.toLowerCase()}`;
  throw new LocalepackError(
    'UNSUPPORTED_RUNTIME',
    `This runtime has no Intl.${name}. Install the polyfill ${polyfill}, and import it with the data for your languages`,
  );
}

replaceIntl(new Proxy(Intl, { get: serviceOrStandIn }));

export {};
