// Asks the live providers for their terms, and applies all of a family's to the layers that a search has found.
import type { SuppliedLayer } from '../layers/layer.js';
import { layersWithTerms } from '../layers/terms.js';
import { guarded } from './guard.js';
import type { Lookup } from './lookup.js';

/** The same layers, with the terms for everyone and those of a branding. */
export function withTerms(lookup: Lookup, branding: string | undefined, layers: SuppliedLayer[]): SuppliedLayer[] {
  const { family, snapshot, options } = lookup;
  const live = family.suppliers.flatMap((supplier) =>
    supplier.termSets && supplier.owner.provision?.live
      ? guarded(lookup, supplier, () => ({ value: supplier.termSets!(family.baseName, branding) })).value
      : [],
  );
  return layersWithTerms(family, layers, { branding, compat: options.compat, live, finders: snapshot.finders });
}
