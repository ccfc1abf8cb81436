// What the tools need of a loader: the families of an installation, and the answers of providers, which have state.
import type { LocalepackError } from '../../portable/base/errors.js';
import { distinctLocales, Locale } from '../../portable/locale/locale.js';
import { soleName } from '../../portable/naming/base-names.js';
import type { Family } from '../layers/family.js';
import type { SuppliedLayer } from '../layers/layer.js';
import type { Supplier } from '../layers/supplier.js';
import type { BuiltIn } from '../packages/built-in-text.js';
import type { Package } from '../packages/package.js';
import type { Warnings } from '../packages/warnings.js';
import { layersAt } from './find.js';
import { localesIn, missingRequiredLocales } from './locales.js';
import type { Lookup } from './lookup.js';
import { missingResource } from './missing.js';
import type { BundleLoaderOptions } from './options.js';
import { ProviderSupplier } from './provider-supplier.js';
import { awaited, joined } from './result.js';
import { LoaderState } from './state.js';

/** The layers that one supplier gives for some brandings, with the locales that it lists for each. */
export interface Supplied {
  layers: SuppliedLayer[];
  /** By the branding's suffix. */
  locales: Map<string, Locale[]>;
}

/** The packages around one consumer, as they were when it was first asked about. */
export class InstalledFamilies {
  readonly #state: LoaderState;

  constructor(options: BundleLoaderOptions, builtIn?: BuiltIn) {
    this.#state = new LoaderState(options, () => builtIn);
  }

  get warnings(): Warnings {
    return this.#state.warnings;
  }

  family(baseName: string): Family {
    return this.#state.snapshot().family(baseName);
  }

  /** Asks a provider for every locale that it lists. This throws if it fails, where a lookup would only warn. */
  async supplied(baseName: string, supplier: Supplier, brands: string[]): Promise<Supplied> {
    if (supplier instanceof ProviderSupplier) supplier.provider();
    const lookup = this.#lookup(baseName);
    const locales = new Map(brands.map((brand) => [brand, localesIn(lookup, supplier, brand).value]));
    const asked = distinctLocales([Locale.ROOT, ...[...locales.values()].flat()]);
    const names = brands.flatMap((brand) => asked.map((locale) => ({ baseName, brand, locale })));
    const found = await awaited(() =>
      joined(names.map((name) => layersAt(lookup, this.#state.slots, name, [supplier]))),
    );
    if (found.failure) throw found.failure;
    return { layers: found.value, locales };
  }

  /** The error for a base name that nothing supplies. */
  missing(baseName: string): LocalepackError {
    const lookup = this.#lookup(baseName);
    return missingResource(lookup, { tried: [baseName] }, lookup.family.installation.consumer.manifest.rootLocale);
  }

  /**
   * An error for each of the consumer's `requiredLocales` that none of some bundles has.
   * @param localesOfProvider Stands in for a provider that lists no locales in its manifest, since none runs.
   */
  missingLocales(baseNames: string[], localesOfProvider: (pack: Package) => Locale[]): LocalepackError[] {
    const localesOfSupplier = (lookup: Lookup, supplier: Supplier): Locale[] =>
      supplier.isProvider
        ? (supplier.locales ?? localesOfProvider(supplier.owner.package))
        : localesIn(lookup, supplier, '').value;
    const { uses } = this.#state.snapshot().installation.consumer.manifest;
    return missingRequiredLocales(this.#lookup(soleName(uses)), localesOfSupplier, baseNames);
  }

  #lookup(baseName: string): Lookup {
    return this.#state.lookupIn(this.#state.snapshot(), baseName);
  }
}
