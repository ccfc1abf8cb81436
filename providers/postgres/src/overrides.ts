import { Locale, LocalepackError } from 'localepack';
import { textChecker, type TextProblem } from 'localepack/check';
import type { OverrideStore } from 'localepack/editor';
import { HIDDEN_TERMS, readAccess, TERM_HISTORY, TERMS } from './access.js';
import { type Database, URL_VARIABLE, withClient } from './database.js';
import { changeWords, readBatches, readWords, whyUnseen } from './editing.js';
import { checkBranding, type Exceptions, type Exported, writePack } from './pack.js';
import { migrate } from './schema.js';
import { storable } from './storable.js';
import { isTerm, type Term, TERM_RULE } from './terms.js';
import { columnOf, tagOf } from './texts.js';

export interface Place {
  baseName: string;
  /** Default: `''`, which means no branding. */
  branding?: string;
  /** Default: `''`, which is the root. */
  locale?: string;
  key: string;
}

export interface Override extends Place {
  text: string;
}

export type TermPlace = Pick<Place, 'branding' | 'locale'>;

/** A field that is left out matches every row. A term matches every base name, and no key. */
export type Filter = Partial<Place>;

export interface Change extends Required<Place> {
  changedAt: Date;
  /** The database user. */
  changedBy: string;
  /** Who made the change in the editor, if it was made there. */
  author?: string;
  oldText: string | null;
  newText: string | null;
}

/** A change of a term. Its texts are the old and the new replacement. */
export interface TermChange extends Omit<Change, 'baseName' | 'key'> {
  kind: 'term';
  term: string;
}

export interface OverridesOptions {
  /** Default: `LOCALEPACK_DATABASE_URL`. */
  database?: Database;
  /** Any path inside the application whose source text `set` checks against. Default: the working directory. */
  application?: string;
  /** Hears that a result lacks the terms, because the role may not read them. Default: `process.emitWarning`. */
  onWarning?: (warning: Error) => void;
}

const PLACE = 'base_name AS "baseName", branding, locale, key';

const TERM_PLACE = `'term' AS kind, branding, locale, term`;
/** The author is reached through the row's JSON, since a database that is not yet migrated lacks that column. */
const CHANGE = `changed_at AS "changedAt", changed_by AS "changedBy", old_text AS "oldText", new_text AS "newText", to_jsonb(h)->>'author' AS author`;

function withoutNullAuthor<Row extends { author?: string }>(row: Row): Row {
  if (!row.author) delete row.author;
  return row;
}

/** A row written in SQL may spell its locale in another way, so the spelling that was given matches too. */
const IN_PLACE = '($1::text IS NULL OR branding = $1) AND ($2::text IS NULL OR locale IN ($2, $3))';
const MATCHES = `${IN_PLACE} AND ($4::text IS NULL OR base_name = $4) AND ($5::text IS NULL OR key = $5)`;

const placeParametersOf = ({ branding, locale }: TermPlace): (string | undefined)[] =>
  [branding, locale && columnOf(tagOf(locale) ?? locale), locale].map(storable);

const parametersOf = (filter: Filter): (string | undefined)[] => [
  ...placeParametersOf(filter),
  ...[filter.baseName?.replaceAll('/', '.'), filter.key].map(storable),
];

/** The value to store in the `locale` column. A locale that is not valid throws. */
const localeColumn = (locale: string): string => columnOf(String(Locale.parse(locale)));

/**
 * Reads and changes the overrides and the terms. Each call opens a connection of its own, so there is nothing to close.
 * It is also a `store` for localepack's editor.
 * @example await new Overrides().set({ baseName: 'shop.Messages', key: 'greeting', text: 'Salut !', locale: 'fr' });
 */
export class Overrides implements OverrideStore {
  readonly #database: Database;
  readonly #application: string | undefined;
  readonly #onWarning: (warning: Error) => void;
  #check: ReturnType<typeof textChecker> | undefined;

  constructor({ database = process.env[URL_VARIABLE], application, onWarning }: OverridesOptions = {}) {
    if (!database) throw new LocalepackError('INVALID_ARGUMENT', `Set ${URL_VARIABLE}`);
    this.#database = database;
    this.#application = application;
    this.#onWarning = onWarning ?? ((warning) => process.emitWarning(warning));
  }

