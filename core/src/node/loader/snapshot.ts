import { BoundedMap } from '../../portable/base/bounded-map.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { SharedFinder } from '../../portable/bundle/rewritten.js';
import type { Stack } from '../../portable/bundle/stack.js';
import { Locale } from '../../portable/locale/locale.js';
import type { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { program } from '../../portable/locale/program.js';
import { dottedName, serviceOf } from '../../portable/naming/base-names.js';
import { exists } from '../disk/files.js';
import { path } from '../disk/node.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import { BuiltInSupplier } from '../layers/built-in-supplier.js';
import type { Content } from '../layers/content.js';
import type { Family } from '../layers/family.js';
import { FileSupplier } from '../layers/file-supplier.js';
import type { Supplier } from '../layers/supplier.js';
import type { BuiltInPackages } from '../packages/built-in-packages.js';
import { CONTROL_SERVICE, controlFor } from '../packages/control.js';
import { withDependencies } from '../packages/dependencies.js';
import { type Installation, isConfined } from '../packages/discovery.js';
import type { Provision } from '../packages/manifest.js';
import { layoutOf, ownerOfOwnFiles, PackageIndex } from '../packages/package-index.js';
import type { Package } from '../packages/package.js';
import { type ProviderContext, type ProviderEntry, providersOf, usesService } from '../packages/providers.js';
import { termSetsOf } from '../packages/terms.js';
import type { Owner } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Control } from '../spi/control.js';
import type { Round } from './cache/round.js';
import type { Links } from './links.js';
import { ProviderSupplier } from './provider-supplier.js';

/** A family, with what a loader has worked out about it. */
export interface OpenFamily extends Family {
  /** The installed locales, with the providers' revision number at which they were listed. */
  available?: { locales: Locale[]; revision: number; matcher?: LocaleMatcher };
  /** No provider's first load is left to wait for. */
  isLoaded?: boolean;
}

/** The parts of a loader that a snapshot opens families with. */
interface Services {
  control: Control | undefined;
  context: ProviderContext;
  links: Links;
  warnings: Warnings;
}

/** What is installed at one moment. A reload replaces the whole snapshot, which makes it atomic. */
export class Snapshot {
  /** How many saves of folder stores this process had noticed when it was taken. */
  readonly saves = program.saves;
  /** The stacks in use, by their layers. */
  readonly stacks = new BoundedMap<string, Stack>(1000);
  /** The bundles in use, by their layers and locale, so that unknown brandings cost next to nothing. */
  readonly bundles = new BoundedMap<string, ResourceBundle>(500);
  /** Base names with the same locales share what negotiation has worked out. */
  readonly matchers = new BoundedMap<string, LocaleMatcher>(50);
  /** The terms in use, by the words that they replace. */
  readonly finders = new BoundedMap<string, SharedFinder>(1000);
  /** The files that have been read, by their stamps. */
  readonly files = new BoundedMap<string, Content>(1000);
  /** The consumer's `requiredLocales` that are not installed, once a lookup has checked. */
  missingLocales?: LocalepackError[];
  readonly #families = new BoundedMap<string, OpenFamily>(5000);
  readonly #folders = new Map<Package, ResourceFolder>();
  readonly #indexes = new Map<Provision | Package, PackageIndex>();
  readonly #services: Services;

  constructor(
    readonly installation: Installation,
    readonly builtIn: BuiltInPackages | undefined,
    readonly round: Round,
    services: Services,
  ) {
    this.#services = services;
  }

  family(baseName: string): OpenFamily {
    const known = this.#families.get(baseName);
    if (known) return known;
    const dotted = dottedName(baseName);
    return this.#families.set(baseName, dotted === baseName ? this.#open(baseName) : this.family(dotted));
  }

  /** The consumer for a call that names no base name. In a bundled program, it is the application that was built. */
  get consumer(): Package {
    const { consumer } = this.installation;
    return this.builtIn && !consumer.declared ? this.builtIn.application : consumer;
  }

