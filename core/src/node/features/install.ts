// Installs every feature, as each entry point for Node must.
import '../../portable/features/all.js';
import '../../portable/features/server.js';
import { choice } from '../../portable/features/choice.js';
import { currencies } from '../../portable/features/currencies.js';
import { dates } from '../../portable/features/dates.js';
import { flatten } from '../../portable/features/flatten.js';
import { flutterSyntax } from '../../portable/features/flutter.js';
import { flutterEscapingSyntax } from '../../portable/features/flutter-escaping.js';
import { i18nJsSyntax } from '../../portable/features/i18n-js.js';
import { i18nextSyntax } from '../../portable/features/i18next.js';
import { i18nextFormats } from '../../portable/features/i18next-formats.js';
import { lists } from '../../portable/features/lists.js';
import { numbers } from '../../portable/features/numbers.js';
import { plainSyntax } from '../../portable/features/plain.js';
import { pluralLists } from '../../portable/features/plural-lists.js';
import { printfSyntax } from '../../portable/features/printf.js';
import { styles } from '../../portable/features/styles.js';
import { vueI18nSyntax } from '../../portable/features/vue-i18n.js';
import { type Extras, type FeatureName, type Features, features } from '../../portable/message/features.js';

/**
 * The features whose modules the build may load late. Each module exports its feature, so a function here loads the
 * module when a text first asks for that. A module that has run already has put its feature in the registry itself.
 */
const ON_FIRST_USE: { [Name in FeatureName]?: () => (Features & Extras)[Name] } = {
  flatten: () => flatten,
  i18next: () => i18nextSyntax,
  'vue-i18n': () => vueI18nSyntax,
  'i18n-js': () => i18nJsSyntax,
  plain: () => plainSyntax,
  printf: () => printfSyntax,
  flutter: () => flutterSyntax,
  'flutter-escaping': () => flutterEscapingSyntax,
  'plural-lists': () => pluralLists,
  'i18next-formats': () => i18nextFormats,
  numbers: () => numbers,
  dates: () => dates,
  lists: () => lists,
  choice: () => choice,
  currencies: () => currencies,
  styles: () => styles,
};

for (const [name, load] of Object.entries(ON_FIRST_USE)) {
  if (name in features) continue;
  Object.defineProperty(features, name, {
    configurable: true,
    get: load,
    set: (value) => Object.defineProperty(features, name, { value, writable: true }),
  });
}

export {};
