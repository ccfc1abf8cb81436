import { BoundedMap } from '../../base/bounded-map.js';
import { generation } from '../../base/generation.js';
import type { ResourceBundle } from '../../bundle/resource-bundle.js';
import type { LocaleInput } from '../../locale/locale.js';
import type { Validity } from './freshness.js';

export interface Cached extends Validity {
  bundle: ResourceBundle;
  /** Its layers' ids and its locale: a search that finds the same keeps the bundle. */
  identity: string;
}

type ByLocale = Map<LocaleInput | undefined, Cached>;

const SIZE = 2000;

/** A loader's finished bundles. */
export class BundleCache {
  #byKey = new BoundedMap<string, Cached>(SIZE);
  // The same again, by the arguments exactly as they were passed: a repeated call parses nothing and builds no key.
  #byArguments = new Map<string, ByLocale>();
  #count = 0;
  #lastName?: string;
  #last?: ByLocale;
  #version = generation;

  recall(baseName: string, locale: LocaleInput | undefined): Cached | undefined {
    if (this.#version !== generation) return undefined;
    if (baseName !== this.#lastName) {
      this.#lastName = baseName;
      this.#last = this.#byArguments.get(baseName);
    }
    return this.#last?.get(locale);
  }

  remember(baseName: string, locale: LocaleInput | undefined, cached: Cached): void {
    if (this.#count++ >= SIZE) this.#forgetArguments();
    this.#lastName = baseName;
    this.#last = (this.#byArguments.get(baseName) ?? (new Map() as ByLocale)).set(locale, cached);
    this.#byArguments.set(baseName, this.#last);
  }

  get(key: string): Cached | undefined {
    // Any bundle may have come from the default locale, by way of the fallback.
    if (this.#version !== generation) this.clear();
    return this.#byKey.get(key);
  }

  set(key: string, cached: Cached): Cached {
    return this.#byKey.set(key, cached);
  }

  clear(): void {
    this.#version = generation;
    this.#byKey = new BoundedMap(SIZE);
    this.#forgetArguments();
  }

  #forgetArguments(): void {
    this.#byArguments = new Map();
    this.#count = 0;
    this.#lastName = this.#last = undefined;
  }
}
