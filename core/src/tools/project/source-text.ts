import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { withoutBrandings } from '../../portable/naming/base-names.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOf, entriesOrNone, faultOf } from './contents.js';

/** The file that holds each family's source text, by base name. */
export type Sources = Map<string, BundleFile>;

/** The root file is the source, unless the file named for its language has more: many Java projects leave the root empty. */
export function sourcesAmong(
  files: BundleFile[],
  rootLocale: Locale,
  isFamily: (name: string) => boolean = () => false,
): Sources {
  const sources: Sources = new Map();
  for (const file of [
    ...files.filter(({ locale }) => isRoot(locale)),
    ...files.filter(({ locale }) => locale.equals(rootLocale)),
  ]) {
    const rival = sources.get(file.name);
    if (!rival || sizeOf(file) > sizeOf(rival)) sources.set(file.name, file);
  }
  return new Map([...sources].filter(([name, file]) => isFamily(name) || !isBranding(file, sources)));
}

/** How many entries a file has. A broken file counts as the largest, so that it is reported and not passed over. */
export const sizeOf = (file: BundleFile): number => (faultOf(file) ? Infinity : entriesOf(file).length);

/** Tells a branding such as `Messages_acme` from a family such as `config_new`: it mostly repeats its family's keys. */
function isBranding(file: BundleFile, sources: Sources): boolean {
  const family = withoutBrandings(file.name)
    .slice(1)
    .map((name) => sources.get(name))
    .find(Boolean);
  if (!family || faultOf(file)) return false;
  const keys = new Set(entriesOrNone(family).map(({ key }) => key));
  const entries = entriesOrNone(file);
  return entries.filter(({ key }) => keys.has(key)).length * 2 >= entries.length;
}

/** The source file for a name, which may end in a branding. */
export const sourceOf = (name: string, sources: Sources): BundleFile | undefined =>
  withoutBrandings(name)
    .map((each) => sources.get(each))
    .find(Boolean);
