import { path } from '../../node/disk/node.js';
import { findPackageRoot, packageRootOf } from '../../node/disk/package-root.js';
import { isConsumer, readPackage } from '../../node/packages/package.js';
import { type BuildTarget, collect, type CompileOptions } from '../../tools/compile/collect.js';
import { notCompilable } from '../../tools/compile/layer-code.js';
import { portableModule } from '../../tools/compile/portable-module.js';
import { serverModule } from '../../tools/compile/server-module.js';
import { Project } from '../../tools/project/project.js';

/**
 * The libraries whose code is in the bundle, though no package.json leads to them: a folder that is imported by its path
 * or an alias, or a package that is only hoisted. A bundler meets one at any time, perhaps after the main text has been
 * written. So each gets a module of its own, which adds its text to the rest.
 */
export class LateLibraries {
  readonly #root: string;
  readonly #options: CompileOptions;
  /** The folder of each, by its name. */
  readonly #folders = new Map<string, string>();
  /** The names of the consumers that the main text has. */
  #known: Set<string> | undefined;

  constructor(root: string, options: CompileOptions) {
    this.#root = root;
    this.#options = options;
  }

  get folders(): string[] {
    return [...this.#folders.values()];
  }

  /** Returns the name of the late library that a module is part of, or `undefined` for any other module. */
  around(importer: string | undefined): string | undefined {
    const folder = importer && path.isAbsolute(importer) ? findPackageRoot(path.dirname(importer)) : undefined;
    if (!folder || folder === packageRootOf(this.#root)) return undefined;
    const library = readPackage(folder);
    if (!isConsumer(library)) return undefined;
    this.#known ??= new Set(new Project(this.#root, this.#options.libraries, 'all').consumers.map(({ name }) => name));
    if (this.#known.has(library.name)) return undefined;
    this.#folders.set(library.name, folder);
    return library.name;
  }

  /** The module that adds a library's text. A page gets all its languages at once, since `loadLocale` may have run. */
  async module(name: string, target: BuildTarget): Promise<string> {
    const folder = this.#folders.get(name)!;
    const { libraries = [], brandings, onWarning } = this.#options;
    const collected = await collect(
      this.#root,
      { ...this.#options, libraries: [...libraries, folder], separate: [] },
      target,
      { only: name },
    );
    if (!collected.families.length) return '';
    if (target === 'node') return [...serverModule(collected, { register: 'addBuiltIn' })].join('');
    if (target === 'browser') {
      const reason =
        'The application does not depend on it, so all its languages are in the code of the page. Add it to "dependencies", or to the option "libraries"';
      onWarning?.(notCompilable(reason, name));
    }
    return [...portableModule(collected, target === 'portable' ? brandings : [], 'addWhole')].join('');
  }

  invalidate(): void {
    this.#known = undefined;
  }
}
