import { ResourceFolder } from '../disk/resource-folder.js';
import { extensionsOf, FORMATS } from '../formats/read.js';
import type { Locale } from '../locale/locale.js';
import { dottedName, fillTemplate, toBundleName } from '../lookup/names.js';
import type { ResourceBundleProvider } from '../spi/provider.js';
import { findResource, ResourceFileBundle } from '../spi/resource.js';
import type { Provision } from './manifest.js';
import type { ProviderEntry } from './providers.js';

/** Whether a provision lets its pack be opened for a locale. */
export const serves = ({ locales }: Pick<Provision, 'locales'>, locale: Locale): boolean =>
  !locales || locales.some((each) => String(each).toLowerCase() === String(locale).toLowerCase());

/** A data-only pack as a provider object, for those who use `ServiceLoader` directly. */
export function dataProvider({ package: { directory, manifest }, provision }: ProviderEntry): ResourceBundleProvider {
  const folder = new ResourceFolder(directory, manifest.resources, true);
  const reading = { ...manifest, extensions: FORMATS.filter((format) => format !== 'module').flatMap(extensionsOf) };
  return {
    getBundle(baseName, locale) {
      if (!serves(provision, locale)) return undefined;
      const dotted = dottedName(baseName);
      const name = fillTemplate(provision.bundleName, toBundleName(dotted, locale), dotted, locale, provision.locales);
      const resource = name ? findResource(folder, name, locale, reading) : undefined;
      return resource && new ResourceFileBundle(resource, dotted, locale);
    },
  };
}
