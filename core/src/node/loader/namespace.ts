import { andThen } from '../../portable/base/values.js';
import { Locale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { dottedName, toBundleName } from '../../portable/naming/base-names.js';
import { baseNameOfNamespace } from '../../portable/naming/layout.js';
import type { SuppliedLayer } from '../layers/layer.js';
import { layoutOf, ownerOfOwnFiles } from '../packages/package-index.js';
import { layersAt } from './find.js';
import { missingResource } from './missing.js';
import { awaited, joined, type Result } from './result.js';
import type { LoaderState } from './state.js';
import { withTerms } from './terms.js';

/**
 * The layers of exactly some locales, winner first, for a library that does its own fallback, such as i18next. A namespace
 * is a base name or the last part of one. The result is a promise only if a provider has to be waited for.
 */
export function layersOfNamespace(
  state: LoaderState,
  namespace: string,
  locales: Locale[],
): SuppliedLayer[] | Promise<SuppliedLayer[]> {
  const { consumer } = state.snapshot();
  const baseName = baseNameOfNamespace(
    dottedName(namespace),
    layoutOf(ownerOfOwnFiles(consumer)),
    consumer.manifest.uses,
  );
  const locale = locales[0]!;
  const lookup = state.begin(baseName, locale, true);
  const isSource = locales.some((each) => each.equals(consumer.manifest.rootLocale));
  const names = brandSuffixes(lookup.options.branding).flatMap((brand) =>
    (isSource ? [...locales, Locale.ROOT] : locales).map((each) => ({ baseName, brand, locale: each })),
  );
  const read = (): Result<SuppliedLayer[]> => joined(names.map((name) => layersAt(lookup, state.slots, name)));
  return andThen(awaited(read), ({ value: layers, failure }) => {
    // A namespace with no source text is more likely mistyped than meant.
    if (!layers.length && isSource) {
      const tried = names.map((name) => toBundleName(baseName + name.brand, name.locale));
      state.warnings.tell(missingResource(lookup, { tried, failure }, locale));
    }
    return withTerms(lookup, lookup.options.branding, layers);
  });
}
