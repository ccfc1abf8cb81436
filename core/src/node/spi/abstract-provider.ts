import { LocalepackError } from '../../portable/base/errors.js';
import { isPromise } from '../../portable/base/values.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import { type BundleFormat, FORMAT_NAMES, formatNamed, formatOfExtension } from '../../portable/formats/table.js';
import { Locale } from '../../portable/locale/locale.js';
import { dottedName, segmentsOf, toBundleName } from '../../portable/naming/base-names.js';
import { toFileUrl } from '../disk/files.js';
import { resourceSettingsOf } from '../disk/package-root.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import { type LocatedContent, REFRESH, type ResourceBundleProvider, type ResourceLocator } from './provider.js';
import { checkFormats, findResource, parser, type Reading, ResourceFileBundle } from './resource.js';

type Found = ResourceBundle | undefined | Promise<ResourceBundle | undefined>;

/** Whether `getBundle` gave a bundle. A promise counts as one, and if it fails, the lookup that needs it reports that. */
function isServed(answer: Found): boolean {
  if (isPromise(answer)) answer.then(undefined, () => {});
  return Boolean(answer);
}

/** Each format is one more request for every bundle that is not there, so the rarer ones must be asked for. */
const LOCATOR_FORMATS: readonly BundleFormat[] = ['properties', 'json', 'xml'];

export interface ProviderOptions {
  /** The formats to try, in order. Default: `module`, `properties`, `json`, `xml`, `arb`, `po`, `yaml`; with a locator, `properties`, `json`, `xml`. */
  formats?: readonly BundleFormat[];
  /** Where to read from instead of the package's resources folder. It cannot supply a `module`. */
  locator?: ResourceLocator;
}

/**
 * A provider that reads bundles from the files of its own package. `Answer` is the result of `getBundle`: widen it
 * to include a promise if you override that method in an async provider.
 * @example
 * export default class AsianMessages extends AbstractResourceBundleProvider {
 *   constructor() { super(import.meta.url, { formats: ['properties'] }); }
 * }
 */
export abstract class AbstractResourceBundleProvider<
  Answer extends Found = ResourceBundle | undefined,
> implements ResourceBundleProvider {
  readonly #locator: ResourceLocator | undefined;
  readonly #module: string | URL;
  readonly #extensions: readonly string[];
  /** The folder with its listings. It is kept only once a loader uses the provider, and says when to list it again. */
  #kept?: ResourceFolder;
  #settings: ReturnType<typeof resourceSettingsOf>;

  /** @param module Any URL or path inside the provider's package, usually `import.meta.url`. */
  constructor(
    module: string | URL,
    { locator, formats = locator ? LOCATOR_FORMATS : FORMAT_NAMES }: ProviderOptions = {},
  ) {
    checkFormats(formats);
    if (locator && formats.includes('module')) {
      throw new LocalepackError('INVALID_ARGUMENT', 'A locator supplies data, so it cannot have the format "module"');
    }
    this.#settings = resourceSettingsOf(module);
    this.#module = module;
    this.#locator = locator;
    this.#extensions = formats.flatMap((name) => formatNamed(name).extensions);
  }

  /** The bundle for exactly this locale. Override it to serve only some. It is a promise if the locator's answer is. */
  getBundle(baseName: string, locale: Locale): Answer {
    locale = Locale.parse(locale);
    const name = this.toBundleName(dottedName(baseName), locale);
    if (this.#locator) return this.#locate(segmentsOf(name).join('/'), this.#extensions, baseName, locale) as Answer;
    const resource = findResource(this.#folder(), name, locale, this.#reading);
    return (resource && new ResourceFileBundle(resource, baseName, locale)) as Answer;
  }

  /** The locales that the resources folder has a file for. A locator cannot be listed. */
  availableLocales(baseName: string): Locale[] {
    if (this.#locator) return [];
    const folder = this.#folder();
    return folder.names
      .hintedLocales()
      .filter(
        (locale) =>
          folder.find(this.toBundleName(baseName, locale), locale, this.#extensions) &&
          isServed(this.getBundle(baseName, locale)),
      );
  }

  getLocalizedFile(baseName: string, extension: string, locale: Locale): URL | undefined {
    const found = this.#folder().find(this.toBundleName(dottedName(baseName), locale), locale, [extension]);
    return found && toFileUrl(found.file);
  }

  /** The name of a bundle's file, with dots for folders and no extension: `com.example.Messages_fr`. */
  protected toBundleName(baseName: string, locale: Locale): string {
    return toBundleName(baseName, locale);
  }

  /** @internal */
  [REFRESH](): void {
    try {
      this.#settings = resourceSettingsOf(this.#module);
    } catch {
      // Discovery reports a package.json that has become broken, and keeps its last good version too.
    }
    this.#kept = this.#open();
  }

  get #reading(): Reading {
    return { ...this.#settings, extensions: this.#extensions };
  }

  #open(): ResourceFolder {
    return new ResourceFolder(this.#settings.directory, this.#settings.resources, true);
  }

  #folder(): ResourceFolder {
    return this.#kept ?? this.#open();
  }

  /** Asks the locator for each extension in turn, until it has a file. */
  #locate(path: string, [extension, ...others]: readonly string[], baseName: string, locale: Locale): Found {
    if (!extension) return undefined;
    const file = `${path}.${extension}`;
    const format = formatOfExtension(extension);
    const use = (content: LocatedContent): Found => {
      if (content === undefined || content === null) return this.#locate(path, others, baseName, locale);
      const parse = parser(file, format, locale, this.#reading);
      return new ResourceFileBundle({ file, format: format.name, read: () => content, parse }, baseName, locale);
    };
    const answer = this.#locator!.read(file);
    return isPromise(answer) ? Promise.resolve(answer).then(use) : use(answer);
  }
}
