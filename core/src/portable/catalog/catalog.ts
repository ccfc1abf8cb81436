// These types describe the data that generated modules pass to the library. Later releases must read a compiled
// folder's `register.js` too, so the types may gain fields but must not otherwise change.
import type { FormatOptions } from '../message/intl/format-options.js';
import type { SyntaxName, TextRules } from '../message/syntax/syntax.js';

/** The build options that are still needed at run time. */
export interface BuildSettings extends FormatOptions {
  branding?: string | undefined;
  fallbackLocale?: string | null | undefined;
}

/**
 * Keys and values are two parallel lists, which compress better than pairs and, unlike an object, can hold the key
 * `__proto__`.
 */
export interface CompiledTexts {
  /** Neighbouring keys share their prefix: `['menu.', 'open', 'close']` is `menu.open` and `menu.close`. */
  keys: [prefix: string, ...endings: string[]][];
  values: unknown[];
}

export interface LayerPlace {
  /** The base name, with the branding's suffix. */
  name: string;
  locale: string;
  package: string;
  /** The file's path within the package. */
  file?: string;
  syntax?: SyntaxName;
  rules?: TextRules;
}

export type CompiledLayer = LayerPlace & CompiledTexts;

export interface CompiledFamily {
  baseName: string;
  rootLocale: string;
  /** The manifest's `missingKey`, unless it has the default. */
  missingKey?: 'key' | undefined;
  parents: Record<string, string>;
  available: string[];
  /** The locales that only overrides and brandings have, if there are any. */
  overlaid?: string[] | undefined;
  /** The locales that have layers, by the branding's suffix. */
  layers: Record<string, string[]>;
}

export function tableOfTexts({ keys, values }: CompiledTexts): Map<string, unknown> {
  const whole = keys.flatMap(([prefix, ...endings]) => endings.map((ending) => prefix + ending));
  return new Map(whole.map((key, index) => [key, values[index]]));
}
