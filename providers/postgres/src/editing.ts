// The tables as a store for localepack's editor. Its history is the trigger's, so it also has what SQL and the command do.
import { LocalepackError } from 'localepack';
import type { OverrideStore } from 'localepack/editor';
import type { Client } from 'pg';
import { type Database, seenByLoaders, URL_VARIABLE, withClient } from './database.js';
import { storable } from './storable.js';
import { isTerm } from './terms.js';
import { columnOf, tagOf } from './texts.js';

type Words = Awaited<ReturnType<OverrideStore['readWords']>>;
type Plan = Parameters<OverrideStore['changeWords']>[1];
type Edit = NonNullable<ReturnType<Plan>>;
type BatchQuery = Parameters<OverrideStore['readBatches']>[1];
type Batch = Awaited<ReturnType<OverrideStore['readBatches']>>[number];

/** An override, or a term if `baseName` is `null`. Its locale and its base name are spelt as the table has them. */
interface Row {
  id: string;
  branding: string;
  baseName: string | null;
  locale: string;
  key: string;
  text: string;
  origin: string | null;
  except: string[] | null;
}

const dotted = (baseName: string): string => baseName.replaceAll('/', '.');

const placeOf = ({ baseName, locale, key }: { baseName?: string | null; locale: string; key: string }): string =>
  JSON.stringify([baseName ? dotted(baseName) : null, tagOf(locale), key]);

/** One statement reads both tables, so they are of one moment. */
async function rowsOf(client: Client, branding: string): Promise<Row[]> {
  const { rows } = await client.query<Row>(
    `SELECT id, branding, base_name AS "baseName", locale, key, text, origin, NULL AS except FROM localepack.overrides WHERE branding IN ($1, '')
     UNION ALL SELECT id, branding, NULL, locale, term, replacement, NULL, except_keys FROM localepack.terms WHERE branding IN ($1, '')
     ORDER BY id`,
    [branding],
  );
  return rows.filter(({ locale, baseName, key }) => tagOf(locale) !== undefined && (baseName !== null || isTerm(key)));
}

const isSpeltAsUsual = ({ baseName, locale }: Row): boolean =>
  locale === columnOf(tagOf(locale)!) && !baseName?.includes('/');

function wordsOf(rows: Row[]): Words {
  // Of two rows for one place, a loader serves the one that is spelt as usual.
  const ordered = rows.toSorted((a, b) => Number(isSpeltAsUsual(a)) - Number(isSpeltAsUsual(b)));
  const words: Words = { texts: [], terms: [] };
  for (const { branding, baseName, key, text, origin, except, ...row } of new Map(
    ordered.map((each) => [each.branding + placeOf(each), each]),
  ).values()) {
    const locale = tagOf(row.locale)!;
    if (baseName === null)
      words.terms.push({ branding, locale, term: key, replacement: text, except: except ?? undefined });
    else words.texts.push({ branding, baseName: dotted(baseName), locale, key, text, origin: origin ?? undefined });
  }
  return words;
}

/** Advice for whoever runs the product is shown in the page. Any other failure goes only to the server's log. */
async function forEditor<Result>(database: Database, work: (client: Client) => Promise<Result>): Promise<Result> {
  try {
    return await withClient(database, work);
  } catch (error) {
    const { message } = error as Error;
    throw /migrate"$|^PostgreSQL cannot store/.test(message) ? new LocalepackError('PROVIDER_FAILED', message) : error;
  }
}

export const readWords = (database: Database, branding: string): Promise<Words> =>
  forEditor(database, async (client) => wordsOf(await rowsOf(client, branding)));

/** A transaction's number comes again after a restore, so a batch is named by its time too. */
const batchId = (transaction: string, time: string): string =>
  `concat(${transaction}, '-', (extract(epoch FROM ${time}) * 1000000)::bigint)`;

export const changeWords = (database: Database, branding: string, plan: Plan): Promise<string | undefined> =>
  forEditor(database, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
    // Editors take turns by the first lock. The others hold off SQL that changes one of the rows.
    await client.query(`SELECT pg_advisory_xact_lock(hashtext('localepack'), hashtext($1))`, [branding]);
    for (const table of ['overrides', 'terms'])
      await client.query(`SELECT FROM localepack.${table} WHERE branding = $1 FOR UPDATE`, [branding]);
    const rows = await rowsOf(client, branding);
    const edit = plan(wordsOf(rows));
    if (!edit) return void (await client.query('ROLLBACK'));
    const {
      rows: [batch],
    } = await client.query<{ id: string }>(
      `SELECT set_config('localepack.author', $1, true), ${batchId('pg_current_xact_id()', 'now()')} AS id`,
      [storable(edit.author ?? '')],
    );
    await write(
      client,
      branding,
      edit,
      rows.filter((row) => row.branding === branding),
    );
    await client.query('COMMIT');
    return batch!.id;
  });

