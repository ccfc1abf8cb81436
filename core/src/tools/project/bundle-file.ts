import type { Provision } from '../../node/packages/manifest.js';
import type { Dialect } from '../../node/packages/package-index.js';
import type { Package } from '../../node/packages/package.js';
import type { BundleFolder } from '../../node/spi/bundle-folder.js';
import type { Format } from '../../portable/formats/format.js';
import type { Locale } from '../../portable/locale/locale.js';

/** A bundle's file, and where the search meets it. */
export interface BundleFile {
  package: Package;
  /** How the package provides it. The consumer's own files have none. */
  provision: Provision | undefined;
  file: string;
  format: Format;
  /** With the suffix of its branding, if it has one. */
  name: string;
  locale: Locale;
  dialect: Dialect;
  /** Where its package keeps such files, and how they are read. */
  folder: BundleFolder;
}
