// This file finds out whether the terms can be read. A database may not be migrated yet, or a role may lack a grant.
import type { Client } from 'pg';
import { select } from './transaction.js';

export const TERMS = 'localepack.terms';
export const TERM_HISTORY = 'localepack.term_history';

/**
 * `none` means that there are no terms to miss, because a table does not exist, or because the role may not read it but
 * it has never had a row. `hidden` means that the role may not read a table that may have rows.
 */
export type TermsAccess = 'readable' | 'none' | 'hidden';

export const HIDDEN_TERMS = `The terms are left out, because the database role may not read them. Grant it SELECT on ${TERMS} and ${TERM_HISTORY}`;

/** An expression for the `TermsAccess` to a table and its companions. Any role may ask for the size of a table's file. */
export function accessSql(table: string, ...companions: string[]): string {
  const all = [table, ...companions].map((name) => `to_regclass('${name}')`);
  return `CASE
    WHEN ${all.map((each) => `${each} IS NULL`).join(' OR ')} THEN 'none'
    WHEN ${all.map((each) => `has_table_privilege(${each}, 'SELECT')`).join(' AND ')} THEN 'readable'
    WHEN pg_relation_size(${all[0]}) = 0 THEN 'none'
    ELSE 'hidden' END`;
}

export async function readAccess(client: Client, table: string, ...companions: string[]): Promise<TermsAccess> {
  const queries = { access: `SELECT ${accessSql(table, ...companions)}` };
  const { access } = await select<{ access: [[TermsAccess]] }>(client, { tables: [], queries });
  return access[0][0];
}
