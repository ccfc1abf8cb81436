import { Locale } from 'localepack';
import type { Row } from './read.js';

/** The overrides of one base name and branding: by locale as the rows spell it, then by key. */
export interface Bundle {
  baseName: string;
  branding: string;
  locales: Map<string, Map<string, string>>;
}

/** A copy of the table, in memory. */
export class Texts {
  /** The bundles, by the name that a loader asks for, such as `shop.Messages_acme`. */
  #bundles = new Map<string, Bundle>();
  /** Maps each spelling of a locale in the rows to its tag, or to `undefined` if it is not a valid locale. */
  readonly #tags = new Map<string, string | undefined>();
  readonly #warn: (reason: string) => void;

  constructor(warn: (reason: string) => void) {
    this.#warn = warn;
  }

  entries(name: string, tag: string): Map<string, string> | undefined {
    const spellings = [...(this.#bundles.get(name)?.locales ?? [])].filter(
      ([spelling]) => this.#tags.get(spelling) === tag,
    );
    if (spellings.length < 2) return spellings[0]?.[1];
    // If a key has rows under both `fr_CA` and `fr-CA`, the spelling that `set` writes (`fr-CA`) wins.
    const isUsual = (spelling: string): number => Number(spelling === columnOf(tag));
    spellings.sort(([a], [b]) => isUsual(a) - isUsual(b) || (a < b ? -1 : 1));
    return new Map(spellings.flatMap(([, entries]) => [...entries]));
  }

  tags(name: string): string[] {
    return [...(this.#bundles.get(name)?.locales.keys() ?? [])].flatMap((spelling) => this.#tags.get(spelling) ?? []);
  }

  /** Applies some rows, and returns the bundles that they changed. */
  update(rows: Row[]): Bundle[] {
    const changed = new Set<Bundle>();
    for (const [baseName, branding, locale, key, text] of rows) {
      const name = baseName.replaceAll('/', '.') + (branding && `_${branding}`);
      const bundle: Bundle = this.#bundles.get(name) ?? { baseName, branding, locales: new Map() };
      const entries = bundle.locales.get(locale) ?? new Map<string, string>();
      if ((entries.get(key) ?? null) === text || !this.#isLocale(locale)) continue;

      if (text === null) entries.delete(key);
      else entries.set(key, text);
      if (entries.size) bundle.locales.set(locale, entries);
      else bundle.locales.delete(locale);
      if (bundle.locales.size) this.#bundles.set(name, bundle);
      else this.#bundles.delete(name);
      changed.add(bundle);
    }
    return [...changed];
  }

  /** Replaces the whole copy with these rows. */
  replace(rows: Row[]): void {
    this.#bundles = new Map();
    this.update(rows);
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
