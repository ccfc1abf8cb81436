// Some of the library goes into a bundled program only if the project needs it, or the build asks for it.
import { exists } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { isPlainGlob } from '../../node/disk/plain-globs.js';
import type { Package } from '../../node/packages/package.js';
import type { Format } from '../../portable/formats/format.js';
import { formatNamed, formatOfFile } from '../../portable/formats/table.js';
import { OPTIONAL_SYNTAXES, optionalSyntaxOf } from '../../portable/message/syntax/table.js';
import type { Project } from '../project/project.js';

/** Matches every specifier that may lead to optional code. */
export const OPTIONAL_SPECIFIERS = /^(\.\/(vendor\/|part-|code-cache\.cjs)|(tsyringe|reflect-metadata)(\/|$))/;

/** The empty module that takes the place of optional code. */
export const LEFT_OUT = './left-out.cjs';

export interface OptionalCode {
  /** The name of a file in dist/vendor, of a part of the library, or of a package. */
  name: string;
  isNeededBy(project: Project): boolean;
  /** What takes its place, if that is not the empty module. */
  standIn?: string;
}

const TSYRINGE = 'tsyringe';

/** This module is tsyringe, and also shows the library its container. */
const SHOWS_CONTAINER = 'shows-container.mjs';

const OTHER_CODE: OptionalCode[] = [
  ...OPTIONAL_SYNTAXES.map((name) => ({
    name,
    isNeededBy: ({ packages }: Project) => packages.some(({ manifest }) => optionalSyntaxOf(manifest.syntax) === name),
  })),
  { name: 'code-cache', isNeededBy: () => false },
  { name: 'reflect-metadata', isNeededBy: ({ packages }) => packages.some(mayUseContainer) },
  { name: 'glob', isNeededBy: ({ packages }) => packages.some(({ manifest }) => !manifest.plugins.every(isPlainGlob)) },
  { name: TSYRINGE, isNeededBy: ({ packages }) => packages.some(mayUseContainer) },
];

/** The optional code that the library requires with a specifier, or `undefined` for any other import. */
export function optionalCodeAt(specifier: string, importer: string | undefined): OptionalCode | undefined {
  if (!importer || !OPTIONAL_SPECIFIERS.test(specifier)) return undefined;
  if (path.basename(importer) === SHOWS_CONTAINER) return undefined;
  // The importer is a file of localepack if the empty module is beside it.
  if (!exists(path.join(path.dirname(importer), LEFT_OUT))) {
    // A program can import the copy of tsyringe that came with localepack, though no package.json lists it.
    if (specifier !== TSYRINGE || importer.includes('node_modules')) return undefined;
    return { ...OTHER_CODE.find(({ name }) => name === TSYRINGE)!, standIn: path.join(__dirname, SHOWS_CONTAINER) };
  }
  const name = /^(?:\.\/(?:vendor\/|part-)?)?([\w-]*)/.exec(specifier)![1]!;
  const format = formatNamed(name);
  if (format.hasOptionalParser) return { name, isNeededBy: (project) => usesFormat(project, format) };
  return OTHER_CODE.find((each) => each.name === name);
}

/** A provider that is installed later has its own tsyringe if it uses one, and the loader finds that. */
const mayUseContainer = ({ allDependencies, manifest }: Package): boolean =>
  allDependencies.some((name) => name === TSYRINGE || name === 'reflect-metadata') ||
  manifest.provides.some((provision) => provision.with);

/** Whether the application, a library or an installed pack has bundles in a format. */
const usesFormat = (project: Project, format: Format): boolean =>
  project.packages.some((pack) => {
    if (!pack.declared && !project.consumers.includes(pack)) return false;
    const { files, others } = project.inventory(pack);
    // Only a provider's code knows what it does with its other files.
    const hasProvider = pack.manifest.provides.some((provision) => provision.with);
    return (
      files.some((file) => file.format === format) ||
      (hasProvider && others.some((file) => formatOfFile(file) === format))
    );
  });
