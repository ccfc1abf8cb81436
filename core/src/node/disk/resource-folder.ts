import type { Dirent, Stats } from 'node:fs';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { formatOfExtension } from '../../portable/formats/table.js';
import type { Locale } from '../../portable/locale/locale.js';
import { localeSuffix } from '../../portable/locale/suffixes.js';
import { dottedStem, segmentsOf } from '../../portable/naming/base-names.js';
import { FileNames } from '../../portable/naming/file-names.js';
import type { Spelling } from '../../portable/naming/layout.js';
import { foldName, oldCodeOf } from '../../portable/naming/locale-in-name.js';
import { isAbsent, isInside, realPath } from './files.js';
import { fs, path } from './node.js';

interface Item {
  name: string;
  /** The name from its first dot on, in lower case. */
  extension: string;
  path: string;
  kind: 'file' | 'folder' | 'link' | 'other';
}

/** A folder's items, by the `foldName` of what comes before the first dot in their names. */
type Listing = Map<string, Item[]>;

export interface FoundFile {
  file: string;
  extension: string;
  /** Files that spell the same locale another way. */
  rivals: string[];
}

const kindOf = (entry: Dirent | Stats): Item['kind'] =>
  entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'other';

/**
 * A package's resources folder, as it was when first looked at. Names are matched against listings and never joined
 * into a path. So a miss costs no I/O and no memory, no name can lead outside, and case counts on every file system.
 */
export class ResourceFolder {
  readonly #package: string;
  readonly #resources: string;
  readonly #confined: boolean;
  readonly #listings = new Map<string, Listing>();
  #path?: string;
  #files?: string[];
  #names?: FileNames;

  /** @param confined Refuse a symbolic link that leads out of the folder. */
  constructor(packageDirectory: string, resources: string, confined: boolean) {
    this.#resources = resources;
    this.#package = packageDirectory;
    this.#confined = confined;
  }

  get path(): string {
    return (this.#path ??= path.resolve(this.#package, this.#resources));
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

  /** The file for a path that may have the locale anywhere in it. A dot in a spelling may be a folder or part of a name. */
  findSpelled(spellings: Spelling[], extensions: readonly string[]): FoundFile | undefined {
    const found = spellings.flatMap(({ before, locale, after }) =>
      this.#below(
        this.path,
        foldName(before + locale + after)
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
    // `app.yml` beside `app_en.arb` is more likely configuration than the root.
    const isLikelyData = (extension: string): boolean =>
      Boolean(formatOfExtension(extension).isMostlyData) && !formatOfExtension(matches[0]!.extension).isMostlyData;
    const winner =
      matches.find(({ hasLocale, extension }) => !hasLocale && !isLikelyData(extension)) ??
      matches.find(({ standard }) => standard) ??
      matches[0];
    if (!winner) return undefined;
    const rivals = matches.filter(({ stem, hasLocale }) => stem !== winner.stem && hasLocale === winner.hasLocale);
    return { file: winner.file, extension: winner.extension, rivals: rivals.map(({ file }) => file) };
  }

  /** The files whose folded path, less one extension, has these steps. */
  #below(folder: string, steps: string[]): string[] {
    return (this.#list(folder).get(steps[0] ?? '') ?? [])
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((item) => {
        const own = foldName(item.name).split('.');
        const agrees = (count: number): boolean => own.slice(0, count).every((step, index) => step === steps[index]);
        if (own.length === steps.length + 1)
          return agrees(steps.length) && this.#kind(item) === 'file' ? item.path : [];
        const leadsOn = own.length < steps.length && agrees(own.length) && this.#kind(item) === 'folder';
        return leadsOn ? this.#below(item.path, steps.slice(own.length)) : [];
      });
  }

  /** What the names of the files suggest. */
  get names(): FileNames {
    return (this.#names ??= new FileNames(this.files()));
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

  /**
   * The items called `name`, with any extension, and those that only spell the locale at its end another way.
   * `tails` has the two ways in which a name can end in the locale: with the whole suffix, or with the language alone.
   */
  #named(folders: string[], name: string, tails: string[]): Item[] {
    const tail =
      tails.find((each) => name.endsWith(each) && /^[_-]?$/.test(name.charAt(name.length - each.length - 1))) ?? '';
    const stem = name.slice(0, name.length - tail.length);
    const old = oldCodeOf(tails[1]!);
    const items: Item[] = [];
    for (const spelling of old && tail ? [name, stem + old + tail.slice(old.length)] : [name]) {
      for (const folder of folders) {
        for (const item of this.#list(folder).get(foldName(spelling)) ?? [])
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
        const key = foldName(name.slice(0, dot));
        remembered(listing, key, () => []).push(item);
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
