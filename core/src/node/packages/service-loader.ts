import { LocalepackError } from '../../portable/base/errors.js';
import { findRoots, type Roots } from './application.js';
import type { Container } from './container.js';
import { dataProvider } from './data-provider.js';
import { discover } from './discovery.js';
import { type ProviderEntry, providersOf } from './providers.js';
import { type WarningOptions, Warnings } from './warnings.js';

export interface ServiceLoaderOptions extends WarningOptions {
  /** Any URL or path inside the application. Default: the project that installed the consumer. */
  application?: string | URL;
  /** The tsyringe container that builds providers. Default: the global one. */
  container?: Container;
}

/**
 * The installed providers of any service, highest priority first. Nothing is read until it is iterated, and each
 * provider is built when it is reached.
 * @example for (const exporter of ServiceLoader.load('com.example.spi.Exporter', import.meta.url)) exporter.run();
 */
export class ServiceLoader<Service = unknown> implements Iterable<Service> {
  readonly #service: string;
  readonly #roots: () => Roots;
  readonly #container: Container | undefined;
  readonly #warnings: Warnings;
  #entries?: ProviderEntry[];
  #built = new Map<ProviderEntry, Service>();

  private constructor(service: string, module: string | URL | undefined, options: ServiceLoaderOptions) {
    this.#service = service;
    this.#roots = () => findRoots(module, options.application);
    this.#container = options.container;
    this.#warnings = new Warnings(options);
  }

  /** @param module Any URL or path inside the package that `uses` the service. Default: the application. */
  static load<Service = unknown>(
    service: string,
    module?: string | URL,
    options: ServiceLoaderOptions = {},
  ): ServiceLoader<Service> {
    if (typeof service !== 'string' || !service)
      throw new LocalepackError('INVALID_ARGUMENT', 'A service is named by a string');
    return new ServiceLoader(service, module, options);
  }

  *[Symbol.iterator](): Iterator<Service> {
    const built = this.#built;
    for (const entry of (this.#entries ??= this.#discover())) {
      try {
        if (!built.has(entry)) built.set(entry, (entry.create ? entry.create() : dataProvider(entry)) as Service);
      } catch (error) {
        this.#warnings.warn(error as LocalepackError);
        continue;
      }
      yield built.get(entry)!;
    }
  }

  /** The winning provider. No other is built. */
  findFirst(): Service | undefined {
    const [first] = this;
    return first;
  }

  /** Forgets the providers, so that the next use finds and builds them anew. */
  reload(): void {
    this.#entries = undefined;
    this.#built = new Map();
  }

  #discover(): ProviderEntry[] {
    const { warn } = this.#warnings;
    const installation = discover(this.#roots());
    for (const problem of installation.problems) warn(problem);
    const entries = providersOf(this.#service, installation, { container: this.#container, built: new Map(), warn });
    // For a live provider, a wildcard means every bundle and not every service, so here it must name the service
    // exactly.
    return entries.filter(({ provision }) => !provision.live || provision.service === this.#service);
  }
}
