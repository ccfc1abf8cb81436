// `localepack/i18next` in a program that has no disk. Its text is the build's, or that of a served page.
import { warnOnConsole } from '../../portable/base/console-warnings.js';
import { located } from '../../portable/base/errors.js';
import { andThen } from '../../portable/base/values.js';
import { portableBundle, portableBundleAsync, registeredText } from '../../portable/catalog/browser-api.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { localesOfLanguage } from './languages.js';

type Resources = Record<string, unknown>;

export class Backend {
  static readonly type = 'backend';
  readonly type = 'backend';
  #nestsKeys = true;

  init(_services: unknown, _options: unknown, { keySeparator }: { keySeparator?: unknown } = {}): void {
    this.#nestsKeys = keySeparator === undefined || keySeparator === '.';
  }

  /** It answers at once where it can, which `initAsync: false` relies on. */
  read(
    language: string,
    namespace: string,
    callback: (error: Error | null, resources: Resources | null) => void,
  ): void {
    const fail = (thrown: unknown): void => {
      // i18next tells only its debug log, and goes on in the fallback language.
      const error = located(thrown, 'LOAD_FAILED', {});
      warnOnConsole(error);
      callback(error, null);
    };
    let result: Resources | Promise<Resources>;
    try {
      result = this.#resources(language, namespace);
    } catch (thrown) {
      return fail(thrown);
    }
    if (result instanceof Promise) result.then((resources) => callback(null, resources), fail);
    else callback(null, result);
  }

  /** The texts of exactly one locale, since i18next does its own fallback. */
  #resources(language: string, namespace: string): Resources | Promise<Resources> {
    const locales = localesOfLanguage(language);
    if (!locales.length) return {};
    const text = registeredText(namespace);
    const read = (): Resources | Promise<Resources> => this.#textsOf(locales, language, namespace);
    // A served page knows all its bundles only when it has its index, which loading no bundle fetches.
    return text.isWhole ? read() : text.load(language, []).then(read);
  }

  #textsOf(locales: Locale[], language: string, namespace: string): Resources | Promise<Resources> {
    const baseName = baseNameOf(namespace);
    const text = registeredText(baseName);
    const { rootLocale } = text.family(baseName);
    const isOwn = (each: Locale): boolean => locales.map(String).includes(isRoot(each) ? rootLocale : String(each));
    const found = text.isWhole ? portableBundle(baseName, language) : portableBundleAsync(baseName, language);
    return andThen(found, (bundle) =>
      bundle
        .map((value, key) => (isOwn(bundle.explain(key)[0]!.locale) ? value : undefined))
        .toObject({ nested: this.#nestsKeys }),
    );
  }
}

/** A namespace is a base name or its last part. i18next's default one is the application's first bundle. */
function baseNameOf(namespace: string): string {
  const names = [...registeredText().baseNames()];
  const dotted = namespace.replaceAll('/', '.');
  const named = names.find((name) => name === dotted) ?? names.find((name) => name.endsWith(`.${dotted}`));
  // With one file for each language, the application's only bundle is `Messages`, whatever i18next calls it.
  return named ?? (namespace === 'translation' || names[0]!.endsWith('.Messages') ? names[0]! : dotted);
}

export default Backend;
