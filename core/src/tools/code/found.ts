// What a file says that may name a key.

export interface Mentions {
  /** Strings, and the shapes of templates and concatenations. Each may be a key, or its start, or its rest. */
  shapes: Set<string>;
  /** The names of properties. Each may be the rest of a key, as in `defineMessages('login', { signIn })`. */
  names: Set<string>;
  /** Chains of properties, such as `home.title` for `t.home.title`. Each may be a key. */
  paths: Set<string>;
  /** What a function such as `t` is asked for. If that is a group of keys, they are all used. */
  asked: Set<string>;
  /** The prefixes that were given to a function such as `useTranslations`, if the file does not show every rest. */
  openPrefixes: Set<string>;
  /** The texts of messages that have no `id`, whose key a build makes from the text. */
  defaultMessages: Set<string>;
  /** Strings and names that may be a part of a key which some other file completes. */
  parts: Set<string>;
  /** Those of the strings that may be the start of such a key. */
  starts: Set<string>;
  /** The chains of properties that begin at a variable, and whether each is passed on rather than read. */
  chains: { root: string; path: string; isPassedOn: boolean }[];
  /** Something asks for a whole group of keys, and the file does not show which. */
  asksAnyGroup?: boolean;
  /** All the texts are spread into a component's props, so any name of a prop may be a group. */
  spreadsTexts?: boolean;
  /** A line on which a function such as `t` is given a template that has no word, and so may be any key. */
  lineOfAnyKey?: number;
}

export const noMentions = (): Mentions => ({
  shapes: new Set(),
  names: new Set(),
  paths: new Set(),
  asked: new Set(),
  openPrefixes: new Set(),
  defaultMessages: new Set(),
  parts: new Set(),
  starts: new Set(),
  chains: [],
});

/** What programs call the object that has their texts, and the functions that give it. */
export const TEXTS_NAME =
  /^\$?(t|m|LL|tr|en)$|(dict|dictionary|messages|translations|texts|strings|labels|i18n|l10n)$/i;

/** The root of a chain that begins in a function's parameter. No variable can have this name. */
export const PROPS = '(props)';
