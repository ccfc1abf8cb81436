// What the editor in a product needs of the place where its staff's words are kept. Such a store knows nothing of messages
// or syntaxes: it has one text for each key. A branding is `''` for everyone, and the root locale is `und`.

export interface OverrideStore {
  /** The words of one branding, and those for everyone. */
  readWords(query: WordsQuery): Promise<Words>;
  /**
   * Gives `plan` the words as they are, and makes all of the edit that it returns, or nothing. No one else changes the
   * branding's words in between. The result is the id of the batch in the history.
   */
  changeWords(query: WordsQuery, plan: (words: Words) => WordsEdit | undefined): Promise<string | undefined>;
  /** The batches of one branding that have a change which fits, the latest first. Each has only those changes. */
  readBatches(branding: string, about: BatchQuery, limit: number): Promise<StoredBatch[]>;
  /** Why the application's loaders would not see a save, with the cure. It is `undefined` if they would. */
  whyUnseen(installed: Installed): string | undefined;
  /** Whether a text may be a list, as a plural of gettext's is. */
  readonly holdsLists: boolean;
  /** Set if the store is a pack in a folder. */
  readonly folder?: string;
}

export interface WordsQuery {
  branding: string;
  /** The bundles that the product has, for a store that would otherwise have to look through those of all tenants. */
  bundles: { baseName: string; locale: string }[];
}

export interface TextPlace {
  baseName: string;
  locale: string;
  key: string;
}

export interface StoredText extends TextPlace {
  text: unknown;
  /** What the text was made from, as JSON. The store only keeps it. */
  origin?: string | undefined;
}

export interface TermPlace {
  term: string;
  /** The language that it is for, or `und` for all. */
  locale: string;
}

export interface StoredTerm extends TermPlace {
  replacement: string;
  /** The keys that the terms of its branding leave alone. */
  except?: string[] | undefined;
}

export interface Words {
  texts: (StoredText & { branding: string })[];
  terms: (StoredTerm & { branding: string })[];
}

/** A text or a replacement that is `undefined` is removed. */
export interface WordsEdit {
  author: string | undefined;
  texts: StoredText[];
  terms: (Omit<StoredTerm, 'replacement'> & { replacement: string | undefined })[];
}

/** A term fits any `locale`, and no `baseName`. */
export interface BatchQuery {
  batch?: string | undefined;
  locale?: string | undefined;
  baseName?: string | undefined;
  /** What the keys begin with. */
  keyStart?: string | undefined;
}

export interface StoredBatch {
  id: string;
  /** In ISO 8601. */
  time: string;
  author?: string | undefined;
  texts: (TextPlace & { before?: unknown; after?: unknown; originBefore?: string | undefined })[];
  terms: (TermPlace & { before?: string | undefined; after?: string | undefined })[];
}

/** What the application's loaders find. */
export interface Installed {
  /** The folder of the application. */
  application: string;
  packages: { name: string; directory: string }[];
  /** Whether they would find a pack in a folder that has none yet. */
  wouldFind(folder: string): boolean;
}
