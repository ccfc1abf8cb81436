// What a plugin makes of a page with `served: true`: the files of its folder, and the module that fetches them.
// `build.json` is what a server's build would embed. With `brandings` there is a second, whole one under a random name.
// It is a stored format, and a server must go on writing the `format` that it names.
import { createHash, randomBytes } from 'node:crypto';
import { fs } from '../../node/disk/node.js';
import { PAGE_FORMAT } from '../../portable/catalog/page-format.js';
import { importsCode, INSTALLED } from '../compile/chunk-modules.js';
import { collect, type Collected, type CompileOptions } from '../compile/collect.js';
import { compiledKeys, keysOfLayer } from '../compile/layer-code.js';
import { builtInPackagesOf, type PackageToBuildIn } from '../compile/packages-to-build-in.js';
import { OVERLAYS_FEATURE, planPage } from '../compile/page-plan.js';
import { BROWSER_BUILD } from '../compile/runtime-copy.js';
import { GENERATED } from '../output/generated.js';
import { jsonCode, quote } from '../output/literal.js';
import { answersOf, jsonFaultOf, textsOfAnswers } from './answers.js';
import {
  BUILD_FILE,
  INDEX,
  SERVED_FOLDER,
  servedName,
  type StoredBuild,
  TENANTS_PREFIX,
} from '../project/build-file.js';

export interface ServedBuild {
  /** By their paths in the output. */
  files: Map<string, string>;
  /** The path of the index among those. */
  indexFile: string;
  /** The module that gives `getBundle` its text. `indexUrl` is the code for the URL of the index. */
  register(indexUrl: string): string;
}

/** These only gather other features, or come with the classes or the runtime that need them. */
const NOT_FOR_TEXT = ['all.js', 'bare-intl.js', 'subclasses.js'];

/** One process gives all its builds the same, so that a watcher does not fill the folder. */
const SECRET = randomBytes(16).toString('hex');

const everyFeature = (): string[] =>
  fs
    .readdirSync(BROWSER_BUILD)
    .flatMap((name) => /^features\.(.+\.js)$/.exec(name)?.[1] ?? [])
    .filter((name) => !NOT_FOR_TEXT.includes(name));

export async function servedBuild(folder: string, options: CompileOptions): Promise<ServedBuild> {
  const { separate = [], branding, brandings = [] } = options;
  const forPage = await collect(folder, options, 'browser');
  // Only a server takes more than one branding.
  const forServer = brandings.length ? await collect(folder, { ...options, onWarning() {} }, 'node') : forPage;
  for (const layer of forServer.families.flatMap(({ layers }) => layers)) {
    const fault = jsonFaultOf(layer);
    if (fault) throw fault;
  }

  const features = everyFeature();
  const contentOf = (collected: Collected, named: (string | undefined)[]): Omit<StoredBuild, 'format' | 'id'> => ({
    settings: forPage.settings,
    separate,
    features,
    packages: builtInPackagesOf(collected).flatMap((pack, position) => {
      const kept = stored(pack, named);
      const isTenantsOnly =
        position > 0 &&
        !kept.baseNames.length &&
        !kept.layers.length &&
        !kept.needsInstall.length &&
        !hasTerms(pack, named);
      return isTenantsOnly ? [] : kept;
    }),
  });
  const whole = contentOf(forServer, [undefined, branding, ...brandings]);
  const id = createHash('sha256').update(JSON.stringify(whole)).digest('hex').slice(0, 10);
  const stamp = { format: PAGE_FORMAT, id };
  const builds: [name: string, StoredBuild][] = brandings.length
    ? [
        [`${TENANTS_PREFIX}${id}.${SECRET}.json`, { ...stamp, ...whole }],
        [BUILD_FILE, { ...stamp, ...contentOf(forPage, [undefined, branding]), hasTenants: true }],
      ]
    : [[BUILD_FILE, { ...stamp, ...whole }]];

  const plan = planPage(forPage.families, forPage.settings, separate);
  const answers = textsOfAnswers(answersOf(plan, id, forPage.project));
  const inFolder = (name: string): string => `${SERVED_FOLDER}/${name}`;
  // What the built text needs is in the page's own code, so that a first text takes only the index and a chunk.
  const used = new Set([OVERLAYS_FEATURE, ...[...plan.chunks.values()].flatMap((chunk) => chunk().features)]);
  const available = plan.index.groups.flatMap(({ families }) =>
    families.map((alike) => ({ ...alike, outcomes: undefined })),
  );
  const lazy = importsCode(
    features.filter((file) => !used.has(file)),
    INSTALLED.feature,
  );
  return {
    files: new Map(
      [...answers, ...builds.map(([name, build]) => [name, JSON.stringify(build)] as const)].map(([name, text]) => [
        inFolder(name),
        text,
      ]),
    ),
    indexFile: inFolder(servedName(INDEX, id)),
    register: (indexUrl) =>
      [
        GENERATED,
        `import { registerServed } from ${quote(INSTALLED.runtime)};`,
        ...Array.from(used, (file) => `import ${quote(INSTALLED.feature(file))};`),
        `registerServed(${indexUrl}, ${quote(id)}, ${jsonCode(available)}, ${lazy});\n`,
      ].join('\n'),
  };
}

const hasTerms = ({ localepack }: PackageToBuildIn, brandings: (string | undefined)[]): boolean =>
  localepack.provides.some(({ terms, branding }) => terms && brandings.includes(branding));

/** The folder may be public, so it has neither the terms nor the names of other brandings than those that were asked for. */
function stored(
  { localepack, layers, ...rest }: PackageToBuildIn,
  brandings: (string | undefined)[],
): StoredBuild['packages'][number] {
  const provides = localepack.provides.map(({ terms, branding, except, ...provision }) =>
    brandings.includes(branding) ? { ...provision, terms, branding, except } : provision,
  );
  return {
    ...rest,
    localepack: { ...localepack, provides },
    layers: layers.map(({ layer, place }) => {
      const keys = keysOfLayer(layer);
      const table = layer.table()!;
      return { ...place(), keys: compiledKeys(keys), values: keys.map((key) => table.get(key)) };
    }),
  };
}
