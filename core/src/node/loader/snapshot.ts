import { BoundedMap } from '../../portable/base/bounded-map.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { Stack } from '../../portable/bundle/stack.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { nameIn } from '../../portable/naming/layout.js';
import { baseNameOf, dottedName, dottedStem, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import type { BuiltInPackages } from '../packages/built-in.js';
import { type Installation, isConfined } from '../packages/discovery.js';
import { type FilesOf, layoutOf } from '../packages/package-index.js';
import type { Package } from '../packages/package.js';
import { type ProviderContext, providersOf, usesService } from '../packages/providers.js';
import { BuiltInSource } from './built-in-source.js';
import type { Round } from './cache/round.js';
import { type Control, CONTROL_SERVICE, controlFor } from '../packages/control.js';
import type { Links } from './links.js';
import { CodeSource, FolderSource, type Source } from './sources.js';

/** All that can supply one base name. */
export interface Family {
  baseName: string;
  /** The snapshot's, or for a bundle that is built in, the one around its own consumer. */
  installation: Installation;
  control: Control;
  /** Winner first. */
  sources: Source[];
  /** With the revision of the providers' changes that it is good for. */
  available?: { locales: Locale[]; revision: number; matcher?: LocaleMatcher };
  /** No provider's first load is left to wait for. */
  isLoaded?: boolean;
}

/** What is installed at one moment. A reload replaces the whole snapshot, which makes it atomic. */
export class Snapshot {
  /** The stacks in use, by their layers. */
  readonly stacks = new BoundedMap<string, Stack>(1000);
  /** The bundles in use, by their layers and locale, so that unknown brandings cost next to nothing. */
  readonly bundles = new BoundedMap<string, ResourceBundle>(500);
  /** Base names with the same locales share what negotiation has worked out. */
  readonly matchers = new BoundedMap<string, LocaleMatcher>(50);
  /** The consumer's `requiredLocales` that are not installed, once a lookup has checked. */
  missingLocales?: LocalepackError[];
  readonly #families = new BoundedMap<string, Family>(5000);
  readonly #folders = new Map<Package, ResourceFolder>();
  readonly #control: Control | undefined;
  readonly #context: ProviderContext;

  constructor(
    readonly installation: Installation,
    readonly builtIn: BuiltInPackages | undefined,
    readonly round: Round,
    control: Control | undefined,
    context: ProviderContext,
    readonly links: Links,
  ) {
    this.#control = control;
    this.#context = context;
  }

  family(baseName: string): Family {
    const known = this.#families.get(baseName);
    if (known) return known;
    const dotted = dottedName(baseName);
    return this.#families.set(baseName, dotted === baseName ? this.#open(baseName) : this.family(dotted));
  }

  /** The package that is meant where no base name says. In a bundle, that is the application that was built. */
  get consumer(): Package {
    const { consumer } = this.installation;
    return this.builtIn && !consumer.declared ? this.builtIn.application : consumer;
  }

  /** The base names that the consumer's manifest and files suggest. Some may be none. */
  likelyBaseNames(): string[] {
    const { consumer } = this.installation;
    const layout = layoutOf(consumer, undefined, consumer);
    const parts = this.#folder(consumer)
      .files()
      .flatMap((file) => layout.read(dottedStem(file)));
    const stems = parts.flatMap((each) => each.name ?? nameIn(each, consumer.manifest.uses));
    const families = stems.flatMap(withoutBrandings).filter((name) => !/[\\:*]/.test(name));
    return [...new Set([...consumer.manifest.uses.flatMap((service) => baseNameOf(service) ?? []), ...families])];
  }

  #folder(pack: Package): ResourceFolder {
    let folder = this.#folders.get(pack);
    if (!folder) {
      folder = new ResourceFolder(pack.directory, pack.manifest.resources, isConfined(pack, this.installation));
      this.#folders.set(pack, folder);
    }
    return folder;
  }

  #open(baseName: string): Family {
    const builtIn = this.builtIn?.installationFor(baseName);
    const installation = builtIn ?? this.installation;
    const { consumer } = installation;
    const services = [serviceOf(baseName), CONTROL_SERVICE].filter((service) => usesService(consumer, service));
    for (const error of builtIn ? this.builtIn!.absentProviders(baseName, services) : []) this.#context.warn(error);

    const control = controlFor(baseName, this.#control, installation, this.#context);
    const filesOf = (owner: FilesOf): Source =>
      owner.package.builtIn
        ? new BuiltInSource(owner)
        : new FolderSource(baseName, this.#folder(owner.package), control, owner);
    const entries = providersOf(serviceOf(baseName), installation, this.#context);
    const sources = entries.map((entry) => (entry.create ? new CodeSource(entry, this.links) : filesOf(entry)));
    if (!entries.some(({ provision }) => consumer.manifest.provides.includes(provision)))
      sources.push(filesOf({ package: consumer, consumer }));
    return { baseName, installation, control, sources };
  }
}
