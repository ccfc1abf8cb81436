// What a plugin makes of a page with `served: true`: the files of its folder, and the module that fetches them.
import { createHash } from 'node:crypto';
import { fs } from '../../node/disk/node.js';
import { PAGE_FORMAT } from '../../portable/catalog/page-format.js';
import { importsCode, INSTALLED } from '../compile/chunk-modules.js';
import { collect, type CompileOptions } from '../compile/collect.js';
import { compiledKeys, keysOfLayer } from '../compile/layer-code.js';
import { builtInPackagesOf, type PackageToBuildIn } from '../compile/packages-to-build-in.js';
import { planPage } from '../compile/page-plan.js';
import { BROWSER_BUILD } from '../compile/runtime-copy.js';
import { GENERATED } from '../output/generated.js';
import { jsonCode, quote } from '../output/literal.js';
import { answersOf, jsonFaultOf } from './answers.js';
import { BUILD_FILE, INDEX, SERVED_FOLDER, servedName, type StoredBuild } from './build-file.js';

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
  const packages = builtInPackagesOf(forServer).map((pack) => stored(pack, [undefined, branding, ...brandings]));
  const content = { settings: forPage.settings, separate, features, packages };
  const id = createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 10);
  const build: StoredBuild = { format: PAGE_FORMAT, id, ...content };

  const plan = planPage(forPage.families, forPage.settings, separate);
  const answers = Array.from(answersOf(plan, id, forPage.project), ([name, text]) => [name, text()] as const);
  const inFolder = (name: string): string => `${SERVED_FOLDER}/${name}`;
  // What the built text needs is in the page's own code, so that a first text takes only the index and a chunk.
  const used = new Set([...plan.chunks.values()].flatMap((chunk) => chunk().features));
  const available = plan.index.groups.flatMap(({ families }) =>
    families.map((alike) => ({ ...alike, outcomes: undefined })),
  );
  const lazy = importsCode(
    features.filter((file) => !used.has(file)),
    INSTALLED.feature,
  );
  return {
    files: new Map(
      [...answers, [BUILD_FILE, JSON.stringify(build)] as const].map(([name, text]) => [inFolder(name), text]),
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

/** The folder may be public, so it has the terms of no other branding than those that were asked for. */
function stored(
  { localepack, layers, ...rest }: PackageToBuildIn,
  brandings: (string | undefined)[],
): StoredBuild['packages'][number] {
  const provides = localepack.provides.map(({ terms, branding, ...provision }) =>
    brandings.includes(branding) ? { ...provision, terms, branding } : provision,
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
