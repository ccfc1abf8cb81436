import {
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  useContext,
  useDeferredValue,
  useMemo,
  useSyncExternalStore,
} from 'react';
import { Locale, type LocaleInput, type SerializedBundle, type ValueOptions } from '../../index.js';
import { hasChosenDefault, tryParseLocale } from '../../internal.js';

/** A provider within another takes from it what it does not set. */
export interface LocaleProviderProps extends ValueOptions {
  locale?: LocaleInput;
  /** Results of `serialize()`. Each stands in for its base name while the locale is in its language. */
  bundles?: readonly SerializedBundle[];
  children?: ReactNode;
}

interface Settings extends ValueOptions {
  /** Nothing, for the default locale. */
  tag?: string | undefined;
  bundles: readonly SerializedBundle[];
}

const Context = createContext<Settings>({ bundles: [] });

/**
 * Sets the locale, and how values are written, for `useBundle` in every component below.
 * @example <LocaleProvider locale="fr" timeZone="Europe/Paris">…</LocaleProvider>
 */
export function LocaleProvider(props: LocaleProviderProps): ReactElement {
  const outer = useContext(Context);
  const { locale, bundles, timeZone = outer.timeZone, currency = outer.currency, isolate = outer.isolate } = props;
  const tag = locale === undefined || locale === null ? outer.tag : String(locale);
  const value = useMemo(
    () => ({ tag, timeZone, currency, isolate, bundles: [...(bundles ?? []), ...outer.bundles] }),
    [tag, timeZone, currency, isolate, bundles, outer.bundles],
  );
  return createElement(Context.Provider, { value }, props.children);
}

const neverChanges = () => () => {};

/**
 * @internal The provider's settings. What it leaves open would differ between a server and a browser, so until a page
 * is hydrated, both take the same stand-ins.
 */
export function useSettings(): Settings & { standInZone: string | undefined } {
  const settings = useContext(Context);
  const isOpen = settings.tag === undefined || settings.timeZone === undefined;
  // Deferred, so that the server's text stays while the browser's own language loads.
  const isHydrating = useDeferredValue(
    useSyncExternalStore(
      neverChanges,
      () => false,
      () => isOpen,
    ),
  );
  return {
    ...settings,
    tag: settings.tag ?? (isHydrating ? languageOfPage() : undefined),
    standInZone: isHydrating ? 'UTC' : undefined,
  };
}

/** The only sign of what a server took for its default locale. */
function languageOfPage(): string | undefined {
  const { lang } = (globalThis as { document?: { documentElement: { lang: string } } }).document?.documentElement ?? {};
  return lang && !hasChosenDefault() && tryParseLocale(lang) ? lang : undefined;
}

/** The provider's locale, or with none the default. */
export function useLocale(): Locale {
  const tag = useSettings().tag ?? String(Locale.getDefault());
  return useMemo(() => Locale.parse(tag), [tag]);
}
