// Most YAML is configuration or other data. So beside bundles of other formats, a YAML file needs a reason to count.
import { path } from '../../node/disk/node.js';
import { groupBy } from '../../portable/base/values.js';
import { formatOfFile } from '../../portable/formats/table.js';
import { isLanguage } from '../../portable/locale/languages.js';
import { isRoot } from '../../portable/locale/locale.js';
import { withoutBrandings } from '../../portable/naming/base-names.js';
import { localizedPaths } from '../../portable/naming/detect-layout.js';
import { localeInPath } from '../../portable/naming/locale-in-name.js';
import type { BundleFile } from './bundle-file.js';
import { faultOf } from './contents.js';

const mayBeData = (file: string): boolean => Boolean(formatOfFile(file).isMostlyData);

const stemOf = (file: string): string => file.slice(0, -path.extname(file).length);

/** Those of some paths that say something of a folder's layout. `hasScripts` says that the folder has modules. */
export function withoutDataPaths(paths: string[], hasScripts: () => boolean): string[] {
  if (!paths.some(mayBeData)) return paths;
  const localized = new Set(localizedPaths(paths.filter(mayBeData)));
  const likely = paths.filter((file) => !mayBeData(file) || localized.has(file));
  return likely.length || hasScripts() ? likely : paths;
}

/**
 * The files that are data, among a folder's bundles and the files that could not be placed.
 * @param named The base names that a manifest names.
 * @param hasLocale Whether a file's name marks it as a translation.
 */
export function dataAmong(
  files: BundleFile[],
  strays: string[],
  named: string[],
  hasLocale: (file: string) => boolean,
): Set<string> {
  const doubtful = files.filter(({ format }) => format.isMostlyData);
  if (!doubtful.length && !strays.some(mayBeData)) return new Set();
  const certain = files.filter(({ format }) => !format.isMostlyData);
  const families = groupBy(doubtful, ({ name }) => name);
  const isReadable = (name: string): boolean => families.get(name)!.some((file) => !faultOf(file));
  const isTranslated = (name: string): boolean => families.get(name)!.some(({ locale }) => isLanguage(locale.language));

  const texts = new Set([...named, ...certain.map(({ name }) => name)]);
  // Lists of countries, say, come in several languages too.
  for (const name of families.keys()) if (isTranslated(name) && (!certain.length || isReadable(name))) texts.add(name);
  const isText = ({ name }: BundleFile): boolean => withoutBrandings(name).some((each) => texts.has(each));
  const isUsual = !certain.length || doubtful.some((file) => isText(file) && isRoot(file.locale));

  // A file beside the bundle that was generated from it is no loss.
  const served = new Set(certain.map(({ file }) => stemOf(file)));
  // Rails keeps `devise.de.yml` beside `de.yml`, and no layout fits both.
  const folders = new Set(doubtful.filter(isText).map(({ file }) => path.dirname(file)));
  const isBesideTexts = (file: string): boolean =>
    folders.has(path.dirname(file)) && Boolean(localeInPath(path.basename(stemOf(file)).split('.').at(-1)!));
  const isTranslation = (file: string): boolean => hasLocale(file) || isBesideTexts(file);
  return new Set([
    ...doubtful.filter((file) => !isUsual && !isText(file)).map(({ file }) => file),
    ...strays.filter((file) => mayBeData(file) && (served.has(stemOf(file)) || !isTranslation(file))),
  ]);
}
