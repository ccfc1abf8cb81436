import type { BuiltInLayer } from '../../node/packages/built-in-text.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { syntaxNameOf } from '../../node/packages/text-rules.js';
import type { Format } from '../../portable/formats/format.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';

/** A bundle's file, and where the search meets it. */
export interface BundleFile {
  /** The index that leads to the file. It also says whose the file is, and how it is read. */
  index: PackageIndex;
  file: string;
  format: Format;
  /** The base name, with the suffix of its branding if it has one. */
  name: string;
  locale: Locale;
  /** Set if the texts are a build's, and `file` is only a name. */
  builtIn?: BuiltInLayer;
}

export const syntaxOfFile = ({ index }: BundleFile, compat?: 'jdk'): Syntax => syntaxOf(syntaxNameOf(index), compat);

/** A file of translated texts, with the file of their source text. */
export interface Translation {
  file: BundleFile;
  source: BundleFile;
}

/** Whether a file is the consumer's own, in its source language. */
export const isInSourceLanguage = ({ index, locale }: BundleFile): boolean =>
  index.package === index.consumer && (isRoot(locale) || locale.equals(index.consumer.manifest.rootLocale));
