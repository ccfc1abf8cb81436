import {
  computed,
  type ComputedRef,
  getCurrentInstance,
  onMounted,
  onServerPrefetch,
  type Ref,
  shallowRef,
  ssrContextKey,
} from 'vue';
import type { LocalepackError, LocaleState, MessagesOf, ResourceBundle } from '../../entries/index.js';
import type { BaseName } from '../../portable/bundle/types.js';
import { injected, useState } from './plugin.js';

/** Vue cannot wait in a render. So until a bundle with chunks of its own has loaded, its component renders with no text. */
const BLANK = {
  format: () => '',
  getString: () => '',
  getStringArray: () => [],
  rich: () => [],
  containsKey: () => false,
  find: () => undefined,
  keySet: () => new Set(),
  toObject: () => ({}),
  with: () => BLANK,
  lenient: () => BLANK,
  map: () => BLANK,
} as unknown as ResourceBundle;

const mustWait = (error: unknown): boolean => (error as LocalepackError).code === 'ASYNC_REQUIRED';

/**
 * The bundle for the store's locale, as a computed ref.
 * @param module Any URL or path inside the consumer. Default: the application.
 * @example const messages = useBundle('uikit.Messages', import.meta.url);
 */
export function useBundle<Name extends BaseName>(
  baseName: Name,
  module?: string | URL,
): ComputedRef<ResourceBundle<MessagesOf<Name>>> {
  const state = useState();
  const isOnServer = injected(ssrContextKey) !== null;
  const standInZone = useStandInZone(isOnServer);
  // A server waits here for an async provider. Vue counts these hooks for `useId`, so a browser must add one too.
  if (getCurrentInstance()) onServerPrefetch(() => state.value.getBundleAsync(baseName, module));

  /** How the last load ended. A change makes the ref compute again. */
  const outcome = shallowRef<{ now: LocaleState; error?: unknown }>();
  let shown = BLANK;
  return computed(() => {
    const now = state.value;
    const last = outcome.value;
    try {
      shown = now.getBundle<string>(baseName, module, { timeZone: standInZone.value });
    } catch (error) {
      if (isOnServer || !mustWait(error)) throw error;
      if (last?.now === now) throw last.error ?? error;
      now.getBundleAsync(baseName, module).then(
        () => (outcome.value = { now }),
        (error: unknown) => (outcome.value = { now, error }),
      );
    }
    return shown as ResourceBundle<MessagesOf<Name>>;
  });
}

/** With no `timeZone`, a server and a browser would each take their own. So both take UTC until the page is hydrated. */
function useStandInZone(isOnServer: boolean): Ref<string | undefined> {
  // Only in hydration does a component have its element before it has rendered.
  const isHydrating = Boolean(getCurrentInstance()?.vnode.el);
  const zone = shallowRef(isOnServer || isHydrating ? 'UTC' : undefined);
  if (isHydrating) onMounted(() => (zone.value = undefined));
  return zone;
}
