import type { Plugin, ViteDevServer } from 'vite';
import { watchPaths } from '../../node/disk/watcher.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { addWatchFiles, PREFIX, type RollupContext, rollupHooks, targetIn } from './rollup-hooks.js';
import { type LocalepackOptions, REGISTER, VIRTUAL, VirtualModules } from './virtual-modules.js';
import { editableRegister, type Reload } from './vite-edits.js';

export type { LocalepackOptions } from './virtual-modules.js';

const IMPORTS_LOCALEPACK = /\b(from|import)\s*\(?\s*["']localepack(\/(http|editor|react|vue|i18next))?["']/;

/** A framework may keep a dev server open while it builds, so this goes by the environment. Vite 5 has none. */
const isServing = ({ environment }: { environment?: { mode: string } }): boolean => environment?.mode === 'dev';

/** Nuxt runs the server's modules in another process, which forgets a module only when the watcher names it. */
function forgetInNuxt({ config, watcher }: ViteDevServer): void {
  if (config.plugins.some(({ name }) => name === 'nuxt:vite-node-server'))
    watcher.emit('all', 'change', PREFIX + REGISTER);
}

/**
 * Builds the installed packs into the bundle: for a browser, as one lazy chunk for each locale.
 * @example export default defineConfig({ plugins: [localepack()] });
 */
export function localepack(options: LocalepackOptions = {}): Plugin {
  let modules: VirtualModules;
  /** Nuxt gives one plugin to two dev servers. */
  const servers = new Set<ViteDevServer>();
  let stopWatching: (() => void) | undefined;
  const hooks = rollupHooks(() => modules);

  function reload(): void {
    modules.invalidate();
    for (const server of servers) forgetInNuxt(server);
    for (const { moduleGraph, hot } of [...servers].flatMap(({ environments }) => Object.values(environments))) {
      const ours = [...moduleGraph.idToModuleMap].filter(([id]) => id.startsWith(PREFIX + VIRTUAL));
      for (const [, module] of ours) moduleGraph.invalidateModule(module);
      // An edit replaces neither the text of `loadBundle` nor that of a late library.
      const isEditable = !modules.hasLateLibraries && !ours.some(([id]) => id === PREFIX + VIRTUAL);
      const message: Reload = { type: 'full-reload', localepackEdit: isEditable ? Date.now() : undefined };
      hot.send(message);
    }
  }

  return {
    name: 'localepack',
    // By then, other plugins have made JavaScript of a .vue, .svelte or .astro file. `resolveId` still goes first.
    enforce: 'post',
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
    configureServer(server) {
      if (!server.environments)
        throw new LocalepackError(
          'UNSUPPORTED_RUNTIME',
          "localepack's plugin needs Vite 6 or later for the dev server",
        );
      servers.add(server);
      modules.writeTypes();
      stopWatching ??= watchPaths(
        () => modules.watched(),
        reload,
        () => {},
      );
    },
    buildStart() {
      if (isServing(this)) return;
      modules.invalidate();
      if (this.meta.watchMode) addWatchFiles(this, modules);
    },
    resolveId: hooks.resolveId as Plugin['resolveId'],
    async load(id) {
      const context = this as RollupContext;
      const isInDevPage = id === PREFIX + REGISTER && isServing(this) && this.environment.config.consumer === 'client';
      // Vitest's jsdom is a client too, but gets the library for Node.
      const isEditable = isInDevPage && (await targetIn(context, modules)) === 'browser';
      return isEditable ? editableRegister(await modules.page()) : hooks.load.call(context, id);
    },
    // The dev server does not redirect an external import, so each server module that imports localepack gets a second
    // import, which registers the text.
    transform(code, id) {
      const isServed = isServing(this) && this.environment.config.consumer === 'server' && !id.startsWith(PREFIX);
      return isServed && IMPORTS_LOCALEPACK.test(code) ? { code: `${code}\n;import '${REGISTER}';`, map: null } : null;
    },
    closeBundle() {
      for (const server of servers)
        if (Object.values<unknown>(server.environments).includes(this.environment)) servers.delete(server);
      if (servers.size) return;
      stopWatching?.();
      stopWatching = undefined;
    },
  };
}

export default localepack;
