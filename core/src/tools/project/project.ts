import { packageRootOf } from '../../node/disk/package-root.js';
import { InstalledFamilies } from '../../node/loader/installed-families.js';
import { BuiltInPackages } from '../../node/packages/built-in-packages.js';
import type { BuiltIn } from '../../node/packages/built-in-text.js';
import { builtInPlaces } from '../../node/packages/built-in.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import { withDependencies } from '../../node/packages/dependencies.js';
import { discover, type Installation } from '../../node/packages/discovery.js';
import { isConsumer, type Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import type { Control } from '../../node/spi/control.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { baseNamesOf, isBaseName, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { type Guess, guessesIn } from './brandings.js';
import { builtInInventory } from './built-in-inventory.js';
import type { BundleFile } from './bundle-file.js';
import { type Inventory, takeInventory } from './inventory.js';
import { sizeOf, type Sources, sourcesAmong } from './source-text.js';
import { usersOf } from './usage.js';

function indirectConsumers(application: Package, known: Package[], which: 'all' | 'with packs'): Package[] {
  const unused = known
    .flatMap(({ manifest }) => manifest.provides)
    .filter((provision) => !usersOf(provision, known).length);
  if (which === 'with packs' && !unused.length) return [];
  const isWanted = (pack: Package): boolean =>
    which === 'all' || unused.some((provision) => usersOf(provision, [pack]).length);
  const below = withDependencies(known, application).filter(
    (pack) => !known.includes(pack) && !pack.error && isConsumer(pack) && isWanted(pack),
  );
  // As in discovery, the first of two versions counts.
  const all = [...known, ...below];
  return below.filter((pack) => all.find(({ name }) => name === pack.name) === pack);
}

/** An application with its libraries and packs, as tools see it: every file, and not only those that a search needs. */
export class Project {
  readonly application: Package;
  readonly packages: Package[];
  readonly consumers: Package[];
  /** The text of the build that the project is read from, if it is. */
  readonly builtIn: BuiltIn | undefined;
  /** Why some packages were left out, and the failures of controls. */
  readonly problems: LocalepackError[];
  readonly #inventories = new Map<Package, Inventory>();
  readonly #installed = new Map<Package, InstalledFamilies>();

  readonly #indirect = new Set<string>();

  /**
   * @param libraries Consumers that the application does not depend on directly.
   * @param indirect Which of the libraries of its libraries count. By default, only those that an installed pack is for.
   * @param builtIn The text of a build. The project is then what a program has that was built with it and runs in `folder`.
   */
  constructor(
    folder: string,
    libraries: readonly string[] = [],
    indirect: 'all' | 'with packs' = 'with packs',
    builtIn?: BuiltIn,
  ) {
    const application = packageRootOf(folder);
    this.builtIn = builtIn;
    if (builtIn) {
      const disk = discover({ application, consumer: application }, undefined, builtInPlaces(builtIn));
      const all = new BuiltInPackages(builtIn, disk);
      this.application = all.application;
      const late = all.lateConsumers;
      this.packages = [...new Set([...all.packages, ...late])];
      this.consumers = [...all.packages.filter((pack) => pack.builtIn?.baseNames.length), ...late];
      this.problems = disk.problems;
      return;
    }
    const found = new Map<string, Package>();
    const problems = new Map<string, Installation['problems'][number]>();
    const consumers = new Set<string>();
    // A library's own dependencies can supply its text too, so discovery starts anew from each consumer.
    const discoverFrom = (folders: string[]): void => {
      const queue = new Set(folders);
      for (const consumer of queue) {
        consumers.add(consumer);
        const installation = discover({ application, consumer });
        for (const problem of installation.problems) problems.set(problem.message, problem);
        for (const pack of installation.packages) {
          if (!found.has(pack.directory)) found.set(pack.directory, pack);
          if (isConsumer(pack) && !consumers.has(pack.directory)) queue.add(pack.directory);
        }
      }
    };
    discoverFrom([application, ...libraries.map(packageRootOf)]);
    this.application = found.get(application)!;
    for (const { directory } of indirectConsumers(this.application, [...found.values()], indirect))
      this.#indirect.add(directory);
    discoverFrom([...this.#indirect]);
    this.packages = [...found.values()];
    this.consumers = this.packages.filter(
      (pack) => consumers.has(pack.directory) && (isConsumer(pack) || !pack.declared),
    );
    this.problems = [...problems.values()];
  }

  /** Whether the application depends on a consumer only through a package that has no manifest. */
  isIndirect({ directory }: Package): boolean {
    return this.#indirect.has(directory);
  }

  /** Makes a pack part of the project, in place of any installed copy of it. */
  including(pack: Package): this {
    const installed = this.packages.findIndex((each) => each.name === pack.name);
    if (installed < 0) this.packages.push(pack);
    else this.packages[installed] = pack;
    return this;
  }

  /** Takes the pack in a folder out of the project. */
  without(directory: string): void {
    const position = this.packages.findIndex((each) => each.directory === directory && !this.consumers.includes(each));
    if (position >= 0) this.packages.splice(position, 1);
  }

  get packs(): Package[] {
    return this.packages.filter((pack) => pack.manifest.provides.length);
  }

  /**
   * The files of one of the project's packages.
   * @param known For a pack that is not installed: the base names that it may provide.
   */
  inventory(pack: Package, known?: Iterable<string>): Inventory {
    return remembered(this.#inventories, pack, () => {
      if (pack.builtIn) return builtInInventory(pack, pack.builtIn, this.consumers);
      const own = this.consumers.includes(pack);
      return takeInventory(pack, {
        own,
        consumers: this.consumers,
        known: known ?? (own ? [] : this.consumers.flatMap((consumer) => this.#ownNames(consumer))),
        controlOf: (consumer, baseName) => this.#controlOf(consumer, baseName),
      });
    });
  }

  /** Frees the inventories and the entries of their files. They are taken again if they are needed. */
  forgetFiles(): void {
    this.#inventories.clear();
  }

  /** Every file that can serve a consumer: its own, then those of the packs. */
  filesFor(consumer: Package): BundleFile[] {
    const isUsed = ({ index, name }: BundleFile): boolean =>
      Boolean(index.provision) && withoutBrandings(name).some((each) => usesService(consumer, serviceOf(each)));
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
      (file) => file.index.package === consumer || (!written.has(file.name) && file.locale.equals(rootLocale)),
    );
    const built = consumer.builtIn?.baseNames;
    if (built)
      return sourcesAmong(
        files.filter(({ name }) => built.includes(name)),
        rootLocale,
        () => true,
      );
    return sourcesAmong(files, rootLocale, (name) => uses.includes(serviceOf(name)));
  }

  /** The names whose files may be a consumer's brandings, where its manifest does not say. */
  guessesOf(consumer: Package): Guess[] {
    return guessesIn(this.inventory(consumer).files, this.sourceFiles(consumer));
  }

  /** The base names that a consumer names in `uses`, has files for, or has installed packs for. */
  baseNames(consumer: Package): string[] {
    const known = new Set(this.#ownNames(consumer));
    const provided = this.filesFor(consumer)
      .map(({ name }) => name)
      .filter((name) => !withoutBrandings(name).some((each) => known.has(each)));
    return [...new Set([...known, ...provided])].sort();
  }

  /** An error for each of a consumer's `requiredLocales` that is not installed, as a loader finds. */
  missingLocales(): LocalepackError[] {
    // No provider runs, so one that lists no locales is taken to have those of its files.
    const localesOfProvider = ({ directory }: Package): Locale[] => {
      const pack = this.packages.find((each) => each.directory === directory);
      return pack ? this.inventory(pack).files.map(({ locale }) => locale) : [];
    };
    return this.consumers
      .filter(({ manifest }) => manifest.requiredLocales.length)
      .flatMap((consumer) =>
        this.#installedFor(consumer).missingLocales(this.baseNames(consumer).filter(isBaseName), localesOfProvider),
      );
  }

  #ownNames(consumer: Package): string[] {
    return [
      ...new Set([...baseNamesOf(consumer.manifest.uses), ...this.inventory(consumer).files.map(({ name }) => name)]),
    ];
  }

  /** The control that a package provides for a base name. Its code runs, since only that can tell which files are read. */
  #controlOf(consumer: Package, baseName: string): Control {
    if (!usesService(consumer, CONTROL_SERVICE) || !isBaseName(baseName)) return {};
    return this.#installedFor(consumer).family(baseName).control;
  }

  #installedFor(consumer: Package): InstalledFamilies {
    const onWarning = (error: LocalepackError): void => {
      // `check` finds the faults of packages and files by itself.
      if (error.code === 'PROVIDER_FAILED') this.problems.push(error);
    };
    return remembered(
      this.#installed,
      consumer,
      () =>
        new InstalledFamilies(
          { module: consumer.directory, application: this.application.directory, onWarning },
          this.builtIn,
        ),
    );
  }
}
