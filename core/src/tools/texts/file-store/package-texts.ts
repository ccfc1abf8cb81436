import type { Package } from '../../../node/packages/package.js';
import { declaredRules, syntaxNameOf } from '../../../node/packages/text-rules.js';
import { groupBy, once, remembered } from '../../../portable/base/values.js';
import { distinctLocales, isRoot, Locale } from '../../../portable/locale/locale.js';
import { brandSuffixes } from '../../../portable/locale/suffixes.js';
import { syntaxOf } from '../../../portable/message/syntax/table.js';
import { usualPluralRule } from '../../../portable/message/syntax/usual-plural-rules.js';
import { UsageFailure } from '../../output/failure.js';
import { type BundleFile, isInSourceLanguage, syntaxOfFile } from '../../project/bundle-file.js';
import { languageOf, requireReadable, rulesOf } from '../../project/contents.js';
import { lineageOf, localeMeantBy, localesOf, mistakeIn } from '../../project/locales.js';
import type { BoxSetting } from '../boxes/box.js';
import { Originals } from '../originals.js';
import type { Row, RowId } from '../row.js';
import type { Survey } from '../survey.js';
import { newTranslation, type Workspace } from '../workspace.js';
import { FileDraft } from '../write/file-draft.js';
import { isOverridePack, rowsOf, withSupplied } from './rows.js';
import { Trial } from './trial.js';

/** The translations of a pack or a consumer, as they were at one moment. */
export class PackageTexts {
  readonly #workspace: Workspace;
  readonly #survey: Survey;
  readonly #files: () => Map<string, BundleFile[]>;
  readonly #settings = new Map<string, BoxSetting>();

