import type { Client, QueryArrayResult } from 'pg';

/**
 * The server itself must end a wait for a lock, because a waiting backend does not notice that its client has gone. The
 * limit is below the default `deadlock_timeout` of one second, so that a reader gives way before a restore or a
 * migration would be aborted for a deadlock with it.
 */
const LOCK_MS = 500;

const codeOf = (thrown: unknown): unknown => Object(thrown).code;
export const isLockTimeout = (thrown: unknown): boolean => codeOf(thrown) === '55P03';
export const isStatementTimeout = (thrown: unknown): boolean => codeOf(thrown) === '57014';
/** Whether a table does not exist, or the role may not read it. */
export const isOutOfReach = (thrown: unknown): boolean => codeOf(thrown) === '42P01' || codeOf(thrown) === '42501';

export interface Selection<Name extends string> {
  /** The tables that the queries read. */
  tables: string[];
  /** Each is one SELECT statement. */
  queries: Record<Name, string>;
  /** The server cancels a query that takes longer. Default: the connection's own `statement_timeout`. */
  milliseconds?: number;
}

/**
 * Runs some queries that all see the same snapshot, and returns the rows of each under its name, as arrays.
 *
 * The statements are sent as one message, which PostgreSQL runs as one transaction and ends by itself. So a pooler
 * gives them all to one backend, no setting is left on that backend, and a frozen process leaves no transaction open.
 */
export async function select<Rows extends Record<string, unknown[][]>>(
  client: Client,
  { tables, queries, milliseconds }: Selection<keyof Rows & string>,
): Promise<Rows> {
  const statements = [
    'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ',
    `SET LOCAL lock_timeout = ${LOCK_MS}`,
    // Compiling these queries, or starting parallel workers for them, would only add to the server's work.
    'SET LOCAL jit = off',
    'SET LOCAL max_parallel_workers_per_gather = 0',
    ...(milliseconds ? [`SET LOCAL statement_timeout = ${milliseconds}`] : []),
    // The locks come before the snapshot. A table that was truncated and filled after the snapshot would look empty.
    ...(tables.length ? [`LOCK ${tables.join(', ')} IN ACCESS SHARE MODE`] : []),
    ...Object.values(queries),
  ];
  // For several statements `pg` gives an array of results, although its types do not say so.
  const results: QueryArrayResult[] = [await client.query({ text: statements.join(';\n'), rowMode: 'array' })].flat();
  const names = Object.keys(queries);
  const selected = results.slice(-names.length);
  return Object.fromEntries(names.map((name, index) => [name, selected[index]?.rows])) as Rows;
}
