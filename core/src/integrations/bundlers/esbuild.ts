import { OPTIONAL_SPECIFIERS } from '../../tools/compile/optional-code.js';
import { INTERNAL_ENTRY } from '../../tools/project/generated.js';
import {
  type LocalepackOptions,
  OUR_SPECIFIERS,
  REGISTER,
  targetByFile,
  VIRTUAL,
  VirtualModules,
} from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

/** The part of esbuild's plugin interface that is used, so that its types need not be installed. */
export interface EsbuildBuild {
  initialOptions: { absWorkingDir?: string | undefined };
  resolve(specifier: string, options: { kind: 'import-statement'; resolveDir: string }): Promise<{ path: string }>;
  onStart(callback: () => void): void;
  onResolve(
    options: { filter: RegExp },
    callback: (args: {
      path: string;
      importer: string;
      namespace: string;
      resolveDir: string;
    }) => { path: string; namespace: string } | undefined | Promise<{ path: string } | undefined>,
  ): void;
  onLoad(options: { filter: RegExp; namespace: string }, callback: (args: { path: string }) => Promise<Loaded>): void;
}

interface Loaded {
  contents?: string;
  resolveDir?: string;
  errors?: { text: string }[];
  warnings?: { text: string }[];
  watchFiles?: string[];
  watchDirs?: string[];
}

const NAMESPACE = 'localepack';

/**
 * Builds the installed packs into the bundle.
 * @example await esbuild.build({ entryPoints: ['main.js'], bundle: true, platform: 'node', plugins: [localepack()] });
 */
export function localepack(options: LocalepackOptions = {}): { name: string; setup(build: EsbuildBuild): void } {
  function setup(build: EsbuildBuild): void {
    const warnings: { text: string }[] = [];
    const modules = new VirtualModules(build.initialOptions.absWorkingDir ?? process.cwd(), options, (text) =>
      warnings.push({ text }),
    );
    const resolveDir = modules.root;

    build.onStart(() => modules.invalidate());
    build.onResolve({ filter: OUR_SPECIFIERS }, ({ path, importer }) => {
      const id = modules.resolve(path, importer);
      return id ? { path: id, namespace: NAMESPACE } : undefined;
    });
    build.onResolve({ filter: OPTIONAL_SPECIFIERS }, async ({ path, importer, resolveDir: folder }) => {
      const standIn = await modules.standIn(path, importer);
      return standIn ? build.resolve(standIn, { kind: 'import-statement', resolveDir: folder }) : undefined;
    });
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, async ({ path: id }) => {
      const { files = [], folders = [] } = id === REGISTER || id === VIRTUAL ? modules.watched() : {};
      const watched = { watchFiles: files, watchDirs: folders };
      try {
        const entry = await build.resolve(INTERNAL_ENTRY, { kind: 'import-statement', resolveDir });
        const contents = await modules.load(id, targetByFile(entry.path));
        return { contents, resolveDir, warnings: warnings.splice(0), ...watched };
      } catch (error) {
        // The error is returned because throwing it would lose the watched paths, and a fix would then start no
        // rebuild.
        return { errors: [{ text: (error as Error).message }], ...watched };
      }
    });
  }
  return { name: 'localepack', setup };
}

export default localepack;
