import { nest, type PathValue } from '../../portable/base/nesting.js';
import type { Layer } from '../../portable/bundle/layer.js';
import { BundleLoader } from '../../node/loader/bundle-loader.js';
import type { BundleLoaderOptions } from '../../node/loader/options.js';
import { isRoot, tryParseLocale } from '../../portable/locale/locale.js';

import '../../styles.js';

export interface BackendOptions extends BundleLoaderOptions {
  /** A loader to share, in place of the other options. */
  loader?: BundleLoader;
}

/**
 * An i18next backend. A namespace is the last part of a base name, and a language gets the layers of exactly that
 * locale: the packs' above the application's own.
 * @example await i18next.use(Backend).init({ lng: 'fr', backend: { module: import.meta.url } });
 */
export class Backend {
  static readonly type = 'backend';
  readonly type = 'backend';
  #loader?: BundleLoader;

  init(_services: unknown, options: BackendOptions = {}): void {
    this.#loader = options.loader ?? new BundleLoader(options);
  }

  /** It answers at once where it can, which `initAsync: false` relies on. */
  read(
    language: string,
    namespace: string,
    callback: (error: Error | null, resources: Resources | null) => void,
  ): void {
    const fail = (error: unknown): void => {
      // i18next tells only its debug log, and goes on in the fallback language.
      this.#loader?.report(error);
      callback(error as Error, null);
    };
    let resources: Resources | Promise<Resources>;
    try {
      const locale = tryParseLocale(language);
      const layers = locale && !isRoot(locale) ? this.#loader!.layersOf(namespace, locale) : [];
      resources = Array.isArray(layers) ? resourcesOf(layers) : layers.then(resourcesOf);
    } catch (error) {
      return fail(error);
    }
    if (resources instanceof Promise) resources.then((loaded) => callback(null, loaded), fail);
    else callback(null, resources);
  }
}

function resourcesOf(layers: Layer[]): Resources {
  const values = new Map<string, PathValue>();
  // Keys keep the nesting of their files, which is what `returnObjects` and `keySeparator` go by.
  for (const table of layers.flatMap((layer) => layer.table() ?? []).reverse()) {
    for (const key of table.keys()) {
      const path = values.get(key)?.path ?? table.path?.(key) ?? [key];
      const value = table.get(key);
      values.set(key, { path, value: Array.isArray(value) ? [...value] : value });
    }
  }
  return nest([...values.values()]);
}

type Resources = Record<string, unknown>;

export default Backend;
