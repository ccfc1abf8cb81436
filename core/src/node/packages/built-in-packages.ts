import { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import type { BuiltIn, BuiltInPackage } from './built-in-text.js';
import type { Installation } from './discovery.js';
import type { Provision } from './manifest.js';
import { hasResources, isConsumer, type Package, readPackage } from './package.js';
import { findProviderModule, usesService } from './providers.js';

/** The built-in packages together with those on the disk. */
export class BuiltInPackages {
  readonly #disk: Installation;
  readonly #builtIn: Package[];
  readonly #owners: Map<string, Package>;
  readonly #installations = new Map<Package, Installation>();
  readonly #packages: Package[];

  constructor({ packages }: BuiltIn, disk: Installation) {
    this.#disk = disk;
    this.#builtIn = packages.map((builtIn) => ({
      ...readPackage(disk.consumer.directory, JSON.stringify({ name: builtIn.name, localepack: builtIn.localepack })),
      builtIn,
    }));
    this.#owners = new Map(
      this.#builtIn.flatMap((pack) => pack.builtIn!.baseNames.map((name) => [name, pack] as const)),
    );

    // A pack on the disk replaces its built-in copy. A consumer on the disk does not, because the bundled code was
    // written for the text that was built in with it.
    const consumers = new Set([this.application, ...this.#owners.values()].map(({ name }) => name));
    const installed = disk.packages.filter((pack) => !consumers.has(pack.name) && canProvide(pack, packages));
    const replaced = new Set(installed.map(({ name }) => name));
    this.#packages = [...installed, ...this.#builtIn.filter(({ name }) => !replaced.has(name))];
  }

  /** The packs on the disk, and the built-in packages that they have not replaced. */
  get packages(): Package[] {
    return this.#packages;
  }

  get application(): Package {
    return this.#builtIn[0]!;
  }

  /** The packages on the disk that have text of their own, and that the build did not know of. */
  get lateConsumers(): Package[] {
    const known = new Set(this.#builtIn.map(({ name }) => name));
    return this.#disk.packages.filter((pack) => isConsumer(pack) && !known.has(pack.name) && hasResources(pack));
  }

  /** Makes a late consumer the owner of a base name, unless another has it. Returns the owner. */
  adopt(consumer: Package, baseName: string): Package {
    return remembered(this.#owners, baseName, () => consumer);
  }

  /**
   * Returns the packages that supply a base name, or `undefined` if it is not built in. In bundled code a module's path
   * no longer identifies its package, so the consumer is found by the base name.
   */
  installationFor(baseName: string): Installation | undefined {
    const consumer = this.#owners.get(baseName);
    if (!consumer || this.#isAnothers(baseName)) return undefined;
    if (!this.#installations.has(consumer)) {
      // If another project has installed this program, that project counts as the application, so its providers come
      // first.
      const host = this.#packages.find(({ builtIn, name }) => !builtIn && name === this.#disk.application.name);
      const application = host ?? this.application;
      this.#installations.set(consumer, { ...this.#disk, consumer, application, packages: this.#packages });
    }
    return this.#installations.get(consumer);
  }

  /** An error for each provider of a base name that was left out of the build, and is not installed either. */
  absentProviders(baseName: string, services: string[]): LocalepackError[] {
    const reason = `Its provider of ${baseName} could not be built in, and the package is not installed beside the program`;
    return this.#packages
      .filter(({ builtIn }) =>
        builtIn?.needsInstall.some((pattern) => services.some((service) => covers(pattern, service))),
      )
      .map(({ name }) => new LocalepackError('PROVIDER_FAILED', reason, { package: name }));
  }

  /** Whether the caller is a library that the build did not know of, with its own bundle of that name on the disk. */
  #isAnothers(baseName: string): boolean {
    const { consumer } = this.#disk;
    const isKnown = this.#builtIn.some(({ name }) => name === consumer.name);
    return !isKnown && usesService(consumer, serviceOf(baseName)) && hasResources(consumer);
  }
}

/**
 * Whether a pack on the disk has the files that it needs. A file tracer copies a package.json without the resources
 * beside it.
 */
const canProvide = (pack: Package, builtIn: BuiltInPackage[]): boolean =>
  pack.manifest.provides.length > 0 &&
  pack.manifest.provides.every((each) =>
    each.with ? findProviderModule(pack, each.with) : hasResources(pack) || hasOnlyTerms(pack, each, builtIn),
  );

/** A pack of terms has no resources. If its built-in copy has texts too, those have only been left behind. */
const hasOnlyTerms = (pack: Package, provision: Provision, builtIn: BuiltInPackage[]): boolean =>
  provision.terms !== undefined && !builtIn.find(({ name }) => name === pack.name)?.layers.length;
