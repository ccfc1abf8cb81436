import { useEffect, useMemo, useReducer } from 'react';
import {
  createLocaleStore,
  deserialize,
  Locale,
  type LocalepackError,
  type LocaleStore,
  type MessagesOf,
  type ResourceBundle,
  type SerializedBundle,
} from '../../entries/index.js';
import type { BaseName } from '../../portable/bundle/types.js';
import { useSettings } from './context.js';
import { waitFor } from './loads.js';
import { withKeys } from './message.js';

type Module = string | URL | undefined;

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
  const given = bundles.find((each) => each.baseName === baseName && isFor(each, tag));
  const store = given ? undefined : storeFor(tag);
  const bundle = store ? loaded(store, baseName, module) : revived(given!);

  // A dev server replaces the text after an edit, and the store then tells its subscribers.
  const [, renderAgain] = useReducer((edits: number) => edits + 1, 0);
  useEffect(
    () => store?.subscribe(() => void (atHand(store, baseName, module) !== bundle && renderAgain())),
    [store, bundle],
  );
  return useMemo(() => {
    const inZone = store?.now.getBundle<string>(baseName, module, { timeZone: standInZone }) ?? bundle;
    return inZone.with({ timeZone, currency, isolate }).adapted(withKeys);
  }, [bundle, timeZone, currency, isolate, standInZone]) as ResourceBundle<MessagesOf<Name>>;
}

const MOST_STORES = 100;

/** React's context holds the locale, so each tag has a store that never switches. */
const stores = new Map<string | undefined, LocaleStore>();

function storeFor(tag: string | undefined): LocaleStore {
  if (!stores.has(tag)) {
    // On a server, the tags may come from requests.
    if (stores.size === MOST_STORES) stores.clear();
    const store = createLocaleStore({ locale: tag });
    // `loaded` waits for what it needs, and reports a failure.
    store.ready.catch(() => {});
    stores.set(tag, store);
  }
  return stores.get(tag)!;
}

/** What `get` gives, or `undefined` if something has to load first. */
function unlessLoading(get: () => ResourceBundle): ResourceBundle | undefined {
  try {
    return get();
  } catch (error) {
    if ((error as LocalepackError).code !== 'ASYNC_REQUIRED') throw error;
    return undefined;
  }
}

const atHand = ({ now }: LocaleStore, baseName: string, module: Module): ResourceBundle | undefined =>
  unlessLoading(() => now.getBundle(baseName, module));

const loaded = (store: LocaleStore, baseName: string, module: Module): ResourceBundle =>
  atHand(store, baseName, module) ??
  waitFor(`${baseName} ${store.now.options.locale ?? store.now.locale}`, () =>
    store.now.getBundleAsync(baseName, module),
  );

/** Whether serialized data is in a tag's language, by the locale that was asked for or the one that was found. */
const isFor = ({ locale, conventions }: SerializedBundle, tag: string | undefined): boolean =>
  tag === undefined ||
  [conventions.tag, locale].some((each) => Locale.parse(each).language === Locale.parse(tag).language);

const revivedBundles = new WeakMap<SerializedBundle, ResourceBundle>();

function revived(data: SerializedBundle): ResourceBundle {
  if (!revivedBundles.has(data)) {
    // No build has seen this text, so the page may not have the code that it needs.
    const bundle =
      unlessLoading(() => deserialize(data)) ?? waitFor('features', () => import('../../entries/features.js'));
    revivedBundles.set(data, bundle);
  }
  return revivedBundles.get(data)!;
}
