import type { Locale } from './locale.js';

/** What holds for one callback and all that it awaits, such as a request. */
export interface Scope {
  locale: Locale;
  /** The locale as it was written, with its extensions. */
  tag: string;
  branding?: string | undefined;
  /** The visitor's own tag, for numbers and dates. */
  formats?: string | undefined;
  /** The options of `with`, for a loader that has none of its own. */
  values?: { timeZone?: string; currency?: string; isolate?: boolean };
}

/** Nothing until the first scope begins, so that a program without any pays for none. */
export let scopes: { getStore(): Scope | undefined } | undefined;

export function useScopes(storage: NonNullable<typeof scopes>): void {
  scopes = storage;
}
