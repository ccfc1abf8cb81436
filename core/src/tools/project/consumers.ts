import { statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { findPackageRoot } from '../../node/disk/package-root.js';
import { searchPath } from '../../node/packages/discovery.js';
import type { Package } from '../../node/packages/package.js';
import { providesService, usesService } from '../../node/packages/providers.js';
import { dependencyFinder, installerOf } from '../../node/packages/resolve.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { EDITOR_CONSUMER, editorConsumerFolder, isForEditor } from './editor-consumer.js';
import type { Project } from './project.js';
import { isShipped, projectIn, SeveralBuilds } from './shipped.js';
import type { Group, Sources } from './source-text.js';
import { usesPack } from './usage.js';

/** The folder that `--consumer` means. */
export function consumerFolder(option: string): string {
  const folder = isProjectFolder(option) ? option : installedFolder(option);
  if (!folder) throw new UsageFailure(`--consumer ${option} is neither a package's folder nor an installed package.`);
  return path.resolve(folder);
}

const isProjectFolder = (folder: string): boolean =>
  fs.existsSync(path.join(folder, 'package.json')) || (Boolean(statOf(folder)?.isDirectory()) && isShipped(folder));

function installedFolder(name: string): string | undefined {
  const here = process.cwd();
  if (name === EDITOR_CONSUMER) return editorConsumerFolder(here);
  const installed = dependencyFinder(here)(name)?.directory;
  if (installed || !isShipped(here)) return installed;
  const { application, consumers } = projectIn(here);
  return application.name === name ? here : consumers.find((each) => each.name === name && !each.builtIn)?.directory;
}

/** The source text of the families that a pack provides. */
export function sourcesFor(pack: Package, project: Project): Sources {
  return new Map(
    project.consumers.flatMap((consumer) =>
      [...project.sourceFiles(consumer)].filter(
        ([name]) => providesService(pack, serviceOf(name)) && usesService(consumer, serviceOf(name)),
      ),
    ),
  );
}

/** Finds the project that has a pack's consumer. It looks among the pack's dependencies, and then around the pack. */
export function projectAround(pack: Package, option: string | undefined): Project | undefined {
  const folders = option
    ? [consumerFolder(option)]
    : [
        pack.directory,
        findPackageRoot(process.cwd()) ?? process.cwd(),
        installerOf(pack.directory),
        findPackageRoot(path.dirname(pack.directory)),
        pack.manifest.provides.some(isForEditor) ? editorConsumerFolder(pack.directory) : undefined,
      ];
  let unclear: SeveralBuilds | undefined;
  for (const folder of new Set(folders)) {
    try {
      const project = folder ? projectIn(folder) : undefined;
      if (project?.consumers.some((consumer) => usesPack(consumer, pack))) return project;
    } catch (error) {
      if (!(error instanceof SeveralBuilds)) throw error;
      unclear = error;
    }
  }
  if (unclear && (option || searchPath().length)) throw unclear;
  if (option) throw new Failure(`${option} uses no service that ${pack.name} provides.`);
  return undefined;
}

/**
 * All the text of a pack's consumers, with the pack in the place of any installed copy of it.
 * @param provided The result of `sourcesFor`.
 */
export function groupAround(pack: Package, provided: Sources, project: Project): Group {
  const own = project.including(pack).inventory(pack, provided.keys()).files;
  const consumers = project.consumers.filter((consumer) => usesPack(consumer, pack));
  const others = consumers.flatMap((consumer) => [...project.sourceFiles(consumer)]);
  return {
    sources: new Map([...others.filter(([name]) => !providesService(pack, serviceOf(name))), ...provided]),
    files: [...new Set([...own, ...consumers.flatMap((consumer) => project.filesFor(consumer))])],
  };
}
