// A family's source text, which its translations are held against.
import type { Steps } from '../../portable/base/steps.js';
import type { Table } from '../../portable/bundle/layer.js';
import { Locale } from '../../portable/locale/locale.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import type { Content } from './content.js';
import type { Family } from './family.js';
import type { Supplier } from './supplier.js';

/** The consumer's files that may have the source text: the root, and the one that is named for its language. */
export function sourceContents(
  { baseName, installation, ownSuppliers }: Family,
  read: (supplier: Supplier, name: BundleName) => Content | undefined,
): Content[] {
  const locales = [Locale.ROOT, installation.consumer.manifest.rootLocale];
  return ownSuppliers.flatMap((supplier) =>
    locales.flatMap((locale) => read(supplier, { baseName, brand: '', locale }) ?? []),
  );
}

/** The root file is the source, unless the file named for its language has more: many Java projects leave the root empty. */
export function sourceAmong<File>(rootFirst: File[], sizeOf: (file: File) => number): File | undefined {
  if (rootFirst.length < 2) return rootFirst[0];
  const sizes = rootFirst.map(sizeOf);
  return rootFirst[sizes.indexOf(Math.max(...sizes))];
}

export const sourceTableOf = (sources: Content[]): Table | undefined =>
  sourceAmong(
    sources.flatMap((each) => each.table() ?? []),
    (table) => [...table.keys()].length,
  );

/** Takes out of one layer's table the texts that do not suit the source, so that the next layer serves. */
export interface Filter {
  /** This changes when the result can. */
  id: string;
  apply(table: Table): Table;
  /** Does ahead what would make the first `apply` slow. */
  prepare?(table: Table): Steps<void>;
}
