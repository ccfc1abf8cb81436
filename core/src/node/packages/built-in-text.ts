import type { BuildSettings, CompiledTexts, LayerPlace } from '../../portable/catalog/catalog.js';

/** What a build for a server has put inside its output. Like a `Catalog`, it may gain fields but not change. */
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
  /** The index in `provides`. The consumer's own files have none. */
  provision?: number;
  /** Its file had objects within objects. */
  nested?: boolean;
  texts(): CompiledTexts;
}
