import type { Entry } from './format.js';
import type { Locale } from '../locale/locale.js';
import type { BundleFile } from '../../tools/project/bundle-file.js';

/** What a file is written for. */
export interface Target {
  language: Locale;
  source: BundleFile;
  override: boolean;
  /** An empty text is read as one that is not translated. */
  emptyIsMissing: boolean;
  /** The file's encoding cannot hold every character. */
  ascii: boolean;
}

/** How one format shows a translator what is to be done. Nothing that it writes serves until it is filled in. */
export interface Template {
  /** Whether it can hold a value of this kind. */
  holds(value: unknown, target: Target): boolean;
  /** A new file. Each entry has its source text. */
  create(entries: Entry[], target: Target): string;
  /** The keys that a file has room for, translated or not. */
  keysIn(text: string): Iterable<string>;
  /** The same text with room for more. */
  extend(text: string, entries: Entry[], target: Target): string;
  /** What is still to do shows the source text, which then is what a translation is made from. */
  showsSource: boolean;
}
