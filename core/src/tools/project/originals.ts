import type { Entry } from '../../portable/formats/format.js';
import { intlTag, type Locale } from '../../portable/locale/locale.js';
import { splitFormKey } from '../../portable/message/syntax/i18next-parser.js';
import { PLURAL_CATEGORIES } from '../../portable/message/intl/plurals.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOf } from './contents.js';

/** A source file, as its translations are held against it. In i18next's syntax each language has its own plural keys. */
export class Originals {
  readonly entries: Map<string, Entry>;
  /** The forms of each key that has some. */
  readonly #plurals = new Map<string, Entry[]>();

  private constructor(readonly file: BundleFile) {
    this.entries = new Map(entriesOf(file).map((entry) => [entry.key, entry]));
    if (file.dialect.syntax !== 'i18next') return;
    for (const entry of this.entries.values()) {
      const stem = splitFormKey(entry.key)?.stem;
      // Without a general form, `_one` and `_many` are just words.
      if (stem && ['other', 'plural'].some((form) => this.entries.has(`${stem}_${form}`)))
        this.#plurals.set(stem, [...(this.#plurals.get(stem) ?? []), entry]);
    }
  }

  static readonly #made = new WeakMap<BundleFile, Originals>();

  /** It throws if the file does not parse. */
  static of(file: BundleFile): Originals {
    if (!this.#made.has(file)) this.#made.set(file, new Originals(file));
    return this.#made.get(file)!;
  }

  /** The message that a key belongs to: `files` for `files_few`. A translation may give forms to a text that has none. */
  stemOf(key: string): string {
    const stem = this.file.dialect.syntax === 'i18next' ? splitFormKey(key)?.stem : undefined;
    if (stem === undefined) return key;
    return this.#plurals.has(stem) || (this.entries.has(stem) && !this.entries.has(key)) ? stem : key;
  }

  isPlural(key: string): boolean {
    return this.#plurals.has(key) || this.stemOf(key) !== key;
  }

  /** Every text of the message that a key belongs to. */
  formsOf(key: string): Entry[] {
    const stem = this.stemOf(key);
    return [...(this.#plurals.get(stem) ?? []), ...[this.entries.get(stem) ?? []].flat()];
  }

  /** What a key is a translation of. */
  entryFor(key: string): Entry | undefined {
    const stem = this.stemOf(key);
    const general = this.isPlural(key) ? [`${stem}_other`, `${stem}_plural`, stem] : [];
    return [key, ...general].map((each) => this.entries.get(each)).find(Boolean);
  }

  /** The entries that a full translation into a language has, each with its source text. */
  wantedIn(language: Locale): Entry[] {
    const { pluralCategories } = new Intl.PluralRules([intlTag(language), 'en']).resolvedOptions();
    const done = new Set<string>();
    return [...this.entries.values()].flatMap((entry) => {
      const stem = this.stemOf(entry.key);
      if (stem === entry.key || !this.entries.has(`${stem}_other`) || stem.endsWith('_ordinal')) return entry;
      if (done.has(stem)) return [];
      done.add(stem);
      const isWanted = (form: string): boolean =>
        (pluralCategories as string[]).includes(form) || (form === 'zero' && this.entries.has(`${stem}_zero`));
      return PLURAL_CATEGORIES.filter(isWanted).map((form) => {
        const original = this.entryFor(`${stem}_${form}`)!;
        const path = original.path?.with(-1, original.path.at(-1)!.replace(/[a-z]+$/, form));
        return { ...original, key: `${stem}_${form}`, path };
      });
    });
  }
}
