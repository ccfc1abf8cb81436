import {
  type Context as ReactContext,
  createContext,
  createElement,
  type ReactElement,
  type ReactNode,
  startTransition,
  useContext,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
} from 'react';
import { Locale, type LocaleInput, type SerializedBundle, type ValueOptions } from '../../entries/index.js';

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

/** Copies of localepack of any version share this, so it is plain data, and may gain fields but must not otherwise change. */
interface Settings extends ValueOptions {
  /** The locale's tag, or `undefined` for the default locale. */
  tag?: string | undefined;
  bundles: readonly SerializedBundle[];
}

/** A library's own copy of localepack must read the application's provider. Each copy of React has a context of its own. */
const contexts = ((globalThis as Record<symbol, WeakMap<object, ReactContext<Settings>>>)[
  Symbol.for('localepack.react')
] ??= new WeakMap());
const Context = contexts.get(createContext) ?? createContext<Settings>({ bundles: [] });
contexts.set(createContext, Context);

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

/** Whether a component renders on a server, or has not yet been through its first render after hydration. */
function useIsHydrating(matters: boolean): boolean {
  // React asks for the second snapshot only on a server and in hydration. Both are the same, since a difference would
  // make React render again at once, and so drop the server's HTML in any Suspense below that is still waiting for code.
  let isAsked = false;
  const onServer = (): undefined => void (isAsked = true);
  useSyncExternalStore(neverChanges, () => undefined, onServer);
  const [isHydrating, setIsHydrating] = useState(isAsked && matters);
  // In a transition, that HTML stays. So does the server's text, while the browser's own language loads.
  useEffect(() => void (isHydrating && startTransition(() => setIsHydrating(false))), [isHydrating]);
  return isHydrating;
}

/**
 * @internal Returns the provider's settings. If the provider sets no locale or no time zone, a server and a browser
 * would have different defaults. So until the page is hydrated, both use the same stand-ins: the page's language, and
 * UTC.
 */
export function useSettings(): Settings & { standInZone: string | undefined } {
  const settings = useContext(Context);
  const isHydrating = useIsHydrating(settings.tag === undefined || settings.timeZone === undefined);
  return {
    ...settings,
    tag: settings.tag ?? (isHydrating ? languageOfPage() : undefined),
    standInZone: isHydrating ? 'UTC' : undefined,
  };
}

/** Reads `<html lang>`, which is the browser's only clue to the default locale that the server used. */
function languageOfPage(): string | undefined {
  const { lang } = (globalThis as { document?: { documentElement: { lang: string } } }).document?.documentElement ?? {};
  const locale = Locale.getDefault(lang);
  // The tag goes on as it is written, since a `Locale` has no extensions.
  return lang && isTagOf(locale, lang) ? lang : undefined;
}

function isTagOf(locale: Locale, tag: string): boolean {
  try {
    return Locale.parse(tag).equals(locale);
  } catch {
    return false;
  }
}

/** Returns the nearest `LocaleProvider`'s locale, or the default locale if no provider sets one. */
export function useLocale(): Locale {
  const tag = useSettings().tag ?? String(Locale.getDefault());
  return useMemo(() => Locale.parse(tag), [tag]);
}
