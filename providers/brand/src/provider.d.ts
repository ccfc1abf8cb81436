import { type ResourceBundle, type ResourceBundleProvider } from 'localepack';
/** Renames the product, and changes nothing else. The name comes from the application's container. */
export default class BrandMessages implements ResourceBundleProvider {
  private readonly company;
  constructor(company: string | undefined);
  getBundle(): ResourceBundle | undefined;
}
