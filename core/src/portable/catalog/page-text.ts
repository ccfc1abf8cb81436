import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { LocaleInput } from '../locale/locale.js';

/** The text that a build has given a page. */
export interface PageText {
  /** With `isPortable`, the search does not fall back to the user's own languages. */
  getBundle(baseName: string, locale?: LocaleInput, isPortable?: boolean): ResourceBundle;
  /** Fetches what `getBundle` needs for some base names. Default: all that have no chunks of their own. */
  load(locale?: LocaleInput, baseNames?: readonly string[], isPortable?: boolean): Promise<void>;
  available(baseName: string): string[];
  /** The base names, with the application's first.  */
  baseNames(): Iterable<string>;
}
