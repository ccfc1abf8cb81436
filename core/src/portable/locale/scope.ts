/** What holds for one callback and all that it awaits, such as a request. */
export interface Scope {
  /** The locale as it was written, with its extensions. */
  tag: string;
  /** Stands for the tag in a cache, where it is the fallback. It is no locale's own. */
  key: string;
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
