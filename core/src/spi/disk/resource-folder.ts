import * as fs from 'node:fs';
import * as path from 'node:path';
import { LocalepackError, located } from '../../base/errors.js';
import { localeInName } from '../../locale/languages.js';
import { type Locale, RENAMED_LANGUAGES } from '../../locale/locale.js';
import { localeSuffix } from '../../locale/suffixes.js';
import { segmentsOf } from '../names.js';
import { isAbsent, isInside, realPath } from './files.js';

interface Item {
  name: string;
  path: string;
  kind: 'file' | 'folder' | 'link' | 'other';
}

/** A folder's items, by their name with case and the choice of `-` or `_` taken out. */
type Listing = Map<string, Item[]>;

export interface FoundFile {
  file: string;
  extension: string;
  /** Files that spell the same locale another way. */
  rivals: string[];
}

const fold = (name: string): string => name.toLowerCase().replaceAll('-', '_');

const kindOf = (entry: fs.Dirent | fs.Stats): Item['kind'] =>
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
    let folders = [this.path];
    for (const segment of segments) {
      folders = folders.flatMap((folder) =>
        this.#match(folder, segment, '', locale, 'folder').map((item) => item.path),
      );
    }
    const matches = folders.flatMap((folder) =>
      extensions.flatMap((extension) =>
        this.#match(folder, leaf, `.${extension}`, locale, 'file').map((item) => ({
          file: item.path,
          extension,
          stem: item.path.slice(0, -extension.length),
          standard: item.name.startsWith(leaf),
        })),
      ),
    );
    const winner = matches.find((match) => match.standard) ?? matches[0];
    if (!winner) return undefined;
    const rivals = matches.filter((match) => match.stem !== winner.stem).map((match) => match.file);
    return { file: winner.file, extension: winner.extension, rivals };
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

  /** The locales that the paths here hint at, whatever the naming scheme. `find` tells which are real. */
  possibleLocales(baseName: string): Locale[] {
    const prefix = `${segmentsOf(baseName).at(-1)}_`;
    const guesses = new Set<string>();
    for (const file of this.files()) {
      const stem = file.replace(/\.[^./]*$/, '');
      const leaf = stem.slice(stem.lastIndexOf('/') + 1);
      if (leaf.startsWith(prefix)) guesses.add(leaf.slice(prefix.length));
      stem.split(/[/_-]/).forEach((word, index, words) => {
        if (word.length <= 3) guesses.add(word).add(`${word}_${words[index + 1] ?? ''}`);
      });
    }
    const locales = [...guesses].flatMap((guess) => localeInName(guess) ?? []);
    return [...new Map(locales.map((locale) => [String(locale), locale])).values()];
  }

  /** The items called `name`, then those that differ from it only in how they spell the locale at its end. */
  #match(folder: string, name: string, extension: string, locale: Locale, kind: Item['kind']): Item[] {
    const listing = this.#list(folder);
    const { language } = locale;
    const tail =
      [localeSuffix(locale).slice(1), language].find(
        (each) => each && `_${name}`.replaceAll('-', '_').endsWith(`_${each}`),
      ) ?? '';
    const stem = name.slice(0, name.length - tail.length);
    const old = tail ? Object.keys(RENAMED_LANGUAGES).filter((code) => RENAMED_LANGUAGES[code] === language) : [];
    return [tail, ...old.map((code) => code + tail.slice(language.length))]
      .flatMap((spelling) => listing.get(fold(stem + spelling + extension)) ?? [])
      .filter((item) => item.name.startsWith(stem) && this.#kind(item) === kind)
      .sort((a, b) => Number(b.name.startsWith(name)) - Number(a.name.startsWith(name)));
  }

  *#walk(folder: string, prefix: string, links: string[]): Generator<[name: string, kind: Item['kind']]> {
    for (const item of [...this.#list(folder).values()].flat()) {
      if (item.name.startsWith('.') || item.name === 'node_modules') continue;
      const target = item.kind === 'link' ? this.#target(item) : undefined;
      if (item.kind === 'link' && (!target || this.#escapes(target) || links.includes(target))) continue;
      const kind = this.#kind(item);
      yield [prefix + item.name, kind];
      if (kind === 'folder')
        yield* this.#walk(item.path, `${prefix}${item.name}/`, target ? [...links, target] : links);
    }
  }

  #kind(item: Item): Item['kind'] {
    if (item.kind !== 'link') return item.kind;
    const target = this.#target(item);
    if (target && this.#escapes(target)) throw outside(item.path);
    return target ? kindOf(fs.statSync(target)) : 'other';
  }

  #target(link: Item): string | undefined {
    return fs.existsSync(link.path) ? realPath(link.path) : undefined;
  }

  #escapes(target: string): boolean {
    return this.#confined && !isInside(realPath(this.path), target);
  }

  #list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    listing = new Map();
    try {
      if (folder === this.path && this.#confined && !isInside(this.#package, realPath(folder))) throw outside(folder);
      for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
        const item = { name: entry.name, path: folder + path.sep + entry.name, kind: kindOf(entry) };
        const key = fold(entry.name);
        listing.set(key, [...(listing.get(key) ?? []), item]);
      }
    } catch (error) {
      if (!isAbsent(error)) throw located(error, 'UNREADABLE_FILE', { file: folder });
    }
    this.#listings.set(folder, listing);
    return listing;
  }
}

const outside = (file: string): LocalepackError =>
  new LocalepackError(
    'OUTSIDE_RESOURCES',
    "A link leads out of the pack's resources folder; put the file itself there",
    { file },
  );
