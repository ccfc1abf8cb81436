// The page's own text is a bundle like any other, so a pack translates it. Its consumer is the folder `dist/editor`.
import { exists } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { BundleLoader } from '../../../node/loader/bundle-loader.js';
import { dependencyFinder } from '../../../node/packages/resolve.js';
import type { SerializedBundle } from '../../../portable/bundle/serialized.js';
import { isRoot, tryParseLocale } from '../../../portable/locale/locale.js';

const BASE_NAME = 'localepack.Editor';

/** A bundled program has no such folder beside its code, but may have localepack installed. */
function consumerFolderFor(application: string): string | undefined {
  const installed = dependencyFinder(application)('localepack')?.directory;
  const folders = [
    ...(typeof __dirname === 'string' ? [__dirname] : []),
    ...(installed ? [path.join(installed, 'dist'), path.join(installed, 'core/dist')] : []),
  ];
  return folders.map((each) => path.join(each, 'editor')).find((each) => exists(path.join(each, 'text/en.json')));
}

/** It is `undefined` if no pack has words for these readers. The page has the English ones built in. */
export async function ownWords(application: string, readers: string[]): Promise<SerializedBundle | undefined> {
  const module = consumerFolderFor(application);
  if (!module) return undefined;
  const loader = new BundleLoader({ module, application, fallbackLocale: null, onWarning: () => {} });
  try {
    const locales = readers.flatMap((tag) => tryParseLocale(tag) ?? []);
    const bundle = await loader.getBundleAsync(BASE_NAME, loader.negotiate(BASE_NAME, locales));
    const data = bundle.serialize();
    return isRoot(bundle.locale) && data.layers.length < 2 ? undefined : data;
  } finally {
    await loader.close();
  }
}
