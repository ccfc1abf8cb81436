import { ListResourceBundle, type ResourceBundle, type ResourceBundleProvider } from 'localepack';
import { inject, injectable } from 'tsyringe';

/** Renames the product from the application's container. The pack's other change, a term, is in its package.json. */
@injectable()
export default class BrandMessages implements ResourceBundleProvider {
  constructor(@inject('com.example.app.company', { isOptional: true }) private readonly company: string | undefined) {}

  getBundle(): ResourceBundle | undefined {
    return this.company ? new ListResourceBundle({ product: `${this.company} Post` }) : undefined;
  }
}
