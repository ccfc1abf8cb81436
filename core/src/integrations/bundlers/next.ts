import { statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import { watchPaths } from '../../node/disk/watcher.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { compileToFolder } from '../../tools/compile/compiled-folder.js';
import { GENERATED } from '../../tools/output/generated.js';
import { quote } from '../../tools/output/literal.js';
import { writeGenerated } from '../../tools/output/written-files.js';
import { NEXT_ENTRIES, NEXT_FOLDER, nextConfigWith } from './next-config.js';
import { type LocalepackOptions, VirtualModules } from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

type Configure<Config> = (phase: string, context: never) => Config | Promise<Config>;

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
    const folder = path.join(projectFolder(modules), NEXT_FOLDER);
    if (process.env[WRITTEN] !== modules.root) await writeModules(modules, folder);
    if (phase === 'phase-development-server') follow(modules, folder);
    else if (phase === 'phase-production-build') process.env[WRITTEN] = modules.root;
    return nextConfigWith(config, modules, folder) as Config;
  };
}

async function writeModules(modules: VirtualModules, folder: string): Promise<void> {
  const { root, options } = modules;
  modules.writeTypes();
  await compileToFolder(root, { ...options, out: path.join(folder, 'text'), registerOnly: true });
  const files = new Map([
    [path.join(folder, '.gitignore'), '*\n'],
    // The Pages Router refuses a `require` that leads to a declared ES module, so the entries' folder declares no type.
    [path.join(folder, 'package.json'), '{}\n'],
  ]);
  for (const { file, real, hasDefault } of NEXT_ENTRIES) {
    const exported = ['*', ...(hasDefault ? ['{ default }'] : [])].map(
      (names) => `export ${names} from ${quote(real)};\n`,
    );
    files.set(path.join(folder, file), `${GENERATED}\nimport './text/register.js';\n${exported.join('')}`);
  }
  writeGenerated(files, () => true);
}

const followed = new Set<string>();

/**
 * Writes the modules again whenever a watched path changes. A failure is only logged, and the last good text is served
 * until the next edit.
 */
function follow(modules: VirtualModules, folder: string): void {
  if (followed.has(modules.root)) return;
  followed.add(modules.root);
  const report = (error: unknown): void => console.error(`[localepack] ${(error as Error).message}`);
  let writing = Promise.resolve();
  watchPaths(
    () => modules.watched(),
    () => void (writing = writing.then(() => writeModules(modules, folder)).catch(report)),
    report,
  );
}

/** The folder of next.config. Next.js does not tell it, and in a workspace such as Nx's it has no package.json. */
function projectFolder({ root }: VirtualModules): string {
  const hasConfig = (folder: string): boolean => fs.readdirSync(folder).some((name) => name.startsWith('next.config.'));
  return (
    [process.cwd(), root].find((folder) => statOf(folder)?.isDirectory() && hasConfig(folder)) ?? packageRootOf(root)
  );
}
