import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { isPromise } from '../../portable/base/values.js';
import { hasKeys, withoutEmptyTexts } from '../../portable/bundle/layer.js';
import { FORMAT_NAMES } from '../../portable/formats/table.js';
import { likely } from '../../portable/locale/closeness.js';
import { Locale } from '../../portable/locale/locale.js';
import type { Layout } from '../../portable/naming/layout.js';
import { toFileUrl } from '../disk/files.js';
import type { FoundFile, ResourceFolder } from '../disk/resource-folder.js';
import { serves } from '../packages/data-provider.js';
import { bundleFolderOf, type Dialect, dialectOf, type FilesOf, mayBeUntranslated } from '../packages/package-index.js';
import type { Package } from '../packages/package.js';
import { type ProviderEntry, provisionId } from '../packages/providers.js';
import type { Warnings } from '../packages/warnings.js';
import type { BundleFolder } from '../spi/bundle-folder.js';
import { REFRESH, RESOURCE, type ResourceBundleProvider } from '../spi/provider.js';
import { checkFormats, type Resource, resourceIn, toResource } from '../spi/resource.js';
import type { BuiltInSource } from './built-in-source.js';
import { Content } from './cache/content.js';
import type { Control } from '../packages/control.js';
import type { Link, Links } from './links.js';

/** One package's part in one bundle family. `name` is the base name, with a branding's suffix if there is one. */
export type Source = FolderSource | CodeSource | BuiltInSource;

/** The consumer's own files, or a data-only pack. */
export class FolderSource {
  /** The same from one discovery to the next. */
  readonly id: string;
  readonly package: Package;
  /** The only locales that it is opened for. */
  readonly locales: Locale[] | undefined;
  /** It has no module. */
  readonly file = undefined;
  readonly dialect: Dialect;
  readonly #files: BundleFolder;
  readonly #baseName: string;
  readonly #control: Control;
  readonly #hasText = new Map<string, boolean>();

  constructor(
    baseName: string,
    readonly folder: ResourceFolder,
    control: Control,
    owner: FilesOf,
  ) {
    const formats = control.getFormats?.(baseName) ?? FORMAT_NAMES;
    if (!control.newBundle) checkFormats(formats);
    const { package: pack, provision, consumer } = owner;
    this.#files = bundleFolderOf(owner, folder, formats, control.newBundle);
    this.id = provision ? provisionId(pack, pack.manifest.provides.indexOf(provision)) : `${pack.name} own`;
    this.package = pack;
    this.locales = this.#files.layout.locales;
    this.dialect = dialectOf(pack, consumer);
    this.#baseName = baseName;
    this.#control = control;
  }

  get layout(): Layout {
    return this.#files.layout;
  }

  /** The way to ask for a bundle, unless the listing shows that there is none. */
  prepare(name: string, locale: Locale, warnings: Warnings): (() => unknown) | undefined {
    const resource = this.#resource(name, locale);
    if (!resource) return undefined;
    warnOfRivals(resource, this.package, warnings);
    return () => ({ [RESOURCE]: resource });
  }

  localizedFile(name: string, extension: string, locale: Locale): URL | undefined {
    const found = this.#find(name, locale, [extension]);
    return found && toFileUrl(found.file);
  }

  /** All of them, or those in one language. */
  availableLocales(name: string, language?: string): Locale[] {
    return inLanguage(this.#files.possibleLocales(language), language).filter((locale) => {
      const resource = this.#resource(name, locale);
      return resource && (!mayBeUntranslated(this.dialect, resource.format) || this.#isTranslated(resource));
    });
  }

  #find(name: string, locale: Locale, extensions?: string[]): FoundFile | undefined {
    // A template such as "{locale}" would give a branding the plain file.
    if (name !== this.#baseName && !this.#files.layout.spellsName) return undefined;
    return this.#files.find(name, locale, extensions, this.#control.toBundleName?.(name, locale));
  }

  #resource(name: string, locale: Locale): Resource | undefined {
    const found = this.#find(name, locale);
    return found && toResource(found, locale, this.#files.reading);
  }

