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
export function lacksStyles(data: SerializedBundle): boolean {
  if (hasCustomStyles()) return false;
  const stack = stackOf(data);
  return stack.layers.some((layer) => {
    const [syntax, texts] = [syntaxOf(layer.syntax, data.conventions.compat), stack.textsOf(layer)];
    return [...layer.table()!.keys()].some((key) => needsStyles(syntax, texts, key));
  });
}

/** Rebuilds the bundle that `serialize` was called on. The new one has no `parent`. */
export const reviveBundle = (data: SerializedBundle): ResourceBundle =>
  new LayeredBundle(data, {
    stack: stackOf(data),
    conventions: Conventions.of(data.conventions),
    parent: () => undefined,
  });

function stackOf(data: SerializedBundle): Stack {
  const layers = data.layers.map(({ entries, locale, rules, ...rest }) => {
    const table = new Map(entries);
    return { ...rest, locale: Locale.parse(locale), table: () => table, rules: () => rules };
  });
  return new Stack(layers, {
    compat: data.conventions.compat,
    rootLocale: Locale.parse(data.rootLocale),
    warn: warnOnConsole,
  });
}
