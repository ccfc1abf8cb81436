// What localepack adds to the configuration of Next.js.
import { path } from '../../node/disk/node.js';
import { withDependencies } from '../../node/packages/dependencies.js';
import { INTERNAL_ENTRY } from '../../tools/output/generated.js';
import { Project } from '../../tools/project/project.js';
import { dropBuildPaths } from './build-paths.js';
import type { VirtualModules } from './virtual-modules.js';

/** The part of the configuration that is used, so that its types need not be installed. */
export interface NextConfig {
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  outputFileTracingIncludes?: Record<string, string[]>;
  turbopack?: { resolveAlias?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

interface WebpackConfig {
  resolve: { alias: Record<string, unknown> };
  plugins: object[];
}

/**
 * The folder for the generated modules, which are real files because Turbopack has no virtual modules. It is not in
 * node_modules, which webpack does not watch.
 */
export const NEXT_FOLDER = '.localepack';

/** Each entry that reaches text by itself, with the module that takes its place and another name for the entry. */
export const NEXT_ENTRIES = [
  { specifier: 'localepack', file: 'entry.js', real: INTERNAL_ENTRY },
  { specifier: 'localepack/http', file: 'http.js', real: `${INTERNAL_ENTRY}/entry/http` },
  { specifier: 'localepack/editor', file: 'editor.js', real: `${INTERNAL_ENTRY}/entry/editor` },
  { specifier: 'localepack/i18next', file: 'i18next.js', real: `${INTERNAL_ENTRY}/entry/i18next`, hasDefault: true },
];

/**
 * Turbopack takes only paths from the folder of next.config, and uses the first that exists. After `next build apps/shop`,
 * the generated modules are in some folder above that one.
 */
const UPWARDS = ['./', '../', '../../', '../../../', '../../../../'];

const ALL_ROUTES = '/*';

/** @param folder Where the generated modules are. */
export function nextConfigWith(config: NextConfig, { root, options }: VirtualModules, folder: string): NextConfig {
  const project = new Project(root, options.libraries, 'all');
  const aliases = NEXT_ENTRIES.map(({ specifier, file }) => [
    specifier,
    UPWARDS.map((up) => `${up}${NEXT_FOLDER}/${file}`),
  ]);
  const bundled = packagesToBundle(project).filter((name) => !config.serverExternalPackages?.includes(name));
  const traced = filesOfLiveProviders(project, path.dirname(folder));
  const { outputFileTracingIncludes: included = {} } = config;
  return {
    ...config,
    ...(traced.length && {
      outputFileTracingIncludes: { ...included, [ALL_ROUTES]: [...(included[ALL_ROUTES] ?? []), ...traced] },
    }),
    transpilePackages: [...new Set([...(config.transpilePackages ?? []), ...bundled])],
    turbopack: {
      ...config.turbopack,
      resolveAlias: { ...config.turbopack?.resolveAlias, ...Object.fromEntries(aliases) },
    },
    webpack(given, context) {
      for (const { specifier, file } of NEXT_ENTRIES) given.resolve.alias[`${specifier}$`] = path.join(folder, file);
      given.plugins.push({ apply: dropBuildPaths });
      return config.webpack ? config.webpack(given, context) : given;
    },
  };
}

/**
 * localepack, its consumers, and every package that leads to one. The Pages Router would otherwise load them from
 * node_modules, and bypass the alias.
 */
function packagesToBundle({ application, consumers }: Project): string[] {
  const names = new Set(consumers.filter((each) => each !== application).map(({ name }) => name));
  const others = names.size ? withDependencies([application], application).slice(1) : [];
  // The set grows as it is read.
  for (const name of names)
    for (const pack of others) if (pack.runtimeDependencies.includes(name)) names.add(pack.name);
  return ['localepack', ...names];
}

/** The globs for the providers that must run on the server. No code imports them, so a standalone build would lack them. */
function filesOfLiveProviders({ application, packs }: Project, from: string): string[] {
  const live = packs.filter(
    (pack) => pack !== application && pack.manifest.provides.some((provision) => provision.live),
  );
  return withDependencies(live).map(
    ({ directory }) => `${path.relative(from, directory).replaceAll(path.sep, '/')}/**/*`,
  );
}
