import { AbstractResourceBundleProvider, type Locale } from 'localepack';
/** Keeps each language in a package of its own: `ja.com.example.app.Messages_ja`. */
export default class AsianMessages extends AbstractResourceBundleProvider {
  constructor();
  protected toBundleName(baseName: string, locale: Locale): string;
}
