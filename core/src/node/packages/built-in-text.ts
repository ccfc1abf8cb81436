import type { BuildSettings, CompiledTexts, LayerPlace } from '../../portable/catalog/catalog.js';
import type { PackedTexts } from './packed-texts.js';

/**
 * The text and settings that a server build embeds in its output. Like `Catalog`, this type may gain fields but must
 * not otherwise change.
 */
export interface BuiltIn {
  settings: BuildSettings;
  /** The application comes first. */
  packages: BuiltInPackage[];
}

export interface BuiltInPackage {
  name: string;
  /** Its manifest, with only the provisions that are built in. */
  localepack: object;
  /** The bundles that it is the consumer of. */
  baseNames: string[];
  layers: BuiltInLayer[];
  /** The services for which it has a provider that could not be built in. */
  needsInstall: string[];
}

export interface BuiltInLayer extends LayerPlace {
  /** The index of the layer's provision in `provides`. It is `undefined` for the consumer's own files. */
  provision?: number;
  /** Whether the layer's file had nested objects, such as `{ "menu": { "open": … } }`. */
  nested?: boolean;
  /** The paths of the nested keys that the file has with no text yet. */
  untranslated?: (readonly string[])[];
  texts(): CompiledTexts | PackedTexts;
}
