// The product that an editor is mounted in. It is read once, and again when something of it changes on the disk.
import { destinationOf } from '../../../node/disk/atomic-write.js';
import { exists, fileStamp, isInside, realPath, toPath } from '../../../node/disk/files.js';
import { foldersSearched } from '../../../node/disk/globs.js';
import { path } from '../../../node/disk/node.js';
import { isPlainGlob } from '../../../node/disk/plain-globs.js';
import { findRoots } from '../../../node/packages/application.js';
import type { BuiltIn } from '../../../node/packages/built-in-text.js';
import { builtInText } from '../../../node/packages/built-in.js';
import { pluginFolders, pluginGlobs, searchPath } from '../../../node/packages/discovery.js';
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import { keyTest } from '../../../portable/naming/key-patterns.js';
import { Failure } from '../../output/failure.js';
import { Product } from '../../overrides/product.js';
import type { Installed } from '../../overrides/store.js';
import { Project } from '../../project/project.js';
import { buildFileIn, builtInOf, readWholeBuild } from '../../project/build-file.js';
import { Stamps } from '../../../node/disk/stamps.js';
import type { EditorOptions } from './options.js';

type Options = Pick<EditorOptions<never>, 'module' | 'application' | 'build' | 'store'>;

const installations = new BoundedMap<string, Installation>(20);

/** `editorResponse` is given its options anew with each request, so they are told apart by what they say. */
export function installationFor({ module, application, build, store }: Options): Installation {
  const buildFile = build === undefined ? undefined : buildFileIn(toPath(build));
  const id = JSON.stringify([module, application, buildFile, store.folder]);
  return remembered(installations, id, () => new Installation(findRoots(module, application), buildFile, store.folder));
}

export class Installation {
  readonly application: string;
  readonly #consumer: string;
  readonly #buildFile: string | undefined;
  readonly #storeFolder: string | undefined;
  #last: { product: Product; stamps: Stamps; signs: unknown[] } | undefined;

  constructor(
    roots: { application: string; consumer: string },
    buildFile: string | undefined,
    storeFolder: string | undefined,
  ) {
    this.application = roots.application;
    this.#consumer = roots.consumer;
    this.#buildFile = buildFile;
    this.#storeFolder = storeFolder;
  }

  product(): Product {
    const [last, store] = [this.#last, this.#storeFolder];
    const signs = [
      builtInText(),
      this.#buildFile && fileStamp(this.#buildFile),
      store && exists(path.join(store, 'package.json')),
    ];
    if (last?.signs.every((sign, position) => sign === signs[position]) && !last.stamps.changed().length)
      return last.product;

    const builtIn = this.#builtIn();
    if (builtIn?.settings.compat)
      throw new Failure(
        "The product is built with compat: 'jdk', in which a file of changed texts would hide all others.",
      );
    const project = new Project(this.application, [this.#consumer], 'with packs', builtIn);
    const product = new Product(project, store);
    const { files, folders } = product.paths;
    const searched = project.packages
      .flatMap(pluginGlobs)
      .flatMap(({ from, patterns }) => patterns.flatMap((each) => foldersSearched(each, from)));
    const others = [...searched, ...searchPath()].filter(
      (folder) => !store || !isInside(destinationOf(store), destinationOf(folder)),
    );
    this.#last = { product, stamps: new Stamps({ files, folders: [...folders, ...others] }), signs };
    return product;
  }

  installed(): Installed {
    const { found } = this.product();
    const wouldFind = (folder: string): boolean => {
      const real = destinationOf(folder);
      if (searchPath().some((each) => [real, path.dirname(real)].includes(destinationOf(each)))) return true;
      if (exists(folder)) return found.flatMap(pluginFolders).some((each) => realPath(each) === real);
      return found
        .flatMap(pluginGlobs)
        .some(({ from, patterns }) => patterns.some((pattern) => mayMatch(pattern, from, [folder, real])));
    };
    return { application: this.application, packages: found, wouldFind };
  }

  /** A page's build has its text, and so has a bundled server itself. Otherwise the text is in the packages on the disk. */
  #builtIn(): BuiltIn | undefined {
    return this.#buildFile ? builtInOf(readWholeBuild(this.#buildFile, () => {})) : builtInText();
  }
}

/** Whether a glob would match a folder that is not there yet. One with more syntax than `*` is given the benefit of the doubt. */
function mayMatch(pattern: string, from: string, spellings: string[]): boolean {
  if (pattern.startsWith('!')) return false;
  const wanted = path.resolve(from, pattern.replaceAll('\\', '/')).split(path.sep);
  const fits = (steps: string[]): boolean =>
    steps.length === wanted.length && steps.every((step, depth) => keyTest([wanted[depth]!], '')(step));
  return !isPlainGlob(pattern) || spellings.some((each) => fits(each.split(path.sep)));
}
