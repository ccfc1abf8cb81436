import type { LocalepackError } from '../../portable/base/errors.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import { distinctLocales, isRoot } from '../../portable/locale/locale.js';
import { baseNameOf, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { discover, type Installation } from '../../node/packages/discovery.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { missingLocales } from '../../node/packages/required-locales.js';
import type { BundleFile } from './bundle-file.js';
import { isUntranslated } from './contents.js';
import { type Inventory, takeInventory } from './inventory.js';
import { sizeOf, type Sources, sourcesAmong } from './source-text.js';
import { usersOf } from './usage.js';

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
    if (!this.#inventories.has(pack)) {
      const own = this.consumers.includes(pack);
      const known = own ? [] : this.consumers.flatMap((consumer) => this.#ownNames(consumer));
      this.#inventories.set(pack, takeInventory(pack, { own, consumers: this.consumers, known }));
    }
    return this.#inventories.get(pack)!;
  }

  /** Every file that can serve a consumer: its own, then those of the packs. */
  filesFor(consumer: Package): BundleFile[] {
    const isUsed = ({ provision, name }: BundleFile): boolean =>
      Boolean(provision) && withoutBrandings(name).some((each) => usesService(consumer, serviceOf(each)));
    const provided = this.packs
      .filter((pack) => pack !== consumer)
      .flatMap((pack) => this.inventory(pack).files.filter(isUsed));
    return [...this.inventory(consumer).files, ...provided];
  }

  /** A consumer's source text. Where it has none of its own, a pack in its `rootLocale` stands in. */
  sourceFiles(consumer: Package): Sources {
    const { rootLocale, uses } = consumer.manifest;
    const own = this.inventory(consumer).files;
    const written = new Set(own.filter((file) => isRoot(file.locale) && sizeOf(file)).map(({ name }) => name));
    const files = this.filesFor(consumer).filter(
      (file) => file.package === consumer || (!written.has(file.name) && file.locale.equals(rootLocale)),
    );
    return sourcesAmong(files, rootLocale, (name) => uses.includes(serviceOf(name)));
  }

  /** The base names that a consumer names in `uses`, has files for, or has installed packs for. */
  baseNames(consumer: Package): string[] {
    const known = new Set(this.#ownNames(consumer));
    const provided = this.filesFor(consumer)
      .map(({ name }) => name)
      .filter((name) => !withoutBrandings(name).some((each) => known.has(each)));
    return [...new Set([...known, ...provided])].sort();
  }

  /** An error for each of a consumer's `requiredLocales` that is not installed. No code runs. */
  missingLocales(): LocalepackError[] {
    return this.consumers.flatMap((consumer) => {
      if (!consumer.manifest.requiredLocales.length) return [];
      const inCode = this.packs
        .flatMap((pack) => pack.manifest.provides)
        .filter((provision) => provision.with && usersOf(provision, [consumer]).length)
        .flatMap(({ locales = [] }) => locales);
      const inFiles = this.filesFor(consumer).flatMap((file) => (isUntranslated(file) ? [] : file.locale));
      return missingLocales({ consumer, application: this.application }, distinctLocales([...inCode, ...inFiles]));
    });
  }

  #ownNames(consumer: Package): string[] {
    const named = consumer.manifest.uses.flatMap((service) => baseNameOf(service) ?? []);
    return [...new Set([...named, ...this.inventory(consumer).files.map(({ name }) => name)])];
  }
}
