import { statOf } from '../../node/disk/files.js';
import { expandGlobs } from '../../node/disk/globs.js';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import type { Provision } from '../../node/packages/manifest.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { winnerFirst } from '../../node/packages/providers.js';
import { moduleFolders } from '../../node/packages/resolve.js';
import { isOverride } from '../../node/packages/text-rules.js';
import type { Terms } from '../../node/spi/terms.js';
import { groupBy } from '../../portable/base/values.js';
import { type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { covers, serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import { notesOn } from '../project/brandings.js';
import { sourcesFor } from '../project/consumers.js';
import { faultOf, languageOf } from '../project/contents.js';
import type { Stray } from '../project/inventory.js';
import { localesOf } from '../project/locales.js';
import type { Project } from '../project/project.js';
import { type Mistake, mistakesInSearchPath } from '../project/search-path.js';
import { projectIn } from '../project/shipped.js';
import { EDITOR_CONSUMER, isForEditor } from '../project/editor-consumer.js';
import { usersOf, usesPack, whyUnused } from '../project/usage.js';
import { type Coverage, measure } from '../texts/coverage.js';
import { recordOfPack } from '../texts/records/record-of.js';
import { Survey } from '../texts/survey.js';

export interface Listing {
  /** `builtIn` has the locales in a shipped product's build. */
  consumers: { name: string; uses: string[]; rootLocale: Locale; builtIn?: Locale[] }[];
  /** A pack that is in a shipped product's build has `builtIn`. */
  packs: { name: string; version: string | null; directory: string; builtIn?: true; provides: Provided[] }[];
  /** Packages that were left out, source text that does not parse, and required locales that are missing. */
  broken: { name: string | null; message: string }[];
  /** Packs in node_modules that would be used if they were dependencies. */
  undeclared: { name: string; directory: string }[];
  /** Files for a locale in a format that localepack does not read. */
  unread: Stray[];
  /** The packs in a consumer's `packs` that are not installed. */
  notInstalled: { name: string; consumer: string; locales: Locale[] }[];
  /** Each locale that several packs translate for one consumer, with those packs, winner first. */
  contested: { consumer: string; locale: string; packs: string[] }[];
  /** What is wrong in `LOCALEPACK_PATH`, and the packs' files that do not parse. */
  mistakes: Mistake[];
  /** The brandings that were guessed. */
  notes: string[];
}

export interface Provided {
  service: string;
  priority: number;
  kind: 'data' | 'code';
  usedBy: string[];
  /** Why nothing uses it. */
  unused: string | null;
  /** A locale has no figures if there are no files to count, or no source text to count them against. */
  locales: (Coverage | { locale: string })[];
  brandings: string[];
  /** How many translations were made from a source text that has changed since. */
  stale: number;
  /** The words that it replaces, if it has terms. */
  terms?: Terms;
}

/** The installed packs, what they provide, and how much of it is translated. */
export function listPacks(folder: string): Listing {
  const project = projectIn(folder);
  const sources = project.consumers.flatMap((consumer) => [...project.sourceFiles(consumer).values()]);
  const unread = project.packages.flatMap((pack) => (pack.declared ? project.inventory(pack).unread : []));
  const faults = [...project.problems, ...sources.flatMap((file) => faultOf(file) ?? []), ...project.missingLocales()];
  return {
    consumers: project.consumers
      .filter(({ declared }) => declared)
      .map((consumer) => {
        const { uses, rootLocale } = consumer.manifest;
        const own = consumer.builtIn && project.inventory(consumer).files.map((file) => languageOf(file));
        return { name: consumer.name, uses, rootLocale, ...(own && { builtIn: sortedLocales(own) }) };
      }),
    packs: project.packs
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .map((pack) => ({
        name: pack.name,
        version: pack.version ?? null,
        directory: pack.directory,
        ...(pack.builtIn && { builtIn: true as const }),
        provides: pack.manifest.provides.map((provision) => describeProvision(provision, pack, project)),
      })),
    broken: faults.map((problem) => ({ name: problem.package ?? null, message: problem.message })),
    undeclared: undeclaredPacks(project).map(({ name, directory }) => ({ name, directory })),
    unread,
    notInstalled: project.consumers.flatMap((consumer) =>
      [...consumer.manifest.packs].flatMap(([name, locales]) =>
        project.packages.some((pack) => pack.name === name) ? [] : { name, consumer: consumer.name, locales },
      ),
    ),
    contested: project.consumers.flatMap((consumer) => contestedLocales(project, consumer)),
    mistakes: [...mistakesInSearchPath(project), ...brokenFilesIn(project)],
    notes: project.consumers.flatMap((consumer) => notesOn(project.guessesOf(consumer))),
  };
}

const brokenFilesIn = (project: Project): Mistake[] =>
  project.packs
    .flatMap((pack) => project.inventory(pack).files)
    .flatMap((file) => {
      const fault = file.index.provision && !file.index.provision.with ? faultOf(file) : undefined;
      return fault ? { file: file.file, message: fault.message } : [];
    });

/** Packs in node_modules that nothing declares, as after `npm install --no-save`. Only `list` scans for them. */
function undeclaredPacks({ application, packages, consumers }: Project): Package[] {
  const seen = new Set(packages.map(({ name }) => name));
  const folders = moduleFolders(application.directory).flatMap((folder) => expandGlobs(['*', '@*/*'], folder));
  return folders.flatMap((directory) => {
    const text = statOf(path.join(directory, 'package.json'))?.isFile() ? readPackageText(directory) : undefined;
    const pack = text?.includes('"localepack"') ? readPackage(directory, text) : undefined;
    if (!pack || seen.has(pack.name) || !consumers.some((consumer) => usesPack(consumer, pack))) return [];
    seen.add(pack.name);
    return pack;
  });
}

export function describeProvision(provision: Provision, pack: Package, project: Project): Provided {
  const { service, priority } = provision;
  const files = project.inventory(pack).files.filter((file) => file.index.provision === provision);
  const all = sourcesFor(pack, project);
  const sources = new Map([...all].filter(([name]) => covers(service, serviceOf(name))));
  const brandOf = (name: string): string | undefined => {
    const base = sources.has(name) ? undefined : [...sources.keys()].find((each) => name.startsWith(`${each}_`));
    return base && name.slice(base.length + 1);
  };
  const record = files.length && !pack.builtIn ? recordOfPack(pack) : undefined;
  // Only the state of each message counts here, and no link from another pack changes that.
  const survey = new Survey({ sources: all, files }, { recordOf: () => record });
  const measurable = sources.size && ![...sources.values()].some(faultOf) && (!provision.with || files.length);
  return {
    service,
    priority,
    kind: provision.with ? 'code' : 'data',
    usedBy: isForEditor(provision) ? [EDITOR_CONSUMER] : usersOf(provision, project.consumers).map(({ name }) => name),
    unused: whyUnused(provision, project.consumers) ?? null,
    locales: (provision.locales ?? localesOf(files)).map((locale) =>
      measurable
        ? measure(locale, [{ survey, sources, files }], isOverride({ provision })).coverage
        : { locale: `${locale}` },
    ),
    stale: files.reduce((sum, file) => sum + survey.staleIn(file).size, 0),
    brandings: [
      ...new Set([
        ...files.flatMap(({ name }) => brandOf(name) ?? []),
        ...(provision.terms && provision.branding ? [provision.branding] : []),
      ]),
    ],
    ...(provision.terms && { terms: provision.terms }),
  };
}

export function contestedLocales(project: Project, consumer: Package): Listing['contested'] {
  const provided = project
    .filesFor(consumer)
    .flatMap(({ index, name, locale }) =>
      index.provision ? { package: index.package, provision: index.provision, name, locale } : [],
    );
  const rivals = [...groupBy(provided, ({ name, locale }) => toBundleName(name, locale)).values()].map((some) => ({
    consumer: consumer.name,
    locale: String(some[0]!.locale),
    packs: [...new Set(some.sort(winnerFirst(project.application)).map((each) => each.package.name))],
  }));
  return [
    ...new Map(
      rivals.filter(({ packs }) => packs.length > 1).map((each) => [`${each.locale} ${each.packs}`, each]),
    ).values(),
  ];
}
