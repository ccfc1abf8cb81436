// Leads every import of `localepack` through a module that registers the text first. Each plugin only adapts this to a
// bundler's hooks. That takes less code than unplugin, which everyone would have to install.
import { path } from '../../node/disk/node.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { checkFormats } from '../../node/spi/resource.js';
import type { BundleFormat } from '../../portable/formats/table.js';
import { type OPTIONAL_SYNTAXES, optionalSyntaxOf } from '../../portable/message/syntax/table.js';
import { INSTALLED, PageModules, type Specifiers } from '../../tools/compile/chunk-modules.js';
import { type BuildTarget, collect, type Collected, type CompileOptions } from '../../tools/compile/collect.js';
import { LEFT_OUT, optionalCodeAt } from '../../tools/compile/optional-code.js';
import { portableModule } from '../../tools/compile/portable-module.js';
import { serverModule } from '../../tools/compile/server-module.js';
import { INTERNAL_ENTRY } from '../../tools/output/generated.js';
import { quote } from '../../tools/output/literal.js';
import { watchedInProject } from '../../tools/project/watched.js';
import { type ServedBuild, servedBuild } from '../../tools/served/served-build.js';
import { followText } from '../../tools/types/follow.js';
import { LateLibraries } from './late-libraries.js';

import '../../node/features/install.js';

export interface LocalepackOptions extends CompileOptions {
  /** Any path inside the application. Default: the bundler's root. */
  application?: string;
  /** For a page: write its text as data in `<output>/localepack/`, so that `servePacks` or `refresh` can add packs later. */
  served?: boolean;
  /** Formats that a bundled program must read in packs that are installed later. Only `yaml` and the rarer syntaxes have to be asked for. */
  formats?: readonly (BundleFormat | (typeof OPTIONAL_SYNTAXES)[number])[];
  /** Keeps the declarations of `localepack types` up to date, in each build and after each edit. A string names their file. */
  types?: boolean | string | { out?: string; strict?: boolean };
}

/** The prefix of every virtual module's id. On its own, it is the id of the module that exports `loadBundle`. */
export const VIRTUAL = 'virtual:localepack';
export const REGISTER = `${VIRTUAL}/register`;

/** The entry points through which a program can reach text, and whether each has a default export. */
const ENTRIES = new Map([
  ['localepack', false],
  ['localepack/http', false],
  ['localepack/editor', false],
  ['localepack/react', false],
  ['localepack/vue', false],
  ['localepack/i18next', true],
]);

/** In the id of an entry, this comes before the name of the late library that imports it. */
const WITH_LIBRARY = '/for/';

/** Matches every specifier that `resolve` may answer for. */
export const OUR_SPECIFIERS = /^(virtual:)?localepack(\/|$)/;

export const isVirtual = (id: string): boolean => id === VIRTUAL || id.startsWith(`${VIRTUAL}/`);

/**
 * Tells the build's target from the file that the bundler resolved `localepack/internal` to, since that file depends on the
 * bundler's export conditions.
 */
export const targetByFile = (file: string | undefined): BuildTarget =>
  TARGETS[/[\\/]browser[\\/]([\w-]+)\.js/.exec(file ?? '')?.[1] ?? ''] ?? 'node';

const TARGETS: Record<string, BuildTarget> = { internal: 'browser', 'portable-internal': 'portable' };

export const SPECIFIERS: Specifiers = { ...INSTALLED, chunk: (chunk) => `${VIRTUAL}/text/${chunk}` };

