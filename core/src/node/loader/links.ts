import { LocalepackError, located } from '../../portable/base/errors.js';
import { LONGEST_TIMER } from '../../portable/base/limits.js';
import { isPromise } from '../../portable/base/values.js';
import { timers } from '../disk/node.js';
import type { ProviderEntry } from '../packages/providers.js';
import type { Warnings } from '../packages/warnings.js';
import type { LoaderLink, ResourceBundleProvider } from '../spi/provider.js';
import { Changes } from './cache/changes.js';

/** A loader's side of one provider. */
export interface Link {
  changes: Changes;
  /** Set until its first load has ended or timed out. The promise keeps the process alive, and never rejects. */
  firstLoad: (() => Promise<void>) | undefined;
  end(): unknown;
}

/** The providers that a loader has in use, and what they have said has changed. Caches compare with it as they are read. */
export class Links {
  /** Goes up with each change. */
  revision = 0;
  /** Those of all the providers. */
  readonly changes = new Changes();
  /** Told once after each batch of changes. */
  readonly listeners = new Set<() => void>();
  readonly #links = new Map<ResourceBundleProvider, Link>();
  readonly #bySource = new Map<string, ResourceBundleProvider>();
  readonly #warnings: Warnings;
  readonly #timeout: number;
  #willTell = false;

  constructor(warnings: Warnings, timeout = 10_000) {
    this.#warnings = warnings;
    this.#timeout = Math.min(timeout, LONGEST_TIMER);
  }

  to(provider: ResourceBundleProvider, entry: ProviderEntry): Link {
    const replaced = this.#bySource.get(entry.id);
    this.#bySource.set(entry.id, provider);
    // A module that was edited has made a new provider, and the old one's connection would stay open.
    if (replaced?.attachLoader && ![...this.#bySource.values()].includes(replaced)) void this.#end(replaced);
    if (!this.#links.has(provider)) this.#links.set(provider, this.#attach(provider, entry));
    return this.#links.get(provider)!;
  }

  async close(): Promise<void> {
    this.#bySource.clear();
    await Promise.all([...this.#links.keys()].map((provider) => this.#end(provider)));
  }

  async #end(provider: ResourceBundleProvider): Promise<void> {
    const link = this.#links.get(provider);
    this.#links.delete(provider);
    await link?.end();
  }

  #attach(provider: ResourceBundleProvider, { package: pack, provision, container }: ProviderEntry): Link {
    const warn = (thrown: unknown): void =>
      this.#warnings.tellOnce(located(thrown, 'PROVIDER_FAILED', { package: pack.name }), Object(thrown) as object);
    const controller = provider.attachLoader && new AbortController();
    const link: Link = {
      changes: new Changes(),
      firstLoad: undefined,
      async end() {
        controller?.abort();
        try {
          // One that was registered in the container is the application's to close.
          if (provision.with) await provider.close?.();
        } catch (error) {
          warn(error);
        }
      },
    };
    if (!controller) return link;

    const changed: LoaderLink['changed'] = (baseName, branding) => {
      if (!controller.signal.aborted)
        this.#record(link, baseName?.replaceAll('/', '.'), branding ? `_${branding}` : '');
    };
    const loading = provider.attachLoader!({
      changed,
      warn,
      signal: controller.signal,
      container: container() as LoaderLink['container'],
    });
    if (isPromise(loading))
      this.#await(
        link,
        Promise.resolve(loading).then(() => changed(), warn),
        warn,
      );
    return link;
  }

  #await(link: Link, loading: Promise<void>, warn: (error: Error) => void): void {
    let timer: NodeJS.Timeout;
    const ended = new Promise<boolean>((resolve) => {
      timer = timers.setTimeout(() => resolve(false), this.#timeout).unref();
      void loading.then(() => resolve(true));
    }).then((isInTime) => {
      timers.clearTimeout(timer);
      link.firstLoad = undefined;
      if (!isInTime)
        warn(
          new LocalepackError(
            'PROVIDER_TIMEOUT',
            `Its first load took over ${this.#timeout} ms, so the other layers serve until it ends`,
          ),
        );
    });
    link.firstLoad = () => {
      timer.ref();
      return ended;
    };
  }

  #record(link: Link, baseName: string | undefined, brand: string): void {
    this.revision++;
    for (const each of [link.changes, this.changes]) each.record(this.revision, baseName, brand);
    if (this.#willTell) return;
    this.#willTell = true;
    queueMicrotask(() => {
      this.#willTell = false;
      for (const listener of this.listeners) listener();
    });
  }
}
