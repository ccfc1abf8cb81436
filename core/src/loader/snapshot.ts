import { BoundedMap } from '../base/bounded-map.js';
import type { LocalepackError } from '../base/errors.js';
import type { Stack } from '../bundle/stack.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import type { Locale } from '../locale/locale.js';
import type { Match } from '../locale/negotiate.js';
import { nameIn } from '../lookup/layout.js';
import { baseNameOf, dottedStem, serviceOf, withoutBrandings } from '../lookup/names.js';
import { type Installation, isConfined } from '../packages/discovery.js';
import { layoutOf } from '../packages/package-files.js';
import type { Package } from '../packages/package.js';
import { type ProviderContext, providersOf } from '../packages/providers.js';
import type { Round } from './cache/round.js';
import { type Control, controlFor } from './control.js';
import { CodeSource, FolderSource, type Source } from './sources.js';

/** All that can supply one base name. */
export interface Family {
  baseName: string;
  control: Control;
  /** Winner first. */
  sources: Source[];
  available?: Locale[];
}

/** What is installed at one moment. A reload replaces the whole snapshot, which makes it atomic. */
export class Snapshot {
  /** The stacks in use, by their layers. */
  readonly stacks = new BoundedMap<string, Stack>(1000);
  /** The results of negotiation, by base name and preference. */
  readonly negotiated = new BoundedMap<string, Match | null>(1000);
  /** The consumer's `requiredLocales` that are not installed, once a lookup has checked. */
  missingLocales?: LocalepackError[];
  readonly #families = new BoundedMap<string, Family>(500);
  readonly #folders = new Map<Package, ResourceFolder>();
  readonly #control: Control | undefined;
  readonly #context: ProviderContext;

  constructor(
    readonly installation: Installation,
    readonly round: Round,
    control: Control | undefined,
    context: ProviderContext,
  ) {
    this.#control = control;
    this.#context = context;
  }

  family(baseName: string): Family {
    return this.#families.get(baseName) ?? this.#families.set(baseName, this.#open(baseName));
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
    const { consumer } = this.installation;
    const control = controlFor(baseName, this.#control, this.installation, this.#context);
    const entries = providersOf(serviceOf(baseName), this.installation, this.#context);
    const sources = entries.map((entry) =>
      entry.create ? new CodeSource(entry) : new FolderSource(baseName, this.#folder(entry.package), control, entry),
    );
    if (!entries.some(({ provision }) => consumer.manifest.provides.includes(provision))) {
      sources.push(new FolderSource(baseName, this.#folder(consumer), control, { package: consumer, consumer }));
    }
    return { baseName, control, sources };
  }
}