/** The module that takes the place of one of `ENTRIES`. */
function entryModule(specifier: string, library?: string): string {
  return [
    `import '${REGISTER}';`,
    ...(library ? [`import ${quote(`${VIRTUAL}/library/${library}`)};`] : []),
    `export * from '${specifier}';`,
    ...(ENTRIES.get(specifier) ? [`export { default } from '${specifier}';`] : []),
    '',
  ].join('\n');
}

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
  readonly #types: LocalepackOptions['types'];
  readonly #warn: (message: string) => void;
  readonly #late: LateLibraries;

  constructor(root: string, options: LocalepackOptions, warn: (message: string) => void) {
    this.#formats = [options.formats ?? []].flat();
    const ofFiles = this.#formats.filter((name) => optionalSyntaxOf(name) !== name);
    if (ofFiles.length) checkFormats(ofFiles);
    this.#isServed = Boolean(options.served);
    this.#types = options.types;
    this.#warn = warn;
    this.root = path.resolve(root, options.application ?? '');
    this.options = {
      ...options,
      libraries: options.libraries?.map((folder) => path.resolve(this.root, folder)),
      onWarning: options.onWarning ?? ((error) => warn(error.message)),
    };
    this.#late = new LateLibraries(this.root, this.options);
  }

  /** Returns the id of the virtual module that replaces a specifier, or `undefined` if none does. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (isVirtual(specifier)) return specifier;
    if (!ENTRIES.has(specifier) || importer?.includes(VIRTUAL)) return undefined;
    const library = this.#late.around(importer);
    return `${VIRTUAL}/entry/${specifier}${library ? WITH_LIBRARY + library : ''}`;
  }

  /** Whether the build has met a library that its main text lacks. */
  get hasLateLibraries(): boolean {
    return this.#late.folders.length > 0;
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
    if (kind === 'entry') return entryModule(...(rest.split(WITH_LIBRARY) as [string, string?]));
    if (kind === 'library') return this.#late.module(rest, target);
    if (kind === 'register' && target === 'node') return [...serverModule(await this.#collect(target))].join('');
    if (kind === 'register' && target === 'portable')
      return [...portableModule(await this.#collect(target), this.options.brandings)].join('');

    const page = await this.page();
    // Under a dev server, the edit's number comes before a chunk's id, since a browser never imports one URL twice.
    if (kind === 'text' || kind === 'edited') return page.chunk(kind === 'text' ? rest : rest.replace(/^\d+\//, ''));
    if (kind === 'edit') return page.editable({ ...INSTALLED, chunk: (chunk) => `${VIRTUAL}/edited/${rest}/${chunk}` });
    return kind === 'register'
      ? page.register(SPECIFIERS)
      : page.index({ ...SPECIFIERS, runtime: `${INTERNAL_ENTRY}/catalog` });
  }

  page(): Promise<PageModules> {
    return (this.#page ??= this.#collect('browser').then(
      (collected) => new PageModules(collected, this.options.separate),
    ));
  }

  /** With `served`, what takes the place of a page's module `REGISTER`. The plugin writes its files into the output. */
  servedFor(id: string, target: BuildTarget): Promise<ServedBuild> | undefined {
    if (!this.#isServed || id !== REGISTER || target !== 'browser') return undefined;
    return (this.#served ??= servedBuild(this.root, this.options));
  }

  /** Makes the next build read everything again, and has the declarations follow the text. */
  invalidate(): void {
    this.writeTypes();
    this.#served = undefined;
    this.#collected = new Map();
    this.#page = undefined;
    this.#late.invalidate();
  }

  /** With the option `types`, brings the declarations up to date. Returns their file, unless there was a fault. */
  writeTypes(): string | undefined {
    if (!this.#types) return undefined;
    const { out, strict } = typeof this.#types === 'string' ? { out: this.#types } : Object(this.#types);
    const { compat, libraries } = this.options;
    const options = { out: out && path.resolve(this.root, out), strict, compat, libraries };
    return followText(this.root, options, this.#warn)?.file;
  }

  /** Returns the paths at which a change needs a new build. Some of them may not exist yet. */
  watched(): WatchedPaths {
    return watchedInProject(this.root, this.options.libraries, this.#late.folders);
  }

  #collect(target: BuildTarget): Promise<Collected> {
    if (!this.#collected.has(target)) this.#collected.set(target, collect(this.root, this.options, target));
    return this.#collected.get(target)!;
  }
}
