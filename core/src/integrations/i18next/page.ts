// `localepack/i18next` in a browser. Its text is the page's, whether that is built in or served.
import { warnOnConsole } from '../../portable/base/console-warnings.js';
import { located } from '../../portable/base/errors.js';
import { baseNamesOfPage, portableBundleAsync } from '../../portable/catalog/browser-api.js';
import { isRoot, type Locale, tryParseLocale } from '../../portable/locale/locale.js';

type Resources = Record<string, unknown>;

export class Backend {
  static readonly type = 'backend';
  readonly type = 'backend';
  #nestsKeys = true;

  init(_services: unknown, _options: unknown, { keySeparator }: { keySeparator?: unknown } = {}): void {
    this.#nestsKeys = keySeparator === undefined || keySeparator === '.';
  }

  read(
    language: string,
    namespace: string,
    callback: (error: Error | null, resources: Resources | null) => void,
  ): void {
    this.#resources(language, namespace).then(
      (resources) => callback(null, resources),
      (thrown: unknown) => {
        // i18next tells only its debug log, and goes on in the fallback language.
        const error = located(thrown, 'LOAD_FAILED', {});
        warnOnConsole(error);
        callback(error, null);
      },
    );
  }

  /** The texts of exactly one locale, since i18next does its own fallback. */
  async #resources(language: string, namespace: string): Promise<Resources> {
    const locale = tryParseLocale(language);
    if (!locale || isRoot(locale)) return {};
    const bundle = await portableBundleAsync(baseNameOf(namespace), language);
    const { rootLocale } = bundle.serialize();
    const isOwn = (each: Locale): boolean => (isRoot(each) ? String(locale) === rootLocale : each.equals(locale));
    return bundle
      .map((value, key) => (isOwn(bundle.explain(key)[0]!.locale) ? value : undefined))
      .toObject({ nested: this.#nestsKeys });
  }
}

/** A namespace is a base name or its last part. i18next's default one is the application's first bundle. */
function baseNameOf(namespace: string): string {
  const names = baseNamesOfPage();
  const dotted = namespace.replaceAll('/', '.');
  const named = names.find((name) => name === dotted) ?? names.find((name) => name.endsWith(`.${dotted}`));
  // With one file for each language, the application's only bundle is `Messages`, whatever i18next calls it.
  return named ?? (namespace === 'translation' || names[0]!.endsWith('.Messages') ? names[0]! : dotted);
}

export default Backend;
