import type { Dirent, Stats } from 'node:fs';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import { VARIANTS } from '../../portable/locale/cldr.js';
import { likely } from '../../portable/locale/closeness.js';
import { localeInName } from '../../portable/locale/languages.js';
import { distinctLocales, Locale, RENAMED_LANGUAGES } from '../../portable/locale/locale.js';
import { localeSuffix } from '../../portable/locale/suffixes.js';
import type { Spelling } from '../../portable/naming/layout.js';
import { dottedStem, segmentsOf } from '../../portable/naming/base-names.js';
import { isAbsent, isInside, realPath } from './files.js';
import { fs, path } from './node.js';

interface Item {
  name: string;
  /** From the first dot on, in lower case. */
  extension: string;
  path: string;
  kind: 'file' | 'folder' | 'link' | 'other';
}

/** A folder's items, by their name with its extension, its case and the choice of `-`, `@` or `_` taken out. */
type Listing = Map<string, Item[]>;

export interface FoundFile {
  file: string;
  extension: string;
  /** Files that spell the same locale another way. */
  rivals: string[];
}

const OLD_CODES = new Map(Object.entries(RENAMED_LANGUAGES).map(([old, current]) => [current, old]));

/** Java leaves the country's place empty, as in `ca__valencia`, and nobody else does. */
const BEFORE_VARIANT = new RegExp(`__(?=(${VARIANTS.join('|')})$)`);

const fold = (name: string): string => name.toLowerCase().replace(/[-@]/g, '_').replace(BEFORE_VARIANT, '_');

const kindOf = (entry: Dirent | Stats): Item['kind'] =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'other';

/**
 * A package's resources folder, as it was when first looked at. Names are matched against listings and never joined
 * into a path. So a miss costs no I/O and no memory, no name can lead outside, and case counts on every file system.
 */
export class ResourceFolder {
  readonly path: string;
  readonly #package: string;
  readonly #confined: boolean;
  readonly #listings = new Map<string, Listing>();
  #files?: string[];
  #guesses?: string[];
  #leaves?: Map<string, string[]>;
  readonly #locales = new BoundedMap<string | undefined, Locale[]>(200);

  /** @param confined Refuse a symbolic link that leads out of the folder. */
  constructor(packageDirectory: string, resources: string, confined: boolean) {
    this.path = path.resolve(packageDirectory, resources);
    this.#package = packageDirectory;
    this.#confined = confined;
  }

