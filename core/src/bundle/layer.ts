import type { Place } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';

/** The entries of one file or bundle. A `Map` is one. */
export interface Table {
  get(key: string): unknown;
  keys(): Iterable<string>;
  line?(key: string): number | undefined;
}

/** What one package holds for one candidate locale. */
export interface Layer {
  readonly package?: string;
  readonly file?: string;
  readonly locale: Locale;
  /** Parses on first use. A broken layer has no table. */
  table(): Table | undefined;
}

/** One layer's value for a key, as `explain` reports it. */
export interface Definition {
  package: string | undefined;
  file: string | undefined;
  locale: Locale;
  value: unknown;
}

export const placeOf = (layer: Layer, key: string): Place => ({
  package: layer.package,
  file: layer.file,
  line: layer.table()?.line?.(key),
  key,
});
