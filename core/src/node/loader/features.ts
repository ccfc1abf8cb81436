// On Node, a feature loads when a text first asks for it. build/parts.mjs puts each feature's module in the same part as
// the export that stands for it here, so reading that export runs the module, which installs the feature.
import { type Features, features } from '../../portable/message/features.js';
import { currencyOf } from '../../portable/message/intl/currencies.js';
import { parseNumberSkeleton } from '../../portable/message/styles/number-skeleton.js';
import { argumentFor } from '../../portable/message/syntax/i18next-formats.js';
import { parseChoice } from '../../portable/message/syntax/icu-choice.js';
import { parseDateArgument } from '../../portable/message/syntax/icu-dates.js';
import { parseListArgument } from '../../portable/message/syntax/icu-lists.js';
import { parseNumberArgument } from '../../portable/message/syntax/icu-numbers.js';
import { parsePluralList } from '../../portable/message/syntax/plural-list.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';

const EXPORTS: Partial<Record<keyof Features, () => unknown>> = {
  i18next: () => syntaxOf('i18next'),
  'vue-i18n': () => syntaxOf('vue-i18n'),
  printf: () => syntaxOf('printf'),
  flutter: () => syntaxOf('flutter'),
  'flutter-escaping': () => syntaxOf('flutter-escaping'),
  'plural-lists': () => parsePluralList,
  'i18next-formats': () => argumentFor,
  numbers: () => parseNumberArgument,
  dates: () => parseDateArgument,
  lists: () => parseListArgument,
  choice: () => parseChoice,
  currencies: () => currencyOf,
  styles: () => parseNumberSkeleton,
};

export function installOnFirstUse(): void {
  for (const [name, readExport] of Object.entries(EXPORTS)) {
    if (name in features) continue;
    const installed = (): unknown => Object.getOwnPropertyDescriptor(features, name)?.value;
    Object.defineProperty(features, name, {
      configurable: true,
      get: () => readExport() && installed(),
      set: (value) => Object.defineProperty(features, name, { value, writable: true }),
    });
  }
}
