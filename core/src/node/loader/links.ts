// When a provider announces a change, this only counts up a revision number. A slot or a finished bundle compares its own
// number with that one when it is next read, so a change costs the same however much is cached.
import { LocalepackError, located } from '../../portable/base/errors.js';
import { isPromise, once } from '../../portable/base/values.js';
import type { Clock } from '../disk/clock.js';
import type { ProviderState } from '../layers/supplier.js';
import type { ProviderEntry } from '../packages/providers.js';
import type { Warnings } from '../packages/warnings.js';
import type { LoaderLink, ResourceBundleProvider } from '../spi/provider.js';
import { Changes } from './cache/changes.js';

/** A loader's side of one provider. */
export interface Link extends ProviderState {
  changes: Changes;
  end(): unknown;
}

/** The providers that a loader has in use, and the changes that they have announced. A cache checks those when it is read. */
export class Links {
  /** The revision number, which goes up with each change. */
  revision = 0;
  /** The changes of all the providers together. */
  readonly changes = new Changes();
  /** These are called once after each batch of changes. */
  readonly listeners = new Set<() => void>();
  readonly #links = new Map<ResourceBundleProvider, Link>();
  readonly #byId = new Map<string, ResourceBundleProvider>();
  readonly #warnings: Warnings;
  readonly #timeout: number;
  readonly #clock: Clock;
  #willTell = false;

  constructor(warnings: Warnings, timeout: number, clock: Clock) {
    this.#clock = clock;
    this.#warnings = warnings;
    this.#timeout = timeout;
  }

  to(provider: ResourceBundleProvider, entry: ProviderEntry): Link {
    const replaced = this.#byId.get(entry.id);
    this.#byId.set(entry.id, provider);
    // A module that was edited has made a new provider, and the old one's connection would stay open.
    if (replaced?.attachLoader && ![...this.#byId.values()].includes(replaced)) void this.#end(replaced);
    if (!this.#links.has(provider)) this.#links.set(provider, this.#attach(provider, entry));
    return this.#links.get(provider)!;
  }

  async close(): Promise<void> {
    this.#byId.clear();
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
          // A provider from the container belongs to the application, which closes it itself.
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
    const cancels: (() => void)[] = [];
    const ended = new Promise<boolean>((resolve) => {
      cancels.push(this.#clock.after(this.#timeout, () => resolve(false)));
      void loading.then(() => resolve(true));
    }).then((isInTime) => {
      for (const cancel of cancels) cancel();
      link.firstLoad = undefined;
      if (!isInTime)
        warn(
          new LocalepackError(
            'PROVIDER_TIMEOUT',
            `Its first load took over ${this.#timeout} ms, so the other layers serve until it ends`,
          ),
        );
    });
    // Only a caller who waits for the load keeps the process alive for it.
    link.firstLoad = once(() => {
      cancels.push(this.#clock.deadline(this.#timeout, () => {}));
      return ended;
    });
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