  /** The index of a consumer's own files or of one provision, as it is without a control. */
  index(owner: Owner): PackageIndex {
    const { package: pack, provision, consumer } = owner;
    const folder = remembered(
      this.#folders,
      pack,
      () => new ResourceFolder(pack.directory, pack.manifest.resources, isConfined(pack, this.installation)),
    );
    // In a bundled program, one pack may provide for several consumers.
    if (consumer !== this.installation.consumer) return new PackageIndex(owner, folder);
    return remembered(this.#indexes, provision ?? pack, () => new PackageIndex(owner, folder));
  }

  /**
   * A call with no module is taken to come from the application. But in a library's CommonJS output, `import.meta.url` is
   * empty. So a base name that is not the application's belongs to the one library that has it.
   */
  #ofLibrary(baseName: string): Installation | undefined {
    const { consumer, application, packages } = this.installation;
    const service = serviceOf(baseName);
    if (consumer !== application || usesService(consumer, service)) return undefined;
    const hasFiles = (pack: Package): boolean => {
      const files = new FileSupplier(this.index(ownerOfOwnFiles(pack)), this.#services.warnings);
      return Boolean(
        files.open({ baseName, brand: '', locale: Locale.ROOT }) ?? files.availableLocales(baseName, '')[0],
      );
    };
    // A file such as `en.json` answers to any base name, so there only `uses` can tell which are the application's.
    const namesItsBundles = consumer.manifest.uses.length > 0 && !layoutOf(ownerOfOwnFiles(consumer)).spellsName;
    if (!namesItsBundles && hasFiles(consumer)) return undefined;
    const owners = (among: Package[]): Package[] =>
      among.filter((pack) => usesService(pack, service) && hasFiles(pack));
    const direct = owners(packages);
    const [library, other] = direct.length ? direct : owners(withDependencies(packages, application));
    if (!library || other) return undefined;
    return { ...this.installation, consumer: library, packages: [...new Set([...packages, library])] };
  }

  #open(baseName: string): Family {
    const { context, links, warnings } = this.#services;
    const builtIn = this.builtIn?.installationFor(baseName);
    const installation = builtIn ?? this.#ofLibrary(baseName) ?? this.installation;
    const { consumer } = installation;
    const services = [serviceOf(baseName), CONTROL_SERVICE].filter((service) => usesService(consumer, service));
    for (const error of builtIn ? this.builtIn!.absentProviders(baseName, services) : []) context.warn(error);

    const control = controlFor(baseName, this.#services.control, installation, context);
    const textOf = (owner: Owner): Supplier =>
      owner.package.builtIn
        ? new BuiltInSupplier(owner, owner.package.builtIn)
        : new FileSupplier(this.index(owner).under(control, baseName), warnings);
    const entries = providersOf(serviceOf(baseName), installation, context);
    // A pack may have thousands of provisions with only a tenant's terms, which no search should have to ask for text.
    const hasText = ({ package: pack, provision, create }: ProviderEntry): boolean =>
      !provision.terms ||
      Boolean(create) ||
      (provision.locales?.length !== 0 &&
        (pack.builtIn ? pack.builtIn.layers.length > 0 : exists(path.join(pack.directory, pack.manifest.resources))));
    const terms = groupBy(
      entries.flatMap((entry) => termSetsOf(entry.package, entry.provision)),
      ({ branding }) => branding,
    );
    const suppliers = entries
      .filter(hasText)
      .map((entry) => (entry.create ? new ProviderSupplier(entry, links, warnings) : textOf(entry)));
    const providesItself = entries.some(({ provision }) => consumer.manifest.provides.includes(provision));
    if (!providesItself) suppliers.push(textOf(ownerOfOwnFiles(consumer)));
    const ownSuppliers = suppliers.filter((each) => each.owner.package === consumer && !each.isProvider);
    return { baseName, installation, control, suppliers, ownSuppliers, terms };
  }
}
