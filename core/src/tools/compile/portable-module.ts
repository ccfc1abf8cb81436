// Writes the one module of a portable build, whose data `whole-text.ts` describes.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { remembered } from '../../portable/base/values.js';
import type { BrandedText } from '../../portable/catalog/whole-text.js';
import { GENERATED } from '../output/generated.js';
import { jsonCode, quote } from '../output/literal.js';
import { chunkLayerCode, INSTALLED } from './chunk-modules.js';
import type { Collected } from './collect.js';
import { forgetTranslations, keysOfLayer } from './layer-code.js';
import { OVERLAYS_FEATURE, planPage } from './page-plan.js';

/** With no chunks, nothing can load a feature later. */
const FEATURES = ['all.js', 'bare-intl.js', OVERLAYS_FEATURE];

/**
 * The module in pieces.
 * @param register The function of the library that gets the text.
 */
export function* portableModule(
  { project, families, settings }: Collected,
  brandings: readonly string[] = [],
  register: 'registerWhole' | 'addWhole' = 'registerWhole',
): Generator<string> {
  yield `${GENERATED}\nimport { ${register} } from ${quote(INSTALLED.runtime)};\n`;
  for (const file of FEATURES) yield `import ${quote(INSTALLED.feature(file))};\n`;

  /** The layers by their ids. Brandings share a layer, unless their terms rewrite it differently. */
  const written = new Map<string, { position: number; layer: SuppliedLayer; baseName: string }>();
  const positionOf = (layer: SuppliedLayer, baseName: string): number =>
    remembered(written, `${layer.supplierId} ${layer.name} ${layer.locale} ${layer.id}`, () => ({
      position: written.size,
      layer,
      baseName,
    })).position;

  yield `${register}({ brandings: [\n`;
  for (const branding of new Set([settings.branding ?? '', '', ...brandings])) {
    const branded = families.map(({ index, layersWithTerms }) => ({ index, pageLayers: layersWithTerms(branding) }));
    const { index, layers } = planPage(branded, { ...settings, branding });
    const chunks = Array.from(layers, ([id, found]): BrandedText['chunks'][number] => [
      id,
      found().map(({ family, locales, layers }) => {
        const { baseName } = family.index;
        return { baseName, locales, layers: layers.map((layer) => positionOf(layer, baseName)) };
      }),
    ]);
    yield `${jsonCode({ branding, index, chunks } satisfies BrandedText)},\n`;
  }
  yield '], layers: [\n';
  for (const { layer, baseName } of written.values()) {
    yield `${chunkLayerCode({ layer, keys: keysOfLayer(layer) }, baseName, project)}\n`;
    forgetTranslations([layer]);
  }
  yield '] });\n';
}
