// `build.json`, in a served page's folder, has all that a server needs to know of the build. It is a stored format: a later
// release must serve a page that an earlier one built, so it may gain fields but must not otherwise change.
import { fs, path } from '../../node/disk/node.js';
import type { BuiltIn, BuiltInLayer, BuiltInPackage } from '../../node/packages/built-in-text.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import type { BuildSettings, CompiledTexts } from '../../portable/catalog/catalog.js';
import { PAGE_FORMAT } from '../../portable/catalog/page-format.js';

export const SERVED_FOLDER = 'localepack';
export const BUILD_FILE = 'build.json';

export interface StoredBuild {
  format: number;
  /** It is in the name of each file that the page fetches, so that a page never gets the texts of another build. */
  id: string;
  settings: BuildSettings;
  separate: readonly string[];
  /** The features that the page has, or can load. */
  features: string[];
  /** The build has more brandings. They are only in a second such file, whose name nothing public gives. */
  hasTenants?: true | undefined;
  packages: (Omit<BuiltInPackage, 'layers'> & { layers: (Omit<BuiltInLayer, 'texts'> & CompiledTexts)[] })[];
}

/** The file of a chunk, or of the index. `catalog/served-chunks.ts` asks for these names. */
export const servedName = (id: string, build: string): string => `${id}.${build}.json`;
export const INDEX = 'index';

/** The name of the file with the tenants' texts begins so. The rest of it is random. */
export const TENANTS_PREFIX = 'tenants.';

export const builtInOf = ({ settings, packages }: StoredBuild): BuiltIn => ({
  settings,
  packages: packages.map((pack) => ({
    ...pack,
    layers: pack.layers.map(({ keys, values, ...place }) => ({ ...place, texts: () => ({ keys, values }) })),
  })),
});

export const buildFileIn = (output: string): string => path.resolve(output, SERVED_FOLDER, BUILD_FILE);

export function readBuild(file: string): StoredBuild {
  let build: StoredBuild | null;
  try {
    build = JSON.parse(fs.readFileSync(file, 'utf8')) as StoredBuild | null;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw located(error, 'MALFORMED_FILE', { file });
    throw new LocalepackError(
      'UNREADABLE_FILE',
      "There is no such file. Name the page's output folder, and build it with localepack({ served: true })",
      { file },
    );
  }
  if (typeof build?.format !== 'number' || !/^\w+$/.test(build.id) || !Array.isArray(build.packages))
    throw new LocalepackError(
      'MALFORMED_FILE',
      'It is not the file that a build with localepack({ served: true }) writes',
      { file },
    );
  if (build.format > PAGE_FORMAT)
    throw new LocalepackError(
      'MALFORMED_FILE',
      'The page was built by a later release of localepack; update localepack here',
      { file },
    );
  return build;
}

/** The build with its tenants' texts. If the folder lacks them, it is the public part, and `warn` is told. */
export function readWholeBuild(file: string, warn: (error: LocalepackError) => void): StoredBuild {
  const build = readBuild(file);
  if (!build.hasTenants) return build;
  const folder = path.dirname(file);
  const name = fs
    .readdirSync(folder)
    .find((each) => each.startsWith(`${TENANTS_PREFIX}${build.id}.`) && each.endsWith('.json'));
  if (name) return readBuild(path.join(folder, name));
  const reason = `The folder lacks the file ${TENANTS_PREFIX}${build.id}.*.json of its build, so every tenant gets the text with no branding`;
  warn(new LocalepackError('UNREADABLE_FILE', reason, { file: folder }));
  return build;
}