  #isTranslated(resource: Resource): boolean {
    if (!this.#hasText.has(resource.file)) {
      // A broken file counts, so that the lookup which needs it says what is wrong.
      const table = Content.read(resource, this.package.name).table();
      this.#hasText.set(resource.file, !table || hasKeys(withoutEmptyTexts(table)));
    }
    return this.#hasText.get(resource.file)!;
  }
}

/** A provider object: from a pack's module, or from the container. */
export class CodeSource {
  readonly id: string;
  readonly package: Package;
  readonly locales: Locale[] | undefined;
  readonly file: string | undefined;
  readonly dialect: Dialect;
  readonly live: boolean;
  /** Set once the provider has loaded. */
  link: Link | undefined;
  readonly #entry: ProviderEntry;
  readonly #links: Links;
  readonly #listed = new BoundedMap<string, { locales: Locale[]; revision: number }>(50);
  #provider?: ResourceBundleProvider;
  #error?: unknown;

  constructor(entry: ProviderEntry, links: Links) {
    const { id, package: pack, provision, consumer } = entry;
    this.dialect = dialectOf(pack, consumer);
    this.id = id;
    this.package = pack;
    this.locales = provision.locales;
    this.file = provision.with;
    this.live = provision.live;
    this.#entry = entry;
    this.#links = links;
  }

  /** Loads the provider on first use. A failure lasts until the next reload. */
  provider(): ResourceBundleProvider {
    if (this.#provider) return this.#provider;
    try {
      if (this.#error) throw this.#error;
      const provider = this.#entry.create!() as (ResourceBundleProvider & { [REFRESH]?(): void }) | undefined;
      if (typeof provider?.getBundle !== 'function') {
        const reason = 'Not a provider: expected a class, or an object, with a getBundle(baseName, locale) method';
        throw new LocalepackError('PROVIDER_FAILED', reason, { file: this.file });
      }
      provider[REFRESH]?.();
      this.link = this.#links.to(provider, this.#entry);
      return (this.#provider = provider);
    } catch (error) {
      throw (this.#error = error);
    }
  }

  /** The way to ask for a bundle. */
  prepare(name: string, locale: Locale, warnings: Warnings): () => unknown {
    const provider = this.provider();
    return () => {
      const reply = provider.getBundle(name, locale);
      const resource = resourceIn(reply);
      if (resource) warnOfRivals(resource, this.package, warnings);
      return reply;
    };
  }

  localizedFile(name: string, extension: string, locale: Locale): URL | undefined {
    return synchronous('getLocalizedFile', this.provider().getLocalizedFile?.(name, extension, locale));
  }

  availableLocales(name: string, language?: string): Locale[] {
    return inLanguage(this.locales ?? this.#list(name), language);
  }

  #list(name: string): Locale[] {
    const { revision } = this.#links;
    const listed = this.#listed.get(name);
    if (listed?.revision === revision) return listed.locales;
    const locales = synchronous('availableLocales', this.provider().availableLocales?.(name));
    return this.#listed.set(name, { locales: Array.from(locales ?? [], Locale.parse), revision }).locales;
  }
}

const inLanguage = (locales: Locale[], language: string | undefined): Locale[] =>
  language ? locales.filter((locale) => likely(locale).language === language) : locales;

function warnOfRivals({ file, rivals = [] }: Resource, { name }: Package, warnings: Warnings): void {
  const reason = `Not used, because ${file} is for the same locale; merge the two files`;
  for (const rival of rivals)
    warnings.warn(new LocalepackError('DUPLICATE_FILE', reason, { package: name, file: rival }));
}

function synchronous<T>(method: string, answer: T): T {
  if (!isPromise(answer)) return answer;
  // Nobody waits for it, and a rejection that nobody handles would end the process.
  answer.then(undefined, () => {});
  throw new LocalepackError('PROVIDER_FAILED', `The provider's ${method} cannot be async`);
}

export const servingSources = (sources: readonly Source[], locale: Locale): Source[] =>
  sources.filter((source) => serves(source, locale));
