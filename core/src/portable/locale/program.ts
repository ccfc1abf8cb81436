// A library may bring its own copy of localepack, nested in node_modules or inlined in its code. All the copies in one
// program share this state, whatever their versions. So it holds only plain data, and its types may gain fields but
// must not otherwise change.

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

/** The part of the platform's `AsyncLocalStorage` that is used. */
export interface ScopeStorage {
  getStore(): Scope | undefined;
  run<Result>(scope: Scope, callback: () => Result): Result;
}

interface Program {
  /**
   * This counter goes up whenever something changes that any bundle may depend on: the default locale, or the text that
   * a build has registered. A cache compares it with the value that it last saw to learn that it is stale.
   */
  version: number;
  /** This counter goes up, together with `version`, whenever a folder store has had a save. */
  saves?: number;
  /** The tag that was given to `Locale.setDefault`. */
  locale?: string | undefined;
  /** This is `undefined` until the first scope begins, so that a program without scopes does not pay for them. */
  scopes?: ScopeStorage;
}

export const program = ((globalThis as Record<symbol, Program>)[Symbol.for('localepack')] ??= { version: 0 });
