/** The settings that apply to one callback and to all that it awaits, such as the handling of a request. */
export interface Scope {
  /** The locale as it was written, with its extensions. */
  tag: string;
  /** The cache key for this scope's locale when it is a lookup's fallback. It never equals a real locale's tag. */
  key: string;
  branding?: string | undefined;
  /** The visitor's own tag, for numbers and dates. */
  formats?: string | undefined;
  /** Defaults for `timeZone`, `currency` and `isolate`. A loader's own options win over them. */
  values?: { timeZone?: string; currency?: string; isolate?: boolean };
}

/** This is `undefined` until the first scope begins, so that a program without scopes does not pay for them. */
export let scopes: { getStore(): Scope | undefined } | undefined;

export function useScopes(storage: NonNullable<typeof scopes>): void {
  scopes = storage;
}
