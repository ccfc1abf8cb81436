import { nameOf, type TextRow, Texts } from './texts.js';

/** A term as `list` gives it. */
export interface Term {
  kind: 'term';
  branding: string;
  locale: string;
  term: string;
  replacement: string;
}

/** `replacement` is `null` if the term was deleted. */
export type TermRow = [
  branding: string,
  locale: string,
  term: string,
  replacement: string | null,
  except?: (string[] | null) | undefined,
];

/** The `terms` of a manifest: for each term its replacement, or its replacements by locale with `und` for the rest. */
export type Replacements = Record<string, string | Record<string, string>>;

export const TERM_RULE = 'A term must not be empty, or have white space around it';

export const isTerm = (term: string): boolean => term !== '' && term === term.trim();

/** Terms have no base name, but otherwise they are held as overrides are, with the term as the key. */
const NO_BASE_NAME = '';
const asTexts = (rows: TermRow[]): TextRow[] =>
  rows.map(([branding, locale, term, replacement]) => [NO_BASE_NAME, branding, locale, term, replacement]);

/** A copy of the table of terms, in memory. */
export class Terms {
  readonly #texts: Texts;
  /** What `of` has returned for each branding that has terms, kept until they change. */
  readonly #built = new Map<string, Replacements>();
  /** For each branding, the keys that each of its rows leaves alone. */
  readonly #exceptions = new Map<string, Map<string, string[]>>();
  readonly #reported = new Set<string>();
  readonly #warn: (reason: string) => void;

  constructor(warn: (reason: string) => void) {
    this.#texts = new Texts(warn);
    this.#warn = warn;
  }

  /** The terms of exactly this branding, where `''` stands for those that apply to everyone. */
  of(branding: string): Replacements | undefined {
    const terms = this.#built.get(branding) ?? this.#build(branding);
    if (terms) this.#built.set(branding, terms);
    return terms;
  }

  /** The keys that a branding's terms leave alone. */
  exceptionsOf(branding: string): string[] | undefined {
    const keys = [...(this.#exceptions.get(branding)?.values() ?? [])].flat();
    return keys.length ? [...new Set(keys)] : undefined;
  }

  /** How many rows the copy would have after `update(rows)`. */
  sizeAfter(rows: TermRow[]): number {
    return this.#texts.sizeAfter(asTexts(rows));
  }

  /** Applies some rows, and returns whether they changed anything. */
  update(rows: TermRow[]): boolean {
    const changed = this.#texts.update(asTexts(rows));
    for (const { branding } of changed) this.#built.delete(branding);
    this.#reportBadTerms(rows);
    return this.#keepExceptions(rows) || changed.length > 0;
  }

  /** Replaces the whole copy with these rows. Returns how many of them repeat the place of another. */
  replace(rows: TermRow[]): { duplicates: number } {
    const result = this.#texts.replace(asTexts(rows));
    this.#built.clear();
    this.#exceptions.clear();
    this.#keepExceptions(rows);
    this.#reportBadTerms(rows);
    return result;
  }

  /** Returns whether any have changed. */
  #keepExceptions(rows: TermRow[]): boolean {
    let hasChanged = false;
    for (const [branding, locale, term, , except] of rows) {
      const [byRow, id] = [this.#exceptions.get(branding) ?? new Map<string, string[]>(), `${locale} ${term}`];
      const keys = except?.filter((key) => typeof key === 'string' && key) ?? [];
      hasChanged ||= String(byRow.get(id) ?? []) !== String(keys);
      if (keys.length) byRow.set(id, keys);
      else byRow.delete(id);
      if (byRow.size) this.#exceptions.set(branding, byRow);
      else this.#exceptions.delete(branding);
    }
    return hasChanged;
  }

  #build(branding: string): Replacements | undefined {
    const name = nameOf(NO_BASE_NAME, branding);
    const byTerm = new Map<string, Record<string, string>>();
    for (const tag of this.#texts.tags(name)) {
      for (const [term, replacement] of this.#texts.entries(name, tag) ?? []) {
        if (!isTerm(term)) continue;
        const byLocale: Record<string, string> = byTerm.get(term) ?? Object.create(null);
        byLocale[tag] = replacement;
        byTerm.set(term, byLocale);
      }
    }
    if (!byTerm.size) return undefined;
    // With no prototype, `__proto__` is an ordinary term.
    const terms: Replacements = Object.create(null);
    for (const [term, byLocale] of byTerm)
      terms[term] = Object.keys(byLocale).length === 1 ? (byLocale.und ?? byLocale) : byLocale;
    return terms;
  }

  #reportBadTerms(rows: TermRow[]): void {
    for (const [, , term, replacement] of rows) {
      if (replacement === null || isTerm(term) || this.#reported.has(term)) continue;
      this.#reported.add(term);
      this.#warn(`The term ${JSON.stringify(term.slice(0, 80))} is left out. ${TERM_RULE}`);
    }
  }
}
