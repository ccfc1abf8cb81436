import { Locale } from 'localepack';

/** The current state of an override. `text` is `null` if the override was deleted. */
export type TextRow = [baseName: string, branding: string, locale: string, key: string, text: string | null];

/** The overrides of one base name and branding: by locale as the rows spell it, then by key. */
export interface Bundle {
  baseName: string;
  branding: string;
  locales: Map<string, Map<string, string>>;
}

/** The name that a loader asks for, such as `shop.Messages_acme`. */
export const nameOf = (baseName: string, branding: string): string =>
  baseName.replaceAll('/', '.') + (branding && `_${branding}`);

/** A copy of the table, in memory. It holds even the rows that it cannot serve, so that its size is the table's. */
export class Texts {
  /** The bundles by name. A name has several only if the rows spell it in several ways, as `a.B` and `a/B`. */
  #bundles = new Map<string, Bundle[]>();
  #size = 0;
  /** Maps each spelling of a locale in the rows to its tag, or to `undefined` if it is not a valid locale. */
  readonly #tags = new Map<string, string | undefined>();
  readonly #warn: (reason: string) => void;

  constructor(warn: (reason: string) => void) {
    this.#warn = warn;
  }

  entries(name: string, tag: string): Map<string, string> | undefined {
    const spellings = this.#localesOf(name).filter(([spelling]) => this.#tags.get(spelling) === tag);
    if (spellings.length < 2) return spellings[0]?.[1];
    // If a key has rows under both `fr_CA` and `fr-CA`, the spelling that `set` writes (`fr-CA`) wins.
    const isUsual = (spelling: string): number => Number(spelling === columnOf(tag));
    spellings.sort(([a], [b]) => isUsual(a) - isUsual(b) || Number(a > b) - Number(a < b));
    return new Map(spellings.flatMap(([, entries]) => [...entries]));
  }

  tags(name: string): string[] {
    return this.#localesOf(name).flatMap(([spelling]) => this.#tags.get(spelling) ?? []);
  }

  /** How many rows the copy would have after `update(rows)`. */
  sizeAfter(rows: TextRow[]): number {
    const growthByPlace = new Map<string, number>();
    for (const [baseName, branding, locale, key, text] of rows) {
      const isHeld = this.#find(baseName, branding)?.locales.get(locale)?.has(key) ?? false;
      growthByPlace.set([baseName, branding, locale, key].join('\0'), Number(text !== null) - Number(isHeld));
    }
    return [...growthByPlace.values()].reduce((size, growth) => size + growth, this.#size);
  }

  /** Applies some rows, and returns the bundles whose served text they changed. */
  update(rows: TextRow[]): Bundle[] {
    const changed = new Set<Bundle>();
    for (const [baseName, branding, locale, key, text] of rows) {
      const held = this.#find(baseName, branding);
      const bundle: Bundle = held ?? { baseName, branding, locales: new Map() };
      const entries = bundle.locales.get(locale) ?? new Map<string, string>();
      const oldText = entries.get(key) ?? null;
      if (oldText === text) continue;

      this.#size += Number(text !== null) - Number(oldText !== null);
      if (text === null) entries.delete(key);
      else entries.set(key, text);
      if (entries.size) bundle.locales.set(locale, entries);
      else bundle.locales.delete(locale);
      if (!held) this.#add(bundle);
      else if (!bundle.locales.size) this.#remove(bundle);
      if (this.#isLocale(locale)) changed.add(bundle);
    }
    return [...changed];
  }

  /**
   * Replaces the whole copy with these rows. Returns how many of them repeat the place of another, which only a table
   * without its unique index allows.
   */
  replace(rows: TextRow[]): { duplicates: number } {
    this.#bundles = new Map();
    this.#size = 0;
    this.update(rows);
    return { duplicates: rows.length - this.#size };
  }

  #localesOf(name: string): [spelling: string, entries: Map<string, string>][] {
    return (this.#bundles.get(name) ?? []).flatMap((bundle) => [...bundle.locales]);
  }

  #find(baseName: string, branding: string): Bundle | undefined {
    return this.#bundles.get(nameOf(baseName, branding))?.find((bundle) => bundle.baseName === baseName);
  }

  #add(bundle: Bundle): void {
    const name = nameOf(bundle.baseName, bundle.branding);
    const bundles = (this.#bundles.get(name) ?? []).concat(bundle);
    // The last one wins. This order is the same in every process, and puts `a.B`, which `set` writes, after `a/B`.
    bundles.sort((a, b) => (a.baseName < b.baseName ? 1 : -1));
    this.#bundles.set(name, bundles);
  }

  #remove(bundle: Bundle): void {
    const name = nameOf(bundle.baseName, bundle.branding);
    const others = (this.#bundles.get(name) ?? []).filter((each) => each !== bundle);
    if (others.length) this.#bundles.set(name, others);
    else this.#bundles.delete(name);
  }

  #isLocale(spelling: string): boolean {
    if (!this.#tags.has(spelling)) {
      this.#tags.set(spelling, tagOf(spelling));
      if (!this.#tags.get(spelling))
        this.#warn(
          `The rows whose locale is ${JSON.stringify(spelling.slice(0, 80))} are left out, because that is no locale`,
        );
    }
    return this.#tags.get(spelling) !== undefined;
  }
}

export function tagOf(locale: string): string | undefined {
  try {
    return String(Locale.parse(locale));
  } catch {
    return undefined;
  }
}

/** The value of the `locale` column for a tag. The root is stored as an empty string. */
export const columnOf = (tag: string): string => (tag === 'und' ? '' : tag);
