import { LocalepackError } from '../base/errors.js';
import { Locale, type LocaleInput } from './locale.js';
import { program, type Scope, type ScopeStorage } from './program.js';

interface Platform {
  /** Node, Bun and Deno have this, and so does workerd with its `nodejs_compat` flag. */
  process?: { getBuiltinModule?(name: string): Platform | undefined };
  /** The edge runtime of Next.js has it as a global. */
  AsyncLocalStorage?: new () => ScopeStorage;
}

function createStorage(): ScopeStorage {
  const platform = globalThis as Platform;
  const Storage =
    platform.AsyncLocalStorage ?? platform.process?.getBuiltinModule?.('node:async_hooks')?.AsyncLocalStorage;
  if (Storage) return new Storage();
  throw new LocalepackError(
    'UNSUPPORTED_RUNTIME',
    'withLocale needs AsyncLocalStorage. On Cloudflare Workers, turn on nodejs_compat. In a page or an app, call Locale.setDefault instead',
  );
}

/** @internal */
export function runInScope<Result>(
  { tag, branding, formats, values }: Omit<Scope, 'key'>,
  callback: () => Result,
): Result {
  return (program.scopes ??= createStorage()).run({ tag, key: `in ${tag}`, branding, formats, values }, callback);
}

/**
 * Makes `locale` the default for all that `callback` runs or awaits, in every library. Within a request of the
 * middleware, its branding still holds.
 * @example await withLocale(user.locale, () => sendReceipt(order))
 */
export function withLocale<Result>(locale: LocaleInput, callback: () => Result): Result {
  Locale.parse(locale);
  const { branding, values } = program.scopes?.getStore() ?? {};
  return runInScope({ tag: String(locale), branding, values }, callback);
}
