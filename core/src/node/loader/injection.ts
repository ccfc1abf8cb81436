import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../../portable/bundle/types.js';
import type { LocaleInput } from '../../portable/locale/locale.js';
import type { Container } from '../packages/container.js';
import type { BundleLoader } from './bundle-loader.js';
import { sharedLoader } from './shared.js';

/** Register a locale under this token, in a request's child container for one, to choose the injected bundles' locale. */
export const LOCALE_TOKEN = 'localepack.locale';

/**
 * A tsyringe provider of a bundle. `from` is a loader, or any URL or path inside the consumer.
 * @example container.register('messages', injectableBundle('com.example.Messages', import.meta.url));
 */
export function injectableBundle<Name extends BaseName>(
  baseName: Name,
  from?: BundleLoader | string | URL,
): { useFactory(container: Container): ResourceBundle<MessagesOf<Name>> } {
  return {
    useFactory(container) {
      const token = LOCALE_TOKEN as never;
      const locale = container.isRegistered(token, true) ? (container.resolve(token) as LocaleInput) : undefined;
      return (typeof from === 'object' && 'getBundle' in from ? from : sharedLoader(from)).getBundle(baseName, locale);
    },
  };
}
