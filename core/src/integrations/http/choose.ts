import type { IncomingHttpHeaders } from 'node:http';
import type { BundleLoader } from '../../node/loader/bundle-loader.js';
import { LocalepackError } from '../../portable/base/errors.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { BaseName } from '../../portable/bundle/types.js';
import { namesLocale } from '../../portable/locale/languages.js';
import { isPseudoLocale, type Locale, tryParseLocale } from '../../portable/locale/locale.js';
import type { LocaleMatcher, Match } from '../../portable/locale/negotiate.js';
import { isBranding } from '../../portable/locale/suffixes.js';
import { inRegion } from '../../portable/message/intl/conventions.js';

export interface LocalizeOptions<Incoming, Name extends BaseName = BaseName> {
  loader: BundleLoader;
  baseName: Name;
  /** The query parameter that names a locale, or `false` for none. Default: `lang`. */
  query?: string | false;
  /** The cookie that names a locale, or `false` for none. Default: `lang`. */
  cookie?: string | false;
  /** The request's branding, such as its tenant. `undefined` means the loader's. */
  branding?: (request: Incoming) => string | null | undefined;
  /** The request headers that `branding` reads, for `Vary`. */
  vary?: readonly string[];
  /** Lets the query and the cookie choose `en-XA` and `ar-XB`. */
  pseudoLocales?: boolean;
  /**
   * Makes the request's locale, branding and formats the default for all code that handles it, as `withLocale` does.
   */
  scope?: boolean;
}

/** What the requests of `node:http`, Fastify and Koa have in common. */
export interface NodeRequest {
  url?: string | undefined;
  headers: IncomingHttpHeaders;
}

interface RequestParts {
  url: string;
  cookie: string | null | undefined;
  acceptLanguage: string | null | undefined;
}

export function checkLocalizeOptions(options: Pick<LocalizeOptions<never>, 'loader' | 'baseName'> | undefined): void {
  if (typeof options?.loader?.negotiate === 'function' && typeof options.baseName === 'string') return;
  throw new LocalepackError('INVALID_ARGUMENT', 'Expected { loader, baseName }, with a BundleLoader as the loader');
}

interface LocaleChoice {
  /** An installed locale. */
  locale: Locale;
  /** The visitor's own tag in that language and script, for numbers and dates. */
  formats: string | undefined;
}

/** Tries the query, then the cookie, then Accept-Language. A value that matches no installed locale is skipped. */
function chooseLocale(options: LocalizeOptions<never>, matcher: LocaleMatcher, request: RequestParts): LocaleChoice {
  const { query = 'lang', cookie = 'lang', pseudoLocales } = options;
  const named = (value: string | false | null | undefined): Match | undefined => {
    if (!value) return undefined;
    const pseudo = pseudoLocales ? tryParseLocale(value) : undefined;
    return pseudo && isPseudoLocale(pseudo) ? { locale: pseudo, wanted: undefined } : matcher.match([value]);
  };
  const header = request.acceptLanguage ?? '';
  const chosen = named(query && queryValue(request.url, query)) ?? named(cookie && cookieValue(request.cookie, cookie));
  const { locale = matcher.rootLocale, wanted } = chosen ?? matcher.match(header) ?? {};

  // If the query or cookie names only a language, such as `en`, the region for numbers and dates comes from
  // Accept-Language.
  const formats =
    chosen && !wanted?.isSpecific && !isPseudoLocale(locale) ? matcher.preferenceFor(locale, header) : wanted;
  return { locale, formats: formats?.isSpecific ? formats.written : undefined };
}

/** The locale, formats, branding and bundle that were chosen for a request. */
export interface Choice extends LocaleChoice {
  branding: string | undefined;
  messages: ResourceBundle;
}

/**
 * Chooses a request's locale and bundle. It returns a promise only if a provider has never answered. After the first
 * answer, a slow provider is refreshed in the background, and the request does not wait.
 */
export function choose<Incoming>(
  options: LocalizeOptions<Incoming>,
  request: Incoming,
  parts: RequestParts,
): Choice | Promise<Choice> {
  const matcher = options.loader.matcher(options.baseName);
  if (matcher instanceof Promise) return matcher.then(() => choose(options, request, parts));
  const { locale, formats } = chooseLocale(options, matcher, parts);
  const baseName: string = options.baseName;
  const branding = tenantOf(options.branding?.(request));
  // `fallbackLocale` is `null` because a visitor should not fall back to the server's own language.
  const lookup = { branding, fallbackLocale: null };
  const choiceOf = (bundle: ResourceBundle): Choice => ({
    locale,
    formats,
    branding,
    messages: formats ? bundle.restyled((conventions) => inRegion(conventions, formats)) : bundle,
  });
  try {
    return choiceOf(options.loader.getBundle(baseName, locale, lookup));
  } catch (error) {
    if ((error as LocalepackError).code !== 'ASYNC_REQUIRED') throw error;
    return options.loader.getBundleAsync(baseName, locale, lookup).then(choiceOf);
  }
}

/** A branding that no file could have is an unknown tenant and not an error, so it gets the unbranded text. */
export function tenantOf(named: string | null | undefined): string | undefined {
  if (named === undefined || named === null) return undefined;
  return isBranding(named) && !namesLocale(named) ? named : '';
}

export const partsOfRequest = ({ url = '', headers }: NodeRequest): RequestParts => ({
  url,
  cookie: headers.cookie,
  acceptLanguage: headers['accept-language'],
});

/** Returns the value for `Vary`: the existing value, plus the headers that the choice depends on. */
export function varyHeader({ cookie = 'lang', vary = [] }: LocalizeOptions<never>, existing: string): string {
  const names = [...existing.split(','), 'Accept-Language', ...(cookie ? ['Cookie'] : []), ...[vary].flat()].map(
    (name) => name.trim(),
  );
  if (names.includes('*')) return '*';
  return names
    .filter((name, at) => name && names.findIndex((each) => each.toLowerCase() === name.toLowerCase()) === at)
    .join(', ');
}

function queryValue(url: string, name: string): string | null {
  const start = url.indexOf('?');
  return start < 0 ? null : new URLSearchParams(url.slice(start).replace(/#.*/, '')).get(name);
}

function cookieValue(header: string | null | undefined, name: string): string | undefined {
  const pair = header?.split(';').find((each) => each.trimStart().startsWith(`${name}=`));
  // A locale's tag never needs percent-encoding, so the value is not decoded.
  return pair
    ?.trim()
    .slice(name.length + 1)
    .replace(/^"(.*)"$/, '$1');
}
