import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { dottedName, segmentsOf, serviceOf, toBundleName } from '../../portable/naming/base-names.js';

/** Where a data-only pack with the default layout keeps a bundle. */
export interface PlaceInPack {
  /** The service that the pack must provide. */
  service: string;
  /** The path of the file in the pack's resources folder, without its extension. */
  path: string;
}

/**
 * For a store of texts that writes them out as a pack. A base name, a locale or a branding that cannot be one throws.
 * @example placeInPack({ baseName: 'shop.Messages', locale: 'fr', branding: 'acme' }).path // 'shop/Messages_acme_fr'
 */
export function placeInPack({
  baseName,
  locale = Locale.ROOT,
  branding,
}: {
  baseName: string;
  locale?: LocaleInput;
  branding?: string;
}): PlaceInPack {
  const name = dottedName(baseName);
  const bundleName = toBundleName(name + brandSuffixes(branding)[0], Locale.parse(locale));
  return { service: serviceOf(name), path: segmentsOf(bundleName).join('/') };
}
