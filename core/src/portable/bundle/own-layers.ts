import { warnOnConsole } from '../base/console-warnings.js';
import { Locale } from '../locale/locale.js';
import { conventionsOf } from '../message/intl/conventions.js';
import { formatOptionsOf } from '../message/intl/format-options.js';
import type { Layer, Table } from './layer.js';
import type { BundleOptions, LayeredOptions } from './resource-bundle.js';
import { Stack } from './stack.js';

/** The entries of a subclass are one layer, above those of its parent. */
export function ownLayers(options: BundleOptions, table: Table, inherited: Stack | undefined): LayeredOptions {
  const { locale = Locale.ROOT, parent, compat } = options;
  const layers: Layer[] = [{ locale: Locale.parse(locale), table: () => table }, ...(inherited?.layers ?? [])];
  const rootLocale = inherited?.settings.rootLocale ?? Locale.of('en');
  return {
    stack: new Stack(layers, { compat, rootLocale, warn: warnOnConsole, live: true }),
    conventions: conventionsOf(locale, formatOptionsOf(options), rootLocale),
    parent: () => parent,
  };
}
