import { isInside } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { findPackageRoot } from '../../node/disk/package-root.js';
import { isConsumer, type Package, readPackage } from '../../node/packages/package.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { type Decisions, type Detected, readFolder } from '../detect/detect.js';
import { syntaxNotes } from '../detect/syntax-report.js';
import { groupAround, projectAround, sourcesFor } from '../project/consumers.js';
import { faultOf } from '../project/contents.js';
import { type Inventory, takeInventory } from '../project/inventory.js';
import type { Project } from '../project/project.js';
import { mistakesInSearchPath } from '../project/search-path.js';
import { hasBuild, isShipped, projectIn } from '../project/shipped.js';
import { type Group, type Sources, sourcesAmong } from '../project/source-text.js';
import { usesPack } from '../project/usage.js';
import { at, fromError, type Problem, warning } from '../texts/check/problem.js';
import { checkManifest } from './manifests.js';

export interface SubjectOptions extends Decisions {
  consumer?: string;
}

/** What there is to check in a folder. */
export interface Subject {
  packages: Package[];
  inventories: Inventory[];
  groups: Group[];
  /** For one pack: all the text of its consumers, which links may lead to and come from. */
  around?: Group | undefined;
  problems: Problem[];
  /** The application around the packages, with every pack that is checked. A plain folder has none. */
  project?: Project | undefined;
  /** Says why there is no source text to compare with. */
  note?: string;
  /** For a folder whose syntax was detected: what it is read as, why, and what that leaves unfilled. */
  syntaxNotes?: string[] | undefined;
}

export function subjectIn(folder: string, options: SubjectOptions): Subject {
  if (!fs.existsSync(path.join(folder, 'package.json'))) {
    // A folder inside a pack is checked as that pack. On its own it has no source text to compare with, and would pass.
    const around = readPackage(findPackageRoot(folder) ?? folder);
    const isInPack =
      around.declared &&
      !isConsumer(around) &&
      isInside(path.join(around.directory, around.manifest.resources), folder);
    if (isInPack) return onePack(around, options);
    const mayBeProduct = hasBuild(folder) || !findPackageRoot(folder);
    return mayBeProduct && isShipped(folder)
      ? application(projectIn(folder))
      : plainFolder(readFolder(folder, options));
  }
  try {
    const pack = readPackage(folder);
    if (pack.error) throw pack.error;
    return pack.declared && !isConsumer(pack) ? onePack(pack, options) : application(projectIn(folder));
  } catch (thrown) {
    if (!(thrown instanceof LocalepackError)) throw thrown;
    return { packages: [], inventories: [], groups: [], problems: [fromError(thrown)] };
  }
}

function plainFolder({ package: pack, inventory, choice }: Detected): Subject {
  const { files } = inventory;
  const reason = choice?.evidence ? [`The syntax is "${choice.syntax}", going by ${choice.evidence}.`] : [];
  return {
    syntaxNotes: choice && [...reason, ...choice.notes, ...syntaxNotes(pack, files)],
    packages: [],
    inventories: [inventory],
    groups: [{ sources: sourcesAmong(files, pack.manifest.rootLocale), files }],
    problems: [],
  };
}

function onePack(pack: Package, options: SubjectOptions): Subject {
  const project = projectAround(pack, options.consumer);
  const sources: Sources = project ? sourcesFor(pack, project) : new Map();
  const inventory = project ? project.inventory(pack, sources.keys()) : takeInventory(pack, {});
  return {
    project: project?.including(pack),
    around: project && groupAround(pack, sources, project),
    packages: [pack],
    inventories: [inventory],
    groups: [{ sources, files: inventory.files }],
    problems: [
      ...checkManifest(pack, project?.consumers),
      ...[...sources.values()].flatMap((source) => faultOf(source) ?? []).map(fromError),
    ],
    note: sources.size
      ? undefined
      : `The source text of ${pack.name} was not found, so nothing was compared with it. ${options.consumer ? `The author of ${options.consumer} must publish it.` : 'Name its package with --consumer.'}`,
  };
}

function application(project: Project): Subject {
  const { consumers } = project;
  // What is built in was the vendor's to check, and nobody can change it here.
  const packages = project.packages.filter(({ builtIn }) => !builtIn);
  const reached = packages.filter((pack) =>
    consumers.some((consumer) => consumer === pack || usesPack(consumer, pack)),
  );
  // Taking an inventory may run a control, and so add to the project's problems.
  const inventories = reached.map((pack) => project.inventory(pack));
  return {
    project,
    packages: reached,
    inventories,
    groups: consumers.map((consumer) => ({
      sources: project.sourceFiles(consumer),
      files: project.filesFor(consumer),
    })),
    problems: [
      ...[...project.problems, ...project.missingLocales()].map(fromError),
      ...packages.flatMap((pack) => checkManifest(pack, consumers)),
      ...mistakesInSearchPath(project).map(({ file, message }) => at(warning('SEARCH_PATH', message), file)),
    ],
  };
}
