import { path } from '../../node/disk/node.js';
import { localepack as forRollup } from './rollup.js';
import { type LocalepackOptions, VirtualModules } from './virtual-modules.js';
import { localepack as forVite } from './vite.js';

export type { LocalepackOptions } from './virtual-modules.js';

// The parts of Nuxt and Nitro that are used, so that their types need not be installed.

interface Nuxt {
  options: {
    rootDir: string;
    buildDir: string;
    dev: boolean;
    vite: { plugins?: unknown[] };
    build: { transpile: unknown[] };
  };
  hook(name: 'modules:done', listener: () => void): void;
  hook(name: 'prepare:types', listener: (types: Record<string, unknown>) => void): void;
  hook(name: 'nitro:config', listener: (config: NitroConfig) => void): void;
}

interface NitroConfig {
  plugins?: string[];
  virtual?: Record<string, unknown>;
  rollupConfig?: { plugins?: unknown };
  typescript?: { tsConfig?: { include?: string[] } };
}

/** A plugin of Nitro that registers the text as the server starts, for a route that only calls a library. */
const AT_START = "import 'localepack';\nexport default () => {};\n";

/**
 * The module for Nuxt, which builds its pages with Vite and its server with Nitro.
 * @example export default defineNuxtConfig({ modules: ['localepack/nuxt'] });
 */
export function localepack(given: LocalepackOptions, context: object): void {
  const nuxt = context as Nuxt;
  const { rootDir, buildDir, dev, vite, build } = nuxt.options;
  const options = { ...given, application: path.resolve(rootDir, given.application ?? '') };
  // In a build, Nitro bundles what Vite has made for the server, and only Nitro knows which runtime that is for.
  const applyToEnvironment = ({ name }: { name: string }): boolean => dev || name === 'client';
  vite.plugins = [...(vite.plugins ?? []), { ...forVite(options), applyToEnvironment }];
  // Nuxt would bundle the package of every module. A library that stays in node_modules would then have a copy with no text.
  nuxt.hook('modules:done', () => {
    build.transpile = build.transpile.filter((each) => !/(^|\/)localepack(\/core)?(\/dist)?\/?$/.test(String(each)));
  });
  // `nuxt prepare` and `nuxt typecheck` start no bundler. The pages, the shared code and the server each have a tsconfig.
  const types = new VirtualModules(rootDir, options, (message) => console.warn(`[localepack] ${message}`)).writeTypes();
  if (types)
    nuxt.hook('prepare:types', ({ references, sharedReferences }) => {
      for (const list of [references, sharedReferences]) if (Array.isArray(list)) list.push({ path: types });
    });
  nuxt.hook('nitro:config', (config) => {
    if (types) config.typescript?.tsConfig?.include?.push(types);
    // Nitro spells every path with forward slashes.
    const atStart = `${buildDir}/localepack.mjs`;
    config.virtual = { ...config.virtual, [atStart]: AT_START };
    config.plugins = [atStart, ...(config.plugins ?? [])];
    config.rollupConfig = {
      ...config.rollupConfig,
      plugins: [config.rollupConfig?.plugins ?? [], forRollup({ ...options, types: false })].flat(),
    };
  });
}

export default localepack;
