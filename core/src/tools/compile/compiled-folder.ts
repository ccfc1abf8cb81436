import { destinationOf, type Files } from '../../node/disk/atomic-write.js';
import { isInside, statOf } from '../../node/disk/files.js';
import type { FileContent } from '../../node/disk/file-content.js';
import { fs, path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { UsageFailure } from '../output/failure.js';
import { GENERATED, isGenerated } from '../output/generated.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { changedAmong, packageJson, writeChanged } from '../output/written-files.js';
import { localesOf } from '../project/locales.js';
import { INSTALLED, PageModules } from './chunk-modules.js';
import { type BuildTarget, collect, type Collecting, type CompileOptions, PORTABLE_CONDITIONS } from './collect.js';
import { portableModule } from './portable-module.js';
import { BROWSER_BUILD, builtName, runtimeFiles } from './runtime-copy.js';
import { serverModule } from './server-module.js';

export interface FolderOptions extends CompileOptions {
  out: string;
  /** Write only what that target needs. */
  target?: BuildTarget;
  /** Leave out `loadBundle`. */
  registerOnly?: boolean;
  /** Only report which files are out of date, and write none. */
  check?: boolean;
}

export interface CompiledFolder {
  directory: string;
  locales: string[];
  /** The files that were missing, different, or left over from an earlier run. */
  outOfDate: string[];
}

/**
 * The folder of the modules that `register.js` imports. It has its own package.json, whose `imports` conditions choose
 * the module of each target.
 */
const REGISTERED = 'registered';

/** The folder of the copy of the runtime, which `index.js` imports. */
const RUNTIME = 'runtime';

const featureFile = (file: string): string => builtName(`features/${file}`);

/** The modules of the runtime that `index.js` imports, each with what it takes from there. */
const RUNTIME_EXPORTS = {
  'base/errors.js': 'LocalepackError, MissingResourceError',
  'catalog/whole-chunks.js': 'openCatalog',
  'locale/locale.js': 'Locale',
};

function putRuntime(features: string[], put: (name: string, content: string) => void): void {
  const exported = Object.entries(RUNTIME_EXPORTS).map(([source, names]) => ({ file: builtName(source), names }));
  for (const [name, code] of runtimeFiles([...exported.map(({ file }) => file), ...features.map(featureFile)]))
    put(`${RUNTIME}/${name}`, code);
  put(
    'runtime.js',
    [GENERATED, ...exported.map(({ file, names }) => `export { ${names} } from './${RUNTIME}/${file}';`), ''].join(
      '\n',
    ),
  );
  put('index.d.ts', fs.readFileSync(path.join(BROWSER_BUILD, 'index.d.ts'), 'utf8'));
}

/** `index.js` and `register.js` import the same chunks. An id such as `whole/fr` names its own folder. */
const chunkFile = (id: string): string => (id.includes('/') ? `${id}.js` : `locales/${id}.js`);

function registeredManifest(target: BuildTarget | undefined): Record<string, unknown> {
  const portable = Object.fromEntries(PORTABLE_CONDITIONS.map((condition) => [condition, './portable.js']));
  const conditions = { ...portable, browser: './browser.js', default: './node.js' };
  return {
    type: 'module',
    imports: { '#text': target ? `./${target}.js` : conditions },
    // Parcel reads neither `imports` nor conditions unless it is told to, and no other bundler reads `alias`.
    alias: { './index.js': `./${target ?? 'browser'}.js` },
  };
}

const READ_AGAIN: Collecting = { holdsBytes: false };

/** Writes `index.js` for `loadBundle`, and `register.js` for `getBundle`. */
export async function compileToFolder(
  folder: string,
  options: FolderOptions,
  progress = silently,
): Promise<CompiledFolder> {
  const { target } = options;
  const collected = await collect(folder, options, target ?? 'browser', READ_AGAIN);
  // Only a server takes more than one branding.
  const forServer =
    !target && options.brandings?.length
      ? await collect(folder, { ...options, onWarning() {} }, 'node', READ_AGAIN)
      : collected;
  const directory = path.resolve(options.out);
  const files: Files = new Map();
  const put = (name: string, content: FileContent): void => void files.set(path.join(directory, name), content);

  if (!target || target === 'browser') {
    const modules = new PageModules(collected, options.separate);
    const hasIndex = !options.registerOnly;
    for (const id of modules.ids(hasIndex)) put(chunkFile(id), () => [modules.chunk(id)]);
    put(`${REGISTERED}/browser.js`, modules.register({ ...INSTALLED, chunk: (id) => `../${chunkFile(id)}` }));
    if (hasIndex) {
      const feature = (file: string): string => `./${RUNTIME}/${featureFile(file)}`;
      put('index.js', modules.index({ runtime: './runtime.js', feature, chunk: (id) => `./${chunkFile(id)}` }));
      putRuntime(modules.features(true), put);
    }
  }
  if (!target || target === 'node') put(`${REGISTERED}/node.js`, () => serverModule(forServer, { isKept: true }));
  if (!target || target === 'portable')
    put(`${REGISTERED}/portable.js`, () => portableModule(forServer, options.brandings));
  put(`${REGISTERED}/package.json`, packageJson(registeredManifest(target)));
  put(`${REGISTERED}/index.js`, `${GENERATED}\nimport '#text';\n`);
  put('register.js', `${GENERATED}\nimport './${REGISTERED}/index.js';\n`);
  put('register.d.ts', `${GENERATED}\nexport {};\n`);

  const below = ['locales', 'whole', RUNTIME, REGISTERED, `${REGISTERED}/locales`].map((name) =>
    path.join(directory, name),
  );
  const resources = collected.project.packages.map((pack) => path.join(pack.directory, pack.manifest.resources));
  refuseResources([directory, ...below], resources);

  const present = [directory, ...below].flatMap((each) => namesIn(each).map((name) => path.join(each, name)));
  const leftOver = present.filter((file) => !files.has(file) && isEarlierModule(file));
  const isOurs = (file: string): boolean => files.has(file) || leftOver.includes(file) || below.includes(file);
  if (needsManifest(directory, present.every(isOurs))) put('package.json', packageJson({ type: 'module' }));

  const changed = changedAmong(files);
  if (!options.check) {
    writeChanged(changed, isEarlierOutput, progress);
    for (const file of leftOver) fs.rmSync(file);
  }
  return {
    directory,
    locales: localesOf(collected.families.flatMap(({ layers }) => layers)).map(String),
    outOfDate: [...changed.map(([file]) => file), ...leftOver],
  };
}

const namesIn = (folder: string): string[] =>
  statOf(folder)?.isDirectory() ? fs.readdirSync(folder).filter((name) => !name.startsWith('.')) : [];

/**
 * Whether an earlier run wrote a file. package.json and index.d.ts have no "Generated" comment, so they are recognised
 * by what they declare.
 */
function isEarlierOutput(text: string, file: string): boolean {
  if (path.basename(file) === 'package.json') return text.includes('"#text"');
  return path.basename(file) === 'index.d.ts'
    ? /function loadBundle<Name extends keyof Bundles/.test(text)
    : isGenerated(text);
}

const isEarlierModule = (file: string): boolean =>
  file.endsWith('.js') && Boolean(statOf(file)?.isFile()) && isGenerated(fs.readFileSync(file, 'utf8'));

function refuseResources(folders: string[], resources: string[]): void {
  const around = resources.find((each) =>
    folders.some((folder) => isInside(destinationOf(each), destinationOf(folder))),
  );
  if (!around) return;
  throw new UsageFailure(
    `The modules would be in the resources folder ${shown(around)}, and be read as bundles. Choose another place with --out.`,
  );
}

/**
 * Whether to write a package.json that marks the output as ES modules. It would mark any other files in the folder too,
 * so it is written only if there are none.
 */
function needsManifest(directory: string, holdsOnlyOurs: boolean): boolean {
  if (holdsOnlyOurs) return true;
  if (fs.existsSync(path.join(directory, 'package.json')) || moduleTypeIn(directory) !== 'commonjs') return false;
  throw new UsageFailure(
    `${shown(directory)} holds other files, which are CommonJS, so ES modules would not load there. ` +
      `Give them a folder of their own, such as --out ${shown(path.join(directory, 'messages'))}`,
  );
}

/** The `type` in the nearest package.json. */
function moduleTypeIn(directory: string): unknown {
  const text = readPackageText(directory);
  if (text !== undefined) return (parseJson(text, 'INVALID_MANIFEST') as { type?: unknown } | null)?.type;
  return directory === path.dirname(directory) ? undefined : moduleTypeIn(path.dirname(directory));
}
