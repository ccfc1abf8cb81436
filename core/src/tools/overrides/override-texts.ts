// Shows one branding's words as files in memory, so that the rows, the checks and the export are those of any pack. Each
// text carries its origin, in place of a record that all tenants would rewrite.
import { declaredRules } from '../../node/packages/text-rules.js';
import { type TermSet, winningTermsFirst } from '../../node/packages/terms.js';
import { groupBy, once, remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { isRoot, Locale, sortedLocales } from '../../portable/locale/locale.js';
import { positionBy } from '../../portable/message/compile/form-lists.js';
import { parsePluralRule } from '../../portable/message/syntax/plural-rule.js';
import { isBaseName } from '../../portable/naming/base-names.js';
import { type BundleFile, syntaxOfFile, type Translation } from '../project/bundle-file.js';
import { languageOf, rulesOf, withEntries } from '../project/contents.js';
import { lineageOf, localeMeantBy } from '../project/locales.js';
import { Layering, type Serving, termSetsIn } from '../texts/beneath.js';
import type { BoxSetting } from '../texts/boxes/box.js';
import { countsBy } from '../texts/boxes/counts.js';
import { PackageTexts } from '../texts/file-store/package-texts.js';
import { rowsOf } from '../texts/file-store/rows.js';
import { Trial } from '../texts/file-store/trial.js';
import type { Origin } from '../texts/records/origins.js';
import { StoreRecord } from '../texts/records/store-record.js';
import { entriesOfWording, type Row, type RowId, type Wording } from '../texts/row.js';
import { Survey } from '../texts/survey.js';
import type { Workspace } from '../texts/workspace.js';
import { exceptionsOf, STORE_PRIORITY, termsOfRows } from './folder/manifest.js';
import { Locks } from './locks.js';
import { addedMarkup } from './markup-guard.js';
import type { Product } from './product.js';
import type { StoredTerm, Words } from './store.js';

/** Whose words they are, and what holds for them. */
export interface Tenancy {
  /** It is empty for everyone's. */
  branding: string;
  locked: readonly string[];
  holdsLists: boolean;
}

/** Why staff may not save a wording, though it is a sound one. */
export interface Objection {
  code: 'LOCKED' | 'ADDED_MARKUP' | 'TOO_LONG' | 'NO_LISTS';
  subject: string;
  message: string;
}

/** A longer text is allowed only where the product's own is long too. */
const LONGEST_MESSAGE = 10_000;
const MOST_FORMS = 50;

/** The words of one branding over a product's, as they were at one moment. */
export class OverrideTexts extends PackageTexts {
  readonly terms: StoredTerm[];
  readonly locks = once(() => new Locks(this.tenancy.locked, this.#others()));
  readonly #words: Words;
  /** The store's files. Those of the branding are the workspace's translations. */
  readonly #storeFiles: BundleFile[];
  readonly #own = new Map<string, Translation>();
  readonly #layerings = new Map<string, Layering>();

  constructor(
    readonly product: Product,
    readonly tenancy: Tenancy,
    words: Words,
  ) {
    const { workspace, storeFiles } = workspaceOf(product, tenancy.branding, words);
    const recordOf = (pack: unknown): StoreRecord | undefined =>
      pack === product.store ? workspace.record : undefined;
    super(workspace, new Survey(workspace.group, { recordOf }));
    this.#words = words;
    this.#storeFiles = storeFiles;
    this.terms = words.terms.filter(({ branding }) => branding === tenancy.branding);
    for (const each of workspace.translations) this.#own.set(`${each.source.name} ${each.file.locale}`, each);
  }

  /** The source language, each translation, and any other locale that the store has a text for. */
  override get locales(): Locale[] {
    const own = this.opened.workspace.translations.map(({ file }) => file.locale);
    return sortedLocales([this.#sourceLocale(), ...this.product.translations(), ...own]);
  }

  override get knownLocales(): Locale[] {
    return this.locales;
  }

  override localeFor(asked: Locale): Locale {
    const { locales, sourceLanguage } = this;
    const listed = lineageOf(asked).find((each) => locales.some((other) => other.equals(each)));
    if (listed?.equals(asked) && !asked.equals(sourceLanguage)) return asked;
    const meant = listed ?? localeMeantBy(asked, [sourceLanguage, ...this.product.translations()]);
    const isSource =
      isRoot(asked) ||
      meant.equals(sourceLanguage) ||
      (!listed && asked.language === sourceLanguage.language && meant.equals(asked));
    return isSource ? this.#sourceLocale() : meant;
  }

  /** Whether a locale may have texts. An override adds no language. */
  mayHave(locale: Locale): boolean {
    return (
      [...this.locales, ...lineageOf(this.sourceLanguage)].some((each) => each.equals(locale)) ||
      (isRoot(locale) && !this.tenancy.branding)
    );
  }

  override languageOf(locale: Locale): Locale {
    return locale.equals(this.#sourceLocale()) ? this.sourceLanguage : super.languageOf(locale);
  }

  override rows(locale: Locale): Row[] {
    const { workspace, survey } = this.opened;
    return rowsOf(
      workspace,
      survey,
      locale,
      this.tenancy.branding || undefined,
      ({ name: baseName }) =>
        (key) =>
          this.beneath({ baseName, key, locale: String(locale) }),
    );
  }

  override trialOf(row: RowId): Trial {
    return new Trial(this.opened.survey, this.translationOf(row).file, row.key, this.settingOf(row).pluralRule);
  }

  override settingOf(row: Omit<RowId, 'key'>): BoxSetting {
    const { file, source } = this.translationOf(row);
    const [syntax, declared] = [syntaxOfFile(source), declaredRules(file.index, file.locale)];
    return {
      ...{ syntax, sourceSyntax: syntax },
      language: languageOf(file),
      sourceLanguage: languageOf(source),
      pluralRule: rulesOf(source)?.pluralRule && declared?.pluralRule,
      pluralForms: declared?.pluralForms,
    };
  }

  /** The store's files are only in memory, and the product's are shared. */
  override forget(): void {}

  /** The word that readers now see another in place of, by a term of the branding's or of everyone's. */
  wordRenamedTo(word: string): string | undefined {
    const applying = this.#words.terms.filter(({ branding }) => !branding || branding === this.tenancy.branding);
    return applying.find(({ replacement }) => replacement === word)?.term;
  }

  /** The branding's file for a bundle, which may be empty. */
  translationOf({ baseName, locale }: Omit<RowId, 'key'>): Translation {
    return remembered(this.#own, `${baseName} ${locale}`, () => {
      const source = this.opened.workspace.sources.get(baseName)!;
      return { source, file: this.product.storeFile(source, this.tenancy.branding, Locale.parse(locale), []) };
    });
  }

  /** All the layers of a bundle for the readers of a locale. With `terms`, the branding has those in place of its own. */
  layeringOf(bundle: Omit<RowId, 'key'>, terms?: StoredTerm[]): Layering {
    const make = (): Layering => {
      const { file, source } = this.translationOf(bundle);
      const { product, opened } = this;
      const [{ application, packs }, branding] = [product.project, this.tenancy.branding || undefined];
      const ofPacks = termSetsIn(packs, application, source.name, branding);
      return new Layering({
        ...{ source, branding, application },
        locale: this.languageOf(file.locale),
        files: [...product.filesOf(source.name), ...this.#storeFiles, file],
        terms: winningTermsFirst([...this.#termSets(terms ?? this.terms), ...ofPacks]),
        surveyOf: ({ index }) => (index.package === product.store ? opened.survey : product.survey),
      });
    };
    return terms ? make() : remembered(this.#layerings, `${bundle.baseName} ${bundle.locale}`, make);
  }

  /** What readers get without the branding's own text. */
  beneath(row: RowId): Wording | undefined {
    const layering = this.layeringOf(row);
    const { file } = this.translationOf(row);
    const serving = layering.find(
      row.key,
      layering.files.filter((each) => each !== file),
    );
    return serving && inFormsOf(file, serving, layering.wordingOf(row.key, serving));
  }

  /** The package whose text readers would get even if the branding had one, since the search reaches it first. */
  hiderOf(row: RowId): string | undefined {
    const layering = this.layeringOf(row);
    const above = layering.files.slice(0, Math.max(0, layering.files.indexOf(this.translationOf(row).file)));
    return layering.find(row.key, above)?.file.index.package.name;
  }

  objectionTo(row: RowId, wording: Wording | undefined): Objection | undefined {
    const objection = (code: Objection['code'], message: string, subject = ''): Objection => ({
      code,
      message,
      subject,
    });
    if (this.locks().has(row)) return objection('LOCKED', 'The text is locked');
    const values = entriesOfWording(row.key, wording).map(({ value }) => value);
    if (!this.tenancy.holdsLists && values.some((value) => typeof value !== 'string'))
      return objection('NO_LISTS', 'The text is a list, which this store cannot hold');

    const { source } = this.translationOf(row);
    const layering = this.layeringOf(row);
    const ofProduct = layering.files.filter(({ index }) => index.package !== this.product.store);
    const trusted = [ofProduct, [source]]
      .flatMap((files) => layering.find(row.key, files)?.entries ?? [])
      .map(({ value }) => value);
    const longest = Math.max(LONGEST_MESSAGE, 2 * JSON.stringify(trusted).length);
    if (
      JSON.stringify(values).length > longest ||
      values.flatMap((value) => textsIn(value)).length >
        Math.max(MOST_FORMS, trusted.flatMap((value) => textsIn(value)).length)
    )
      return objection('TOO_LONG', `The text may have ${longest} characters at most`, String(longest));
    const markup = addedMarkup(values, trusted, syntaxOfFile(source))?.slice(0, 80);
    return markup === undefined
      ? undefined
      : objection('ADDED_MARKUP', `The product's text has no ${markup}, and markup cannot be added`, markup);
  }

  /** The texts that the branding cannot change. A locked one among them may link to one that it could. */
  #others(): Workspace['group'] {
    const { group, translations } = this.opened.workspace;
    return { ...group, files: group.files.filter((file) => !translations.some((each) => each.file === file)) };
  }

  #termSets(own: StoredTerm[]): TermSet[] {
    const { branding } = this.tenancy;
    const forEveryone = branding ? this.#words.terms.filter((each) => !each.branding) : [];
    const setOf = (rows: StoredTerm[], whose: string | undefined): TermSet | [] =>
      rows.length
        ? {
            package: this.package.name,
            priority: STORE_PRIORITY,
            branding: whose,
            terms: termsOfRows(rows),
            except: exceptionsOf(rows),
          }
        : [];
    return [setOf(own, branding || undefined), setOf(forEveryone, undefined)].flat();
  }

  /**
   * Where a text in the source language goes. Everyone's is best at the root, where it also reaches the languages that lack
   * that text. A branding's would hide the translations there, and any would lose to a file for the language itself.
   */
  readonly #sourceLocale = once((): Locale => {
    const lineage = lineageOf(this.sourceLanguage);
    const firstIn = (files: BundleFile[]): Locale | undefined =>
      [...lineage, Locale.ROOT].find((each) => files.some(({ locale }) => locale.equals(each)));
    const inUse = firstIn(this.opened.workspace.translations.map(({ file }) => file));
    if (inUse && !this.product.translations().some((each) => each.equals(inUse))) return inUse;
    const ofProduct = firstIn(this.product.files.filter(({ name }) => this.product.sources.has(name)));
    if (ofProduct && !isRoot(ofProduct)) return this.sourceLanguage;
    return this.tenancy.branding ? lineage.at(-1)! : Locale.ROOT;
  });
}

function workspaceOf(
  product: Product,
  own: string,
  { texts }: Words,
): { workspace: Workspace<StoreRecord>; storeFiles: BundleFile[] } {
  const sources = new Map(product.sources);
  const [first] = sources.values();
  const matters = ({ branding, baseName }: Words['texts'][number]): boolean =>
    product.sources.has(baseName) || (branding === own && isBaseName(baseName));
  const bundles = Array.from(
    groupBy(texts.filter(matters), (each) => `${each.branding} ${each.baseName} ${each.locale}`).values(),
    (some) => {
      const { branding, baseName, locale } = some[0]!;
      // The texts of a bundle that the product has lost are obsolete, like those of a key.
      const source = remembered(sources, baseName, () => withEntries({ ...first!, name: baseName }, []));
      const entries = some.map(({ key, text }) => ({ key, value: text }));
      const origins = new Map(
        some.flatMap(({ key, origin }) => parsedOrigin(origin).map((each) => [key, each] as const)),
      );
      return {
        branding,
        baseName,
        locale,
        origins,
        source,
        file: product.storeFile(source, branding, Locale.parse(locale), entries),
      };
    },
  );
  const storeFiles = bundles.map(({ file }) => file);
  const translations = bundles.flatMap(({ branding, file, source }) => (branding === own ? { file, source } : []));
  const workspace = {
    project: product.project,
    package: product.store,
    inventory: { files: storeFiles, strays: [], unread: [], others: [], indexes: new Map() },
    sources,
    translations,
    group: { sources, files: [...product.files, ...storeFiles] },
    record: new StoreRecord(product.store.directory, bundles),
    manifests: new Map(),
  };
  return { workspace, storeFiles };
}

/** A column of a database may have been written by anyone. What makes no sense counts as not recorded. */
export function parsedOrigin(origin: string | undefined): Origin[] {
  try {
    const parsed = JSON.parse(origin ?? '') as Origin;
    return typeof parsed.grounds[''] === 'string' ? [parsed] : [];
  } catch {
    return [];
  }
}

/** A catalogue of gettext's may have a rule of its own. Its plurals are then put into the order that a store's file has. */
function inFormsOf(file: BundleFile, serving: Serving, wording: Wording): Wording {
  const [wanted, given] = [file, serving.file].map((each) => rulesOf(each)?.pluralRule);
  const forms = wording.text;
  if (!Array.isArray(forms) || !wanted || !given || wanted === given) return wording;
  const [ownPositionOf, positionOf] = [wanted, given].map((rule) =>
    positionBy(parsePluralRule(rule), languageOf(file)),
  );
  const counts = countsBy(ownPositionOf!);
  return {
    text: Array.from(
      { length: parsePluralRule(wanted).forms },
      (_, at) => forms[positionOf!(counts.get(at)?.[0] ?? 0)],
    ),
  };
}
