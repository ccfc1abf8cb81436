CREATE SCHEMA localepack;

CREATE FUNCTION localepack.record_change() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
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

CREATE FUNCTION localepack.record_term_change() RETURNS trigger
    LANGUAGE plpgsql SECURITY DEFINER
    SET search_path TO 'pg_catalog', 'pg_temp'
    AS $$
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
    new_text text,
    author text DEFAULT NULLIF(current_setting('localepack.author'::text, true), ''::text),
    old_origin text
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
    text text NOT NULL,
    origin text
);

ALTER TABLE localepack.overrides ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localepack.overrides_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE localepack.term_history (
    id bigint NOT NULL,
    changed_at timestamp with time zone DEFAULT now() NOT NULL,
    changed_by text DEFAULT SESSION_USER NOT NULL,
    transaction xid8 DEFAULT pg_current_xact_id() NOT NULL,
    branding text NOT NULL,
    locale text NOT NULL,
    term text NOT NULL,
    old_text text,
    new_text text,
    author text DEFAULT NULLIF(current_setting('localepack.author'::text, true), ''::text)
);

ALTER TABLE localepack.term_history ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localepack.term_history_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE localepack.terms (
    id bigint NOT NULL,
    branding text DEFAULT ''::text NOT NULL,
    locale text DEFAULT ''::text NOT NULL,
    term text NOT NULL,
    replacement text NOT NULL,
    except_keys text[]
);

ALTER TABLE localepack.terms ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME localepack.terms_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 17:23:09.172401+00', 'tester', '727', 'shop.Messages', '', '', 'cart', NULL, 'Your bag', 'Ana', NULL);
INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 17:23:09.286223+00', 'tester', '728', 'shop.Messages', '', '', 'cart', 'Your bag', 'Your basket', 'Ana', '{"text":"VmhPko8uih","grounds":{"":"hAOaD"},"source":"Your cart"}');
INSERT INTO localepack.history OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 17:23:09.42616+00', 'tester', '729', 'shop.Messages', 'acme', 'de', 'cart', NULL, 'Ihre Tasche', 'Ben', NULL);

INSERT INTO localepack.migrations VALUES (1, '2026-12-25 17:23:09.009924+00');
INSERT INTO localepack.migrations VALUES (2, '2026-12-25 17:23:09.009924+00');
INSERT INTO localepack.migrations VALUES (3, '2026-12-25 17:23:09.009924+00');

INSERT INTO localepack.overrides OVERRIDING SYSTEM VALUE VALUES (1, 'shop.Messages', '', '', 'cart', 'Your basket', '{"text":"m615wKWMMF","grounds":{"":"hAOaD"},"source":"Your cart"}');
INSERT INTO localepack.overrides OVERRIDING SYSTEM VALUE VALUES (2, 'shop.Messages', 'acme', 'de', 'cart', 'Ihre Tasche', '{"text":"oS555SodJk","grounds":{"":"hAOaD"},"source":"Your cart"}');

INSERT INTO localepack.term_history OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 17:23:09.503107+00', 'tester', '730', '', '', 'Shop', NULL, 'Market', 'Ana');

INSERT INTO localepack.terms OVERRIDING SYSTEM VALUE VALUES (1, '', '', 'Shop', 'Market', '{legal}');

SELECT pg_catalog.setval('localepack.history_id_seq', 3, true);

SELECT pg_catalog.setval('localepack.overrides_id_seq', 2, true);

SELECT pg_catalog.setval('localepack.term_history_id_seq', 1, true);

SELECT pg_catalog.setval('localepack.terms_id_seq', 1, true);

ALTER TABLE ONLY localepack.history
    ADD CONSTRAINT history_pkey PRIMARY KEY (id);

ALTER TABLE ONLY localepack.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (version);

ALTER TABLE ONLY localepack.overrides
    ADD CONSTRAINT overrides_pkey PRIMARY KEY (id);

ALTER TABLE ONLY localepack.term_history
    ADD CONSTRAINT term_history_pkey PRIMARY KEY (id);

ALTER TABLE ONLY localepack.terms
    ADD CONSTRAINT terms_pkey PRIMARY KEY (id);

CREATE INDEX history_branding ON localepack.history USING btree (branding, id);

CREATE INDEX history_bundle ON localepack.history USING btree (base_name, branding);

CREATE INDEX history_transaction ON localepack.history USING btree (transaction);

CREATE INDEX overrides_branding ON localepack.overrides USING btree (branding);

CREATE UNIQUE INDEX overrides_place ON localepack.overrides USING btree (base_name, branding, locale, md5(key));

CREATE INDEX term_history_branding ON localepack.term_history USING btree (branding, id);

CREATE INDEX term_history_transaction ON localepack.term_history USING btree (transaction);

CREATE UNIQUE INDEX terms_place ON localepack.terms USING btree (branding, locale, md5(term));

CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON localepack.overrides FOR EACH ROW EXECUTE FUNCTION localepack.record_change();

CREATE TRIGGER record_change AFTER INSERT OR DELETE OR UPDATE ON localepack.terms FOR EACH ROW EXECUTE FUNCTION localepack.record_term_change();

CREATE TRIGGER record_truncate BEFORE TRUNCATE ON localepack.overrides FOR EACH STATEMENT EXECUTE FUNCTION localepack.record_change();

CREATE TRIGGER record_truncate BEFORE TRUNCATE ON localepack.terms FOR EACH STATEMENT EXECUTE FUNCTION localepack.record_term_change();
