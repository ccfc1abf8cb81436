import { AbstractResourceBundleProvider, type Locale } from 'localepack';

/** Keeps each language in a package of its own: `ja.com.example.app.Messages_ja`. */
export default class AsianMessages extends AbstractResourceBundleProvider {
  constructor() {
    super(import.meta.url, { formats: ['properties'] });
  }

  protected override toBundleName(baseName: string, locale: Locale): string {
    return `${locale.language}.${super.toBundleName(baseName, locale)}`;
  }
}
