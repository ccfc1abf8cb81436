import type { FoundFile, ResourceFolder } from '../disk/resource-folder.js';
import { distinctLocales, isRoot, Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import { type Layout, localeInPath } from '../../portable/naming/layout.js';
import { dottedStem } from '../../portable/naming/base-names.js';
import { type Reading, type Resource, toResource } from './resource.js';

/** The locales in each folder's paths, by template. Every family in the folder needs the same. */
const localesInPaths = new WeakMap<ResourceFolder, Map<string, Locale[]>>();

/** A resources folder with the layout of its files: the consumer's own, or a data-only pack's. */
export class BundleFolder {
  constructor(
    readonly folder: ResourceFolder,
    readonly layout: Layout,
    readonly reading: Reading,
  ) {}

  /** The file of a name, which may end in a branding. `usual` is what `{name}` stands for. */
  find(name: string, locale: Locale, extensions = this.reading.extensions, usual?: string): FoundFile | undefined {
    const { folder, layout } = this;
    if (!layout.spellsLocale) return folder.find(layout.bundleName(name, locale, usual) ?? '', locale, extensions);
    const find = (each: Locale): FoundFile | undefined =>
      folder.findSpelled(layout.spellings(name, each, each === locale ? usual : undefined), extensions);
    const found = find(locale);
    if (!found || !locale.equals(layout.rootLocale) || find(Locale.ROOT)?.file !== found.file) return found;
    // It serves as the root. With `en` beside `en_US`, it must also stand in its own place, or `en` would hide it.
    const lessSpecific = candidateLocales(locale).filter((each) => !isRoot(each) && !each.equals(locale));
    return lessSpecific.some(find) ? found : undefined;
  }

  resource(name: string, locale: Locale, usual?: string): Resource | undefined {
    const found = this.find(name, locale, undefined, usual);
    return found && toResource(found, locale, this.reading);
  }

  /** The locales that it may have files for: all of them, or at least those in one language. */
  possibleLocales(language?: string): Locale[] {
    const { folder, layout } = this;
    if (layout.locales) return layout.locales;
    if (!layout.spellsLocale) return folder.possibleLocales(language);
    if (language && !folder.possibleLocales(language).length) return [];

    const known = localesInPaths.get(folder) ?? new Map<string, Locale[]>();
    localesInPaths.set(folder, known);
    if (!known.has(layout.template)) {
      const written = folder
        .files()
        .flatMap((file) => layout.read(dottedStem(file)).flatMap(({ locale }) => locale ?? []));
      known.set(layout.template, distinctLocales([...new Set(written)].flatMap((text) => localeInPath(text) ?? [])));
    }
    return known.get(layout.template)!;
  }
}
