import type { SuppliedLayer } from '../../node/layers/layer.js';
import { BundleLoader } from '../../node/loader/bundle-loader.js';
import type { BundleLoaderOptions } from '../../node/loader/options.js';
import { andThen } from '../../portable/base/values.js';
import { localesOfLanguage } from './languages.js';
import { type Resources, resourcesOf } from './resources.js';

import '../../node/features/install.js';

export interface BackendOptions extends BundleLoaderOptions {
  /** A loader to share, in place of the other options. */
  loader?: BundleLoader;
}

/** The parts of i18next that the backend tells of a change. */
interface Services {
  resourceStore?: { addResourceBundle(language: string, namespace: string, resources: Resources): unknown };
  backendConnector?: { emit(event: 'loaded', loaded: Record<string, Record<string, boolean>>): void };
}

/** What i18next has been given for one language and namespace. */
interface Given {
  language: string;
  namespace: string;
  /** The ids of the layers that it was made from. */
  layers: string;
  names: string[];
  /** How often the backend had cleared the loader's cache by then. */
  reloads: number;
}

/** A loader may be shared by an i18next instance for each request, and must not keep those alive. */
const subscriptions = new FinalizationRegistry<() => void>((unsubscribe) => unsubscribe());

/**
 * An i18next backend. A namespace is the last part of a base name, and a language gets the layers of exactly that
 * locale: the packs' above the application's own.
 * @example await i18next.use(Backend).init({ lng: 'fr', backend: { module: import.meta.url } });
 */
export class Backend {
  static readonly type = 'backend';
  readonly type = 'backend';
  #loader?: BundleLoader;
  #services: Services = {};
  readonly #given = new Map<string, Given>();
  #reloads = 0;
  #isReloading = false;

  init(services: unknown, options: BackendOptions = {}): void {
    this.#services = Object(services) as Services;
    this.#loader = options.loader ?? new BundleLoader(options);
    subscriptions.register(this, this.#loader.onChange(Backend.#follower(new WeakRef(this))));
  }

  /** It answers at once where it can, which `initAsync: false` relies on. */
  read(
    language: string,
    namespace: string,
    callback: (error: Error | null, resources: Resources | null) => void,
  ): void {
    this.#clearIfReloading(this.#given.get(`${language} ${namespace}`));
    this.#load(
      language,
      namespace,
      true,
      (resources) => callback(null, resources),
      (error) => callback(error, null),
    );
  }

  /** i18next reads a namespace again only for `reloadResources`. One such call reads many, and needs one clearing. */
  #clearIfReloading(given: Given | undefined): void {
    if (!given || (this.#isReloading && given.reloads < this.#reloads)) return;
    this.#loader!.clearCache();
    this.#reloads++;
    this.#isReloading = true;
    queueMicrotask(() => (this.#isReloading = false));
  }

  /** The listener for a loader's changes. It is made here so that it holds on to nothing but the weak reference. */
  static #follower(reference: WeakRef<Backend>): () => void {
    return () => {
      const backend = reference.deref();
      if (backend) backend.#update();
    };
  }

  /** Gives i18next the texts that a live provider or `watch` has changed. */
  #update(): void {
    const { resourceStore, backendConnector } = this.#services;
    for (const { language, namespace } of [...this.#given.values()]) {
      this.#load(language, namespace, false, (resources) => {
        resourceStore?.addResourceBundle(language, namespace, resources);
        backendConnector?.emit('loaded', { [language]: { [namespace]: true } });
      });
    }
  }

  /** Calls `done` with a namespace's texts. Unless `always` is set, it does so only if they have changed. */
  #load(
    language: string,
    namespace: string,
    always: boolean,
    done: (resources: Resources) => void,
    failed?: (error: Error) => void,
  ): void {
    const fail = (error: unknown): void => {
      // i18next tells only its debug log, and goes on in the fallback language.
      this.#loader?.report(error);
      failed?.(error as Error);
    };
    let result: Resources | undefined | Promise<Resources | undefined>;
    try {
      const locales = localesOfLanguage(language);
      const layers = locales.length ? this.#loader!.layersOf(namespace, locales) : [];
      result = andThen(layers, (found) => this.#resourcesFor(language, namespace, found, always));
    } catch (error) {
      return fail(error);
    }
    if (result instanceof Promise) result.then((resources) => resources && done(resources), fail);
    else if (result) done(result);
  }

  #resourcesFor(language: string, namespace: string, found: SuppliedLayer[], always: boolean): Resources | undefined {
    const earlier = this.#given.get(`${language} ${namespace}`);
    const layers = found.map(({ id }) => id).join();
    if (!always && layers === earlier?.layers) return undefined;
    const resources = resourcesOf(found);
    const names = Object.keys(resources);
    this.#given.set(`${language} ${namespace}`, { language, namespace, layers, names, reloads: this.#reloads });
    // i18next merges new resources into the old, so a name that has gone must be overwritten.
    for (const name of earlier?.names ?? [])
      if (!Object.hasOwn(resources, name) && name !== '__proto__') resources[name] = null;
    return resources;
  }
}

export default Backend;
