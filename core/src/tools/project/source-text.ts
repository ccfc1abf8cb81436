import { sourceAmong } from '../../node/layers/source.js';
import { groupBy } from '../../portable/base/values.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { withoutBrandings } from '../../portable/naming/base-names.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOf, entriesOrNone, faultOf } from './contents.js';

/** The file that holds each family's source text, by base name. */
export type Sources = Map<string, BundleFile>;

/** One consumer's source text, and the files that can serve it. Two consumers may have the same base name. */
export interface Group {
  sources: Sources;
  files: BundleFile[];
}

/**
 * The source files among a consumer's files. A branding's file is none, though it is in the source language.
 * @param isFamily Whether the manifest names a base name in `uses`, which makes it a bundle of its own.
 */
export function sourcesAmong(
  files: BundleFile[],
  rootLocale: Locale,
  isFamily: (name: string) => boolean = () => false,
): Sources {
  const rootFirst = [
    ...files.filter(({ locale }) => isRoot(locale)),
    ...files.filter(({ locale }) => locale.equals(rootLocale)),
  ];
  const all: Sources = new Map(
    Array.from(
      groupBy(rootFirst, ({ name }) => name),
      ([name, some]) => [name, sourceAmong(some, sizeOf)!],
    ),
  );
  return new Map([...all].filter(([name, file]) => isFamily(name) || !isBrandingOf(file, familyAbove(name, all))));
}

/** How many entries a file has. A broken file counts as the largest, so that it is reported and not passed over. */
export const sizeOf = (file: BundleFile): number => (faultOf(file) ? Infinity : entriesOf(file).length);

/** The source of the bundle that a name would be a branding of: that of `user` for `user_edit`. */
export const familyAbove = (name: string, sources: Sources): BundleFile | undefined =>
  withoutBrandings(name)
    .slice(1)
    .map((each) => sources.get(each))
    .find(Boolean);

/** How much of a file's keys another file has too, from 0 to 1. */
export function sharedPart(file: BundleFile, other: BundleFile): number {
  const keys = new Set(entriesOrNone(other).map(({ key }) => key));
  const entries = entriesOrNone(file);
  return entries.length ? entries.filter(({ key }) => keys.has(key)).length / entries.length : 1;
}

/** The manifest says whether a file is a branding. If it does not, one that mostly repeats the family's keys is taken for one. */
function isBrandingOf(file: BundleFile, family: BundleFile | undefined): boolean {
  if (!family) return false;
  const { brandings } = file.index.consumer.manifest;
  if (!brandings) return !faultOf(file) && sharedPart(file, family) >= 0.5;
  const declares = (name: string): boolean => brandings.includes(file.name.slice(name.length + 1));
  return brandings.includes('*') || withoutBrandings(file.name).slice(1).some(declares);
}

/** The source file for a name, which may end in a branding. */
export const sourceOf = (name: string, sources: Sources): BundleFile | undefined =>
  withoutBrandings(name)
    .map((each) => sources.get(each))
    .find(Boolean);
