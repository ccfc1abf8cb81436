// The pieces that every generated module is made of.
import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { Installation } from '../../node/packages/discovery.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import type { BuildSettings, CompiledFamily, CompiledTexts, LayerPlace } from '../../portable/catalog/catalog.js';
import { isRoot, Locale, type LocaleInput, sortedLocales } from '../../portable/locale/locale.js';
import { type FormatOptions, formatOptionsOf } from '../../portable/message/intl/format-options.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';
import { jsonCode, literal } from '../output/literal.js';

export const notCompilable = (reason: string, owner: string | undefined, file?: string): LocalepackError =>
  new LocalepackError('NOT_COMPILABLE', reason, { package: owner, file });

export const keysOfLayer = (layer: SuppliedLayer): string[] => [...layer.table()!.keys()];

/** A key up to its last dot. */
export const namespaceOf = (key: string): string => key.slice(0, key.lastIndexOf('.') + 1);

export function compiledKeys(keys: string[]): CompiledTexts['keys'] {
  const runs: CompiledTexts['keys'] = [];
  let run: CompiledTexts['keys'][number] | undefined;
  for (const key of keys) {
    const prefix = namespaceOf(key);
    if (run?.[0] !== prefix) runs.push((run = [prefix]));
    run.push(key.slice(prefix.length));
  }
  return runs;
}

/** The code for the fields of a `CompiledTexts`, without the braces around them. */
export function textsCode(layer: SuppliedLayer, keys = keysOfLayer(layer)): string {
  const table = layer.table()!;
  const values = keys.map((key) =>
    literal(table.get(key), (what) => {
      throw notCompilable(
        `The value of "${key}" is or holds ${what}; only data can be compiled`,
        layer.package,
        layer.file,
      );
    }),
  );
  const lines = (items: string[]): string => items.map((item) => `\n    ${item},`).join('');
  return `keys: [${lines(compiledKeys(keys).map(jsonCode))}\n  ], values: [${lines(values)}\n  ]`;
}

export function placeOfLayer(layer: SuppliedLayer, project: Pick<Installation, 'packages'>): LayerPlace {
  const { name, locale, syntax } = layer;
  return {
    name,
    locale: String(locale),
    package: layer.package!,
    file: publicPath(layer, project),
    syntax: syntax === DEFAULT_SYNTAX ? undefined : syntax,
    rules: layer.rules?.(),
  };
}

/** A file's path within its package, so that the output does not reveal the folders of the build machine. */
function publicPath(
  { file, package: owner }: SuppliedLayer,
  project: Pick<Installation, 'packages'>,
): string | undefined {
  if (!file || !path.isAbsolute(file)) return file;
  const directory = project.packages.find((pack) => pack.name === owner)?.directory;
  const relative = directory ? pathWithin(directory, file) : path.basename(file);
  return relative.replaceAll(path.sep, '/');
}

/** A file that is outside the folder gives only its name. */
function pathWithin(directory: string, file: string): string {
  // `path.relative` is slow enough to count in a build of many files.
  if (file.startsWith(directory + path.sep)) return file.slice(directory.length + 1);
  return isInside(directory, file) ? path.relative(directory, file) : path.basename(file);
}

/**
 * What the search needs to know of a family, without its texts.
 * @param listedByOverlays Those of the `available` locales that only overrides and brandings list.
 */
export function familyIndexOf(
  baseName: string,
  { rootLocale, parents, missingKey }: Manifest,
  layers: SuppliedLayer[],
  available: Locale[],
  listedByOverlays: Locale[] = [],
): CompiledFamily {
  const byBrand = groupBy(layers, ({ name }) => name.slice(baseName.length));
  const tagsOf = (some: SuppliedLayer[]): string[] => sortedLocales(some.map(({ locale }) => locale)).map(String);
  const translated = new Set(tagsOf(layers.filter(({ isOverlay }) => !isOverlay)));
  const overlaid = sortedLocales([...layers.map(({ locale }) => locale), ...listedByOverlays]).flatMap((locale) =>
    isRoot(locale) || translated.has(String(locale)) ? [] : String(locale),
  );
  return {
    baseName,
    rootLocale: String(rootLocale),
    missingKey: missingKey === 'key' ? missingKey : undefined,
    parents: Object.fromEntries(Array.from(parents, ([tag, parent]) => [tag, String(parent)])),
    available: available.map(String),
    overlaid: overlaid.length ? overlaid : undefined,
    layers: Object.fromEntries(Array.from(byBrand, ([brand, some]) => [brand, tagsOf(some)])),
  };
}

/** Keeps one locale at a time in memory, beside the source text. */
export function forgetTranslations(layers: SuppliedLayer[]): void {
  for (const layer of layers) if (!isRoot(layer.locale)) layer.forgetTable();
}

/** Those of a loader's options that a page or a bundled program still needs when it runs. */
export function buildSettingsOf(
  options: FormatOptions & { branding?: string; fallbackLocale?: LocaleInput | null },
): BuildSettings {
  const { branding, fallbackLocale } = options;
  const isNamed = fallbackLocale !== undefined && fallbackLocale !== null;
  return {
    branding,
    ...formatOptionsOf(options),
    fallbackLocale: isNamed ? String(Locale.parse(fallbackLocale)) : fallbackLocale,
  };
}
