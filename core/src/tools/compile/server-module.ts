import type { SuppliedLayer } from '../../node/layers/layer.js';
import { isStringArray } from '../../portable/base/values.js';
import { GENERATED, INTERNAL_ENTRY } from '../output/generated.js';
import { jsonCode, quote } from '../output/literal.js';
import type { Collected } from './collect.js';
import { forgetTranslations, keysOfLayer, textsCode } from './layer-code.js';
import { builtInPackagesOf, type PackageToBuildIn } from './packages-to-build-in.js';
import { compressed, shortened, TextPacker } from './text-packer.js';

interface ServerModuleOptions {
  register?: 'registerBuiltIn' | 'addBuiltIn';
  /** Whether the module is a file that people keep. Compressed bytes may differ between Node's versions, so it has none. */
  isKept?: boolean;
}

/** The module for `getBundle` on a server, in pieces. It registers every layer, with the manifests that order them. */
export function* serverModule(
  collected: Collected,
  { register = 'registerBuiltIn', isKept = false }: ServerModuleOptions = {},
): Generator<string> {
  const { settings } = collected;
  yield `${GENERATED}\nimport { ${register} } from ${quote(INTERNAL_ENTRY)};\n${register}({ settings: ${jsonCode(settings)}, packages: [\n`;
  const packer = new TextPacker(isKept ? shortened : compressed);
  for (const pack of builtInPackagesOf(collected)) yield* packageCode(pack, packer);
  yield '] });\n';
  yield* packer.keyListsCode();
}

function* packageCode({ localepack, layers, ...rest }: PackageToBuildIn, packer: TextPacker): Generator<string> {
  const head = jsonCode(rest);
  const hasTerms = localepack.provides.some(({ terms }) => terms);
  // In an object literal, a term `__proto__` would set the prototype.
  const manifestCode = hasTerms ? `JSON.parse(${quote(JSON.stringify(localepack))})` : jsonCode(localepack);
  yield `  { ${head.slice(1, -1)}, localepack: ${manifestCode}, layers: [\n`;
  for (const { layer, place } of layers) {
    yield `    { ${jsonCode(place()).slice(1, -1)}, texts: () => ${lazyTexts(layer, packer)} },\n`;
    forgetTranslations([layer]);
  }
  yield '  ] },\n';
}

/** The code that gives a layer's texts. They are packed into one string if possible, which costs little until it is parsed. */
function lazyTexts(layer: SuppliedLayer, packer: TextPacker): string {
  const keys = keysOfLayer(layer);
  const values = keys.map((key) => layer.table()!.get(key));
  const isJson = values.every((value) => typeof value === 'string' || isStringArray(value));
  return isJson ? packer.textsCode(layer.name, keys, values) : `({ ${textsCode(layer)} })`;
}
