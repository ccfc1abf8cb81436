// What the page and the server say to each other. Both are compiled against these types, and ship together.
// A save names the translation and the source that the person has seen, by their fingerprints. The page keeps each draft in
// `localStorage` until its save is confirmed, and asks once a second whether anything has changed.
import type { SerializedBundle } from '../../portable/bundle/serialized.js';

/** The calls that change nothing. Each is a GET of the page's own address, with `call` and its input in the query. */
export interface Reads {
  /** `readers` has the languages of the person at the page, parted by commas. */
  project(input: { readers: string }): Project;
  /** It changes whenever a text may have. */
  revision(input: object): string;
  languages(input: { q: string }): Language[];
  progress(input: InLocale): Progress;
  list(input: InLocale): List;
  /** The ids of the items that fit, the best first. */
  search(input: InLocale & { q: string }): string[];
  text(input: Place & { asPattern?: 'yes' | undefined }): Detail;
  /** `other` is the locale to show the same text in. */
  surroundings(input: Place & { other?: string | undefined }): Surroundings;
  versions(input: Place): Version[];
  history(input: InLocale): PastBatch[];
  /** In a product: what the readers of each other language get for a text. */
  everywhere(input: Place): InLanguage[];
  terms(input: object): Term[];
  /** What a term does, or would do. */
  termEffect(input: Term): TermEffect;
}

/** The calls that are a POST with their input as JSON. */
export interface Writes {
  /** It writes nothing. */
  review(input: Place & Typing & { values?: Values | undefined }): Review;
  save(input: Place & Typing & Basis): Saved;
  /** Removes an override's text, so that readers get the product's own. */
  revert(input: Place & Basis): Saved;
  /** Without a `replacement`, it removes the term. `expected` is the one that the person has seen. */
  setTerm(input: Omit<Term, 'replacement'> & { replacement?: string | undefined; expected?: string | undefined }): {
    batch: string;
  };
  /** It writes nothing. `texts` are the words around a click, the smallest piece first, and `locales` the likely languages. */
  pick(input: { texts: string[]; locales: string[] }): Picked;
  undo(input: { batch: string }): Undone;
  /** Starts the pack, if there is none yet. */
  addLanguage(input: InLocale): Language;
}

/** The calls that are a GET, and give a file. */
export interface Downloads {
  export(input: InLocale & { format: ExportFormat; todo?: 'yes' | undefined }): void;
  pack(input: InLocale): void;
}

/** The calls that are a POST of a file. */
export interface Uploads {
  import(input: { name: string; force?: 'yes' | undefined }): Imported;
}

export type Input<Call> = Call extends (input: infer Given) => unknown ? Given : never;
export type Output<Call> = Call extends (input: never) => infer Result ? Result : never;

/** The body of any answer with a status of 400 or more. */
export interface Problem {
  message: string;
  /** It tells a 403 of the editor's own from one that means "sign in". */
  isFromEditor?: true;
}

export interface InLocale {
  locale: string;
}

export interface Place extends InLocale {
  baseName: string;
  key: string;
}

export interface Language {
  locale: string;
  /** For HTML's `lang`. It differs from `locale` for the root. */
  tag: string;
  direction: 'ltr' | 'rtl';
  /** The language's name for itself. */
  ownName: string;
}

export interface Project {
  /** It keeps the drafts of two projects apart. */
  id: string;
  product: string;
  /** `new` is a pack that has not been started. */
  kind: 'product' | 'pack' | 'override' | 'new';
  sourceLanguage: Language;
  languages: Language[];
  /** The languages that anyone has translated the product into. */
  knownLanguages: Language[];
  /** Set in a running product. */
  live?: Live | undefined;
  /** The page's own words, if a pack has translated them. */
  words?: SerializedBundle | undefined;
}

export interface Live {
  /** It is absent if the texts are everyone's. */
  branding?: string | undefined;
  /** Why readers would not get what is saved, with the cure. */
  unseen?: string | undefined;
  /** The locale to begin in. */
  home: string;
  /** For each locale that has texts of the staff's: how many, and how many of those the product has changed or removed since. */
  changes: Record<string, { count: number; toReview: number }>;
}

export interface Progress {
  total: number;
  current: number;
  wordsLeft: number;
}

/** `original` is a text that an override has left as it is. */
export type ItemState = 'missing' | 'broken' | 'stale' | 'current' | 'obsolete' | 'original';

/** One line of the list. Its texts are cut short. */
export interface Item {
  baseName: string;
  key: string;
  state: ItemState;
  source: string;
  text: string;
  /** The worst of its problems. */
  problem?: 'error' | 'warning' | undefined;
}

export interface List {
  revision: string;
  language: Language;
  items: Item[];
}

export interface Piece {
  text: string;
  isCode: boolean;
}

export interface BoxView {
  /** Such as `few`, `=0` or `female`. It is empty if the box has the whole message. */
  form: string;
  counts?: number[] | undefined;
  isOptional: boolean;
  /** It is for every whole number from its first count on. */
  isForAllAbove: boolean;
  /** The plural's rule gives it no count. */
  isNeverChosen: boolean;
  source: Piece[];
  /** For a stale text: the source that it was made from. */
  earlierSource?: string | undefined;
  /** What the box has before anyone types. */
  text: string;
  /** The box has a pattern as it is written, since no plain text can stand for it. */
  isPattern: boolean;
}

