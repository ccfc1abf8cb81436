import { LocalepackError } from '../base/errors.js';
import { isPlainObject } from '../base/values.js';
import type { FeatureName } from '../message/features.js';
import type { Conventions, ConventionSettings } from '../message/intl/conventions.js';
import type { SyntaxName, TextRules } from '../message/syntax/syntax.js';
import { type Layer, placeOf } from './layer.js';
import type { featuresOf } from './needs.js';
import type { Stack, StackSettings } from './stack.js';

/** What `serialize` gives. It is for `deserialize` and `LocaleProvider` of the same release, and its fields may change. */
export interface SerializedBundle {
  baseName: string;
  locale: string;
  /** @internal */
  rootLocale: string;
  /** @internal */
  missingKey?: StackSettings['missingKey'];
  /** @internal */
  conventions: ConventionSettings;
  /** @internal The features that the texts need. Data that a page has made, or a release before format 4, does not say. */
  features?: FeatureName[];
  /** @internal A layer keeps its locale, which decides its plurals. The path of its file is not sent to the page. */
  layers: { locale: string; package?: string; syntax?: SyntaxName; rules?: TextRules; entries: [string, unknown][] }[];
}

/** @internal Only a server can tell which features some texts need. */
export const serializing: { featuresOf?: typeof featuresOf } = {};

/** @internal */
export function serialize(baseName: string, locale: string, stack: Stack, conventions: Conventions): SerializedBundle {
  const { settings } = stack;
  const excerpts =
    settings.winners?.(stack.layers, settings) ??
    stack.layers.map((layer) => ({ layer, keys: [...(layer.table()?.keys() ?? [])] }));
  const layers = excerpts.map(({ layer, keys }) => ({
    locale: layer.locale,
    package: layer.package,
    syntax: layer.syntax,
    rules: layer.rules?.(),
    entries: keys.map((key) => [key, dataAt(layer, key)]),
  }));
  // The round trip through JSON also drops the fields that are `undefined`, which Next.js refuses.

  const all = {
    baseName,
    locale,
    rootLocale: settings.rootLocale,
    missingKey: settings.missingKey,
    conventions: conventions.pinned(),
    features: serializing.featuresOf?.(excerpts, stack.layers, settings),
    layers,
  };
  return JSON.parse(JSON.stringify(all)) as SerializedBundle;
}

function dataAt(layer: Layer, key: string): unknown {
  const value = layer.table()!.get(key);
  if (isData(value)) return value;
  const reason = `The value of "${key}" is not plain data; leave it out with map() before serialize()`;
  throw new LocalepackError('WRONG_TYPE', reason, placeOf(layer, key));
}

const isData = (value: unknown): boolean =>
  Array.isArray(value) || isPlainObject(value) ? Object.values(value).every(isData) : Object(value) !== value;
