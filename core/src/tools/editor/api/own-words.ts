// The page's own text is a bundle like any other, so a pack translates it.
import { BundleLoader } from '../../../node/loader/bundle-loader.js';
import type { SerializedBundle } from '../../../portable/bundle/serialized.js';
import { isRoot, tryParseLocale } from '../../../portable/locale/locale.js';
import { EDITOR_BASE_NAME, editorConsumerFolder } from '../../project/editor-consumer.js';

/** It is `undefined` if no pack has words for these readers. The page has the English ones built in. */
export async function ownWords(application: string, readers: string[]): Promise<SerializedBundle | undefined> {
  const module = editorConsumerFolder(application);
  if (!module) return undefined;
  const loader = new BundleLoader({ module, application, fallbackLocale: null, onWarning: () => {} });
  try {
    const locales = readers.flatMap((tag) => tryParseLocale(tag) ?? []);
    const bundle = await loader.getBundleAsync(EDITOR_BASE_NAME, loader.negotiate(EDITOR_BASE_NAME, locales));
    const data = bundle.serialize();
    return isRoot(bundle.locale) && data.layers.length < 2 ? undefined : data;
  } finally {
    await loader.close();
  }
}
