import '../node/features/install.js';

export { type ErrorCode, LocalepackError, MessageSyntaxError, MissingResourceError } from '../portable/base/errors.js';
export type { Definition } from '../portable/bundle/layer.js';
export { type BundleContents, ListResourceBundle } from '../portable/bundle/list-resource-bundle.js';
export { type BundleOptions, ResourceBundle } from '../portable/bundle/resource-bundle.js';
export type { SerializedBundle } from '../portable/bundle/serialized.js';
export { formatHtml } from '../portable/bundle/html.js';
export { deserialize } from '../portable/bundle/revive.js';
export type { Bundles, BundleTags, MessageKey, MessagesOf, TypeSettings } from '../portable/bundle/types.js';
export type { LocaleState, LocaleStore, LocaleStoreOptions } from '../portable/catalog/locale-store.js';
export { PropertyResourceBundle } from '../portable/formats/property-resource-bundle.js';
export { BundleLoader } from '../node/loader/bundle-loader.js';
export type { Control, ControlProvider } from '../node/spi/control.js';
export { injectableBundle, LOCALE_TOKEN } from '../node/loader/injection.js';
export type { BundleLoaderOptions, LookupOptions } from '../node/loader/options.js';
export { withLocale } from '../portable/locale/scope.js';
export {
  availableLocales,
  clearCache,
  createLocaleStore,
  getBundle,
  getBundleAsync,
  loadLocale,
  suggestedPack,
} from '../node/loader/shared.js';
export type { BundleWatcher } from '../node/loader/watcher.js';
export { Locale, type LocaleInput } from '../portable/locale/locale.js';
export { localeSuffixes, lookupLocalized } from '../portable/locale/suffixes.js';
export type { FormatOptions, ValueOptions } from '../portable/message/intl/format-options.js';
export { MessageFormat } from '../portable/message/message-format.js';
export { ServiceLoader, type ServiceLoaderOptions } from '../node/packages/service-loader.js';
export { AbstractResourceBundleProvider, type ProviderOptions } from '../node/spi/abstract-provider.js';
export type { LoaderLink, ResourceBundleProvider, ResourceLocator } from '../node/spi/provider.js';
