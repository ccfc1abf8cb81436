import { LocalepackError } from '../../portable/base/errors.js';
import { likely } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import type { TermSet } from '../packages/terms.js';
import type { Owner } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Resource } from '../spi/resource.js';

/** What a supplier has for one bundle name. */
export type Answer =
  { kind: 'none' } | { kind: 'file'; resource: Resource } | { kind: 'entries'; entries: Map<string, unknown> };

/** Asks a supplier once. Only a provider may give a promise. */
export type Ask<Value> = () => Value | Promise<Value>;

/** What a provider has announced since it loaded. */
export interface ProviderState {
  /** Says whether what was read at a revision is out of date. */
  changes: { since(revision: number, baseName: string, brand: string): boolean };
  /** Waits for the provider's first load, and never rejects. It is `undefined` once that has ended or timed out. */
  firstLoad: (() => Promise<void>) | undefined;
}

/** One package's part in a family: its files, its provider object, or its text inside a bundled program. */
export interface Supplier {
  /** This stays the same from one snapshot to the next. */
  readonly id: string;
  readonly owner: Owner;
  /** Set if it is a provider's object, whose code gives the bundles. */
  readonly isProvider?: true;
  /** The only locales that it is asked for, if its manifest lists them. */
  readonly locales?: Locale[] | undefined;
  /** Set once a provider has loaded. */
  readonly link?: ProviderState | undefined;
  /** The way to ask for a bundle, or `undefined` if a listing already shows that there is none. */
  open(name: BundleName): Ask<Answer> | undefined;
  /** The terms that a live provider has now, for everyone and for one branding. */
  termSets?(baseName: string, branding: string | undefined): TermSet[];
  localizedFile?(name: BundleName, extension: string): URL | undefined;
  /** The locales that it has for a base name and a branding. With `language`, only those in that language. */
  availableLocales(baseName: string, brand: string, language?: string): Locale[];
}

export const NO_ANSWER: Answer = { kind: 'none' };

export const inLanguage = (locales: Locale[], language: string | undefined): Locale[] =>
  language ? locales.filter((locale) => likely(locale).language === language) : locales;

/** Warns of each other file that is for the same locale as a resource. */
export function warnOfRivals({ file, rivals = [] }: Resource, owner: Owner, warnings: Warnings): void {
  const reason = `Not used, because ${file} is for the same locale; merge the two files`;
  for (const rival of rivals)
    warnings.warn(new LocalepackError('DUPLICATE_FILE', reason, { package: owner.package.name, file: rival }));
}
