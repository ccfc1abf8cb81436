import type { SuppliedLayer } from '../../node/loader/layer.js';
import { groupBy } from '../../portable/base/values.js';
import { type Excerpt, textsOf } from '../../portable/bundle/layer.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { needsStyles } from '../../portable/message/syntax/messages.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import { GENERATED } from '../project/generated.js';
import { jsonCode, quote } from '../project/literal.js';
import type { Collected } from './collect.js';
import { forgetTranslations, keysOfLayer, namespaceOf, placeOfLayer, textsCode } from './layer-code.js';
import { chunkTags, winnersOf } from './winners.js';

type Texts = Excerpt<SuppliedLayer>;

/** How the generated modules name each other. */
export interface Specifiers {
  runtime: string;
  styles: string;
  chunk(tag: string): string;
}

/** An entry module, and the modules that it loads on demand. */
export interface Modules {
  index: string;
  /** By tag. The code of each chunk is generated when it is asked for. */
  chunks: Map<string, () => string>;
}

/** The modules for `loadBundle`: a chunk for each candidate, with all of its layers. */
export function layeredModules(collected: Collected, specifiers: Specifiers): Modules {
  const byTag = groupBy(
    collected.families.flatMap(({ pageLayers }) => pageLayers),
    ({ locale }) => String(locale),
  );
  const tags = [...byTag.keys()].sort();
  const excerptsOf = (tag: string): Texts[] => byTag.get(tag)!.map((layer) => ({ layer, keys: keysOfLayer(layer) }));
  const index = [
    GENERATED,
    `import { openCatalog } from ${quote(specifiers.runtime)};`,
    `export { Locale, LocalepackError, MissingResourceError } from ${quote(specifiers.runtime)};`,
    `export const { loadBundle, availableLocales } = openCatalog(${catalogCode(collected, tags, specifiers)});\n`,
  ];
  return {
    index: index.join('\n'),
    chunks: new Map(tags.map((tag) => [tag, () => chunkCode(excerptsOf(tag), collected, specifiers)])),
  };
}

/** The modules for `getBundle` in a browser: a chunk for each locale, with the texts that win. */
export function mergedModules(collected: Collected, specifiers: Specifiers): Modules {
  const tags = chunkTags(collected);
  const excerptsOf = (tag: string): Texts[] =>
    collected.families.flatMap((family) => winnersOf(family, tag, collected.settings)).map(byPrefix);
  const index = [
    GENERATED,
    `import { registerChunks } from ${quote(specifiers.runtime)};`,
    `registerChunks(${catalogCode(collected, tags, specifiers)});\n`,
  ];
  return {
    index: index.join('\n'),
    chunks: new Map(tags.map((tag) => [tag, () => chunkCode(excerptsOf(tag), collected, specifiers)])),
  };
}

/** Puts keys with the same prefix together, so that the prefix is written once. That saves a tenth of a real chunk. */
const byPrefix = ({ layer, keys }: Texts): Texts => ({
  layer,
  keys: [...groupBy(keys, namespaceOf).values()].flat(),
});

function catalogCode({ settings, families }: Collected, tags: string[], specifiers: Specifiers): string {
  return [
    '{',
    `  ...${jsonCode({ ...settings, families: families.map(({ index }) => index) })},`,
    '  chunks: {',
    ...tags.map((tag) => `    ${quote(tag)}: () => import(${quote(specifiers.chunk(tag))}),`),
    '  },',
    '}',
  ].join('\n');
}

function chunkCode(excerpts: Texts[], { project, settings, families }: Collected, specifiers: Specifiers): string {
  const importsStyles = excerpts.some(({ layer, keys }) => {
    const { index, layers } = families.find(({ pageLayers }) => pageLayers.includes(layer))!;
    const texts = textsOf(
      layer,
      Locale.parse(index.rootLocale),
      layers.filter(({ locale }) => isRoot(locale)),
    );
    return keys.some((key) => needsStyles(syntaxOf(layer.syntax, settings.compat), texts, key));
  });
  const code = [
    GENERATED,
    ...(importsStyles ? [`import ${quote(specifiers.styles)};`] : []),
    'export default [',
    ...excerpts.map(
      ({ layer, keys }) => `  { ${jsonCode(placeOfLayer(layer, project)).slice(1, -1)}, ${textsCode(layer, keys)} },`,
    ),
    '];\n',
  ].join('\n');
  for (const { layers } of families) forgetTranslations(layers);
  return code;
}
