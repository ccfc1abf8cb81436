// Files that are named as translations, but that are in a format which localepack does not read, such as `fr.toml`.
import { path } from '../../node/disk/node.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { formatOfFile, isBuiltInFormat, TEXT_EXTENSIONS } from '../../portable/formats/table.js';
import { baseNamesOf, withoutBrandings } from '../../portable/naming/base-names.js';
import type { BundleFile } from './bundle-file.js';

/** Pages, pictures and the like are for `getLocalizedFile`. Copies that editors and compilers leave are no text either. */
const NO_MESSAGES =
  /\.(x?html?|mdx?|txt|pdf|png|jpe?g|gif|svg|webp|avif|ico|mp[34]|ogg|wav|webm|vtt|css|map|d\.[mc]?ts|bak|old|orig|rej|tmp|log|sw[a-p])$|~$/i;

/** Whether a file could hold messages in a format of which localepack knows nothing. */
export const isInUnknownFormat = (file: string): boolean =>
  path.extname(file) !== '' && !isBuiltInFormat(formatOfFile(file).name) && !NO_MESSAGES.test(file);

/** Those of `others` whose path is that of a bundle in some locale. `known` has base names that have no file here. */
export function unreadFiles(
  others: string[],
  bundles: BundleFile[],
  indexes: PackageIndex[],
  known: string[],
): { file: string; reason: string }[] {
  const candidates = others.filter(isInUnknownFormat);
  if (!candidates.length) return [];
  // A TypeScript file beside the module that was compiled from it, for one, is no loss.
  const served = new Set(bundles.map(({ file }) => withoutExtension(file)));
  const unread = indexes.flatMap((index) => {
    const { folder, layout, consumer, provision } = index;
    const families = new Set([
      ...known,
      ...bundles.map(({ name }) => name),
      ...baseNamesOf([...consumer.manifest.uses, provision?.service ?? '']),
    ]);
    const relatives = candidates.map((file) => path.relative(folder.path, file).replaceAll(path.sep, '/'));
    return Array.from(index.readNames(relatives)).flatMap(([relative, { baseName, doubt }]) => {
      const file = path.join(folder.path, relative);
      const isOfFamily = !layout.spellsName || withoutBrandings(baseName).some((each) => families.has(each));
      return isOfFamily && !doubt && !served.has(withoutExtension(file)) ? file : [];
    });
  });
  return Array.from(new Set(unread), (file) => ({ file, reason: whyUnread(file) }));
}

const withoutExtension = (file: string): string => file.slice(0, -path.extname(file).length);

export function whyUnread(file: string): string {
  const advice = /\.[mc]?tsx?$/.test(file)
    ? 'Compile it to a .js file whose default export is the texts, or move the texts to a .json file'
    : `Convert it to one of ${TEXT_EXTENSIONS.join(', ')}`;
  return `localepack does not read ${path.extname(file)} files. ${advice}`;
}

/** What the tools say of an unread file. A control that the application passes in its code is beyond their sight. */
export const unreadNotice = (reason: string): string =>
  `${reason}. If the newBundle of a loader's control reads it, the command and the builds cannot see that unless a package provides the control`;
