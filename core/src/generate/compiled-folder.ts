import { destinationOf, type Files } from '../disk/atomic-write.js';
import { isInside, isUpToDate, statOf } from '../disk/files.js';
import { fs, path } from '../disk/node.js';
import { readPackageText } from '../disk/package-root.js';
import { parseJson } from '../formats/json-syntax.js';
import { UsageFailure } from '../project/failure.js';
import { isGenerated } from '../project/generated.js';
import { shown } from '../project/wording.js';
import { BROWSER_BUILD, type CompileOptions, compileProject, type Specifiers } from './compile.js';
import { packageJson, writeGenerated } from './output.js';

export interface FolderOptions extends CompileOptions {
  out: string;
  /** Write nothing. */
  check?: boolean;
}

export interface CompiledFolder {
  directory: string;
  locales: string[];
  /** The files that were not as they should be. */
  outOfDate: string[];
}

const SPECIFIERS: Specifiers = {
  runtime: './runtime.js',
  styles: '../styles.js',
  chunk: (tag) => `./locales/${tag}.js`,
};

/** Copied, so that the folder needs nothing installed and works the same under any later release. */
const RUNTIME_FILES = ['runtime.js', 'styles.js', 'index.d.ts'];

/** Writes what `compileProject` makes to a folder. */
export async function compileToFolder(folder: string, options: FolderOptions): Promise<CompiledFolder> {
  const { index, chunks, resources } = await compileProject(folder, options, SPECIFIERS);
  const directory = path.resolve(options.out);
  const locales = path.join(directory, 'locales');

  const files: Files = new Map([[path.join(directory, 'index.js'), index]]);
  for (const name of RUNTIME_FILES) files.set(path.join(directory, name), runtimeFile(name));
  for (const [tag, source] of chunks) files.set(path.join(locales, `${tag}.js`), source);
  refuseResources([directory, locales], resources);

  const earlier = namesIn(locales)
    .map((name) => path.join(locales, name))
    .filter(isEarlierChunk);
  const leftOver = earlier.filter((file) => !files.has(file));
  if (needsManifest(directory, new Set([...files.keys(), ...earlier, locales])))
    files.set(path.join(directory, 'package.json'), packageJson({ type: 'module' }));

  const changed = [...files].flatMap(([file, content]) => (isUpToDate(file, content) ? [] : file));
  if (!options.check) {
    writeGenerated(files, isEarlierOutput);
    for (const file of leftOver) fs.rmSync(file);
  }
  return { directory, locales: [...chunks.keys()], outOfDate: [...changed, ...leftOver] };
}

const namesIn = (folder: string): string[] =>
  statOf(folder)?.isDirectory() ? fs.readdirSync(folder).filter((name) => !name.startsWith('.')) : [];

/** index.d.ts has no mark, and is known by what it declares. */
const isEarlierOutput = (text: string, file: string): boolean =>
  file.endsWith('.d.ts') ? /function loadBundle<Name extends keyof Bundles/.test(text) : isGenerated(text);

const isEarlierChunk = (file: string): boolean =>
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

/** A package.json makes the output ES modules. But it would do the same to anyone else's files in the folder. */
function needsManifest(directory: string, ours: Set<string>): boolean {
  const present = [directory, path.join(directory, 'locales')].flatMap((each) =>
    namesIn(each).map((name) => path.join(each, name)),
  );
  if (present.every((file) => ours.has(file))) return true;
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

/** The copy has no source map beside it. */
const runtimeFile = (name: string): string =>
  fs.readFileSync(path.join(BROWSER_BUILD, name), 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
