import { FORMAT_NAMES, formatNamed } from '../../portable/formats/table.js';
import type { SyntaxName } from '../../portable/message/syntax/syntax.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';
import { Layout } from '../../portable/naming/layout.js';
import type { ResourceFolder } from '../disk/resource-folder.js';
import { BundleFolder } from '../spi/bundle-folder.js';
import type { Reading } from '../spi/resource.js';
import type { Provision } from './manifest.js';
import type { Package } from './package.js';

/** How a package's texts are to be understood. */
export interface Dialect {
  syntax: SyntaxName;
  empty: 'value' | 'missing';
}

/** A pack follows its consumer, except in what it sets itself. */
export const dialectOf = ({ manifest }: Package, consumer: Package): Dialect => ({
  syntax: manifest.syntax ?? consumer.manifest.syntax ?? DEFAULT_SYNTAX,
  empty: manifest.empty ?? consumer.manifest.empty ?? 'value',
});

/** The layout of a provision's files, or of the package's own. The root is always in the consumer's language. */
export const layoutOf = (pack: Package, provision: Provision | undefined, consumer: Package): Layout =>
  new Layout(provision?.bundleName ?? pack.manifest.bundleName, consumer.manifest.rootLocale, provision?.locales);

export interface FilesOf {
  package: Package;
  /** The consumer's own files have none. */
  provision?: Provision | undefined;
  consumer: Package;
}

export function bundleFolderOf(
  { package: pack, provision, consumer }: FilesOf,
  folder: ResourceFolder,
  formats: readonly string[] = FORMAT_NAMES,
  newBundle?: Reading['newBundle'],
): BundleFolder {
  const layout = layoutOf(pack, provision, consumer);
  return new BundleFolder(folder, layout, {
    extensions: formats
      .filter((format) => !provision || format !== 'module')
      .flatMap((name) => formatNamed(name).extensions),
    encoding: pack.manifest.encoding,
    rootLocale: layout.spellsLocale ? layout.rootLocale : pack.manifest.rootLocale,
    own: pack === consumer,
    newBundle,
  });
}

/** Whether a file can be there and yet hold no translation, which then does not count as its locale's. */
export const mayBeUntranslated = ({ empty }: Dialect, format: string | undefined): boolean =>
  empty === 'missing' || Boolean(format && formatNamed(format).listsSourceTexts);
