import { LocalepackError, located } from '../../portable/base/errors.js';
import { type BundleLike, copyEntries } from '../../portable/bundle/entries.js';
import type { Table } from '../../portable/bundle/layer.js';
import { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import { decode } from '../../portable/formats/decode.js';
import type { Format, ReadOptions } from '../../portable/formats/format.js';
import { script } from '../../portable/formats/module/format.js';
import { readTable } from '../../portable/formats/read.js';
import { FORMAT_NAMES, formatOfExtension, isBuiltInFormat, isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { fileStamp, readFile, statOf } from '../disk/files.js';
import { loadModule } from '../disk/modules.js';
import type { FoundFile, ResourceFolder } from '../disk/resource-folder.js';
import { RESOURCE } from './provider.js';

/** A file that has been found, but not yet read. */
export interface Resource {
  /** Built-in text that came from a provider's code has no file. */
  readonly file: string | undefined;
  readonly format: string;
  /** Two resources with the same `id` parse the same bytes alike. What a locator gives has no `id`. */
  readonly id?: string;
  /** Other files that claim the same locale. */
  readonly rivals?: readonly string[];
  /** A text that changes whenever the file does. */
  stamp?(): string | undefined;
  /** In epoch milliseconds. */
  modifiedAt?(): number | undefined;
  read(): Uint8Array | string;
  /** A provider's file gets its `valueField` here, since only the loader knows the consumer. */
  parse(content: Uint8Array | string, valueField?: string): Table;
}

/** A file of a custom format, for `Control.newBundle`. */
export interface CustomFile {
  file: string;
  format: string;
  locale: Locale;
  bytes: Uint8Array;
  /** The bytes, decoded as those of the built-in formats are. */
  text(): string;
}

/** How one package's files are read. */
export interface Reading {
  /** The extensions of the package's formats, in the order that they are tried. */
  extensions: readonly string[];
  encoding: string | undefined;
  rootLocale: Locale;
  valueField?: string | undefined;
  /** The files are the consumer's own, so the source text is among them. */
  own?: boolean;
  newBundle?(file: CustomFile): BundleLike | undefined;
  /** What the `getFormats` of the control with that `newBundle` gave. */
  listedFormats?: readonly string[] | undefined;
}

/** The format that a package's files with some extension are read in. */
export function formatIn({ listedFormats }: Reading, extension: string): Format {
  const format = formatOfExtension(extension);
  const name = extension.toLowerCase();
  return format.yieldsToControl && listedFormats?.includes(name) ? { name, extensions: [name] } : format;
}

export function checkFormats(formats: readonly string[]): void {
  const unknown = formats.find((format) => !isBuiltInFormat(format));
  if (unknown === undefined && formats.length) return;
  throw new LocalepackError('INVALID_ARGUMENT', `Unknown format "${unknown ?? ''}"; use ${FORMAT_NAMES.join(', ')}`);
}

/** Finds a bundle's file. Of several formats, the first hides the rest. */
export function findResource(
  folder: ResourceFolder,
  bundleName: string,
  locale: Locale,
  reading: Reading,
): Resource | undefined {
  const found = folder.find(bundleName, locale, reading.extensions);
  return found && toResource(found, locale, reading);
}

export function toResource({ file, extension, rivals }: FoundFile, locale: Locale, reading: Reading): Resource {
  const format = formatIn(reading, extension);
  return {
    file,
    format: format.name,
    rivals,
    id: `${file}\0${reading.encoding}\0${reading.rootLocale}\0${reading.valueField}\0${isSourceText(locale, reading)}`,
    stamp: () => fileStamp(file),
    modifiedAt: () => statOf(file)?.mtimeMs,
    read: () => readFile(file),
    parse: parser(file, format, locale, reading),
  };
}

const isSourceText = (locale: Locale, { own, rootLocale }: Omit<Reading, 'extensions'>): boolean =>
  Boolean(own) && (isRoot(locale) || locale.equals(rootLocale));

export const readOptionsOf = (locale: Locale, reading: Omit<Reading, 'extensions'>): ReadOptions => ({
  encoding: reading.encoding,
  locale: isRoot(locale) ? reading.rootLocale : locale,
  isSource: isSourceText(locale, reading),
  valueField: reading.valueField,
});

export function parser(
  file: string,
  format: Format,
  locale: Locale,
  reading: Omit<Reading, 'extensions'>,
): Resource['parse'] {
  const decoding = readOptionsOf(locale, reading);
  return (content, valueField = reading.valueField) => {
    if (isTextFormat(format)) return readTable(format, content, { ...decoding, valueField });
    const bytes = content as Uint8Array;
    if (format !== script)
      return copyEntries(
        reading.newBundle?.({ file, format: format.name, locale, bytes, text: () => decode(bytes, decoding) }),
      );
    const exported = loadModule(file, decoding, bytes);
    return copyEntries(typeof exported === 'function' ? new (exported as new () => unknown)() : exported);
  };
}

/** The same file, in which an object that has `valueField` is one message. */
export const withValueField = (resource: Resource, valueField: string | undefined): Resource =>
  valueField === undefined
    ? resource
    : {
        ...resource,
        id: resource.id && `${resource.id}\0${valueField}`,
        parse: (content) => resource.parse(content, valueField),
      };

/** The unparsed file behind a provider's reply, if there is one. */
export const resourceIn = (reply: unknown): Resource | undefined =>
  (reply as { [RESOURCE]?: Resource } | null | undefined)?.[RESOURCE];

/** What a file-based provider returns. A loader takes the resource from it, and so shares and reloads the file. */
export class ResourceFileBundle extends ResourceBundle {
  readonly [RESOURCE]: Resource;
  #table?: Table;

  constructor(resource: Resource, baseName: string, locale: Locale) {
    super({ baseName, locale });
    this[RESOURCE] = resource;
  }

  protected handleGetObject(key: string): unknown {
    return this.#load().get(key);
  }

  protected handleKeySet(): Iterable<string> {
    return this.#load().keys();
  }

  #load(): Table {
    const resource = this[RESOURCE];
    try {
      return (this.#table ??= resource.parse(resource.read()));
    } catch (error) {
      throw located(error, 'MALFORMED_FILE', { file: resource.file });
    }
  }
}
