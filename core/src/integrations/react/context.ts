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

/** A nested `LocaleProvider` inherits from the outer one every prop that it does not set. */
export interface LocaleProviderProps extends ValueOptions {
  locale?: LocaleInput;
  /**
   * Results of `serialize()`. `useBundle` uses each for its base name, as long as the locale is in that bundle's
   * language.
   */
  bundles?: readonly SerializedBundle[];
  children?: ReactNode;
}

interface Settings extends ValueOptions {
  /** The locale's tag, or `undefined` for the default locale. */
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
 * @internal Returns the provider's settings. If the provider sets no locale or no time zone, a server and a browser
 * would have different defaults. So until the page is hydrated, both use the same stand-ins: the page's language, and
 * UTC.
 */
export function useSettings(): Settings & { standInZone: string | undefined } {
  const settings = useContext(Context);
  const isOpen = settings.tag === undefined || settings.timeZone === undefined;
  // The value is deferred, so that the server's text stays on the page while the browser's own language loads.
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

/** Reads `<html lang>`, which is the browser's only clue to the default locale that the server used. */
function languageOfPage(): string | undefined {
  const { lang } = (globalThis as { document?: { documentElement: { lang: string } } }).document?.documentElement ?? {};
  return lang && !hasChosenDefault() && tryParseLocale(lang) ? lang : undefined;
}

/** Returns the nearest `LocaleProvider`'s locale, or the default locale if no provider sets one. */
export function useLocale(): Locale {
  const tag = useSettings().tag ?? String(Locale.getDefault());
  return useMemo(() => Locale.parse(tag), [tag]);
}
