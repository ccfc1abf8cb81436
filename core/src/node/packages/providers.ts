import { LocalepackError, located } from '../../portable/base/errors.js';
import { exists, statOf } from '../disk/files.js';
import { loadModule } from '../disk/modules.js';
import { Module, path } from '../disk/node.js';
import { covers } from '../../portable/naming/base-names.js';
import { construct, type Container, loadedContainer, loadReflectMetadata } from './container.js';
import type { Installation } from './discovery.js';
import type { Provision } from './manifest.js';
import type { Package } from './package.js';
import { KEEPING } from './warnings.js';

/** One provider of a service, not yet loaded. */
export interface ProviderEntry {
  /** Identifies the provider. It stays the same from one discovery to the next. */
  id: string;
  package: Package;
  provision: Provision;
  consumer: Package;
  /** Builds the provider. It is `undefined` for a pack that has only data. */
  create?: () => unknown;
  container(): Container | undefined;
}

export interface ProviderContext {
  container: Container | undefined;
  /** The providers built so far, by their module. A reload keeps them, and with them their connections. */
  built: Map<string, { exported: unknown; provider: unknown }>;
  warn(error: LocalepackError): void;
}

export const provisionId = (pack: Package, index: number): string => `${pack.name} ${index}`;

export const usesService = (consumer: Package, service: string): boolean =>
  consumer.manifest.uses.some((pattern) => covers(pattern, service));

export const providesService = (pack: Package, service: string): boolean =>
  pack.manifest.provides.some((provision) => covers(provision.service, service));

/** The providers of a service, winner first. There are none unless the consumer `uses` it. */
export function providersOf(service: string, installation: Installation, context: ProviderContext): ProviderEntry[] {
  const { consumer, application, packages } = installation;
  if (!usesService(consumer, service)) return [];
  const containerFor = (...others: Package[]): Container | undefined =>
    context.container ?? loadedContainer([application, consumer, ...others].map((each) => each.directory));

  const declared = packages.flatMap((pack) =>
    pack.manifest.provides.flatMap((provision, index): ProviderEntry[] => {
      if (!covers(provision.service, service)) return [];
      const module = provision.with;
      const container = (): Container | undefined => containerFor(pack);
      const create = module ? () => build(pack, module, container, context) : undefined;
      return [{ id: provisionId(pack, index), package: pack, provision, consumer, create, container }];
    }),
  );
  return [...registered(service, installation, containerFor(), context), ...declared].sort(winnerFirst(application));
}

type Ranked = Pick<ProviderEntry, 'package' | 'provision'>;

/** The order of providers: by priority, then the application's own, then by the names of their packages. */
export const winnerFirst =
  (application: Package) =>
  (a: Ranked, b: Ranked): number =>
    b.provision.priority - a.provision.priority ||
    Number(b.package === application) - Number(a.package === application) ||
    Number(a.package.name > b.package.name) - Number(a.package.name < b.package.name);

/** Providers in the container count as the application's own. */
function registered(
  service: string,
  { application, consumer }: Installation,
  container: Container | undefined,
  context: ProviderContext,
): ProviderEntry[] {
  let providers: unknown[] = [];
  try {
    if (container?.isRegistered(service as never, true)) providers = container.resolveAll(service as never);
  } catch (error) {
    context.warn(
      located(error, 'PROVIDER_FAILED', { package: application.name }, `The container could not build ${service}: `),
    );
  }
  const provision = { service, with: undefined, locales: undefined, bundleName: '{name}', priority: 0, live: false };
  return providers.map((provider, index) => ({
    id: `${service} #${index}`,
    package: application,
    provision,
    consumer,
    create: () => provider,
    container: () => container,
  }));
}

function build(
  pack: Package,
  module: string,
  container: () => Container | undefined,
  context: ProviderContext,
): unknown {
  const declared = path.join(pack.directory, module);
  const last = context.built.get(declared);
  const file = findProviderModule(pack, module);
  try {
    if (!file)
      throw new Error(
        'The provider module does not exist; correct "with" in package.json, or build and publish the file',
      );
    if (statOf(file)?.size === 0) throw new Error('The provider module is empty');
    // Decorators in the provider's module need this as soon as it runs.
    loadReflectMetadata(pack.directory);
    const exported = loadModule(file);
    if (last && last.exported === exported) return last.provider;
    const provider = typeof exported === 'function' ? construct(exported as new () => unknown, container()) : exported;
    context.built.set(declared, { exported, provider });
    return provider;
  } catch (thrown) {
    const { reason, line, cause } = located(thrown, 'PROVIDER_FAILED', {}, last && KEEPING);
    const error = new LocalepackError('PROVIDER_FAILED', reason, {
      package: pack.name,
      file: file ?? declared,
      line,
      cause,
    });
    if (!last) throw error;
    context.warn(error);
    return last.provider;
  }
}

/** The paths that a manifest's `with` may mean, in the order that `require` tries them. */
export const providerModulePaths = (pack: Package, module: string): string[] =>
  ['', '.js', `${path.sep}index.js`].map((ending) => path.join(pack.directory, module) + ending);

/**
 * Returns the file that a manifest's `with` names, if it exists. Node's resolver is tried last, because it caches a
 * link's target and would miss a change.
 */
export function findProviderModule(pack: Package, module: string): string | undefined {
  const [exact, ...completed] = providerModulePaths(pack, module) as [string, ...string[]];
  const isFolderPackage = exists(path.join(exact, 'package.json'));
  const found = [exact, ...(isFolderPackage ? [] : completed)].find((file) => statOf(file)?.isFile());
  try {
    return found ?? Module.createRequire(pack.file).resolve(exact);
  } catch {
    return undefined;
  }
}
