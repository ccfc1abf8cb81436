// The editor's page has words of its own, which packs translate. Their consumer is the folder `dist/editor`.
import { exists } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import type { Provision } from '../../node/packages/manifest.js';
import { dependencyFinder } from '../../node/packages/resolve.js';
import { serviceOf } from '../../portable/naming/base-names.js';

export const EDITOR_CONSUMER = 'localepack-editor';
export const EDITOR_BASE_NAME = 'localepack.Editor';

export const isForEditor = ({ service }: Provision): boolean => service === serviceOf(EDITOR_BASE_NAME);

/** A bundled program has no such folder beside its code, but may have localepack installed. */
export function editorConsumerFolder(application: string): string | undefined {
  const installed = dependencyFinder(application)('localepack')?.directory;
  const folders = [
    ...(typeof __dirname === 'string' ? [__dirname] : []),
    ...(installed ? [path.join(installed, 'dist'), path.join(installed, 'core/dist')] : []),
  ];
  return folders.map((each) => path.join(each, 'editor')).find((each) => exists(path.join(each, 'text/en.json')));
}
