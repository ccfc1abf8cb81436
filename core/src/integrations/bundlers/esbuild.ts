import { OPTIONAL_SPECIFIERS } from '../../tools/compile/optional-code.js';
import { INTERNAL_ENTRY } from '../../tools/output/generated.js';
import type { ServedBuild } from '../../tools/served/served-build.js';
import type { EsbuildBuild } from './esbuild-api.js';
import { ANCHOR, ANCHOR_FILE, emitServed, servedModule } from './esbuild-served.js';
import {
  type LocalepackOptions,
  OUR_SPECIFIERS,
  REGISTER,
  targetByFile,
  VIRTUAL,
  VirtualModules,
} from './virtual-modules.js';

export type { EsbuildBuild } from './esbuild-api.js';
export type { LocalepackOptions } from './virtual-modules.js';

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

    let served: ServedBuild | undefined;
    build.onStart(() => modules.invalidate());
    if (options.served) emitServed(build, () => served);
    build.onResolve({ filter: OUR_SPECIFIERS }, ({ path, importer }) => {
      const id = modules.resolve(path, importer);
      return id ? { path: id, namespace: NAMESPACE } : undefined;
    });
    build.onResolve({ filter: OPTIONAL_SPECIFIERS }, async ({ path, importer, resolveDir: folder }) => {
      const standIn = await modules.standIn(path, importer);
      return standIn ? build.resolve(standIn, { kind: 'import-statement', resolveDir: folder }) : undefined;
    });
    build.onLoad({ filter: /^/, namespace: NAMESPACE }, async ({ path: id }) => {
      if (id === ANCHOR) return ANCHOR_FILE;
      const { files = [], folders = [] } = id === REGISTER || id === VIRTUAL ? modules.watched() : {};
      const watched = { watchFiles: files, watchDirs: folders };
      try {
        const entry = await build.resolve(INTERNAL_ENTRY, { kind: 'import-statement', resolveDir });
        const target = targetByFile(entry.path);
        const own = await modules.servedFor(id, target);
        served = own ?? served;
        const contents = own ? servedModule(own, build.initialOptions) : await modules.load(id, target);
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
