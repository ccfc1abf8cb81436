import type { Locale } from '../../portable/locale/locale.js';
import { dottedName } from '../../portable/naming/base-names.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import type { ResourceBundleProvider } from '../spi/provider.js';
import { ResourceFileBundle } from '../spi/resource.js';
import { PackageIndex } from './package-index.js';
import type { ProviderEntry } from './providers.js';

/** Whether a provision lets its pack be opened for a locale. */
export const serves = ({ locales }: { locales?: Locale[] | undefined }, locale: Locale): boolean =>
  !locales || locales.some((each) => String(each).toLowerCase() === String(locale).toLowerCase());

/** A data-only pack as a provider object, for those who use `ServiceLoader` directly. */
export function dataProvider(entry: ProviderEntry): ResourceBundleProvider {
  const folder = new ResourceFolder(entry.package.directory, entry.package.manifest.resources, true);
  const index = new PackageIndex(entry, folder);
  return {
    getBundle(baseName, locale) {
      const dotted = dottedName(baseName);
      const resource = serves(index.layout, locale)
        ? index.resource({ baseName: dotted, brand: '', locale })
        : undefined;
      return resource && new ResourceFileBundle(resource, dotted, locale);
    },
  };
}
