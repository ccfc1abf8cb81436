// What every reader of a page's text makes of the data in `catalog.ts`. A server has no use for it.
import { warnOnConsole } from '../base/console-warnings.js';
import { MissingResourceError } from '../base/errors.js';
import { remembered } from '../base/values.js';
import type { Layer, Table } from '../bundle/layer.js';
import type { StackSettings } from '../bundle/stack.js';
import { Locale } from '../locale/locale.js';
import { formatOptionsOf } from '../message/intl/format-options.js';
import type { BuildSettings, CompiledFamily, LayerPlace } from './catalog.js';

export const notCompiled = (baseName: string, locale: string): MissingResourceError =>
  new MissingResourceError('MISSING_BUNDLE', `No bundle ${baseName} was compiled for ${locale}`, { baseName });

/** Each layer's table is built once, whichever locales go on to share it. */
const tables = new WeakMap<object, Table>();

export function toLayer<Texts extends Omit<LayerPlace, 'name'>>(
  compiled: Texts,
  locale: Locale,
  read: (texts: Texts) => Table,
): Layer {
  const table = (): Table => remembered(tables, compiled, () => read(compiled));
  return {
    package: compiled.package,
    file: compiled.file,
    syntax: compiled.syntax,
    locale,
    table,
    rules: () => compiled.rules,
  };
}

export const settingsOf = (
  catalog: BuildSettings,
  family: Pick<CompiledFamily, 'rootLocale' | 'missingKey'>,
): StackSettings => ({
  ...formatOptionsOf(catalog),
  rootLocale: Locale.parse(family.rootLocale),
  missingKey: family.missingKey,
  warn: warnOnConsole,
});