/** The translation and the source text that a person has seen, as fingerprints. */
export interface Basis {
  version: string;
  sourceVersion: string;
}

export interface Detail extends Place, Basis {
  state: ItemState;
  notes: string[];
  boxes: BoxView[];
  /** The arguments and tags that can be inserted. */
  codes: string[];
  /** The argument that chooses among the boxes of a select. */
  chooser?: string | undefined;
  /** The message can also be edited in one box, as it is written. */
  hasPattern: boolean;
  /** Where the text in the boxes is from, if it is not the locale's own. */
  origin?: { kind: 'draft' } | { kind: 'parent' | 'package' | 'winner'; name: string } | undefined;
  /** A translation that fits no box: one that does not parse, or whose source is gone. */
  unfitText?: string | undefined;
  /** For an override's own text: what readers get without it. */
  original?: string | undefined;
  isLocked?: boolean | undefined;
  /** The package whose text readers get in place of any that is saved here. */
  hiddenBy?: string | undefined;
}

/** The text in each box, by its form. */
export type Texts = Record<string, string>;

export interface Typing {
  texts: Texts;
  asPattern: boolean;
}

export interface Fault {
  /** An error keeps the text from being saved. */
  severity: 'error' | 'warning';
  /** The page has plain words for most codes. */
  code: string;
  subjects: string[];
  /** What `localepack check` would say, for a code that the page has no words for. */
  message: string;
  /** The box that it is in, if that is known. */
  form?: string | undefined;
}

export interface Preview {
  form: string;
  /** For a pattern: the values that lead to this sentence. */
  values?: string | undefined;
  /** Each code is an example value. */
  pieces: Piece[];
}

export interface Review {
  faults: Fault[];
  previews: Preview[];
  /** With the `values` of a text that was picked: its sentence, cut at its tags, and what that was before. */
  inPlace?: { pieces: string[]; before: string } | undefined;
}

export type Values = Record<string, unknown>;

export interface Picked {
  /** It is absent if no text fits. */
  locale?: string | undefined;
  /** Which of the pieces around the click the texts fit. */
  piece: number;
  hits: { id: string; values: Values }[];
}

export interface InLanguage {
  language: Language;
  text: string;
  isReworded: boolean;
}

export interface Term {
  term: string;
  replacement: string;
  /** The language that it is for, or `und` for all. */
  locale: string;
}

export interface TermEffect {
  /** Only the languages in which it changes something. */
  languages: { language: Language; count: number; example: string }[];
  /** The first of the texts in which the old word may be left. */
  remaining: (Place & {
    language: Language;
    text: string;
    reason: 'word' | 'reworded' | 'locked' | 'absent';
    word?: string | undefined;
  })[];
  remainingCount: number;
}

export type Saved =
  | { outcome: 'saved' | 'removed'; batch: string; version: string }
  /** `outdated`: the translation or its source is no longer what the person has seen. */
  | { outcome: 'unchanged' | 'outdated' }
  | { outcome: 'refused'; faults: Fault[] };

export interface Suggestion {
  source: string;
  summary: string;
  texts: Texts;
  isSameSource: boolean;
}

export interface Surroundings {
  suggestions: Suggestion[];
  /** The text of each box in the other language. */
  other: { form: string; counts?: number[] | undefined; text: string }[];
}

/** A wording that a text has had. The first, from before the history, has no time. */
export interface Version {
  time?: string | undefined;
  author?: string | undefined;
  /** It is absent where the text was removed. */
  summary?: string | undefined;
  typing?: Typing | undefined;
}

export interface PastBatch {
  id: string;
  time: string;
  author?: string | undefined;
  size: number;
  /** Its first change. That of a term has no place, and the term as its `source`. */
  first: { place?: Place | undefined; source: string; before?: string | undefined; after?: string | undefined };
}

export interface Skipped extends Place {
  reason: string;
}

export interface Undone {
  undone: Place[];
  undoneTerms: number;
  /** Those that have been changed again since. */
  changedSince: number;
  skipped: Skipped[];
}

export interface Imported {
  imported: number;
  stale: number;
  unchanged: number;
  refused: Skipped[];
  /** How many of the refused texts `force` would take. */
  conflicts: number;
  warnings: string[];
  batch?: string | undefined;
}

export type ExportFormat = 'xliff' | 'xliff2' | 'csv' | 'po';

export type ItemName = Pick<Item, 'baseName' | 'key'>;

export const idOfItem = ({ baseName, key }: ItemName): string => `${baseName}:${key}`;

/** The channel between the editor and `pick.js`, and what the editor says on it. */
export const PICK_CHANNEL = 'localepack-pick';

export type PickMessage = { pick: string } & (
  | { kind: 'show'; piece: number; inPlace: Review['inPlace'] }
  /** What is shown has been saved. */
  | { kind: 'keep' }
);

/** What `pick.js` puts after the `#` of the editor's address. That part is sent to no server, and so is in no log. */
export interface PickRequest {
  texts: string[];
  language: string;
}
