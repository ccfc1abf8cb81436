import '../styles.js';

import type { Plugin, ViteDevServer } from 'vite';
import { path } from '../disk/node.js';
import { BROWSER_BUILD, type Compilation, type CompileOptions, compileProject } from '../generate/compile.js';
import { BundleLoader } from '../loader/bundle-loader.js';
import type { BundleWatcher } from '../loader/watcher.js';

export interface LocalepackOptions extends CompileOptions {
  /** Any path inside the application. Default: Vite's root. */
  application?: string;
}

const ID = 'virtual:localepack';
// By convention, this prefix keeps other plugins away from a virtual module.
const RESOLVED = `\0${ID}`;

const browserFile = (name: string): string => path.join(BROWSER_BUILD, name).replaceAll(path.sep, '/');

/**
 * Finds the installed packs at build time and serves them as `virtual:localepack`, one lazy chunk for each locale.
 * @example export default defineConfig({ plugins: [localepack()] });
 */
export function localepack(options: LocalepackOptions = {}): Plugin {
  let root = process.cwd();
  let warn = console.warn;
  let server: ViteDevServer | undefined;
  let compilation: Promise<Compilation> | undefined;
  const watchers = new Map<string, BundleWatcher>();
  const onWarning = options.onWarning ?? ((error: Error): void => warn(`[localepack] ${error.message}`));

  const compile = (): Promise<Compilation> =>
    (compilation ??= compileProject(
      root,
      { ...options, onWarning, libraries: options.libraries?.map((folder) => path.resolve(root, folder)) },
      { runtime: browserFile('runtime.js'), styles: browserFile('styles.js'), chunk: (tag) => `${ID}/${tag}` },
    ));

  // Vite's own watcher leaves out node_modules, which is where packs are.
  function watch(consumer: string): void {
    if (!server || watchers.has(consumer)) return;
    watchers.set(consumer, new BundleLoader({ module: consumer, application: root, onWarning }).watch(reload));
  }

  function reload(): void {
    compilation = undefined;
    for (const [id, module] of server!.moduleGraph.idToModuleMap) {
      if (id.startsWith(RESOLVED)) server!.moduleGraph.invalidateModule(module);
    }
    server!.ws.send({ type: 'full-reload' });
  }

  return {
    name: 'localepack',
    // Pre-bundled, `import … from 'localepack'` would be a second copy of the runtime.
    config: () => ({ optimizeDeps: { exclude: ['localepack'] } }),
    configResolved(config) {
      root = path.resolve(config.root, options.application ?? '');
      warn = (message: string) => config.logger.warn(message);
    },
    configureServer(devServer) {
      server = devServer;
      watch(root);
    },
    watchChange() {
      if (!server) compilation = undefined;
    },
    resolveId: (id) => (id === ID || id.startsWith(`${ID}/`) ? `\0${id}` : undefined),
    async load(id) {
      if (id !== RESOLVED && !id.startsWith(`${RESOLVED}/`)) return undefined;
      const { index, chunks, files, consumers } = await compile();
      if (id !== RESOLVED) return chunks.get(id.slice(RESOLVED.length + 1));
      if (server) consumers.forEach(watch);
      else for (const file of files.filter(path.isAbsolute)) this.addWatchFile(file);
      return index;
    },
    closeBundle() {
      for (const watcher of watchers.values()) watcher.close();
      watchers.clear();
    },
  };
}

export default localepack;
