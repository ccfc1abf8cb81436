// `localepack/editor`: the page on which a product's staff change its words.
import { toPath } from '../../node/disk/files.js';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { FolderStore } from '../../tools/overrides/folder/folder-store.js';
import type { OverrideStore } from '../../tools/overrides/store.js';

import '../../node/features/install.js';

export type { Access, EditorOptions } from '../../tools/editor/mounted/options.js';
export type { OverrideStore };
export { editorResponse, textEditor, textEditorFastify, textEditorKoa } from './adapters.js';

const stores = new BoundedMap<string, OverrideStore>(100);

/**
 * Keeps the changes in a folder, as an override pack. The first save creates it. The application must find it, by `plugins`
 * or `LOCALEPACK_PATH`.
 * @param folder A relative path starts at the working directory.
 */
export function folderStore(folder: string | URL): OverrideStore {
  if (!folder) throw new LocalepackError('INVALID_ARGUMENT', "folderStore needs a folder, such as 'data/texts'");
  const resolved = toPath(folder);
  return remembered(stores, resolved, () => new FolderStore(resolved));
}
