export interface SyncResult {
  name: string;
  /** The files that lacked keys. `added` is false for one that could not be edited. */
  files: { file: string; keys: string[]; added: boolean }[];
  /** The translations that have moved to the new name of their key. `toFile` is set if that is in another bundle. */
  moved: { file: string; from: string; to: string; toFile?: string }[];
  /** The translations in which a link has followed a renamed key. */
  relinked: { file: string; key: string }[];
  /** The stale translations that were accepted. */
  accepted: { file: string; keys: string[] }[];
  /** How many translations are still stale. */
  stale: number;
  /** Keys that need a person, since a file cannot have them as the source now has them. */
  unfit: Unfit[];
  /** With `prune`: the keys whose translations were removed. */
  removed?: { file: string; keys: string[] }[];
  /** What the user should know, such as the brandings that were guessed. */
  notes: string[];
}

export interface Unfit {
  file: string;
  key: string;
  reason: string;
}
