import { warnOnConsole } from '../base/console-warnings.js';
import { Locale } from '../locale/locale.js';
import { features } from '../message/features.js';
import { Conventions } from '../message/intl/conventions.js';
import type { CustomStyles } from '../message/styles/styles.js';
import { LayeredBundle, type ResourceBundle } from './resource-bundle.js';
import type { SerializedBundle } from './serialized.js';
import { Stack } from './stack.js';

/** Few texts need these features. If a page has all three, it is taken to have imported every feature. */
const OF_ALL = ['flutter-escaping', 'printf', 'styles'] as const;

/** Whether serialized text needs a feature that is not installed. Data that does not say may need any. */
export const lacksStyles = (data: SerializedBundle): boolean =>
  (data.features ?? OF_ALL).some((name) => !features[name]);

export const hasCustomStyles = (): boolean => features.styles !== undefined;

export function useCustomStyles(styles: CustomStyles): void {
  features.styles = styles;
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
