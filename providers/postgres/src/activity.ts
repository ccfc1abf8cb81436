// This file decides whether a table is worth scanning, from what PostgreSQL knows about it without reading any row.
import { isDeepStrictEqual } from 'node:util';
import type { Client } from 'pg';
import { select } from './transaction.js';

/** Numbers of rows that were written. */
export interface Writes {
  inserted: number;
  updated: number;
  deleted: number;
}

export const NO_WRITES: Writes = { inserted: 0, updated: 0, deleted: 0 };

export const addWrites = (a: Writes, b: Writes): Writes => ({
  inserted: a.inserted + b.inserted,
  updated: a.updated + b.updated,
  deleted: a.deleted + b.deleted,
});

export interface Activity {
  /**
   * Changes when rows may differ in a way that no scan would find: a column or a partition was swapped, a crash may have
   * undone commits, or so many transactions have passed that their numbers may have wrapped around.
   */
  generation: string;
  /** Changes with every commit on the server, in any table. */
  commits: string;
  /** The number of the table's file. It changes with TRUNCATE, which the counters leave out. */
  file: string;
  /** The counters rise soon after a write to the table. They are `undefined` where none are kept, as on a standby. */
  writes: Writes | undefined;
  /** A view cannot be scanned, because its rows have no `xmin`. */
  isView: boolean;
}

/** A table may go unscanned for this long for each of its rows while the history explains its counters: 100 s for 200,000 rows. */
const QUIET_MS_PER_ROW = 0.5;

// A crash resets the archiver's statistics, even if the postmaster survives it.
const activityOf = (table: string): string => `SELECT
  concat_ws(' ',
    ARRAY(SELECT attnum FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 ORDER BY attname),
    ARRAY(SELECT inhrelid FROM pg_inherits WHERE inhparent = c.oid ORDER BY 1),
    (SELECT extract(epoch FROM stats_reset) FROM pg_stat_archiver),
    pg_snapshot_xmax(pg_current_snapshot())::text::bigint / 1000000000),
  CASE WHEN pg_is_in_recovery() THEN pg_last_wal_replay_lsn()::text ELSE pg_current_snapshot()::text END,
  relfilenode::text,
  CASE WHEN relkind = 'r' AND NOT relhassubclass AND NOT pg_is_in_recovery() AND current_setting('track_counts')::boolean
    THEN json_build_object('inserted', pg_stat_get_tuples_inserted(c.oid), 'updated', pg_stat_get_tuples_updated(c.oid),
      'deleted', pg_stat_get_tuples_deleted(c.oid))::text END,
  relkind::text
  FROM pg_class c WHERE c.oid = '${table}'::regclass`;

type ActivityRow = [generation: string, commits: string, file: string, writes: string | null, kind: string];

const toActivity = ([generation, commits, file, writes, kind]: ActivityRow): Activity => ({
  generation,
  commits,
  file,
  writes: writes === null ? undefined : JSON.parse(writes),
  isView: kind === 'v',
});

const combine = (a: Activity, b: Activity): Activity => ({
  generation: `${a.generation}, ${b.generation}`,
  commits: a.commits,
  file: `${a.file}, ${b.file}`,
  writes: a.writes && b.writes && addWrites(a.writes, b.writes),
  isView: a.isView || b.isView,
});

/**
 * Gives the activity of some tables as if they were one. Call this before reading the rows, so that a write that the
 * read misses shows in the next activity.
 */
export async function readActivity(client: Client, ...tables: string[]): Promise<Activity> {
  const queries = Object.fromEntries(tables.map((table) => [table, activityOf(table)]));
  const results = await select<Record<string, [ActivityRow]>>(client, { tables, queries });
  return Object.values(results)
    .map(([row]) => toActivity(row))
    .reduce(combine);
}

export interface LastScan {
  activity: Activity;
  /** How many rows the table had. */
  size: number;
  /** When it ended, by `performance.now()`. */
  time: number;
}

/** Whether a table may have had other writes since its last scan than those that the history has `recorded`. */
export function needsScan(last: LastScan, recorded: Writes, now: Activity): boolean {
  const before = last.activity;
  if (now.commits === before.commits) return false;
  if (!before.writes || now.file !== before.file) return true;
  const isExplained = isDeepStrictEqual(now.writes, addWrites(before.writes, recorded));
  // A session reports its writes only once it is idle, so the counters are not trusted for ever.
  const isOverdue = performance.now() - last.time >= last.size * QUIET_MS_PER_ROW;
  return !isExplained || isOverdue;
}
