// A large parser goes into a bundled program only if the project has files for it, or the build asks for it.
import { exists } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import type { Format } from '../../portable/formats/format.js';
import { formatNamed, formatOfFile } from '../../portable/formats/table.js';
import type { Project } from '../project/project.js';

/** Matches how the library requires a file in dist/vendor. An optional parser has the name of its format there. */
export const VENDOR_SPECIFIER = /^\.\/vendor\/(\w+)\.cjs$/;

/** The empty module that takes the place of a parser. */
export const LEFT_OUT = './left-out.cjs';

/** The format whose optional parser the library requires with a specifier, or `undefined` for any other import. */
export function formatParsedBy(specifier: string, importer: string | undefined): Format | undefined {
  const format = formatNamed(VENDOR_SPECIFIER.exec(specifier)?.[1] ?? '');
  if (!format.hasOptionalParser || !importer) return undefined;
  // The importer is a file of localepack if the empty module is beside it.
  return exists(path.join(path.dirname(importer), LEFT_OUT)) ? format : undefined;
}

/** Whether the application, a library or an installed pack has bundles in a format. */
export const usesFormat = (project: Project, format: Format): boolean =>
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
