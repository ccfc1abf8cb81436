import { BoundedMap } from '../base/bounded-map.js';
import { groupBy, remembered } from '../base/values.js';
import { likely } from '../locale/closeness.js';
import { isLanguage, isRareLanguage } from '../locale/languages.js';
import { distinctLocales, Locale, tryParseLocale } from '../locale/locale.js';
import { withoutAndroidMarks } from '../locale/tags.js';
import { dottedStem, leafOf, simpleNameOf, withoutBrandings } from './base-names.js';
import type { Layout } from './layout.js';
import { localeInName, localeInPath } from './locale-in-name.js';

/** What the paths in one folder say about locales. Each answer is worked out once, since every bundle asks the same. */
export class FileNames {
  readonly #paths: readonly string[];
  readonly #hinted = new BoundedMap<string | undefined, Locale[]>(200);
  readonly #tags = new Map<string, string[]>();
  readonly #locales = new Map<string, Locale[]>();
  #guesses?: string[];
  #leaves?: Map<string, string[]>;

  /** @param paths Relative to the folder, with `/` between their parts. */
  constructor(paths: readonly string[]) {
    this.#paths = paths;
  }

  /** The locales that the paths hint at, whatever their layout, or those in one language. Some may have no file. */
  hintedLocales(language?: string): Locale[] {
    const known = this.#hinted.get(language);
    if (known) return known;
    this.#guesses ??= [...new Set(this.#paths.flatMap(localeGuesses))];
    const isWanted = (guess: string): boolean => {
      const code = /^[a-z]{2,3}(?![a-z])/i.exec(guess)?.[0];
      return code !== undefined && (!language || likely(Locale.of(code)).language === language);
    };
    const locales = this.#guesses.filter(isWanted).flatMap((guess) => localeInName(guess) ?? []);
    return this.#hinted.set(language, distinctLocales(locales));
  }

  /** The locales that a layout may have files for. With `language`, the list has at least those in that language. */
  possibleLocales(layout: Layout, language?: string): Locale[] {
    if (layout.locales) return layout.locales;
    if (!layout.spellsLocale) return this.hintedLocales(language);
    if (language && !this.hintedLocales(language).length) return [];
    return remembered(this.#locales, layout.template, () =>
      distinctLocales(this.#tagsIn(layout).flatMap((tag) => localeInPath(tag) ?? [])),
    );
  }

  /** Locales that a search finds though `possibleLocales` is in doubt of them, such as `Messages_war` and `aii.json`. */
  doubtfulLocales(layout: Layout, baseName: string): Locale[] {
    if (layout.spellsLocale)
      return remembered(this.#locales, `rare ${layout.template}`, () =>
        this.#tagsIn(layout).flatMap((tag) => localeInPath(tag, isRareLanguage) ?? []),
      );
    // `Messages_ibm` is more likely a tenant's file than one in the language Agoi.
    return [...new Set(this.#suffixesOf(baseName))]
      .flatMap((suffix) => tryParseLocale(suffix) ?? [])
      .filter(({ language }) => !language || isLanguage(language));
  }

  /** What the paths put between a language and a region, or `undefined` if none of them has both. */
  separatorIn(layout: Layout): '-' | '_' | undefined {
    const example = this.#tagsIn(layout).find((tag) => /[_-]/.test(tag) && localeInPath(tag));
    if (example === undefined) return undefined;
    return example.includes('_') ? '_' : '-';
  }

  /** Whether some file, of any kind and in any folder, is named after a base name. */
  mentions(baseName: string): boolean {
    return this.#paths.some((file) =>
      withoutBrandings(simpleNameOf(dottedStem(file))).includes(simpleNameOf(baseName)),
    );
  }

  /** Each text that stands in the place of `{locale}` in some reading of a path. */
  #tagsIn(layout: Layout): string[] {
    return remembered(this.#tags, layout.template, () => [
      ...new Set(this.#paths.flatMap((file) => layout.read(dottedStem(file)).flatMap(({ locale }) => locale ?? []))),
    ]);
  }

  /** What follows a base name and `_` in the names of the files, in whichever folder they are. */
  #suffixesOf(baseName: string): string[] {
    const prefix = `${simpleNameOf(baseName)}_`;
    const firstWord = (name: string): string => name.split('_', 1)[0]!;
    this.#leaves ??= groupBy(this.#paths.map(leafOf), firstWord);
    return (this.#leaves.get(firstWord(prefix)) ?? [])
      .filter((leaf) => leaf.startsWith(prefix))
      .map((leaf) => leaf.slice(prefix.length));
  }
}

/** The parts of a path that could be a locale. */
function localeGuesses(file: string): string[] {
  const leaf = withoutAndroidMarks(leafOf(file));
  const suffixes = Array.from(leaf.matchAll(/_/g), ({ index }) => leaf.slice(index + 1));
  const words = withoutAndroidMarks(file)
    .replace(/\.[^./]*$/, '')
    .split(/[/._@-]/);
  return [
    ...suffixes,
    ...words.flatMap((word, index) => (word.length <= 3 ? [word, `${word}_${words[index + 1] ?? ''}`] : [])),
  ];
}
