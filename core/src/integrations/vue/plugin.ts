import {
  type App,
  computed,
  type ComputedRef,
  hasInjectionContext,
  inject,
  type InjectionKey,
  type Ref,
  shallowRef,
} from 'vue';
import { createLocaleStore, type Locale, type LocaleState, type LocaleStore } from '../../entries/index.js';

/** The store's state, for the components that use this copy of localepack. */
const STATE: InjectionKey<Ref<LocaleState>> = Symbol('localepack');

/** Its options, as plain data, for a library that has a copy of its own. */
const OPTIONS: InjectionKey<Readonly<Ref<LocaleState['options']>>> = Symbol.for('localepack.vue');

/**
 * In a page, the state of the application that was last given the plugin. It serves what lies outside the application's tree,
 * such as a toast or a router's guard. A server has many applications at once, so it never sets this.
 */
let stateOfPage: Ref<LocaleState> | undefined;

/** @internal Like `inject`, but it may be called anywhere. */
export const injected = <Value>(key: InjectionKey<Value>): Value | null =>
  hasInjectionContext() ? inject(key, null) : null;

/**
 * The plugin that gives every component a store's locale.
 * @example createApp(App).use(localepack(createLocaleStore({ locale: 'fr' })))
 */
export function localepack(store: LocaleStore): { install(app: App): void } {
  return {
    install(app) {
      const state = shallowRef(store.now);
      const unsubscribe = store.subscribe((now) => (state.value = now));
      if ('document' in globalThis) stateOfPage = state;
      // Vue has this hook from 3.5 on.
      app.onUnmount?.(() => {
        unsubscribe();
        if (stateOfPage === state) stateOfPage = undefined;
      });
      app.provide('localepack', store);
      app.provide(STATE, state);
      app.provide(
        OPTIONS,
        computed(() => state.value.options),
      );
    },
  };
}

/** @internal The state of the application's store. With no plugin, it is that of the default locale. */
export function useState(): Readonly<Ref<LocaleState>> {
  const options = injected(OPTIONS);
  const own = options ? injected(STATE) : stateOfPage;
  if (own) return own;
  return computed(() => {
    const { now, ready } = createLocaleStore(options?.value);
    // `useBundle` loads what it needs, and reports a failure.
    ready.catch(() => {});
    return now;
  });
}

/** The store's locale. */
export function useLocale(): ComputedRef<Locale> {
  const state = useState();
  return computed(() => state.value.locale);
}
