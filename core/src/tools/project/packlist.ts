// Asks npm-packlist, which npm itself packs by, about some files. On its own it holds every file of a package against
// every rule, which takes longer than all the other checks of a small file.
import { path } from '../../node/disk/node.js';
import { remembered } from '../../portable/base/values.js';
import { npmMajor } from './npm.js';

interface Tree {
  path: string;
  package: object;
  isProjectRoot: boolean;
  edgesOut: Map<never, never>;
}

/** What one step of a path must be to match a rule. The symbol is `**`, which matches any name. */
type Step = string | RegExp | symbol;

/** The part of npm-packlist's `Walker` that is used. Each folder has one. */
interface Walker {
  path: string;
  parent: Walker | null;
  /** By the file that they are from. Each rule has a list of steps for each of its alternatives. */
  ignoreRules: Record<string | symbol, { set: Step[][] }[] | null>;
  filterEntry(entry: string, asFolder?: boolean, nameBelow?: string): boolean;
  walkerOpt(entry: string, options: object): object;
  walker(entry: string, options: object, done: () => void): void;
  on(event: 'done' | 'error', listener: (result: string[]) => void): Walker;
  start(): void;
}

interface Manifest {
  files?: string[] | undefined;
}

/** Those of some files that the user's npm would pack, for a package in `directory` with a manifest. */
export async function packedAmong(directory: string, manifest: Manifest, files: string[]): Promise<string[]> {
  const byOlder = await walked(directory, manifest, files);
  if (!manifest.files?.some((entry) => /[!*?[{]/.test(entry))) return byOlder;
  const byNewer = await packedSinceNpm12(directory, manifest, files);
  return String(byOlder) === String(byNewer) || (npmMajor() ?? 0) < 12 ? byOlder : byNewer;
}

/** An entry of `files` used to be a line of an ignore file. Now it is a glob from the package's root, and the last match wins. */
async function packedSinceNpm12(directory: string, manifest: Manifest, files: string[]): Promise<string[]> {
  const { globSync }: typeof import('glob') = require('glob');
  const rules = manifest.files!.map((entry) => {
    const pattern = entry.replace(/^!*(\.?\/)?|\/+$/g, '');
    const matches = pattern ? globSync(pattern, { cwd: directory, dot: true }) : [];
    return { includes: !entry.startsWith('!'), paths: new Set(matches.map((each) => path.resolve(directory, each))) };
  });
  const isListed = (file: string): boolean => {
    const places = [file, ...foldersAbove([file])].filter((each) => each !== directory);
    return Boolean(rules.findLast(({ paths }) => places.some((each) => paths.has(each)))?.includes);
  };
  const always = new Set(await walked(directory, { ...manifest, files: [] }, files));
  const possible = await walked(directory, { ...manifest, files: ['**'] }, files);
  return possible.filter((file) => always.has(file) || isListed(file));
}

async function walked(directory: string, manifest: Manifest, files: string[]): Promise<string[]> {
  const tree: Tree = { path: directory, package: manifest, isProjectRoot: true, edgesOut: new Map<never, never>() };
  const folders = foldersAbove(files);
  const NpmWalker: new (tree: Tree, options: object) => Walker = require('npm-packlist').Walker;

  class QuickWalker extends NpmWalker {
    readonly #verdicts = new Map<string, boolean>();
    #steps?: (string | RegExp)[];

    /** Enters only the folders that lead to one of the files. */
    override walker(entry: string, options: object, done: () => void): void {
      if (!folders.has(path.resolve(this.path, entry))) return done();
      new QuickWalker(tree, this.walkerOpt(entry, options)).on('done', done).start();
    }

    /** Two names in one folder that match the same steps of the rules get the same verdict, so only one is tried. */
    override filterEntry(entry: string, asFolder?: boolean, nameBelow?: string): boolean {
      if (entry.includes('/')) return super.filterEntry(entry, asFolder, nameBelow);
      this.#steps ??= stepsOfRules(this);
      const matched = this.#steps.filter((step) => (typeof step === 'string' ? step === entry : step.test(entry)));
      return remembered(this.#verdicts, [Boolean(asFolder), ...matched].join('\0'), () =>
        super.filterEntry(entry, asFolder),
      );
    }
  }

  const listed = await new Promise<string[]>((resolve, reject) =>
    new QuickWalker(tree, { isPackage: true }).on('done', resolve).on('error', reject).start(),
  );
  const packed = new Set(listed.map((relative) => path.join(directory, relative)));
  return files.filter((file) => packed.has(file));
}

function foldersAbove(files: string[]): Set<string> {
  const folders = new Set<string>();
  for (const file of files)
    for (let folder = path.dirname(file); !folders.has(folder); folder = path.dirname(folder)) folders.add(folder);
  return folders;
}

/** The different steps in the rules of a folder and of those above it. */
function stepsOfRules(walker: Walker): (string | RegExp)[] {
  const steps = new Map<string, string | RegExp>();
  for (let each: Walker | null = walker; each; each = each.parent) {
    const { ignoreRules } = each;
    const rules = Reflect.ownKeys(ignoreRules).flatMap((file) => ignoreRules[file] ?? []);
    for (const step of rules.flatMap(({ set }) => set.flat()))
      if (typeof step !== 'symbol') steps.set(String(step), step);
  }
  return [...steps.values()];
}
