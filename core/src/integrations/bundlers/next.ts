import { path } from '../../node/disk/node.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import { watchPaths } from '../../node/disk/watcher.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { compileToFolder } from '../../tools/compile/compiled-folder.js';
import { GENERATED, INTERNAL_ENTRY } from '../../tools/project/generated.js';
import { quote } from '../../tools/project/literal.js';
import { writeGenerated } from '../../tools/project/output.js';
import { Project } from '../../tools/project/project.js';
import { dropBuildPaths } from './build-paths.js';
import { type LocalepackOptions, VirtualModules } from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

/** The part of Next.js's configuration that is used, so that its types need not be installed. */
interface NextConfig {
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  turbopack?: { resolveAlias?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

interface WebpackConfig {
  resolve: { alias: Record<string, unknown> };
  plugins: object[];
}

type Configure<Config> = (phase: string, context: never) => Config | Promise<Config>;

/**
 * The folder for the generated modules, which are real files because Turbopack has no virtual modules. It is not in
 * node_modules, which webpack does not watch.
 */
const FOLDER = '.localepack';
/** The module that every import of `localepack` is redirected to. */
const ENTRY = `${FOLDER}/entry.mjs`;

/**
 * This environment variable says that the files are already written. Next.js reads its configuration again in each
 * worker, and the workers inherit the variable from the process that wrote the files.
 */
const WRITTEN = 'LOCALEPACK_NEXT_WRITTEN';

/**
 * Builds the installed packs into a Next.js application, under Turbopack or webpack. It gives a function, so apply it
 * after any wrapper that takes only an object.
 * @example export default withLocalepack({ output: 'standalone' });
 */
export function withLocalepack<Config extends object>(
  nextConfig: Config | Configure<Config> = {} as Config,
  options: LocalepackOptions = {},
): (phase: string, context?: unknown) => Promise<Config> {
  if (options.served)
    throw new LocalepackError(
      'INVALID_ARGUMENT',
      'Next.js has no `served`. Pass a bundle from the server to LocaleProvider, which has the packs that are installed',
    );
  return async (phase, context) => {
    const config = await (typeof nextConfig === 'function' ? nextConfig(phase, context as never) : nextConfig);
    // A production server may have neither the project's files nor a disk to write to.
    if (phase === 'phase-production-server') return config;

    const modules = new VirtualModules(process.cwd(), options, (message) => console.warn(`[localepack] ${message}`));
    if (process.env[WRITTEN] !== modules.root) await writeModules(modules);
    if (phase === 'phase-development-server') follow(modules);
    else if (phase === 'phase-production-build') process.env[WRITTEN] = modules.root;
    return withAliases(config, modules) as Config;
  };
}

async function writeModules({ root, options }: VirtualModules): Promise<void> {
  const inProject = (name: string): string => path.join(packageRootOf(root), name);
  await compileToFolder(root, { ...options, out: inProject(`${FOLDER}/text`), registerOnly: true });
  const files = new Map([
    [inProject(ENTRY), `${GENERATED}\nimport './text/register.js';\nexport * from ${quote(INTERNAL_ENTRY)};\n`],
    [inProject(`${FOLDER}/.gitignore`), '*\n'],
  ]);
  writeGenerated(files, () => true);
}

const followed = new Set<string>();

/**
 * Writes the modules again whenever a watched path changes. A failure is only logged, and the last good text is served
 * until the next edit.
 */
function follow(modules: VirtualModules): void {
  if (followed.has(modules.root)) return;
  followed.add(modules.root);
  const report = (error: unknown): void => console.error(`[localepack] ${(error as Error).message}`);
  let writing = Promise.resolve();
  watchPaths(
    () => modules.watched(),
    () => void (writing = writing.then(() => writeModules(modules)).catch(report)),
    report,
  );
}

function withAliases(config: NextConfig, { root, options }: VirtualModules): NextConfig {
  const { consumers, application } = new Project(root, options.libraries);
  // Unless these packages are transpiled, the Pages Router loads them from node_modules and bypasses the alias.
  const bundled = ['localepack', ...consumers.flatMap((each) => (each === application ? [] : each.name))].filter(
    (name) => !config.serverExternalPackages?.includes(name),
  );
  return {
    ...config,
    transpilePackages: [...new Set([...(config.transpilePackages ?? []), ...bundled])],
    turbopack: { ...config.turbopack, resolveAlias: { ...config.turbopack?.resolveAlias, localepack: `./${ENTRY}` } },
    webpack(given, context) {
      given.resolve.alias['localepack$'] = path.join(packageRootOf(root), ENTRY);
      given.plugins.push({ apply: dropBuildPaths });
      return config.webpack ? config.webpack(given, context) : given;
    },
  };
}
