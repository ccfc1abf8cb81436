SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE SCHEMA localepack;

CREATE FUNCTION localepack.record_change() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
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

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE localepack.history (
    id bigint NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    changed_by text DEFAULT SESSION_USER NOT NULL,
    transaction xid8 DEFAULT pg_current_xact_id() NOT NULL,
    base_name text NOT NULL,
    branding text NOT NULL,
    locale text NOT NULL,
    key text NOT NULL,
    old_text text,
    new_text text
);

ALTER TABLE localepack.history ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localepack.history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE localepack.migrations (
    version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);

CREATE TABLE localepack.overrides (
    id bigint NOT NULL,
    base_name text NOT NULL,
    branding text DEFAULT ''::text NOT NULL,
    locale text DEFAULT ''::text NOT NULL,
    key text NOT NULL,
    text text NOT NULL
);

ALTER TABLE localepack.overrides ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localepack.overrides_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-21 04:04:33.683582+00', 'tester', '727', 'com.example.Messages', 'acme', 'fr', 'a', NULL, 'first');
INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-21 04:04:33.683582+00', 'tester', '727', 'com.example.Messages', '', '', 'b', NULL, 'for all');
INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-21 04:04:33.713076+00', 'tester', '728', 'com.example.Messages', 'acme', 'fr', 'a', 'first', 'stored');

INSERT INTO localepack.migrations VALUES (1, '2026-12-21 04:04:33.611381+00');

INSERT INTO localepack.overrides OVERRIDING SYSTEM VALUE VALUES (2, 'com.example.Messages', '', '', 'b', 'for all');
INSERT INTO localepack.overrides OVERRIDING SYSTEM VALUE VALUES (1, 'com.example.Messages', 'acme', 'fr', 'a', 'stored');

SELECT pg_catalog.setval('localepack.history_id_seq', 3, true);

SELECT pg_catalog.setval('localepack.overrides_id_seq', 3, true);

ALTER TABLE ONLY localepack.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);

ALTER TABLE ONLY localepack.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY localepack.overrides
    ADD CONSTRAINT overrides_pkey PRIMARY KEY (id);

CREATE INDEX history_bundle ON localepack.history USING btree (base_name, branding);

CREATE INDEX history_transaction ON localepack.history USING btree (transaction);

CREATE UNIQUE INDEX overrides_place ON localepack.overrides USING btree (base_name, branding, locale, md5(key));

CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON localepack.overrides FOR EACH ROW EXECUTE FUNCTION localepack.record_change();

CREATE TRIGGER record_truncate BEFORE TRUNCATE ON localepack.overrides FOR EACH STATEMENT EXECUTE FUNCTION localepack.record_change();