  constructor(workspace: Workspace, survey: Survey) {
    this.#workspace = workspace;
    this.#survey = survey;
    this.#files = once(() =>
      groupBy(
        workspace.translations.map(({ file }) => file),
        ({ name }) => name,
      ),
    );
  }

  /** What it is made of, for a store. */
  get opened(): { workspace: Workspace; survey: Survey } {
    return { workspace: this.#workspace, survey: this.#survey };
  }

  get package(): Package {
    return this.#workspace.package;
  }

  /** The package whose text it is. */
  get consumer(): Package {
    const [source] = this.#workspace.sources.values();
    return source?.index.consumer ?? this.package;
  }

  get isOverride(): boolean {
    return isOverridePack(this.package);
  }

  /** For a consumer: the packs that have texts for it. Those of a shipped product count as its own. */
  get installedPacks(): Package[] {
    const isApart = this.package === this.consumer && !this.package.builtIn;
    const owners = isApart ? this.#workspace.project.filesFor(this.package) : [];
    return [...new Set(owners.flatMap(({ index }) => (index.provision ? index.package : [])))];
  }

  get sourceLanguage(): Locale {
    const [source] = this.#workspace.sources.values();
    return source ? languageOf(source) : this.consumer.manifest.rootLocale;
  }

  /** The locales that have a file, or that the manifest promises. */
  get locales(): Locale[] {
    const { sources, translations } = this.#workspace;
    const promised = this.package.manifest.provides.flatMap(({ locales = [], with: code }) => (code ? [] : locales));
    const files = translations.flatMap(({ file }) => (sources.has(file.name) ? file : []));
    return localesOf([...files, ...promised.map((locale) => ({ locale }))]);
  }

  /** The locale that a person means: `de-DE` for `de` if that is what serves it, and an override's root for the source language. */
  localeFor(asked: Locale): Locale {
    const { locales, sourceLanguage } = this;
    if (asked.language !== sourceLanguage.language) return localeMeantBy(asked, locales);
    const isRootMeant =
      asked.equals(sourceLanguage) && locales.some(isRoot) && !locales.some((each) => each.equals(asked));
    return isRootMeant ? Locale.ROOT : asked;
  }

  /** The locales that a person has named. One that the package does not have yet must be a real language. */
  localesFor(asked: Locale[]): Locale[] {
    const locales = distinctLocales(asked.map((each) => this.localeFor(each)));
    for (const locale of locales) {
      const mistake = !this.locales.some((each) => each.equals(locale)) && mistakeIn(locale);
      if (mistake) throw new UsageFailure(`${this.package.name} has no locale ${locale}. ${mistake}`);
    }
    return locales;
  }

  /** The language that a locale's texts are in. */
  languageOf(locale: Locale): Locale {
    return isRoot(locale) ? this.sourceLanguage : locale;
  }

  rows(locale: Locale, branding?: string): Row[] {
    const lineage = lineageOf(locale);
    // A file that does not parse would look like one in which nothing is translated.
    requireReadable(
      this.#workspace.translations.flatMap(({ file }) =>
        lineage.some((each) => each.equals(file.locale)) ? file : [],
      ),
    );
    return rowsOf(this.#workspace, this.#survey, locale, branding);
  }

  /** Whether a row is one of the source's messages, and not a key that only a translation has. */
  isMessage({ baseName, key }: RowId): boolean {
    return Originals.of(this.#workspace.sources.get(baseName)!).messages.has(key);
  }

  /** Whether a row is a message that the package is meant to have. An override is sparse, so it lacks none. */
  counts(row: Row): boolean {
    return this.isMessage(row) && !(row.state === 'missing' && this.isOverride);
  }

  /** The locales that anyone has a translation for: this package, its consumer, or another pack. */
  get knownLocales(): Locale[] {
    const { files, sources } = this.#survey;
    const translated = files.filter((file) => sources.has(file.name) && !isInSourceLanguage(file));
    return localesOf([...translated, ...this.locales.map((locale) => ({ locale }))]).filter((each) => !isRoot(each));
  }

  /** The paths at which a change may alter a row. */
  get paths(): { files: string[]; folders: string[] } {
    const { manifests, record, project } = this.#workspace;
    const { files, sources } = this.#survey;
    const all = [...sources.values(), ...files];
    const folders = [...all, ...Array.from(this.#workspace.inventory.indexes.values(), (index) => ({ index }))].map(
      ({ index }) => index.folder,
    );
    return {
      files: [...manifests.keys(), ...record.read.keys(), ...[...project.packs, ...all].map(({ file }) => file)],
      folders: [...new Set(folders)].flatMap((folder) => folder.folders()),
    };
  }

  /**
   * Like `rows`, but for a pack that fills the gaps of a translation. What the product or another pack has in the locale
   * is done if it is current, and otherwise a draft.
   */
  rowsWithSupplied(locale: Locale): Row[] {
    const rows = this.rows(locale);
    return this.package === this.consumer || this.isOverride
      ? rows
      : withSupplied(rows, this.#workspace, this.#survey, locale);
  }

  /** It is `undefined` if the package has no place for the row's text. */
  trialOf(row: RowId): Trial | undefined {
    const file = this.#fileOf(row);
    return file && new Trial(this.#survey, file, row.key, this.settingOf(row).pluralRule);
  }

  /** The file that has a row's text, or that would be started for it. */
  #fileOf({ baseName, locale: tag, branding }: RowId): BundleFile | undefined {
    const name = baseName + brandSuffixes(branding)[0];
    const locale = Locale.parse(tag);
    const own = this.#files()
      .get(name)
      ?.find((file) => file.locale.equals(locale));
    return own ?? newTranslation(this.#workspace, this.#workspace.sources.get(baseName)!, name, locale)?.file;
  }

  /** Frees what has been read for a locale. */
  forget(locale: Locale): void {
    this.#survey.forget(this.#workspace.translations.flatMap(({ file }) => (file.locale.equals(locale) ? file : [])));
  }

  settingOf({ baseName, locale: tag }: RowId): BoxSetting {
    return remembered(this.#settings, `${baseName} ${tag}`, () => {
      const source = this.#workspace.sources.get(baseName)!;
      const locale = Locale.parse(tag);
      const language = this.languageOf(locale);
      const files = this.#files().get(baseName) ?? [];
      const own = files.find((file) => file.locale.equals(locale));
      const { index } = own ?? newTranslation(this.#workspace, source, baseName, locale)?.file ?? files[0] ?? source;
      const declared = declaredRules(index, locale);
      const pluralRule =
        (own && FileDraft.of({ file: own, source })?.pluralRule) ?? declared?.pluralRule ?? usualPluralRule(language);
      return {
        language,
        syntax: syntaxOf(syntaxNameOf(index)),
        sourceLanguage: languageOf(source),
        sourceSyntax: syntaxOfFile(source),
        pluralRule: rulesOf(source)?.pluralRule && pluralRule,
        pluralForms: declared?.pluralForms,
      };
    });
  }
}
