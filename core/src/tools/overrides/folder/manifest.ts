// The package.json of a folder store. It has a provision for each bundle that has texts, and one for each branding's terms.
import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { fileStamp } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import type { Terms } from '../../../node/spi/terms.js';
import { LocalepackError, located } from '../../../portable/base/errors.js';
import { groupBy } from '../../../portable/base/values.js';
import { decode } from '../../../portable/formats/decode.js';
import { parseJson } from '../../../portable/formats/json/syntax.js';
import { Locale } from '../../../portable/locale/locale.js';
import { serviceOf } from '../../../portable/naming/base-names.js';
import { packageJson } from '../../output/written-files.js';
import type { StoredTerm } from '../store.js';

/** It is that of localepack-postgres too. The terms have the same, and so leave the store's own texts alone. */
export const STORE_PRIORITY = 1_000_000;

export interface WrittenProvision {
  service: string;
  priority: number;
  locales?: string[];
  branding?: string | undefined;
  except?: string[] | undefined;
  terms?: Terms | undefined;
}

interface Written {
  localepack: { keptByEditor?: boolean; provides: WrittenProvision[] };
}

/** The fields with which a pack has the texts of any product as they are: an empty one is empty, and a key is a key. */
export const overridePackOf = (name: string, description: string, fields: object): Record<string, unknown> => ({
  name,
  version: '1.0.0',
  description,
  keywords: ['localepack'],
  files: ['resources'],
  localepack: { empty: 'value', valueField: false, ...fields },
});

export function termsOfRows(rows: StoredTerm[]): Terms {
  const byTerm = groupBy(rows, ({ term }) => term);
  const replacementOf = (some: StoredTerm[]): Terms[string] =>
    some.length === 1 && some[0]!.locale === 'und'
      ? some[0]!.replacement
      : Object.fromEntries(some.map(({ locale, replacement }) => [locale, replacement]));
  return Object.fromEntries(Array.from(byTerm, ([term, some]) => [term, replacementOf(some)]));
}

export const rowsOfTerms = ({ terms = {}, except }: Pick<WrittenProvision, 'terms' | 'except'>): StoredTerm[] =>
  Object.entries(terms).flatMap(([term, to]) =>
    Object.entries(typeof to === 'string' ? { und: to } : to).map(([tag, replacement]) => ({
      term,
      locale: String(Locale.parse(tag)),
      replacement,
      except,
    })),
  );

export const exceptionsOf = (rows: StoredTerm[]): string[] => [...new Set(rows.flatMap(({ except = [] }) => except))];

/** It lists no locale, so no search asks it for a text. */
export function termsProvision(rows: StoredTerm[], branding: string, priority: number): WrittenProvision {
  const except = exceptionsOf(rows);
  const named = { branding: branding || undefined, except: except.length ? except : undefined };
  return { service: '*', priority, locales: [], ...named, terms: termsOfRows(rows) };
}

/** One version of the file. With thousands of tenants it is large, so it is parsed only when it has changed. */
export class StoreManifest {
  readonly file: string;
  readonly bytes: Uint8Array | undefined;
  readonly #stamp: string | undefined;
  readonly #written: Written;
  readonly #terms: Map<string, WrittenProvision[]>;
  readonly #services: Set<string>;

  constructor(root: string) {
    this.file = path.join(root, 'package.json');
    this.#stamp = fileStamp(this.file);
    this.bytes = bytesIfAny(this.file);
    this.#written = this.bytes ? this.#parse(this.bytes) : newManifest(root);
    const { provides } = this.#written.localepack;
    this.#terms = groupBy(
      provides.filter(({ terms }) => terms),
      ({ branding = '' }) => branding,
    );
    this.#services = new Set(provides.flatMap(({ terms, service }) => (terms ? [] : service)));
  }

  get isCurrent(): boolean {
    return fileStamp(this.file) === this.#stamp;
  }

  termsOf(branding: string): StoredTerm[] {
    return (this.#terms.get(branding) ?? []).flatMap(rowsOfTerms);
  }

  /** The text of the file with some more bundles, and with other terms for a branding. It is `undefined` if it needs no change. */
  textWith(baseNames: string[], branding: string, terms: StoredTerm[] | undefined): string | undefined {
    const added = [...new Set(baseNames.map(serviceOf))].filter((service) => !this.#services.has(service));
    if (this.bytes && !added.length && !terms) return undefined;
    const replaced = terms ? (this.#terms.get(branding) ?? []) : [];
    const provides = [
      ...added.map((service) => ({ service, priority: STORE_PRIORITY })),
      ...this.#written.localepack.provides.filter((each) => !replaced.includes(each)),
      ...(terms?.length ? [termsProvision(terms, branding, STORE_PRIORITY)] : []),
    ];
    return packageJson({ ...this.#written, localepack: { ...this.#written.localepack, provides } });
  }

  #parse(bytes: Uint8Array): Written {
    try {
      const written = parseJson(decode(bytes), 'INVALID_MANIFEST') as Partial<Written> | null;
      if (written?.localepack?.keptByEditor && Array.isArray(written.localepack.provides)) return written as Written;
      throw new LocalepackError(
        'INVALID_MANIFEST',
        'The editor has not made this package. Give folderStore a new or empty folder. To bring an override pack along, import its tarball in the page',
      );
    } catch (error) {
      throw located(error, 'INVALID_MANIFEST', { file: this.file });
    }
  }
}

function newManifest(root: string): Written {
  const name = `localepack-store-${path
    .basename(root)
    .toLowerCase()
    .replace(/[^a-z\d._-]+/g, '-')}`;
  const fields = { keptByEditor: true, provides: [] };
  return overridePackOf(name, "The texts that have been changed in the product's editor", fields) as unknown as Written;
}
