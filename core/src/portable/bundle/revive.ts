import { warnOnConsole } from '../base/console-warnings.js';
import { Locale } from '../locale/locale.js';
import { Conventions } from '../message/intl/conventions.js';
import { LayeredBundle, type ResourceBundle } from './resource-bundle.js';
import type { SerializedBundle } from './serialized.js';
import { Stack } from './stack.js';

/** The bundle that `serialize` was called on, without its `parent`. */
export function reviveBundle(data: SerializedBundle): ResourceBundle {
  const layers = data.layers.map(({ entries, locale, ...rest }) => {
    const table = new Map(entries);
    return { ...rest, locale: Locale.parse(locale), table: () => table };
  });
  const settings = { compat: data.conventions.compat, rootLocale: Locale.parse(data.rootLocale), warn: warnOnConsole };
  return new LayeredBundle(data, {
    stack: new Stack(layers, settings),
    conventions: Conventions.of(data.conventions),
    parent: () => undefined,
  });
}
