// This file has the three ways to read the rows: all of them, those that the history names, and those that a scan finds.
// Ids are given out before a commit, so reading "every id after the last" would miss a slow transaction. A PostgreSQL
// snapshot tells exactly which transactions a read has seen.
import type { Client } from 'pg';
import { accessSql, TERM_HISTORY, TERMS, type TermsAccess } from './access.js';
import type { Writes } from './activity.js';
import { select } from './transaction.js';

/**
 * The current state of an override, or of a term if `baseName` is `null`. `text` is `null` if it was deleted. That of a term
 * is the JSON of its replacement and the keys that it leaves alone.
 */
export type Row = [baseName: string | null, branding: string, locale: string, key: string, text: string | null];

/** How far a reader has got. */
export interface Position {
  snapshot: string;
  /**
   * Identifies the server's run, the database and the tables. If one of them is replaced, the rows change without any
   * new transaction, so `snapshot` is valid only while this stays the same.
   */
  origin: string;
  /** The terms are read together with the overrides, but only while they are `readable`. */
  access: TermsAccess;
}

/** Whether the changes between two positions are enough to get from one to the other. */
export const isContinuous = (from: Position, to: Position): boolean =>
  from.origin === to.origin && from.access === to.access;

export interface Reading {
  position: Position;
  rows: Row[];
}

export interface Recorded extends Reading {
  /** How many writes of each kind the history has recorded for these rows. */
  writes: Writes;
}

export interface Scan extends Reading {
  /** How many rows the tables have. */
  size: number;
}

const OVERRIDES = 'localepack.overrides';

/** A table and its history. The SQL in the fields calls the history `h`. */
interface Table {
  name: string;
  history: string;
  /** The table's columns, as a `Row`. */
  columns: string;
  /** The current `Row` for an entry of the history. */
  current: string;
}

const OVERRIDES_TABLE: Table = {
  name: OVERRIDES,
  history: 'localepack.history',
  columns: 'base_name, branding, locale, key, text',
  current: `h.base_name, h.branding, h.locale, h.key, (
    SELECT o.text FROM ${OVERRIDES} o
    WHERE (o.base_name, o.branding, o.locale, md5(o.key)) = (h.base_name, h.branding, h.locale, md5(h.key)) LIMIT 1)`,
};

/** The column is reached through the row's JSON, since a database that is not yet migrated lacks it. */
const termText = (row: string): string => `json_build_array(${row}.replacement, to_jsonb(${row})->'except_keys')::text`;

const TERMS_TABLE: Table = {
  name: TERMS,
  history: TERM_HISTORY,
  columns: `NULL, branding, locale, term, ${termText('terms')}`,
  current: `NULL, h.branding, h.locale, h.term, (
    SELECT ${termText('t')} FROM ${TERMS} t
    WHERE (t.branding, t.locale, md5(t.term)) = (h.branding, h.locale, md5(h.term)) LIMIT 1)`,
};

const tablesOf = (access: TermsAccess): Table[] =>
  access === 'readable' ? [OVERRIDES_TABLE, TERMS_TABLE] : [OVERRIDES_TABLE];

export const tableNames = (access: TermsAccess): string[] => tablesOf(access).map(({ name }) => name);
const namesWithHistory = (access: TermsAccess): string[] =>
  tablesOf(access).flatMap(({ name, history }) => [name, history]);

/** Joins one query for each table that can be read. */
const fromEach = (access: TermsAccess, query: (table: Table) => string): string =>
  tablesOf(access).map(query).join(' UNION ALL ');

/** The limit for reading changes. It is below the silence after which a connection is cut. */
const CHANGES_MS = 4000;

type PositionRows = [[snapshot: string, origin: string, access: TermsAccess]];

const POSITION = `SELECT pg_current_snapshot()::text, concat_ws(' ', extract(epoch FROM pg_postmaster_start_time()),
  (SELECT oid FROM pg_database WHERE datname = current_database()), '${OVERRIDES}'::regclass::oid,
  to_regclass('${TERMS}')::oid), ${accessSql(TERMS, TERM_HISTORY)}`;

const positionOf = ([[snapshot, origin, access]]: PositionRows): Position => ({ snapshot, origin, access });

/** A message of several statements cannot have parameters, so a snapshot is written into the SQL. */
const snapshotSql = (client: Client, { snapshot }: Position): string =>
  `${client.escapeLiteral(snapshot)}::pg_snapshot`;

/**
 * The entries of the history since a snapshot, as `h`. A standby's snapshot does not list the transactions under way, so
 * there the recent ones are read again.
 */
