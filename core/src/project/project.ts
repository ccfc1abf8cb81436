import { discover, type Installation } from '../packages/discovery.js';
import type { Package } from '../packages/package.js';
import { usesService } from '../packages/providers.js';
import { packageRootOf } from '../spi/disk/package-root.js';
import { baseNameOf, serviceOf } from '../spi/names.js';
import { type BundleFile, type Inventory, sourceFilesIn, takeInventory, withoutBrandings } from './inventory.js';

/** A package that has bundles of its own, or lets packs provide some. */
export const isConsumer = ({ declared, manifest }: Package): boolean =>
  declared && (manifest.uses.length > 0 || !manifest.provides.length);

/** An application with its libraries and packs, as tools see it: every file, and not only those that a search needs. */
export class Project {
  readonly application: Package;
  readonly packages: Package[];
  readonly consumers: Package[];
  readonly problems: Installation['problems'];
  readonly #inventories = new Map<Package, Inventory>();

  /** @param libraries Consumers that the application does not depend on directly. */
  constructor(folder: string, libraries: readonly string[] = []) {
    const application = packageRootOf(folder);
    const found = new Map<string, Package>();
    const problems = new Map<string, Installation['problems'][number]>();
    const consumers = new Set([application, ...libraries.map(packageRootOf)]);
    // A library's own dependencies can supply its text too, so each consumer is a start of its own.
    for (const consumer of consumers) {
      const installation = discover({ application, consumer });
      for (const problem of installation.problems) problems.set(problem.message, problem);
      for (const pack of installation.packages) {
        if (!found.has(pack.directory)) found.set(pack.directory, pack);
        if (isConsumer(pack)) consumers.add(pack.directory);
      }
    }
    this.application = found.get(application)!;
    this.packages = [...found.values()];
    this.consumers = this.packages.filter(
      (pack) => consumers.has(pack.directory) && (isConsumer(pack) || !pack.declared),
    );
    this.problems = [...problems.values()];
  }

  get packs(): Package[] {
    return this.packages.filter((pack) => pack.manifest.provides.length);
  }

  inventory(pack: Package): Inventory {
    if (!this.#inventories.has(pack)) this.#inventories.set(pack, takeInventory(pack, this.consumers.includes(pack)));
    return this.#inventories.get(pack)!;
  }

  /** The files that hold a consumer's source text, by base name. */
  sourceFiles(consumer: Package): Map<string, BundleFile> {
    return sourceFilesIn(this.inventory(consumer));
  }

  /** The base names that a consumer names in `uses`, has files for, or has installed packs for. */
  baseNames(consumer: Package): string[] {
    const named = consumer.manifest.uses.flatMap((service) => baseNameOf(service) ?? []);
    const own = this.inventory(consumer).files.map((file) => file.name);
    const known = new Set([...named, ...own]);
    const provided = (consumer.manifest.uses.some((service) => service.endsWith('*')) ? this.packs : [])
      .flatMap((pack) => this.inventory(pack).files.map((file) => file.name))
      .filter(
        (name) => usesService(consumer, serviceOf(name)) && !withoutBrandings(name).some((each) => known.has(each)),
      );
    return [...new Set([...known, ...provided])].sort();
  }
}
