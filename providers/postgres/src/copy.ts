import type { Row } from './read.js';
import { type TermRow, Terms } from './terms.js';
import { type TextRow, Texts } from './texts.js';

/** Tells the loaders which bundle has changed, or with no arguments that any may have. */
type Announce = (baseName?: string, branding?: string) => void;

const overridesIn = (rows: Row[]): TextRow[] => rows.filter((row): row is TextRow => row[0] !== null);
const termsIn = (rows: Row[]): TermRow[] =>
  rows.flatMap(([baseName, branding, locale, term, text]): TermRow[] =>
    baseName === null
      ? [[branding, locale, term, ...(JSON.parse(text ?? '[null]') as [string | null, (string[] | null)?])]]
      : [],
  );

/** The overrides and the terms in memory. Both are changed before a loader hears of either. */
export class Copy {
  readonly texts: Texts;
  readonly terms: Terms;
  readonly #announce: Announce;

  constructor(warn: (reason: string) => void, announce: Announce) {
    this.texts = new Texts(warn);
    this.terms = new Terms(warn);
    this.#announce = announce;
  }

  /** How many rows the copy would have after `update(rows)`. */
  sizeAfter(rows: Row[]): number {
    return this.texts.sizeAfter(overridesIn(rows)) + this.terms.sizeAfter(termsIn(rows));
  }

  update(rows: Row[]): void {
    const bundles = this.texts.update(overridesIn(rows));
    const haveTermsChanged = this.terms.update(termsIn(rows));
    // A term applies to every base name.
    if (haveTermsChanged) this.#announce();
    else for (const { baseName, branding } of bundles) this.#announce(baseName, branding);
  }

  /** Replaces the whole copy with these rows. Returns how many of them repeat the place of another. */
  replace(rows: Row[]): { duplicates: number } {
    const duplicates = this.texts.replace(overridesIn(rows)).duplicates + this.terms.replace(termsIn(rows)).duplicates;
    this.#announce();
    return { duplicates };
  }
}
