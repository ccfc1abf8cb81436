// The store that every binding but React's is built on. It is the same on all platforms, given their lookups.
import type { LocalepackError } from '../base/errors.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../bundle/types.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { orInZone } from '../message/intl/conventions.js';
import { checkFormatOptions, type ValueOptions } from '../message/intl/format-options.js';
import { followEdits } from './edits.js';

type Module = string | URL | undefined;

export interface LocaleStoreOptions extends ValueOptions {
  /** Default: the user's languages. */
  locale?: LocaleInput;
}

/** What a store holds at one moment. It never changes: the store makes a new one. */
export interface LocaleState {
  readonly locale: Locale;
  /** Whether a locale is loading. During a switch, the rest of the state is still that of the old locale. */
  readonly isLoading: boolean;
  /** The store's options, with its current locale, as plain data. */
  readonly options: ValueOptions & { locale?: string };
  /**
   * The bundle for the locale. It throws `ASYNC_REQUIRED` if that has not loaded.
   * @param module Any URL or path inside the consumer. Default: the application.
   * @param defaults `timeZone` applies if neither the store nor the build has one. A binding passes UTC while it hydrates.
   */
  getBundle<Name extends BaseName>(
    baseName: Name,
    module?: string | URL,
    defaults?: { timeZone?: string },
  ): ResourceBundle<MessagesOf<Name>>;
  /** Like `getBundle`, but it waits for an async provider, or for a bundle that has chunks of its own. */
  getBundleAsync<Name extends BaseName>(
    baseName: Name,
    module?: string | URL,
  ): Promise<ResourceBundle<MessagesOf<Name>>>;
}

export interface LocaleStore {
  /** Settles when the first locale has loaded. */
  readonly ready: Promise<void>;
  readonly now: LocaleState;
  /** Calls `listener` at once, and after each change. Returns the function that unsubscribes it. This is Svelte's contract. */
  subscribe(listener: (now: LocaleState) => void): () => void;
  /**
   * Loads a locale, and then switches to it. The last call wins. If the load fails, the promise rejects and the old locale stays.
   * @param locale `undefined` means the user's languages.
   */
  setLocale(locale: LocaleInput | undefined): Promise<void>;
}

/** @internal How a platform finds text. A locale that is `undefined` means the user's languages. */
export interface StoreLookups {
  getBundle(baseName: string, locale: string | undefined, module: Module): ResourceBundle;
  getBundleAsync(baseName: string, locale: string | undefined, module: Module): Promise<ResourceBundle>;
  /** Returns `undefined` if there is nothing to wait for. */
  load?(locale: string | undefined): Promise<void> | undefined;
}

/** The tag as it was written, with its extensions. A malformed one throws. */
function checkedTag(input: LocaleInput | undefined): string | undefined {
  if (input === undefined || input === null) return undefined;
  Locale.parse(input);
  return String(input);
}

/** @internal */
export function storeOn(
  lookups: StoreLookups,
  { locale, timeZone, currency, isolate }: LocaleStoreOptions = {},
): LocaleStore {
  const values = { timeZone, currency, isolate };
  checkFormatOptions(values);
  const subscriptions = new Set<{ listener(now: LocaleState): void }>();
  /** The bundles that have been asked for, each with its module. A switch waits for all of them. */
  const inUse = new Map<string, Module>();
  let switches = 0;

  function stateOf(tag: string | undefined, isLoading: boolean): LocaleState {
    const getBundle = (baseName: string, module?: Module, defaults?: { timeZone?: string }): ResourceBundle => {
      inUse.set(baseName, module);
      const bundle = lookups.getBundle(baseName, tag, module);
      return bundle.restyled((conventions) => orInZone(conventions.with(values), defaults?.timeZone));
    };
    return {
      get locale() {
        return tag === undefined ? Locale.getDefault() : Locale.parse(tag);
      },
      isLoading,
      options: { locale: tag, ...values },
      getBundle,
      async getBundleAsync(baseName, module) {
        await lookups.getBundleAsync(baseName, tag, module);
        return getBundle(baseName, module);
      },
    } as LocaleState;
  }

  function tell(tag: string | undefined, isLoading: boolean): void {
    now = stateOf(tag, isLoading);
    for (const { listener } of [...subscriptions]) listener(now);
  }

  function loadBundle(baseName: string, tag: string | undefined, module: Module): Promise<unknown> | undefined {
    try {
      lookups.getBundle(baseName, tag, module);
    } catch (error) {
      // Any other error belongs to the code that asks for this bundle, and must not stop a switch.
      if ((error as LocalepackError).code === 'ASYNC_REQUIRED') return lookups.getBundleAsync(baseName, tag, module);
    }
    return undefined;
  }

  function load(tag: string | undefined): Promise<unknown> | undefined {
    const loads = [
      lookups.load?.(tag),
      ...Array.from(inUse, ([baseName, module]) => loadBundle(baseName, tag, module)),
    ];
    return loads.some(Boolean) ? Promise.all(loads) : undefined;
  }

  async function setLocale(input: LocaleInput | undefined): Promise<void> {
    const tag = checkedTag(input);
    const turn = ++switches;
    const loading = load(tag);
    if (loading && !now.isLoading) tell(now.options.locale, true);
    try {
      if (loading) await loading;
    } catch (error) {
      // The failure of a switch that has been overtaken no longer matters.
      if (turn !== switches) return;
      tell(now.options.locale, false);
      throw error;
    }
    if (turn === switches) tell(tag, false);
  }

  function subscribe(listener: (now: LocaleState) => void): () => void {
    const subscription = { listener };
    listener(now);
    subscriptions.add(subscription);
    const stopFollowing = followEdits(refresh);
    return () => {
      subscriptions.delete(subscription);
      if (!subscriptions.size) stopFollowing();
    };
  }

  const refresh = (): void => tell(now.options.locale, now.isLoading);

  const first = checkedTag(locale);
  const firstLoad = load(first)?.finally(() => switches || tell(first, false));
  let now = stateOf(first, firstLoad !== undefined);
  return {
    ready: Promise.resolve(firstLoad).then(() => {}),
    get now() {
      return now;
    },
    subscribe,
    setLocale,
  };
}
