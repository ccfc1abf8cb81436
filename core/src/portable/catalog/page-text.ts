import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { LocaleInput } from '../locale/locale.js';
import type { RoutedFamilies } from './page-format.js';

/**
 * The locale to search if the one that was asked for has no text. `undefined` is the build's `fallbackLocale`, or else the
 * user's own languages. `null` is only the build's, so that every machine gets the same result.
 */
export type Fallback = LocaleInput | null | undefined;

/** What negotiation needs to know of a base name. */
export type FamilyLocales = Pick<RoutedFamilies, 'available' | 'overlaid' | 'rootLocale' | 'parents'>;

/** The text that a build has given a page, or any other program that has no disk. */
export interface PageText {
  /** Set if all the text is there from the start. Only such text has more than one branding. */
  readonly isWhole?: boolean;
  getBundle(baseName: string, locale?: LocaleInput, fallback?: Fallback, branding?: string): ResourceBundle;
  /** Fetches what `getBundle` needs for some base names. Default: all that have no chunks of their own. */
  load(locale?: LocaleInput, baseNames?: readonly string[], fallback?: Fallback): Promise<void>;
  family(baseName: string): FamilyLocales;
  /** The base names, with the application's first.  */
  baseNames(): Iterable<string>;
}
