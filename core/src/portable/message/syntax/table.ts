import { LocalepackError } from '../../base/errors.js';
import { flutter, flutterEscaping } from './flutter.js';
import { formatjs } from './formatjs.js';
import { i18nJs } from './i18n-js.js';
import { i18next } from './i18next.js';
import { java, jdk } from './java.js';
import { plain } from './plain.js';
import { printf } from './printf.js';
import type { Syntax, SyntaxName } from './syntax.js';
import { vueI18n } from './vue-i18n.js';

/** Every syntax, in the order that `init` prefers them when the evidence is equal. A getter leaves one unloaded. */
export const SYNTAXES: Readonly<Record<SyntaxName, Syntax>> = {
  get 'flutter-escaping'() {
    return flutterEscaping;
  },
  get flutter() {
    return flutter;
  },
  get i18next() {
    return i18next;
  },
  get 'i18n-js'() {
    return i18nJs;
  },
  get 'vue-i18n'() {
    return vueI18n;
  },
  get printf() {
    return printf;
  },
  java,
  formatjs,
  get plain() {
    return plain;
  },
};

/** The syntax of a package that names none. */
export const DEFAULT_SYNTAX: SyntaxName = 'java';

/** What `init` assumes when nothing tells it the syntax. It is the usual one in JavaScript projects. */
export const FALLBACK_SYNTAX: SyntaxName = 'formatjs';

/** The names for a list of choices: the default, then the others by the alphabet. */
export const syntaxNames = (): SyntaxName[] => [
  ...new Set([DEFAULT_SYNTAX, ...(Object.keys(SYNTAXES) as SyntaxName[]).sort()]),
];

/** The syntax with a name. With `compat: 'jdk'`, the default syntax is read as the JDK reads it. */
export const syntaxOf = (name: SyntaxName = DEFAULT_SYNTAX, compat?: 'jdk'): Syntax =>
  compat && name === DEFAULT_SYNTAX ? jdk : (SYNTAXES[name] ?? refuseLeftOut(name));

/** The syntaxes that a bundler plugin leaves out unless the project uses them. */
export const OPTIONAL_SYNTAXES = ['flutter', 'i18n-js', 'plain', 'printf', 'vue-i18n'] as const satisfies SyntaxName[];

/** The optional syntax whose code a syntax needs, if any. */
export const optionalSyntaxOf = (name: string | undefined): string | undefined =>
  OPTIONAL_SYNTAXES.find((each) => name?.startsWith(each));

function refuseLeftOut(name: SyntaxName): never {
  throw new LocalepackError(
    'MISSING_FORMAT',
    `This program was bundled without the syntax "${name}". Bundle it with formats: ['${optionalSyntaxOf(name)}'] among the options of localepack's plugin`,
  );
}