  /** Creates the tables, or brings them up to date. Gives their version before and after. */
  migrate(): Promise<{ from: number; to: number }> {
    return migrate(this.#database);
  }

  /**
   * Stores one override, or several in one transaction, and returns the warnings of `localepack check` about them. If
   * that check finds an error, this throws and stores none of them. `force` skips the check.
   */
  async set(overrides: Override | readonly Override[], { force = false } = {}): Promise<TextProblem[]> {
    const all = [overrides].flat();
    const rows = all.map(({ baseName, branding = '', locale = '', key, text }) => {
      if (![baseName, key, text].every((each) => typeof each === 'string'))
        throw new LocalepackError('INVALID_ARGUMENT', 'An override has a baseName, a key and a text');
      return [baseName.replaceAll('/', '.'), branding, localeColumn(locale), key, text].map(storable);
    });
    const problems = force ? [] : all.flatMap((each) => this.#checked(each));
    // One statement cannot change a row twice, so if several overrides have the same place, only the last is stored.
    const distinct = [...new Map(rows.map((row) => [row.slice(0, -1).join('\0'), row])).values()];
    await this.#query(
      `INSERT INTO localepack.overrides (base_name, branding, locale, key, text)
        SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[])
        ON CONFLICT (base_name, branding, locale, md5(key)) DO UPDATE SET text = excluded.text`,
      [0, 1, 2, 3, 4].map((column) => distinct.map((row) => row[column])),
    );
    return problems;
  }

  /** Removes an override, and returns whether it existed. */
  async unset({ baseName, branding = '', locale = '', key }: Place): Promise<boolean> {
    if (typeof baseName !== 'string' || typeof key !== 'string' || branding === null || locale === null)
      throw new LocalepackError(
        'INVALID_ARGUMENT',
        'An override is named by strings, and always has a baseName and a key',
      );
    const sql = `DELETE FROM localepack.overrides WHERE ${MATCHES} RETURNING id`;
    return (await this.#query(sql, parametersOf({ baseName, branding, locale, key }))).length > 0;
  }

  /**
   * Stores a term, which replaces a word in every text of the application and its packs.
   * @example await overrides.term('Basket', 'Panier', { locale: 'fr', branding: 'acme' });
   */
  async term(from: string, to: string, { branding = '', locale = '' }: TermPlace = {}): Promise<void> {
    requireStrings(from, to, branding, locale);
    if (!isTerm(from)) throw new LocalepackError('INVALID_ARGUMENT', TERM_RULE);
    checkBranding(branding);
    await this.#query(
      `INSERT INTO ${TERMS} (branding, locale, term, replacement) VALUES ($1, $2, $3, $4)
        ON CONFLICT (branding, locale, md5(term)) DO UPDATE SET replacement = excluded.replacement`,
      [branding, localeColumn(locale), from, to].map(storable),
    );
  }

  /** Removes a term, and returns whether it existed. */
  async unterm(from: string, { branding = '', locale = '' }: TermPlace = {}): Promise<boolean> {
    requireStrings(from, branding, locale);
    const sql = `DELETE FROM ${TERMS} WHERE ${IN_PLACE} AND term = $4 RETURNING id`;
    return (await this.#query(sql, [...placeParametersOf({ branding, locale }), storable(from)])).length > 0;
  }

  /** Returns the overrides. With `terms`, the terms follow them, and only those have the field `kind`. */
  list(filter: Filter, options: { terms: boolean }): Promise<(Required<Override> | Term)[]>;
  list(filter?: Filter): Promise<Required<Override>[]>;
  async list(filter: Filter = {}, { terms = false } = {}): Promise<(Required<Override> | Term)[]> {
    const overrides = await this.#query<Required<Override>>(
      `SELECT ${PLACE}, text FROM localepack.overrides WHERE ${MATCHES} ORDER BY 1, 2, 3, 4`,
      parametersOf(filter),
    );
    if (!terms) return overrides;
    const sql = `SELECT ${TERM_PLACE}, replacement FROM ${TERMS} WHERE ${IN_PLACE} ORDER BY 2, 3, 4`;
    return [...overrides, ...(await this.#queryTerms<Term>(TERMS, filter, sql))];
  }

  /** Returns the changes, newest first. With `terms`, those of terms are among them, and only they have the field `kind`. */
  history(filter: Filter, options: { limit?: number; terms: boolean }): Promise<(Change | TermChange)[]>;
  history(filter?: Filter, options?: { limit?: number }): Promise<Change[]>;
  async history(filter: Filter = {}, { limit = 100, terms = false } = {}): Promise<(Change | TermChange)[]> {
    const ofOverrides = await this.#query<Change>(
      `SELECT ${PLACE}, ${CHANGE} FROM localepack.history h WHERE ${MATCHES} ORDER BY id DESC LIMIT $6`,
      [...parametersOf(filter), limit],
    );
    if (!terms) return ofOverrides.map(withoutNullAuthor);
    const sql = `SELECT ${TERM_PLACE}, ${CHANGE} FROM ${TERM_HISTORY} h WHERE ${IN_PLACE} ORDER BY id DESC LIMIT $4`;
    const ofTerms = await this.#queryTerms<TermChange>(TERM_HISTORY, filter, sql, limit);
    return newestFirst(ofOverrides, ofTerms).slice(0, limit).map(withoutNullAuthor);
  }

  /** Writes an override pack into a new or empty folder. */
  async export(folder: string, { name, ...filter }: Filter & { name?: string } = {}): Promise<Exported> {
    const sql = `SELECT branding, to_jsonb(t)->'except_keys' AS keys FROM ${TERMS} t WHERE ${IN_PLACE}`;
    const rows = await this.list(filter, { terms: true });
    const exceptions = rows.some((row) => 'kind' in row)
      ? await this.#query<Exceptions>(sql, placeParametersOf(filter))
      : [];
    return writePack(folder, rows, { name, baseName: filter.baseName, exceptions });
  }

  // The editor calls these.

  readonly holdsLists = false;
  readWords: OverrideStore['readWords'] = ({ branding }) => readWords(this.#database, branding);
  changeWords: OverrideStore['changeWords'] = ({ branding }, plan) => changeWords(this.#database, branding, plan);
  readBatches: OverrideStore['readBatches'] = (...query) => readBatches(this.#database, ...query);
  whyUnseen: OverrideStore['whyUnseen'] = ({ packages }) => whyUnseen(this.#database, packages);

  #checked(override: Override): TextProblem[] {
    const problems = (this.#check ??= textChecker(this.#application))(override);
    const errors = problems.filter(({ severity }) => severity === 'error').map(({ message }) => message);
    if (!errors.length) return problems;
    const { baseName, key } = override;
    throw new LocalepackError(
      'INVALID_ARGUMENT',
      `${baseName} ${JSON.stringify(key.slice(0, 200))}: ${errors.join('. ')}`,
      { baseName, key },
    );
  }

  async #query<Row>(sql: string, parameters: unknown[]): Promise<Row[]> {
    return withClient(this.#database, async (client) => (await client.query(sql, parameters)).rows as Row[]);
  }

  /** Selects rows with the condition `IN_PLACE` from a table of terms. It gives none if that table cannot be read. */
  async #queryTerms<Row>(table: string, filter: Filter, sql: string, ...more: unknown[]): Promise<Row[]> {
    if (typeof filter.key === 'string') return [];
    const access = await withClient(this.#database, (client) => readAccess(client, table));
    if (access === 'hidden') this.#onWarning(new Error(HIDDEN_TERMS));
    return access === 'readable' ? this.#query(sql, [...placeParametersOf(filter), ...more]) : [];
  }
}

/** Merges the two histories by time. Each keeps its own order, which is that of the writes. */
function newestFirst(ofOverrides: Change[], ofTerms: TermChange[]): (Change | TermChange)[] {
  const merged: (Change | TermChange)[] = [];
  let taken = 0;
  for (const change of ofOverrides) {
    for (let term = ofTerms[taken]; term && term.changedAt > change.changedAt; term = ofTerms[++taken])
      merged.push(term);
    merged.push(change);
  }
  return merged.concat(ofTerms.slice(taken));
}

function requireStrings(...values: unknown[]): void {
  if (values.some((value) => typeof value !== 'string'))
    throw new LocalepackError('INVALID_ARGUMENT', 'A term, its replacement, its branding and its locale are strings');
}
