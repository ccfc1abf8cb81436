import type { Plugin, ViteDevServer } from 'vite';
import { watchPaths } from '../../node/disk/watcher.js';
import { addWatchFiles, PREFIX, rollupHooks } from './rollup-hooks.js';
import { type LocalepackOptions, REGISTER, VIRTUAL, VirtualModules } from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

const IMPORTS_LOCALEPACK = /\b(from|import)\s*\(?\s*["']localepack(\/(http|react|i18next))?["']/;

/**
 * Builds the installed packs into the bundle: for a browser, as one lazy chunk for each locale.
 * @example export default defineConfig({ plugins: [localepack()] });
 */
export function localepack(options: LocalepackOptions = {}): Plugin {
  let modules: VirtualModules;
  let server: ViteDevServer | undefined;
  let stopWatching: (() => void) | undefined;

  function reload(): void {
    modules.invalidate();
    for (const environment of Object.values(server!.environments)) {
      const { moduleGraph, hot } = environment;
      for (const [id, module] of moduleGraph.idToModuleMap)
        if (id.startsWith(PREFIX + VIRTUAL)) moduleGraph.invalidateModule(module);
      hot.send({ type: 'full-reload' });
    }
  }

  return {
    name: 'localepack',
    enforce: 'pre',
    config: (_config, { command }) => ({
      // If Vite pre-bundled localepack, `import … from 'localepack'` would get a second copy of the runtime.
      optimizeDeps: { exclude: ['localepack'] },
      ...(command === 'build' && { worker: { plugins: () => [localepack(options)] } }),
    }),
    // The library for servers is CommonJS, which the dev server can run only as an external.
    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server', resolve }, { command }) {
      const isNode = consumer === 'server' && !resolve?.conditions?.includes('browser');
      return command === 'serve' && isNode && resolve?.external !== true
        ? { resolve: { external: ['localepack'] } }
        : null;
    },
    configResolved({ root, logger, command }) {
      // The dev server follows the installed packs by itself.
      modules = new VirtualModules(root, { ...options, served: options.served && command === 'build' }, (message) =>
        logger.warn(`[localepack] ${message}`),
      );
    },
    // Vite's own watcher leaves out node_modules, which is where packs are.
    configureServer(devServer) {
      server = devServer;
      stopWatching = watchPaths(
        () => modules.watched(),
        reload,
        () => {},
      );
    },
    buildStart() {
      if (server) return;
      modules.invalidate();
      if (this.meta.watchMode) addWatchFiles(this, modules);
    },
    ...(rollupHooks(() => modules) as Pick<Plugin, 'resolveId' | 'load'>),
    // The dev server does not redirect an external import, so each server module that imports localepack gets a second
    // import, which registers the text.
    transform(code, id) {
      const isServed = server && this.environment.config.consumer === 'server' && !id.startsWith(PREFIX);
      return isServed && /\.[mc]?[jt]sx?$/.test(id) && IMPORTS_LOCALEPACK.test(code)
        ? { code: `${code}\n;import '${REGISTER}';`, map: null }
        : null;
    },
    closeBundle: () => stopWatching?.(),
  };
}

export default localepack;
