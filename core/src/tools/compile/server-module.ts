import { path } from '../../node/disk/node.js';
import type { SuppliedLayer } from '../../node/loader/layer.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import type { Package } from '../../node/packages/package.js';
import { provisionId } from '../../node/packages/providers.js';
import { groupBy, isStringArray } from '../../portable/base/values.js';
import { GENERATED } from '../project/generated.js';
import { jsonCode, quote } from '../project/literal.js';
import { fieldsOf } from '../project/output.js';
import type { Collected } from './collect.js';
import { forgetTranslations, keysOfLayer, placeOfLayer, textsCode } from './layer-code.js';
import { TextPacker } from './text-packer.js';

/** The module for `getBundle` on a server, in pieces. It registers every layer, with the manifests that order them. */
export function* serverModule(collected: Collected, runtime: string): Generator<string> {
  const { project, families, settings } = collected;
  const layers = groupBy(
    families.flatMap((family) => family.layers),
    (layer) => layer.package,
  );
  yield `${GENERATED}\nimport { registerBuiltIn } from ${quote(runtime)};\nregisterBuiltIn({ settings: ${jsonCode(settings)}, packages: [\n`;
  const packer = new TextPacker();
  for (const pack of new Set([project.application, ...project.packages]))
    yield* packageCode(pack, layers.get(pack.name) ?? [], collected, packer);
  yield '] });\n';
  yield* packer.keyListsCode();
}

function* packageCode(
  pack: Package,
  layers: SuppliedLayer[],
  { project, families, leftToRunTime }: Collected,
  packer: TextPacker,
): Generator<string> {
  const { name, manifest } = pack;
  const baseNames = families.filter(({ consumer }) => consumer === pack).map(({ index }) => index.baseName);
  const indexOf = ({ supplierId }: SuppliedLayer): number =>
    manifest.provides.findIndex((_, index) => supplierId === provisionId(pack, index));
  const left = manifest.provides.filter(
    ({ service }, index) => service === CONTROL_SERVICE || leftToRunTime.has(provisionId(pack, index)),
  );
  const hasTerms = manifest.provides.some(({ terms }) => terms);
  if (pack !== project.application && !baseNames.length && !layers.length && !left.length && !hasTerms) return;

  const localepack = {
    uses: manifest.uses,
    ...fieldsOf(manifest),
    // `fieldsOf` leaves out defaults. But a pack that names none follows its consumer, so these two are always kept.
    syntax: manifest.syntax,
    empty: manifest.empty,
    stale: manifest.stale,
    packs: manifest.packs.size ? Object.fromEntries(manifest.packs) : undefined,
    provides: manifest.provides.map(({ service, priority, terms, branding }) => ({
      service,
      priority,
      terms,
      branding,
    })),
    plugins: pack === project.application ? manifest.plugins.filter((pattern) => !path.isAbsolute(pattern)) : undefined,
  };
  const head = jsonCode({ name, baseNames, needsInstall: left.map(({ service }) => service) });
  // In an object literal, a term `__proto__` would set the prototype.
  const manifestCode = hasTerms ? `JSON.parse(${quote(JSON.stringify(localepack))})` : jsonCode(localepack);
  yield `  { ${head.slice(1, -1)}, localepack: ${manifestCode}, layers: [\n`;
  for (const layer of layers) {
    const provision = indexOf(layer);
    const untranslated = layer
      .table()!
      .untranslated?.()
      .filter((steps) => steps.length > 1);
    const place = {
      ...placeOfLayer(layer, project),
      provision: provision < 0 ? undefined : provision,
      nested: isNested(layer) || undefined,

      untranslated: untranslated?.length ? untranslated : undefined,
    };
    yield `    { ${jsonCode(place).slice(1, -1)}, texts: () => ${lazyTexts(layer, packer)} },\n`;
    forgetTranslations([layer]);
  }
  yield '  ] },\n';
}

/** Whether a layer's file had objects within objects, which the i18next backend must give back. */
const isNested = (layer: SuppliedLayer): boolean =>
  keysOfLayer(layer).some((key) => (layer.table()!.path?.(key)?.length ?? 1) > 1);

/** The code that gives a layer's texts. They are packed into one string if possible, which costs little until it is parsed. */
function lazyTexts(layer: SuppliedLayer, packer: TextPacker): string {
  const keys = keysOfLayer(layer);
  const values = keys.map((key) => layer.table()!.get(key));
  const isJson = values.every((value) => typeof value === 'string' || isStringArray(value));
  return isJson ? packer.textsCode(layer.name, keys, values) : `({ ${textsCode(layer)} })`;
}
