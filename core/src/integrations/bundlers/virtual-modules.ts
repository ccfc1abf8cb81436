import { path } from '../../node/disk/node.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { discover } from '../../node/packages/discovery.js';
import { watchedPaths } from '../../node/packages/watched-paths.js';
import { checkFormats } from '../../node/spi/resource.js';
import type { BundleFormat } from '../../portable/formats/table.js';
import { type OPTIONAL_SYNTAXES, optionalSyntaxOf } from '../../portable/message/syntax/table.js';
import { INSTALLED, PageModules } from '../../tools/compile/chunk-modules.js';
import { type BuildTarget, collect, type Collected, type CompileOptions } from '../../tools/compile/collect.js';
import { LEFT_OUT, optionalCodeAt } from '../../tools/compile/optional-code.js';
import { serverModule } from '../../tools/compile/server-module.js';
import { INTERNAL_ENTRY } from '../../tools/project/generated.js';
import { Project } from '../../tools/project/project.js';
import { type ServedBuild, servedBuild } from '../../tools/served/served-build.js';

import '../../styles.js';

export interface LocalepackOptions extends CompileOptions {
  /** Any path inside the application. Default: the bundler's root. */
  application?: string;
  /** For a page: write its text as data in `<output>/localepack/`, so that `servePacks` or `refresh` can add packs later. */
  served?: boolean;
  /** Formats that a bundled program must read in packs that are installed later. Only `yaml` and three syntaxes have to be asked for. */
  formats?: readonly (BundleFormat | (typeof OPTIONAL_SYNTAXES)[number])[];
}

/** The prefix of every virtual module's id. On its own, it is the id of the module that exports `loadBundle`. */
export const VIRTUAL = 'virtual:localepack';
export const REGISTER = `${VIRTUAL}/register`;

/** The entry points through which a program can reach text, and whether each has a default export. */
const ENTRIES = new Map([
  ['localepack', false],
  ['localepack/http', false],
  ['localepack/react', false],
  ['localepack/i18next', true],
]);

/** Matches every specifier that `resolve` may answer for. */
export const OUR_SPECIFIERS = /^(virtual:)?localepack(\/|$)/;

export const isVirtual = (id: string): boolean => id === VIRTUAL || id.startsWith(`${VIRTUAL}/`);

/**
 * Tells the build's target from the file that the bundler resolved localepack to, since that file depends on the
 * bundler's export conditions.
 */
export const targetByFile = (file: string | undefined): BuildTarget =>
  /[\\/]browser[\\/](portable-)?internal\.js/.test(file ?? '') ? 'browser' : 'node';

/**
 * The logic that all the bundler plugins share. Every import of localepack is redirected through a module that first
 * registers the text, so that applications and libraries need no change, and all of them use one copy.
 */
export class VirtualModules {
  readonly root: string;
  readonly options: CompileOptions;
  readonly #formats: readonly string[];

  #collected = new Map<BuildTarget, Promise<Collected>>();
  #page: Promise<PageModules> | undefined;
  #served: Promise<ServedBuild> | undefined;
  readonly #isServed: boolean;

  constructor(root: string, options: LocalepackOptions, warn: (message: string) => void) {
    this.#formats = [options.formats ?? []].flat();
    const ofFiles = this.#formats.filter((name) => optionalSyntaxOf(name) !== name);
    if (ofFiles.length) checkFormats(ofFiles);
    this.#isServed = Boolean(options.served);
    this.root = path.resolve(root, options.application ?? '');
    this.options = {
      ...options,
      libraries: options.libraries?.map((folder) => path.resolve(this.root, folder)),
      onWarning: options.onWarning ?? ((error) => warn(error.message)),
    };
  }

  /** Returns the id of the virtual module that replaces a specifier, or `undefined` if none does. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (isVirtual(specifier)) return specifier;
    return ENTRIES.has(specifier) && !importer?.includes(VIRTUAL) ? `${VIRTUAL}/entry/${specifier}` : undefined;
  }

  /** Returns the specifier of a stand-in if the library requires code that this build does not need. */
  async standIn(specifier: string, importer: string | undefined): Promise<string | undefined> {
    const code = optionalCodeAt(specifier, importer);
    if (!code || this.#formats.includes(code.name)) return undefined;
    // If the text cannot be collected, `load` reports why.
    const collected = await this.#collect('node').catch(() => undefined);
    return collected && !code.isNeededBy(collected.project) ? (code.standIn ?? LEFT_OUT) : undefined;
  }

  async load(id: string, target: BuildTarget): Promise<string> {
    const [, kind = 'index', rest = ''] = /^[^/]+\/(\w+)\/?(.*)$/.exec(id) ?? [];
    if (kind === 'entry') {
      const withDefault = ENTRIES.get(rest) ? `export { default } from '${rest}';\n` : '';
      return `import '${REGISTER}';\nexport * from '${rest}';\n${withDefault}`;
    }
    if (kind === 'register' && target === 'node') return [...serverModule(await this.#collect(target))].join('');

    const page = await (this.#page ??= this.#collect('browser').then(
      (collected) => new PageModules(collected, this.options.separate),
    ));
    if (kind === 'text') return page.chunk(rest);
    const specifiers = { ...INSTALLED, chunk: (chunk: string) => `${VIRTUAL}/text/${chunk}` };
    return kind === 'register'
      ? page.register(specifiers)
      : page.index({ ...specifiers, runtime: `${INTERNAL_ENTRY}/catalog` });
  }

  /** With `served`, what takes the place of a page's module `REGISTER`. The plugin writes its files into the output. */
  servedFor(id: string, target: BuildTarget): Promise<ServedBuild> | undefined {
    if (!this.#isServed || id !== REGISTER || target !== 'browser') return undefined;
    return (this.#served ??= servedBuild(this.root, this.options));
  }

  /** Makes the next build read everything again. */
  invalidate(): void {
    this.#served = undefined;
    this.#collected = new Map();
    this.#page = undefined;
  }

  /** Returns the folders of the consumers, each of which may bring packs of its own. */
  consumers(): string[] {
    try {
      return [
        ...new Set([
          this.root,
          ...new Project(this.root, this.options.libraries).consumers.map(({ directory }) => directory),
        ]),
      ];
    } catch {
      // The build reports a package.json that is broken, and runs again when that has changed.
      return [this.root];
    }
  }

  /** Returns the paths at which a change needs a new build. Some of them may not exist yet. */
  watched(): WatchedPaths {
    const application = packageRootOf(this.root);
    const parts = this.consumers().map((folder) => {
      try {
        return watchedPaths(discover({ consumer: packageRootOf(folder), application }));
      } catch {
        return { files: [path.join(application, 'package.json')], folders: [] };
      }
    });
    return {
      files: [...new Set(parts.flatMap(({ files }) => files))],
      folders: [...new Set(parts.flatMap(({ folders }) => folders))],
    };
  }

  #collect(target: BuildTarget): Promise<Collected> {
    if (!this.#collected.has(target)) this.#collected.set(target, collect(this.root, this.options, target));
    return this.#collected.get(target)!;
  }
}
