import type { AsyncLocalStorage } from 'node:async_hooks';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import { type Scope, useScopes } from '../../portable/locale/scope.js';

let storage: AsyncLocalStorage<Scope> | undefined;

/** @internal */
export function runInScope<Result>(
  { tag, branding, formats, values }: Omit<Scope, 'key'>,
  callback: () => Result,
): Result {
  if (!storage) useScopes((storage = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<Scope>()));
  return storage.run({ tag, key: `in ${tag}`, branding, formats, values }, callback);
}

/**
 * Makes `locale` the default for all that `callback` runs or awaits, in every library. Within a request of the
 * middleware, its branding still holds.
 * @example await withLocale(user.locale, () => sendReceipt(order))
 */
export function withLocale<Result>(locale: LocaleInput, callback: () => Result): Result {
  Locale.parse(locale);
  const { branding, values } = storage?.getStore() ?? {};
  return runInScope({ tag: String(locale), branding, values }, callback);
}
