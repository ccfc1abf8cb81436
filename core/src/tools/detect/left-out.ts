// What a project has that its manifest will not read as the project means it.
import { fs, path } from '../../node/disk/node.js';
import { namesOwnLocale } from '../../portable/formats/yaml/bundle.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, languageOf } from '../project/contents.js';
import { isVsCodeFile } from './vs-code.js';

/** Whether a key begins with its own file's locale, as every key does in `{ "de": { … } }`. */
export const startsWithLocale = (key: string, file: BundleFile): boolean =>
  key.includes('.') && namesOwnLocale(key.split('.')[0]!, languageOf(file));

export function topKeyNotes(files: BundleFile[]): string[] {
  const wrapped = files.filter((file) => {
    const entries = entriesOrNone(file);
    return entries.length > 0 && entries.every(({ key }) => startsWithLocale(key, file));
  });
  if (!wrapped.length) return [];
  return [
    `All the texts of ${shown(wrapped[0]!.file)} are under a key that is its locale. Only YAML drops such a key, so no translation would be found. Take it out of each file.`,
  ];
}

/** A package has one resources folder, and an extension has its texts in two. */
export function extensionNotes(root: string, folder: string): string[] {
  if (root === folder || !fs.existsSync(root) || !fs.readdirSync(root).some(isVsCodeFile)) return [];
  return [
    `Only the texts in ${shown(folder)} are read. The package.nls files beside ${shown(path.join(root, 'package.json'))} are not checked, and go into no pack.`,
  ];
}
