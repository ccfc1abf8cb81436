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

  // Terms have a history of their own, because an earlier release takes every row of `history` for an override.
  // Restoring a dump from before this step leaves these tables in place but undoes the version, so the step can run again.
  `CREATE TABLE IF NOT EXISTS localepack.terms (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    branding text NOT NULL DEFAULT '',
    locale text NOT NULL DEFAULT '',
    term text NOT NULL,
    replacement text NOT NULL
  );
  CREATE UNIQUE INDEX IF NOT EXISTS terms_place ON localepack.terms (branding, locale, md5(term));

  CREATE TABLE IF NOT EXISTS localepack.term_history (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    changed_at timestamptz NOT NULL DEFAULT now(),
    changed_by text NOT NULL DEFAULT session_user,
    transaction xid8 NOT NULL DEFAULT pg_current_xact_id(),
    branding text NOT NULL,
    locale text NOT NULL,
    term text NOT NULL,
    old_text text,
    new_text text
  );
  CREATE INDEX IF NOT EXISTS term_history_transaction ON localepack.term_history (transaction);

  DROP FUNCTION IF EXISTS localepack.record_term_change CASCADE;
  CREATE FUNCTION localepack.record_term_change() RETURNS trigger
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    IF TG_OP = 'TRUNCATE' THEN
      INSERT INTO localepack.term_history (branding, locale, term, old_text)
        SELECT branding, locale, term, replacement FROM localepack.terms;
    ELSIF (OLD.branding, OLD.locale, OLD.term) = (NEW.branding, NEW.locale, NEW.term) THEN
      INSERT INTO localepack.term_history (branding, locale, term, old_text, new_text)
        SELECT NEW.branding, NEW.locale, NEW.term, OLD.replacement, NEW.replacement
        WHERE OLD.replacement <> NEW.replacement;
    ELSE
      INSERT INTO localepack.term_history (branding, locale, term, old_text, new_text)
        SELECT OLD.branding, OLD.locale, OLD.term, OLD.replacement, NULL WHERE TG_OP <> 'INSERT'
        UNION ALL
        SELECT NEW.branding, NEW.locale, NEW.term, NULL, NEW.replacement WHERE TG_OP <> 'DELETE';
    END IF;
    PERFORM pg_notify('localepack', '');
    RETURN NULL;
  END $$;
  CREATE TRIGGER record_change AFTER INSERT OR UPDATE OR DELETE ON localepack.terms
    FOR EACH ROW EXECUTE FUNCTION localepack.record_term_change();
  CREATE TRIGGER record_truncate BEFORE TRUNCATE ON localepack.terms
    FOR EACH STATEMENT EXECUTE FUNCTION localepack.record_term_change();

  -- Each role gets the rights to the new tables that it has to the old ones. The grantee 0 stands for PUBLIC.
  DO $$
  DECLARE
    statement text;
  BEGIN
    FOR statement IN
      SELECT format('GRANT %s ON %s TO %s %s', privilege_type, target,
        CASE WHEN grantee = 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
        CASE WHEN is_grantable THEN 'WITH GRANT OPTION' END)
      FROM (VALUES ('localepack.overrides', 'localepack.terms'), ('localepack.history', 'localepack.term_history'))
          AS pairs (model, target)
        JOIN pg_class c ON c.oid = model::regclass,
        aclexplode(coalesce(relacl, acldefault('r', relowner)))
      WHERE grantee <> (SELECT relowner FROM pg_class WHERE oid = target::regclass)
    LOOP
      EXECUTE statement;
    END LOOP;
  END $$;
  NOTIFY localepack;`,

  // The editor needs to know what a text was made from, who has changed it, and which keys a term leaves alone. Earlier
  // releases name their columns, so they read and write these tables as before.
  `ALTER TABLE localepack.overrides ADD COLUMN IF NOT EXISTS origin text;
  ALTER TABLE localepack.terms ADD COLUMN IF NOT EXISTS except_keys text[];
  ALTER TABLE localepack.history ADD COLUMN IF NOT EXISTS author text, ADD COLUMN IF NOT EXISTS old_origin text;
  ALTER TABLE localepack.term_history ADD COLUMN IF NOT EXISTS author text;
  ALTER TABLE localepack.history ALTER COLUMN author SET DEFAULT nullif(current_setting('localepack.author', true), '');
  ALTER TABLE localepack.term_history ALTER COLUMN author SET DEFAULT nullif(current_setting('localepack.author', true), '');
  CREATE INDEX IF NOT EXISTS overrides_branding ON localepack.overrides (branding);
  CREATE INDEX IF NOT EXISTS history_branding ON localepack.history (branding, id);
  CREATE INDEX IF NOT EXISTS term_history_branding ON localepack.term_history (branding, id);

  CREATE OR REPLACE FUNCTION localepack.record_change() RETURNS trigger
  LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
  BEGIN
    IF TG_OP = 'TRUNCATE' THEN
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text, old_origin)
        SELECT base_name, branding, locale, key, text, origin FROM localepack.overrides;
    ELSIF (OLD.base_name, OLD.branding, OLD.locale, OLD.key) = (NEW.base_name, NEW.branding, NEW.locale, NEW.key) THEN
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text, new_text, old_origin)
        SELECT NEW.base_name, NEW.branding, NEW.locale, NEW.key, OLD.text, NEW.text, OLD.origin
        WHERE (OLD.text, OLD.origin) IS DISTINCT FROM (NEW.text, NEW.origin);
    ELSE
      INSERT INTO localepack.history (base_name, branding, locale, key, old_text, new_text, old_origin)
        SELECT OLD.base_name, OLD.branding, OLD.locale, OLD.key, OLD.text, NULL, OLD.origin WHERE TG_OP <> 'INSERT'
        UNION ALL
        SELECT NEW.base_name, NEW.branding, NEW.locale, NEW.key, NULL, NEW.text, NULL WHERE TG_OP <> 'DELETE';
    END IF;
    PERFORM pg_notify('localepack', '');
    RETURN NULL;
  END $$;
  NOTIFY localepack;`,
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