async function write(client: Client, branding: string, { texts, terms }: Edit, rows: Row[]): Promise<void> {
  const wanted = [
    ...texts.map(({ baseName, locale, key, text, origin }) => ({
      baseName,
      locale,
      key,
      text: text as string | undefined,
      origin,
      except: undefined,
    })),
    ...terms.map(({ term, locale, replacement, except }) => ({
      baseName: null,
      locale,
      key: term,
      text: replacement,
      origin: undefined,
      except,
    })),
  ];
  const byPlace = new Map(wanted.map((each) => [placeOf(each), each]));
  const named = rows.filter((row) => byPlace.has(placeOf(row)));
  const kept = new Map(
    named.flatMap((row) =>
      isSpeltAsUsual(row) && byPlace.get(placeOf(row))!.text !== undefined ? [[placeOf(row), row.id]] : [],
    ),
  );
  const gone = named.filter((row) => kept.get(placeOf(row)) !== row.id);
  const records = wanted.flatMap((each) =>
    each.text === undefined
      ? []
      : {
          ...each,
          id: kept.get(placeOf(each)),
          locale: columnOf(each.locale),
          key: storable(each.key),
          text: storable(each.text),
        },
  );

  const given = `json_to_recordset($2) AS g (id bigint, "baseName" text, locale text, key text, text text, origin text, "except" text[])`;
  async function change(isForTerms: boolean, table: string, statements: string[]): Promise<void> {
    const isOwn = ({ baseName }: { baseName: string | null }): boolean => (baseName === null) === isForTerms;
    const [ids, own] = [gone.filter(isOwn).map(({ id }) => id), records.filter(isOwn)];
    if (ids.length) await client.query(`DELETE FROM ${table} WHERE branding = $1 AND id = ANY ($2)`, [branding, ids]);
    for (const sql of own.length ? statements : []) await client.query(sql, [branding, JSON.stringify(own)]);
  }
  // If SQL has added one of the new rows meanwhile, the unique index fails the whole batch, and so that row is not lost.
  await change(false, 'localepack.overrides', [
    `UPDATE localepack.overrides o SET text = g.text, origin = g.origin FROM ${given} WHERE o.branding = $1 AND o.id = g.id`,
    `INSERT INTO localepack.overrides (branding, base_name, locale, key, text, origin) SELECT $1, "baseName", locale, key, text, origin FROM ${given} WHERE id IS NULL`,
  ]);
  await change(true, 'localepack.terms', [
    `UPDATE localepack.terms t SET replacement = g.text, except_keys = g."except" FROM ${given} WHERE t.branding = $1 AND t.id = g.id`,
    `INSERT INTO localepack.terms (branding, locale, term, replacement, except_keys) SELECT $1, locale, key, text, "except" FROM ${given} WHERE id IS NULL`,
  ]);
}

interface PastRow {
  id: string;
  batch: string;
  time: Date;
  author: string;
  baseName: string | null;
  locale: string;
  key: string;
  before: string | null;
  after: string | null;
  originBefore: string | null;
}

const PAST = `${batchId('transaction', 'changed_at')} AS batch, changed_at AS time, coalesce(author, changed_by) AS author, id, locale, old_text AS before, new_text AS after`;

const BATCHES = `
  WITH past AS (
    SELECT ${PAST}, base_name AS "baseName", key, old_origin AS "originBefore" FROM localepack.history
      WHERE branding = $1 AND ($3::text IS NULL OR lower(replace(locale, '_', '-')) IN (lower($3), lower($4)))
        AND ($5::text IS NULL OR replace(base_name, '/', '.') = $5) AND starts_with(key, $6)
    UNION ALL SELECT ${PAST}, NULL, term, NULL FROM localepack.term_history WHERE branding = $1 AND $5::text IS NULL
  ), latest AS (
    SELECT batch, max(time) AS time FROM past
    WHERE $2::text IS NULL OR batch = $2 GROUP BY batch ORDER BY time DESC LIMIT $7
  )
  SELECT past.* FROM past JOIN latest USING (batch) ORDER BY latest.time DESC, past.id`;

export async function readBatches(
  database: Database,
  branding: string,
  about: BatchQuery,
  limit: number,
): Promise<Batch[]> {
  const { batch, locale, baseName, keyStart = '' } = about;
  const parameters = [branding, batch, locale, locale && columnOf(locale), baseName, keyStart].map(storable);
  const rows = await forEditor(
    database,
    async (client) => (await client.query<PastRow>(BATCHES, [...parameters, limit])).rows,
  );
  const batches = new Map<string, Batch>();
  for (const row of rows) {
    const { batch: id, time, author, key } = row;
    const found = batches.get(id) ?? { id, time: time.toISOString(), author, texts: [], terms: [] };
    const change = { locale: tagOf(row.locale)!, before: row.before ?? undefined, after: row.after ?? undefined };
    if (change.locale === undefined) continue;
    if (row.baseName === null) found.terms.push({ ...change, term: key });
    else
      found.texts.push({ ...change, baseName: dotted(row.baseName), key, originBefore: row.originBefore ?? undefined });
    batches.set(id, found);
  }
  // A transaction has the time at which it began, and may then have waited for another. The rows' numbers tell the true order.
  const numbers = new Map(rows.flatMap((row) => (row.baseName === null ? [] : [[row.batch, Number(row.id)]])));
  const withTexts = [...batches.values()]
    .filter(({ id }) => numbers.has(id))
    .sort((a, b) => numbers.get(b.id)! - numbers.get(a.id)!);
  return Array.from(batches.values(), (each) => (numbers.has(each.id) ? withTexts.shift()! : each));
}

export function whyUnseen(database: Database, packages: { name: string }[]): string | undefined {
  if (!packages.some(({ name }) => name === 'localepack-postgres'))
    return 'The application does not load localepack-postgres. Add it to the "dependencies" in its package.json, and restart it.';
  // A pool may be in the container, where a loader would find it.
  const mayBeFound = seenByLoaders.hasDatabase ?? typeof database !== 'string';
  return mayBeFound || process.env[URL_VARIABLE]
    ? undefined
    : `The application's loader has no database. Set ${URL_VARIABLE}, or register the pool in the tsyringe container, and restart it.`;
}
