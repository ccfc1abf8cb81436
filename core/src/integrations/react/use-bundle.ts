import { useEffect, useMemo, useReducer } from 'react';
import {
  Locale,
  type LocalepackError,
  type MessagesOf,
  type ResourceBundle,
  type SerializedBundle,
} from '../../entries/index.js';
import {
  followEdits,
  lacksStyles,
  orInZone,
  portableBundle,
  portableBundleAsync,
  reviveBundle,
} from '../../entries/internal.js';
import type { BaseName } from '../../portable/bundle/types.js';
import { useSettings } from './context.js';
import { waitFor } from './loads.js';
import { withKeys } from './message.js';

/**
 * The bundle for the provider's locale, or with none for the default. It suspends until the locale has loaded.
 * @param module Any URL or path inside the consumer. Default: the application.
 * @example const messages = useBundle('uikit.Messages', import.meta.url);
 */
export function useBundle<Name extends BaseName>(
  baseName: Name,
  module?: string | URL,
): ResourceBundle<MessagesOf<Name>> {
  const { tag, bundles, timeZone, currency, isolate, standInZone } = useSettings();
  const [, renderAgain] = useReducer((edits: number) => edits + 1, 0);
  useEffect(() => followEdits(renderAgain), []);
  const given = bundles.find((each) => each.baseName === baseName && isFor(each, tag));
  const bundle = given ? revived(given) : loaded(baseName, tag, module);
  return useMemo(
    () =>
      bundle
        .with({ timeZone, currency, isolate })
        .restyled((conventions) => orInZone(conventions, standInZone))
        .adapted(withKeys),
    [bundle, timeZone, currency, isolate, standInZone],
  ) as ResourceBundle<MessagesOf<Name>>;
}

function loaded(baseName: string, tag: string | undefined, module: string | URL | undefined): ResourceBundle {
  try {
    return portableBundle(baseName, tag, module);
  } catch (error) {
    if ((error as LocalepackError).code !== 'ASYNC_REQUIRED') throw error;
  }
  return waitFor(`${baseName} ${tag ?? Locale.getDefault()}`, () => portableBundleAsync(baseName, tag, module));
}

/** Whether serialized data is in a tag's language, by the locale that was asked for or the one that was found. */
const isFor = ({ locale, conventions }: SerializedBundle, tag: string | undefined): boolean =>
  tag === undefined ||
  [conventions.tag, locale].some((each) => Locale.parse(each).language === Locale.parse(tag).language);

const revivedBundles = new WeakMap<SerializedBundle, ResourceBundle>();

function revived(data: SerializedBundle): ResourceBundle {
  if (!revivedBundles.has(data)) {
    // No build has seen this text, so the page may not have the styles that it uses.
    if (lacksStyles(data)) waitFor('styles', () => import('../../entries/styles.js'));
    revivedBundles.set(data, reviveBundle(data));
  }
  return revivedBundles.get(data)!;
}
