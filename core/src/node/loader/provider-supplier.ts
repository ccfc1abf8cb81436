import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { andThen, isPromise } from '../../portable/base/values.js';
import { copyEntries } from '../../portable/bundle/entries.js';
import { Locale } from '../../portable/locale/locale.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { type Answer, type Ask, inLanguage, NO_ANSWER, type Supplier, warnOfRivals } from '../layers/supplier.js';
import type { ProviderEntry } from '../packages/providers.js';
import type { TermSet } from '../packages/terms.js';
import { valueFieldOf } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import { type ProvidedBundle, REFRESH, type ResourceBundleProvider } from '../spi/provider.js';
import { resourceIn, withValueField } from '../spi/resource.js';
import { faultOfTerms } from '../spi/terms.js';
import type { Link, Links } from './links.js';

/** A provider object, from a pack's module or from the container. */
export class ProviderSupplier implements Supplier {
  readonly isProvider = true;
  readonly id: string;
  readonly locales: Locale[] | undefined;
  /** Set once the provider has loaded. */
  link: Link | undefined;
  readonly #links: Links;
  readonly #warnings: Warnings;
  readonly #listed = new BoundedMap<string, { locales: Locale[]; revision: number }>(50);
  #provider?: ResourceBundleProvider;
  #error?: unknown;

  constructor(
    readonly owner: ProviderEntry,
    links: Links,
    warnings: Warnings,
  ) {
    this.id = owner.id;
    this.locales = owner.provision.locales;
    this.#links = links;
    this.#warnings = warnings;
  }

  /** Loads the provider on first use. If that fails, the same error is thrown until the next reload. */
  provider(): ResourceBundleProvider {
    if (this.#provider) return this.#provider;
    try {
      if (this.#error) throw this.#error;
      const provider = this.owner.create!() as (ResourceBundleProvider & { [REFRESH]?(): void }) | undefined;
      if (typeof provider?.getBundle !== 'function') {
        const reason = 'Not a provider: expected a class, or an object, with a getBundle(baseName, locale) method';
        throw new LocalepackError('PROVIDER_FAILED', reason, { file: this.owner.provision.with });
      }
      provider[REFRESH]?.();
      this.link = this.#links.to(provider, this.owner);
      return (this.#provider = provider);
    } catch (error) {
      throw (this.#error = error);
    }
  }

  open({ baseName, brand, locale }: BundleName): Ask<Answer> {
    const provider = this.provider();
    return () => andThen(provider.getBundle(baseName + brand, locale), (reply) => this.#answerOf(reply));
  }

  localizedFile({ baseName, brand, locale }: BundleName, extension: string): URL | undefined {
    return synchronous('getLocalizedFile', this.provider().getLocalizedFile?.(baseName + brand, extension, locale));
  }

  availableLocales(baseName: string, brand: string, language?: string): Locale[] {
    return inLanguage(this.locales ?? this.#list(baseName + brand), language);
  }

  termSets(baseName: string, branding: string | undefined): TermSet[] {
    const { package: pack, provision } = this.owner;
    return (provision.live ? [...(branding ? [branding] : []), undefined] : []).flatMap((each) => {
      const terms = synchronous('getTerms', this.provider().getTerms?.(baseName, each));
      const fault = terms && faultOfTerms(terms);
      if (fault)
        throw new LocalepackError(
          'PROVIDER_FAILED',
          `${["The provider's terms", ...fault.at].join('.')} ${fault.problem}`,
        );
      const except = terms && synchronous('getTermExceptions', this.provider().getTermExceptions?.(baseName, each));
      return terms ? { package: pack.name, priority: provision.priority, branding: each, terms, except } : [];
    });
  }

  #answerOf(reply: ProvidedBundle): Answer {
    if (reply === undefined || reply === null) return NO_ANSWER;
    const resource = resourceIn(reply);
    if (!resource) return { kind: 'entries', entries: copyEntries(reply) };
    warnOfRivals(resource, this.owner, this.#warnings);
    return { kind: 'file', resource: withValueField(resource, valueFieldOf(this.owner)) };
  }

  #list(name: string): Locale[] {
    const { revision } = this.#links;
    const listed = this.#listed.get(name);
    if (listed?.revision === revision) return listed.locales;
    const locales = synchronous('availableLocales', this.provider().availableLocales?.(name));
    return this.#listed.set(name, { locales: Array.from(locales ?? [], Locale.parse), revision }).locales;
  }
}

function synchronous<T>(method: string, answer: T): T {
  if (!isPromise(answer)) return answer;
  // Nobody waits for this promise, and a rejection that nobody handles would end the process.
  answer.then(undefined, () => {});
  throw new LocalepackError('PROVIDER_FAILED', `The provider's ${method} cannot be async`);
}
