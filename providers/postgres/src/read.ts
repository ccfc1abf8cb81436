// This file reads the rows that have changed. Ids are given out before a commit, so reading "every id after the last"
// would miss a slow transaction. A PostgreSQL snapshot tells exactly which transactions a read has seen.
import type { Client } from 'pg';

/** The current state of an override. `text` is `null` if the override was deleted. */
export type Row = [baseName: string, branding: string, locale: string, key: string, text: string | null];

/** How far a reader has got. */
export interface Position {
  snapshot: string;
  /**
   * Identifies the server's run and the table. Another server, or a restored table, counts transactions differently, so
   * `snapshot` is valid only while this stays the same.
   */
  origin: string;
}

export interface Reading {
  position: Position;
  rows: Row[];
}

/** The position is selected in the same statement as the rows, so that they agree even behind a connection pooler. */
const POSITION = `SELECT NULL, pg_current_snapshot()::text,
  extract(epoch FROM pg_postmaster_start_time()) || ' ' || 'localepack.overrides'::regclass::oid, NULL, NULL`;

const ALL = `${POSITION} UNION ALL SELECT base_name, branding, locale, key, text FROM localepack.overrides`;

// A standby's snapshot does not list the transactions under way, so there the recent ones are read again.
const CHANGED = `${POSITION} UNION ALL
  SELECT h.base_name, h.branding, h.locale, h.key, (
    SELECT o.text FROM localepack.overrides o
    WHERE (o.base_name, o.branding, o.locale, md5(o.key)) = (h.base_name, h.branding, h.locale, md5(h.key)))
  FROM localepack.history h
  WHERE h.transaction >= pg_snapshot_xmin($1::pg_snapshot) AND h.transaction < pg_snapshot_xmax(pg_current_snapshot())
    AND (pg_is_in_recovery() OR NOT pg_visible_in_snapshot(h.transaction, $1::pg_snapshot))`;

/** Reads the rows that have changed since a position, or all rows if `since` is `undefined`. */
export async function read(client: Client, since?: Position): Promise<Reading> {
  const query = since ? { text: CHANGED, values: [since.snapshot] } : { text: ALL };
  const { rows } = await client.query<Row>({ ...query, rowMode: 'array' });
  const [, snapshot, origin] = rows.find(([baseName]) => baseName === null)!;
  return { position: { snapshot, origin }, rows: rows.filter(([baseName]) => baseName !== null) };
}
