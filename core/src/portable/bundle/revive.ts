import { warnOnConsole } from '../base/console-warnings.js';
import { Locale } from '../locale/locale.js';
import { Conventions } from '../message/intl/conventions.js';
import { hasCustomStyles } from '../message/styles/styles.js';
import { needsStyles } from '../message/syntax/messages.js';
import { syntaxOf } from '../message/syntax/table.js';
import { LayeredBundle, type ResourceBundle } from './resource-bundle.js';
import type { SerializedBundle } from './serialized.js';
import { Stack } from './stack.js';

/** Whether serialized text has a number pattern, a date pattern or a skeleton, and those have not been loaded. */
export const lacksStyles = ({ layers, conventions }: SerializedBundle): boolean =>
  !hasCustomStyles() &&
  layers.some(({ entries, syntax }) =>
    entries.some(([, value]) => needsStyles(value, syntaxOf(syntax, conventions.compat))),
  );

/** Rebuilds the bundle that `serialize` was called on. The new one has no `parent`. */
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
