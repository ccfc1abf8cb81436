import { type Database, withClient } from './database.js';

/** A migration never changes once it is released. A later release adds a new one instead. */
const MIGRATIONS = [
  `CREATE TABLE localepack.overrides (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    base_name text NOT NULL,
    branding text NOT NULL DEFAULT '',
    locale text NOT NULL DEFAULT '',
    key text NOT NULL,
    text text NOT NULL
  );
  -- A key can be a whole paragraph, which is too long for an index.
  CREATE UNIQUE INDEX overrides_place ON localepack.overrides (base_name, branding, locale, md5(key));

  CREATE TABLE localepack.history (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    changed_at timestamptz NOT NULL DEFAULT now(),
    changed_by text NOT NULL DEFAULT session_user,
    transaction xid8 NOT NULL DEFAULT pg_current_xact_id(),
    base_name text NOT NULL,
    branding text NOT NULL,
    locale text NOT NULL,
    key text NOT NULL,
    old_text text,
    new_text text
  );
  CREATE INDEX history_transaction ON localepack.history (transaction);
  CREATE INDEX history_bundle ON localepack.history (base_name, branding);

  -- It runs as its owner, so that a writer needs no right to the history.
  CREATE FUNCTION localepack.record_change() RETURNS trigger
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    IF TG_OP = 'TRUNCATE' THEN
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text)
        SELECT base_name, branding, locale, key, text FROM localepack.overrides;
    ELSIF (OLD.base_name, OLD.branding, OLD.locale, OLD.key) = (NEW.base_name, NEW.branding, NEW.locale, NEW.key) THEN
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text, new_text)
        SELECT NEW.base_name, NEW.branding, NEW.locale, NEW.key, OLD.text, NEW.text WHERE OLD.text <> NEW.text;
    ELSE
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text, new_text)
        SELECT OLD.base_name, OLD.branding, OLD.locale, OLD.key, OLD.text, NULL WHERE TG_OP <> 'INSERT'
        UNION ALL
        SELECT NEW.base_name, NEW.branding, NEW.locale, NEW.key, NULL, NEW.text WHERE TG_OP <> 'DELETE';
    END IF;
    PERFORM pg_notify('localepack', '');
    RETURN NULL;
  END $$;
  CREATE TRIGGER record_change AFTER INSERT OR UPDATE OR DELETE ON localepack.overrides
    FOR EACH ROW EXECUTE FUNCTION localepack.record_change();
  CREATE TRIGGER record_truncate BEFORE TRUNCATE ON localepack.overrides
    FOR EACH STATEMENT EXECUTE FUNCTION localepack.record_change();`,
];

/**
 * Brings the tables up to date, in one transaction. A second run at the same time waits, and then finds nothing to do.
 */
export const migrate = (database: Database): Promise<{ from: number; to: number }> =>
  withClient(database, async (client) => {
    await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(hashtext('localepack'))`);
    // "IF NOT EXISTS" would need the right to create a schema, even where an administrator has made it.
    const schema = await client.query(`SELECT FROM pg_namespace WHERE nspname = 'localepack'`);
    if (!schema.rowCount) await client.query('CREATE SCHEMA localepack');
    await client.query(`CREATE TABLE IF NOT EXISTS localepack.migrations (
      version integer PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())`);
    const { rows } = await client.query('SELECT coalesce(max(version), 0) AS version FROM localepack.migrations');
    const from = Number(rows[0].version);
    for (let version = from + 1; version <= MIGRATIONS.length; version++) {
      await client.query(MIGRATIONS[version - 1]!);
      await client.query('INSERT INTO localepack.migrations (version) VALUES ($1)', [version]);
    }
    await client.query('COMMIT');
    return { from, to: Math.max(from, MIGRATIONS.length) };
  });
