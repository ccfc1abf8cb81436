import { Locale, LocalepackError } from 'localepack';
import { textChecker, type TextProblem } from 'localepack/check';
import { type Database, URL_VARIABLE, withClient } from './database.js';
import { writePack } from './pack.js';
import { migrate } from './schema.js';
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

/** A field that is left out matches every row. */
export type Filter = Partial<Place>;

export interface Change extends Required<Place> {
  changedAt: Date;
  /** The database user. */
  changedBy: string;
  oldText: string | null;
  newText: string | null;
}

export interface OverridesOptions {
  /** Default: `LOCALEPACK_DATABASE_URL`. */
  database?: Database;
  /** Any path inside the application whose source text `set` checks against. Default: the working directory. */
  application?: string;
}

const PLACE = 'base_name AS "baseName", branding, locale, key';

/** A row written in SQL may spell its locale in another way, so the spelling that was given matches too. */
const MATCHES = `($1::text IS NULL OR base_name = $1) AND ($2::text IS NULL OR branding = $2)
  AND ($3::text IS NULL OR locale IN ($3, $4)) AND ($5::text IS NULL OR key = $5)`;

const parametersOf = ({ baseName, branding, locale, key }: Filter): (string | undefined)[] =>
  [baseName?.replaceAll('/', '.'), branding, locale && columnOf(tagOf(locale) ?? locale), locale, key].map(storable);

/**
 * Reads and changes the overrides. Each call opens a connection of its own, so there is nothing to close.
 * @example await new Overrides().set({ baseName: 'shop.Messages', key: 'greeting', text: 'Salut !', locale: 'fr' });
 */
export class Overrides {
  readonly #database: Database;
  readonly #application: string | undefined;
  #check: ReturnType<typeof textChecker> | undefined;

  constructor({ database = process.env[URL_VARIABLE], application }: OverridesOptions = {}) {
    if (!database) throw new LocalepackError('INVALID_ARGUMENT', `Set ${URL_VARIABLE}`);
    this.#database = database;
    this.#application = application;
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
      return [baseName.replaceAll('/', '.'), branding, columnOf(String(Locale.parse(locale))), key, text].map(storable);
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

  async list(filter: Filter = {}): Promise<Required<Override>[]> {
    return this.#query(
      `SELECT ${PLACE}, text FROM localepack.overrides WHERE ${MATCHES} ORDER BY 1, 2, 3, 4`,
      parametersOf(filter),
    );
  }

  /** Returns the changes, newest first. */
  async history(filter: Filter = {}, { limit = 100 } = {}): Promise<Change[]> {
    return this.#query(
      `SELECT ${PLACE}, changed_at AS "changedAt", changed_by AS "changedBy", old_text AS "oldText", new_text AS "newText"
        FROM localepack.history WHERE ${MATCHES} ORDER BY id DESC LIMIT $6`,
      [...parametersOf(filter), limit],
    );
  }

  /**
   * Writes an override pack into a new or empty folder. Returns how many texts the pack has, and the rows that were
   * left out because no loader could ask for them.
   */
  async export(
    folder: string,
    { name, ...filter }: Filter & { name?: string } = {},
  ): Promise<{ count: number; leftOut: Override[] }> {
    return writePack(folder, name, await this.list(filter));
  }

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
}

function storable<Text extends string | undefined>(text: Text): Text {
  if (text === undefined || !/\0|\p{Surrogate}/u.test(text)) return text;
  throw new LocalepackError('INVALID_ARGUMENT', 'PostgreSQL cannot store a NUL character, or half of a surrogate pair');
}
