// What a build keeps of each package, for a loader that will run without them: in a server's code, or in a served page's folder.
import { path } from '../../node/disk/node.js';
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { BuiltInLayer, BuiltInPackage } from '../../node/packages/built-in-text.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { provisionId } from '../../node/packages/providers.js';
import { groupBy } from '../../portable/base/values.js';
import { fieldsOf } from '../project/manifest-fields.js';
import type { Collected } from './collect.js';
import { keysOfLayer, placeOfLayer } from './layer-code.js';

export interface PackageToBuildIn extends Omit<BuiltInPackage, 'layers'> {
  localepack: { provides: Pick<Provision, 'service' | 'priority' | 'terms' | 'branding' | 'except'>[] };
  /** `place` reads the layer's file, so it is called when the layer is written. */
  layers: { layer: SuppliedLayer; place(): Omit<BuiltInLayer, 'texts'> }[];
}

/** The application comes first. */
export function builtInPackagesOf(collected: Collected): PackageToBuildIn[] {
  const { project, families } = collected;
  const layers = groupBy(
    families.flatMap((family) => family.layers),
    (layer) => layer.package,
  );
  return [...new Set([project.application, ...project.packages])].flatMap(
    (pack) => toBuildIn(pack, layers.get(pack.name) ?? [], collected) ?? [],
  );
}

function toBuildIn(
  pack: Package,
  layers: SuppliedLayer[],
  { project, families, brandings, leftToRunTime }: Collected,
): PackageToBuildIn | undefined {
  const { name, manifest } = pack;
  const baseNames = families.filter(({ consumer }) => consumer === pack).map(({ index }) => index.baseName);
  const left = manifest.provides.filter(
    ({ service }, index) => service === CONTROL_SERVICE || leftToRunTime.has(provisionId(pack, index)),
  );
  const declared = project.consumers.flatMap((consumer) => consumer.manifest.brandings ?? []);
  const isWithheld = (branding: string | undefined): boolean =>
    branding !== undefined && !brandings.includes(branding) && (declared.includes(branding) || declared.includes('*'));
  const hasTerms = manifest.provides.some(({ terms, branding }) => terms && !isWithheld(branding));
  if (pack !== project.application && !baseNames.length && !layers.length && !left.length && !hasTerms)
    return undefined;

  const localepack = {
    uses: manifest.uses,
    ...fieldsOf(manifest),
    // A running program has no use for the list of tenants.
    brandings: undefined,
    // `fieldsOf` leaves out defaults. But a pack that names none follows its consumer, so these two are always kept.
    syntax: manifest.syntax,
    empty: manifest.empty,
    stale: manifest.stale,
    packs: manifest.packs.size ? Object.fromEntries(manifest.packs) : undefined,
    provides: manifest.provides.map(({ service, priority, terms, branding, except }) => ({
      service,
      priority,
      ...(!isWithheld(branding) && { terms, branding, except }),
    })),
    plugins: pack === project.application ? manifest.plugins.filter((pattern) => !path.isAbsolute(pattern)) : undefined,
  };

  function placeOf(layer: SuppliedLayer): Omit<BuiltInLayer, 'texts'> {
    const provision = manifest.provides.findIndex((_, index) => layer.supplierId === provisionId(pack, index));
    const untranslated = layer
      .table()!
      .untranslated?.()
      .filter((steps) => steps.length > 1);
    return {
      ...placeOfLayer(layer, project),
      provision: provision < 0 ? undefined : provision,
      nested: isNested(layer) || undefined,
      untranslated: untranslated?.length ? untranslated : undefined,
    };
  }
  return {
    name,
    baseNames,
    needsInstall: left.map(({ service }) => service),
    localepack,
    layers: layers.map((layer) => ({ layer, place: () => placeOf(layer) })),
  };
}

/** Whether a layer's file had objects within objects, which the i18next backend must give back. */
const isNested = (layer: SuppliedLayer): boolean =>
  keysOfLayer(layer).some((key) => (layer.table()!.path?.(key)?.length ?? 1) > 1);