const historySince = (snapshot: string, { history }: Table): string => `${history} h
  WHERE h.transaction >= pg_snapshot_xmin(${snapshot}) AND h.transaction < pg_snapshot_xmax(pg_current_snapshot())
    AND (pg_is_in_recovery() OR NOT pg_visible_in_snapshot(h.transaction, ${snapshot}))`;

/** Selects the rows that the history names as changed since a snapshot. */
const recordedSince = (snapshot: string, access: TermsAccess): string =>
  fromEach(access, (table) => `SELECT ${table.current} FROM ${historySince(snapshot, table)}`);

/** Counts those changes by kind, as the JSON of `Writes`. */
const writesSince = (snapshot: string, access: TermsAccess): string => `
  SELECT json_build_object(
    'inserted', count(*) FILTER (WHERE old_text IS NULL),
    'updated', count(*) FILTER (WHERE old_text IS NOT NULL AND new_text IS NOT NULL),
    'deleted', count(*) FILTER (WHERE new_text IS NULL))::text
  FROM (${fromEach(access, (table) => `SELECT old_text, new_text FROM ${historySince(snapshot, table)}`)}) entries`;

/**
 * An expression for the oldest transaction that may have committed since a snapshot. Those that are still under way are
 * passed over, so that one long transaction does not make every scan return the same rows. A standby does not list them.
 */
const oldestCommitSince = (snapshot: string): string => `
  CASE WHEN pg_is_in_recovery() THEN pg_snapshot_xmin(${snapshot}) ELSE coalesce(
    (SELECT id FROM pg_snapshot_xip(${snapshot}) id WHERE pg_visible_in_snapshot(id, pg_current_snapshot()) ORDER BY id LIMIT 1),
    pg_snapshot_xmax(${snapshot})) END`;

/**
 * Selects the rows of any table that may have been written since a snapshot. PostgreSQL stamps each row with the
 * transaction that wrote it, in `xmin`, whether or not a trigger fires. That number wraps around, so a very old row can
 * have a negative age.
 */
const writtenSince = (snapshot: string, { name, columns }: Table): string => `
  SELECT ${columns} FROM ${name} WHERE age(xmin) <= (SELECT age((${oldestCommitSince(snapshot)})::xid)) AND age(xmin) > 0`;

/** The position keeps the given `access`, so that the next read notices if that has changed meanwhile. */
export async function readAll(client: Client, access: TermsAccess = 'none'): Promise<Reading> {
  const { position, rows } = await select<{ position: PositionRows; rows: Row[] }>(client, {
    tables: tableNames(access),
    queries: { position: POSITION, rows: fromEach(access, ({ name, columns }) => `SELECT ${columns} FROM ${name}`) },
  });
  return { position: { ...positionOf(position), access }, rows };
}

/** Reads the changes that the trigger has recorded since a position. The cost does not depend on the table's size. */
export async function readRecorded(client: Client, since: Position): Promise<Recorded> {
  type Rows = { position: PositionRows; rows: Row[]; writes: [[json: string]] };
  const snapshot = snapshotSql(client, since);
  const { position, rows, writes } = await select<Rows>(client, {
    tables: namesWithHistory(since.access),
    queries: {
      position: POSITION,
      rows: recordedSince(snapshot, since.access),
      writes: writesSince(snapshot, since.access),
    },
    milliseconds: CHANGES_MS,
  });
  return { position: positionOf(position), rows, writes: JSON.parse(writes[0][0]) };
}

/**
 * Reads what `readRecorded` does, and also every row that was written since the last scan, recorded or not. A copy that
 * applies these rows has every row of the table. If it then has more than `size`, rows were deleted with no record.
 */
export async function scan(client: Client, since: Position, lastScan: Position): Promise<Scan> {
  type Rows = { position: PositionRows; recorded: Row[]; written: Row[]; size: [[count: string]] };
  const { position, recorded, written, size } = await select<Rows>(client, {
    tables: namesWithHistory(since.access),
    queries: {
      position: POSITION,
      recorded: recordedSince(snapshotSql(client, since), since.access),
      written: fromEach(since.access, (table) => writtenSince(snapshotSql(client, lastScan), table)),
      size: `SELECT sum(count)::text FROM (${fromEach(since.access, ({ name }) => `SELECT count(*) FROM ${name}`)}) counts`,
    },
    milliseconds: CHANGES_MS,
  });
  return { position: positionOf(position), rows: recorded.concat(written), size: Number(size[0][0]) };
}