  /** The file for a bundle name, with the first of `extensions` that exists. The locale's standard spelling wins. */
  find(bundleName: string, locale: Locale, extensions: readonly string[]): FoundFile | undefined {
    const segments = segmentsOf(bundleName);
    const leaf = segments.pop();
    if (!leaf) return undefined;
    const tails = [localeSuffix(locale).slice(1), locale.language];
    let folders = [this.path];
    for (const segment of segments) {
      const items = this.#named(folders, segment, tails);
      folders = items.filter((item) => !item.extension && this.#kind(item) === 'folder').map((item) => item.path);
    }
    const items = this.#named(folders, leaf, tails);
    if (!items.length) return undefined;
    const matches = extensions.flatMap((extension) =>
      items
        .filter((item) => item.extension === `.${extension.toLowerCase()}` && this.#kind(item) === 'file')
        .map((item) => ({
          file: item.path,
          extension,
          stem: item.path.slice(0, -extension.length),
          standard: item.name.startsWith(leaf),
        })),
    );
    const winner = matches.find((match) => match.standard) ?? matches[0];
    if (!winner) return undefined;
    const rivals = matches.filter((match) => match.stem !== winner.stem).map((match) => match.file);
    return { file: winner.file, extension: winner.extension, rivals };
  }

  /** The same for a path that has the locale anywhere in it, and whose dots may be folders or part of a name. */
  findSpelled(spellings: Spelling[], extensions: readonly string[]): FoundFile | undefined {
    const found = spellings.flatMap(({ before, locale, after }) =>
      this.#below(
        this.path,
        fold(before + locale + after)
          .split('.')
          .filter(Boolean),
      )
        .map((file) => ({ file, stem: dottedStem(path.relative(this.path, file).replaceAll(path.sep, '/')) }))
        // Only the locale may be in another case.
        .filter(({ stem }) => stem.startsWith(before.replace(/^\.+/, '')) && stem.endsWith(after))
        .map(({ file, stem }) => ({ file, stem, standard: stem.includes(locale), hasLocale: locale !== '' })),
    );
    const matches = extensions.flatMap((extension) =>
      found
        .filter(({ file }) => file.toLowerCase().endsWith(`.${extension.toLowerCase()}`))
        .map((each) => ({ ...each, extension })),
    );
    const winner =
      matches.find(({ hasLocale }) => !hasLocale) ?? matches.find(({ standard }) => standard) ?? matches[0];
    if (!winner) return undefined;
    const rivals = matches.filter(({ stem, hasLocale }) => stem !== winner.stem && hasLocale === winner.hasLocale);
    return { file: winner.file, extension: winner.extension, rivals: rivals.map(({ file }) => file) };
  }

  /** The files whose folded path, less one extension, has these steps. */
  #below(folder: string, steps: string[]): string[] {
    return (this.#list(folder).get(steps[0] ?? '') ?? [])
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((item) => {
        const own = fold(item.name).split('.');
        const agrees = (count: number): boolean => own.slice(0, count).every((step, index) => step === steps[index]);
        if (own.length === steps.length + 1)
          return agrees(steps.length) && this.#kind(item) === 'file' ? item.path : [];
        const leadsOn = own.length < steps.length && agrees(own.length) && this.#kind(item) === 'folder';
        return leadsOn ? this.#below(item.path, steps.slice(own.length)) : [];
      });
  }

  /** Every file, as a path from this folder with `/` between its parts. */
  files(): string[] {
    return (this.#files ??= [...this.#walk(this.path, '', [])]
      .filter(([, kind]) => kind === 'file')
      .map(([name]) => name));
  }

  /** This folder and every one below it. */
  folders(): string[] {
    const below = [...this.#walk(this.path, '', [])].filter(([, kind]) => kind === 'folder');
    return [this.path, ...below.map(([name]) => path.join(this.path, name))];
  }

  /** What follows a base name and `_` in the names of the files here, in whichever folder they are. */
  suffixes(baseName: string): string[] {
    const prefix = `${segmentsOf(baseName).at(-1)}_`;
    const firstWord = (name: string): string => name.split('_', 1)[0]!;
    this.#leaves ??= groupBy(
      this.files().map((file) => path.posix.parse(file).name),
      firstWord,
    );
    return (this.#leaves.get(firstWord(prefix)) ?? [])
      .filter((leaf) => leaf.startsWith(prefix))
      .map((leaf) => leaf.slice(prefix.length));
  }

  /** The locales that the paths here hint at, whatever the naming scheme. `find` tells which are real. */
  possibleLocales(language?: string): Locale[] {
    const known = this.#locales.get(language);
    if (known) return known;
    this.#guesses ??= [...new Set(this.files().flatMap(localeGuesses))];
    const isWanted = (guess: string): boolean => {
      const code = /^[a-z]{2,3}(?![a-z])/i.exec(guess)?.[0];
      return code !== undefined && (!language || likely(Locale.of(code)).language === language);
    };
    const locales = this.#guesses.filter(isWanted).flatMap((guess) => localeInName(guess) ?? []);
    return this.#locales.set(language, distinctLocales(locales));
  }

  /**
   * The items called `name`, with any extension, then those that only spell the locale at its end another way.
   * `tails` are the ways in which a name can end in the locale: in all of it, or in its language.
   */
  #named(folders: string[], name: string, tails: string[]): Item[] {
    const tail =
      tails.find((each) => name.endsWith(each) && /^[_-]?$/.test(name.charAt(name.length - each.length - 1))) ?? '';
    const stem = name.slice(0, name.length - tail.length);
    const old = OLD_CODES.get(tails[1]!);
    const items: Item[] = [];
    for (const spelling of old && tail ? [name, stem + old + tail.slice(old.length)] : [name]) {
      for (const folder of folders) {
        for (const item of this.#list(folder).get(fold(spelling)) ?? [])
          if (item.name.startsWith(stem)) items.push(item);
      }
    }
    return items;
  }

  *#walk(folder: string, prefix: string, links: string[]): Generator<[name: string, kind: Item['kind']]> {
    for (const item of [...this.#list(folder).values()].flat()) {
      if (item.name.startsWith('.') || item.name === 'node_modules') continue;
      const link = item.kind === 'link' ? this.#follow(item) : undefined;
      if (item.kind === 'link' && (!link || link.escapes || links.includes(link.target))) continue;
      const kind = link?.kind ?? item.kind;
      yield [prefix + item.name, kind];
      if (kind === 'folder')
        yield* this.#walk(item.path, `${prefix}${item.name}/`, link ? [...links, link.target] : links);
    }
  }

  #kind(item: Item): Item['kind'] {
    if (item.kind !== 'link') return item.kind;
    const link = this.#follow(item);
    if (link?.escapes) throw outside(item.path);
    return link?.kind ?? 'other';
  }

  /** Where a link leads. One that is being swapped, as in a Kubernetes volume, may lead nowhere for an instant. */
  #follow(link: Item, retries = 2): { target: string; kind: Item['kind']; escapes: boolean } | undefined {
    try {
      const target = realPath(link.path);
      const escapes = this.#confined && !isInside(realPath(this.path), target);
      return escapes && retries
        ? this.#follow(link, retries - 1)
        : { target, kind: kindOf(fs.statSync(target)), escapes };
    } catch {
      return retries ? this.#follow(link, retries - 1) : undefined;
    }
  }

  #list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    listing = new Map();
    try {
      if (folder === this.path && this.#confined && !isInside(this.#package, realPath(folder))) throw outside(folder);
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const { name } = entry;
        const dot = `${name}.`.indexOf('.');
        const item = {
          name,
          extension: name.slice(dot).toLowerCase(),
          path: folder + path.sep + name,
          kind: kindOf(entry),
        };
        const key = fold(name.slice(0, dot));
        listing.set(key, [...(listing.get(key) ?? []), item]);
      }
    } catch (error) {
      if (!isAbsent(error)) throw located(error, 'UNREADABLE_FILE', { file: folder });
    }
    this.#listings.set(folder, listing);
    return listing;
  }
}

/** The parts of a path that could be a locale. */
function localeGuesses(file: string): string[] {
  const leaf = path.posix.parse(file).name;
  const suffixes = Array.from(leaf.matchAll(/_/g), ({ index }) => leaf.slice(index + 1));
  const words = file.replace(/\.[^./]*$/, '').split(/[/._@-]/);
  return [
    ...suffixes,
    ...words.flatMap((word, index) => (word.length <= 3 ? [word, `${word}_${words[index + 1] ?? ''}`] : [])),
  ];
}

const outside = (file: string): LocalepackError =>
  new LocalepackError(
    'OUTSIDE_RESOURCES',
    "A link leads out of the pack's resources folder; put the file itself there",
    { file },
  );
