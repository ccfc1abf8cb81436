import type { Locale } from '../locale/locale.js';
import { covers, serviceOf } from '../lookup/names.js';
import type { Provision } from '../packages/manifest.js';
import type { Package } from '../packages/package.js';
import { sourcesFor } from './consumers.js';
import { type Coverage, coverageOf, localesOf } from './coverage.js';
import { Project } from './project.js';
import { usersOf, whyUnused } from './usage.js';

export interface Listing {
  consumers: { name: string; uses: string[]; rootLocale: Locale }[];
  packs: { name: string; version: string | null; directory: string; provides: Provided[] }[];
  /** Packages that were left out. */
  broken: { name: string | null; message: string }[];
}

export interface Provided {
  service: string;
  priority: number;
  kind: 'data' | 'code';
  usedBy: string[];
  /** Why nothing uses it. */
  unused: string | null;
  /** Without figures where there are no files to count, or no source to count them against. */
  locales: (Coverage | { locale: string })[];
  brandings: string[];
}

/** The installed packs, what they provide, and how much of it is translated. */
export function listPacks(folder: string): Listing {
  const project = new Project(folder);
  return {
    consumers: project.consumers
      .filter(({ declared }) => declared)
      .map(({ name, manifest }) => ({ name, uses: manifest.uses, rootLocale: manifest.rootLocale })),
    packs: project.packs
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .map((pack) => ({
        name: pack.name,
        version: pack.version ?? null,
        directory: pack.directory,
        provides: pack.manifest.provides.map((provision) => describe(provision, pack, project)),
      })),
    broken: project.problems.map((problem) => ({ name: problem.package ?? null, message: problem.message })),
  };
}

function describe(provision: Provision, pack: Package, project: Project): Provided {
  const { service, priority } = provision;
  const files = project.inventory(pack).files.filter((file) => file.provision === provision);
  const sources = new Map([...sourcesFor(pack, project)].filter(([name]) => covers(service, serviceOf(name))));
  const brandOf = (name: string): string | undefined => {
    const base = sources.has(name) ? undefined : [...sources.keys()].find((each) => name.startsWith(`${each}_`));
    return base && name.slice(base.length + 1);
  };
  const measurable = sources.size && (!provision.with || files.length);
  return {
    service,
    priority,
    kind: provision.with ? 'code' : 'data',
    usedBy: usersOf(provision, project.consumers).map(({ name }) => name),
    unused: whyUnused(provision, project.consumers) ?? null,
    locales: (provision.locales ?? localesOf(files)).map((locale) =>
      measurable ? coverageOf(locale, [{ sources, files }], priority > 0) : { locale: `${locale}` },
    ),
    brandings: [...new Set(files.flatMap(({ name }) => brandOf(name) ?? []))],
  };
}
