import { LocalepackError } from '../../portable/base/errors.js';
import { isPlainObject } from '../../portable/base/values.js';
import { encodingName } from '../../portable/formats/decode.js';
import { namesLocale } from '../../portable/locale/languages.js';
import { isRoot, Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { parentKey, type Parents } from '../../portable/locale/search-order.js';
import { isBranding } from '../../portable/locale/suffixes.js';
import { PLURAL_CATEGORIES } from '../../portable/message/intl/plurals.js';
import { parsePluralRule } from '../../portable/message/syntax/plural-rule.js';
import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import { syntaxNames, syntaxOf } from '../../portable/message/syntax/table.js';
import { isTemplate } from '../../portable/naming/layout.js';
import { path } from '../disk/node.js';
import { DEFAULT_RESOURCES, DEFAULT_ROOT_LOCALE } from '../disk/package-root.js';
import { faultOfTerms, type Terms } from '../spi/terms.js';
import { closest } from './spelling.js';

/** The `"localepack"` field of a package.json, checked and with its defaults. */
export interface Manifest {
  uses: string[];
  provides: Provision[];
  resources: string;
  /** Where the package's own files are. */
  bundleName: string;
  /** Where a pack leaves `syntax` or `empty` undefined, its consumer's applies. */
  syntax: SyntaxName | undefined;
  empty: 'value' | 'missing' | undefined;
  /** By locale tag: the category of each position in `a | b | c`, or a rule of gettext's for plurals that are lists. */
  pluralForms: Map<string, string[] | string>;
  /** The field that makes an object one message. With `false`, a pack has none though its consumer has one. */
  valueField: string | false | undefined;
  encoding: string | undefined;
  rootLocale: Locale;
  parents: Parents;
  plugins: string[];
  requiredLocales: Locale[];
  /** The packs that exist for a consumer, each with its locales. They need not be installed. */
  packs: Map<string, Locale[]>;
  /** The suffixes of the consumer's own files that are brandings, or `*` for all. Without it, the tools guess. */
  brandings: string[] | undefined;
  /** What becomes of a text that was made from another source text. */
  stale: 'serve' | 'skip' | undefined;
  /** What a consumer's bundles do with a key that no layer has. */
  missingKey: 'throw' | 'key' | undefined;
  /** The pack is a `folderStore`, whose saves reach running programs. */
  keptByEditor: boolean;
}

export interface Provision {
  service: string;
  with: string | undefined;
  locales: Locale[] | undefined;
  bundleName: string;
  priority: number;
  /** The provider's bundles exist only on a running server, so no build has them. */
  live: boolean;
  /** The words that it replaces in the texts of the consumer and of lower priorities. */
  terms?: Terms | undefined;
  /** The only branding that the terms apply to. */
  branding?: string | undefined;
  /** The keys that the terms leave alone, as `keyTest` reads them. */
  except?: string[] | undefined;
}

export type FieldPath = readonly (string | number)[];

export const MANIFEST_FIELDS = [
  'uses',
  'provides',
  'resources',
  'bundleName',
  'syntax',
  'empty',
  'valueField',
  'pluralForms',
  'encoding',
  'rootLocale',
  'parents',
  'plugins',
  'requiredLocales',
  'packs',
  'stale',
  'brandings',
  'missingKey',
  'keptByEditor',
];
export const PROVISION_FIELDS = [
  'service',
  'with',
  'locales',
  'bundleName',
  'priority',
  'live',
  'terms',
  'branding',
  'except',
];

const ENGLISH = Locale.of(DEFAULT_ROOT_LOCALE);

export const isPackageName = (name: string): boolean => /^(@[^/\\]+\/)?[^./\\][^/\\]*$/.test(name);

type Read<T> = (value: unknown, at: FieldPath) => T;

/** Checks a manifest. `lineOf` finds a field in the file, and is called only for an error. */
export function parseManifest(declared: unknown, lineOf: (at: FieldPath) => number | undefined): Manifest {
  function fail(at: FieldPath, problem: string): never {
    const field = at.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    throw new LocalepackError('INVALID_MANIFEST', `${field.slice(1)} ${problem}`, { line: lineOf(at) });
  }
  const expected = (what: string, value: unknown, at: FieldPath): never =>
    fail(at, `must be ${what}, but is ${value === undefined ? 'missing' : JSON.stringify(value).slice(0, 80)}`);

  const text =
    (what: string, isValid: (value: string) => unknown): Read<string> =>
    (value, at) =>
      typeof value === 'string' && isValid(value) ? value : expected(what, value, at);

  const list =
    <T>(what: string, read: Read<T>): Read<T[]> =>
    (value, at) =>
      Array.isArray(value)
        ? value.map((item, index) => read(item, [...at, index]))
        : expected(`an array of ${what}`, value, at);

  function fields(value: unknown, at: FieldPath, known: string[]): <T>(name: string, read: Read<T>) => T | undefined {
    if (!isPlainObject(value)) return expected(`an object with fields from: ${known.join(', ')}`, value, at);
    for (const name of Object.keys(value)) {
      if (known.includes(name)) continue;
      // Any other unknown field may belong to a later release.
      const meant = closest(name, known);
      if (meant) fail([...at, name], `is not a field; did you mean "${meant}"?`);
      if (PROVISION_FIELDS.includes(name)) fail([...at, name], 'belongs in an entry of "provides"');
      if (MANIFEST_FIELDS.includes(name)) fail([...at, name], 'belongs beside "provides", not in it');
    }
    return (name, read) => (value[name] === undefined ? undefined : read(value[name], [...at, name]));
  }

  const service = text(
    'a service name such as "com.example.spi.MessagesProvider", with "*" only at its end',
    (name) => /^(?=.)[^*/\\]*\*?$/.test(name) && name === name.trim(),
  );
  const inPackage = text(
    'a relative path inside the package',
    (value) =>
      value && !path.win32.isAbsolute(value) && !/^[a-z]:|\0/i.test(value) && !value.split(/[/\\]/).includes('..'),
  );
  const fieldName = text('the name of a field, such as "defaultMessage", or false', Boolean);
  const locale: Read<Locale> = (value, at) =>
    (typeof value === 'string' && tryParseLocale(value)) || expected('a locale such as "fr-CA"', value, at);
  const template = text(
    'a template of {name}, {baseName}, {language} and {country}, or of {locale} and {simpleName}, with no ".." and no leading "/"',
    isTemplate,
  );
  const oneOf =
    <const T extends string>(choices: readonly T[]): Read<T> =>
    (value, at) =>
      choices.find((each) => each === value) ??
      expected(`one of ${choices.map((each) => `"${each}"`).join(', ')}`, value, at);
  // `syntaxOf` throws in a program that was bundled without the syntax, which keeps the pack from serving.
  const syntax: Read<SyntaxName> = (value, at) => syntaxOf(oneOf(syntaxNames())(value, at)).name;
  const number: Read<number> = (value, at) =>
    Number.isFinite(value) ? (value as number) : expected('a number', value, at);

  const boolean: Read<boolean> = (value, at) =>
    typeof value === 'boolean' ? value : expected('true or false', value, at);

  const parents: Read<Parents> = (value, at) => {
    if (!isPlainObject(value)) return expected('an object such as { "oc": "fr" }', value, at);
    const read = new Map(
      Object.keys(value).map((tag) => [parentKey(locale(tag, [...at, tag])), locale(value[tag], [...at, tag])]),
    );
    for (const tag of Object.keys(value)) {
      const child = Locale.parse(tag);
      if (isRoot(child)) fail([...at, tag], 'is the root, which has no parent');
      let next = read.get(parentKey(child));
      for (let steps = read.size; next && steps; steps--, next = read.get(parentKey(next)))
        if (parentKey(next) === parentKey(child)) fail([...at, tag], 'leads back to itself');
    }
    return read;
  };

  const packs: Read<Manifest['packs']> = (value, at) => {
    if (!isPlainObject(value)) return expected('an object such as { "shop-locale-pt": ["pt-BR"] }', value, at);
    const wrong = Object.keys(value).find((name) => !isPackageName(name));
    if (wrong !== undefined) fail([...at, wrong], 'is not the name of a package');
    return new Map(Object.keys(value).map((name) => [name, list('locales', locale)(value[name], [...at, name])]));
  };

  const category = text(
    'a plural category such as "few", or a count such as "=0"',
    (name) => PLURAL_CATEGORIES.includes(name) || /^=\d+$/.test(name),
  );
  const forms: Read<string[] | string> = (value, at) => {
    if (Array.isArray(value) && value.length) return list('plural categories', category)(value, at);
    if (typeof value !== 'string')
      return expected('an array such as ["one", "few", "many"], or a rule of gettext\'s', value, at);
    try {
      parsePluralRule(value);
      return value;
    } catch (error) {
      return fail(at, `is wrong. ${(error as LocalepackError).reason}`);
    }
  };
  const pluralForms: Read<Manifest['pluralForms']> = (value, at) => {
    if (!isPlainObject(value)) return expected('an object such as { "ru": ["one", "few", "many"] }', value, at);
    return new Map(
      Object.keys(value).map((tag) => [String(locale(tag, [...at, tag])), forms(value[tag], [...at, tag])]),
    );
  };

  const terms: Read<Terms> = (value, at) => {
    const fault = faultOfTerms(value);
    return fault ? fail([...at, ...fault.at], fault.problem) : (value as Terms);
  };

  const branding = text(
    'a branding of letters, digits, "_" and "-" that is no locale',
    (name) => isBranding(name) && !namesLocale(name),
  );

  const provision: Read<Provision> = (value, at) => {
    const field = fields(value, at, PROVISION_FIELDS);
    return {
      service: field('service', service) ?? service(undefined, [...at, 'service']),
      with: field('with', inPackage),
      locales: field('locales', list('locales', locale)),
      bundleName: field('bundleName', template) ?? bundleName,
      priority: field('priority', number) ?? 0,
      live: field('live', boolean) ?? false,
      terms: field('terms', terms),
      branding: field('branding', branding),
      except: field('except', list('keys', text('a key, or a pattern such as "email.*"', Boolean))),
    };
  };

  const field = fields(declared, ['localepack'], MANIFEST_FIELDS);
  const bundleName = field('bundleName', template) ?? '{name}';
  return {
    uses: field('uses', list('service names', service)) ?? [],
    provides: field('provides', list('{ "service": … } objects', provision)) ?? [],
    resources: field('resources', inPackage) ?? DEFAULT_RESOURCES,
    bundleName,
    syntax: field('syntax', syntax),
    empty: field('empty', oneOf(['value', 'missing'])),
    pluralForms: field('pluralForms', pluralForms) ?? new Map(),
    valueField: field('valueField', (value, at) => value !== false && fieldName(value, at)),
    encoding: field('encoding', text('an encoding such as "shift_jis"', encodingName)),
    rootLocale: field('rootLocale', locale) ?? ENGLISH,
    parents: field('parents', parents) ?? new Map(),
    plugins: field('plugins', list('globs', text('a glob such as "plugins/*"', Boolean))) ?? [],
    requiredLocales: field('requiredLocales', list('locales', locale)) ?? [],
    packs: field('packs', packs) ?? new Map(),
    brandings: field(
      'brandings',
      list('brandings', (value, at) => (value === '*' ? value : branding(value, at))),
    ),
    stale: field('stale', oneOf(['serve', 'skip'])),
    missingKey: field('missingKey', oneOf(['throw', 'key'])),
    keptByEditor: field('keptByEditor', boolean) ?? false,
  };
}
