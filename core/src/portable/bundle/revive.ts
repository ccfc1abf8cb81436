import { warnOnConsole } from '../base/console-warnings.js';
import { LocalepackError } from '../base/errors.js';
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

/**
 * The bundle that `serialize` was called on, without its `parent`. In a page that lacks the code for its texts, this throws
 * `ASYNC_REQUIRED` until `localepack/features` has been imported.
 */
export function deserialize(data: SerializedBundle): ResourceBundle {
  if (lacksStyles(data))
    throw new LocalepackError('ASYNC_REQUIRED', "These texts need: await import('localepack/features')");
  return reviveBundle(data);
}

function stackOf(data: SerializedBundle): Stack {
  const layers = data.layers.map(({ entries, locale, rules, ...rest }) => {
    const table = new Map(entries);
    return { ...rest, locale: Locale.parse(locale), table: () => table, rules: () => rules };
  });
  return new Stack(layers, {
    compat: data.conventions.compat,
    rootLocale: Locale.parse(data.rootLocale),
    missingKey: data.missingKey,
    warn: warnOnConsole,
  });
}
