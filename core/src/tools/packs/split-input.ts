import { path } from '../../node/disk/node.js';
import { isRoot } from '../../portable/locale/locale.js';
import type { Package } from '../../node/packages/package.js';
import type { BundleFile } from '../project/bundle-file.js';
import { isUntranslated } from '../project/contents.js';
import { splitNames } from '../../portable/naming/bundle-names.js';
import type { Inventory } from '../project/inventory.js';

export type Placed = Pick<BundleFile, 'file' | 'name' | 'locale'>;

/** The files of a folder, by what `split` does with them. */
export interface SplitInput {
  bundles: BundleFile[];
  /** The bundles, and other files that come in several languages. */
  files: Placed[];
  /** Licences and notices, which every package gets. */
  legal: string[];
  unplaced: Inventory['strays'];
}

const LEGAL = /^(licen[cs]e|notice|copying)(\.\w+)?$/i;

export function sortInput(
  folder: string,
  inventory: Inventory,
  isInput: (file: string) => boolean,
  consumer: Package,
): SplitInput {
  const found = inventory.files.filter(({ file }) => isInput(file));
  const bundles = found.filter((file) => !isUntranslated(file));
  const others = inventory.others.filter(isInput);
  const legal = others.filter((file) => LEGAL.test(path.relative(folder, file)));
  const files = [...bundles, ...(consumer.manifest.bundleName === '{name}' ? localizedFiles(folder, others) : [])];
  const unread = new Map(inventory.unread.map(({ file, reason }) => [file, reason]));
  const placed = new Set([...legal, ...files.map(({ file }) => file)]);
  const unplaced = [
    ...inventory.strays.filter(({ file }) => isInput(file)),
    ...found.filter(isUntranslated).map(({ file }) => ({ file, reason: 'nothing in it is translated' })),
    ...others
      .filter((file) => !placed.has(file))
      .map((file) => ({ file, reason: unread.get(file) ?? 'it is not a bundle, and has no translations' })),
  ];
  return { bundles, files, legal, unplaced };
}

/** Help pages, images and the like that come in several languages: `Help.html` beside `Help_de.html`. */
function localizedFiles(folder: string, files: string[]): Placed[] {
  const nameOf = (file: string): string =>
    path.relative(folder, file).slice(0, -path.extname(file).length).replaceAll(path.sep, '.');
  const findable = files.filter((file) => /^[^.]+\.\w+$/.test(path.relative(folder, file)));
  return [...new Set(findable.map((file) => path.extname(file)))].flatMap((extension) => {
    const alike = findable.filter((file) => path.extname(file) === extension);
    const names = splitNames(alike.map(nameOf));
    const translated = new Set(
      [...names.values()]
        .filter(({ baseName, locale }) => !isRoot(locale) && names.has(baseName))
        .map(({ baseName }) => baseName),
    );
    return alike.flatMap((file) => {
      const { baseName, locale } = names.get(nameOf(file))!;
      return translated.has(baseName) ? { file, name: baseName, locale } : [];
    });
  });
}
