import { isRoot, type Locale } from '../../portable/locale/locale.js';
import type { Installation } from '../packages/discovery.js';
import type { TermSet } from '../packages/terms.js';
import type { Control } from '../spi/control.js';
import type { Supplier } from './supplier.js';

/** All that can supply one base name. */
export interface Family {
  baseName: string;
  /** The packages around the bundle's consumer. For a bundle that is built in, they differ from the snapshot's. */
  installation: Installation;
  control: Control;
  /** Winner first. */
  suppliers: Supplier[];
  /** Those of the suppliers that have the consumer's own files, and so the source text. */
  ownSuppliers: Supplier[];
  /** The terms in the manifests, by their branding, winner first. */
  terms: Map<string | undefined, TermSet[]>;
}

/** Those of the suppliers' locales that are translations. `Messages_ace` is not Acehnese where the branding is "ace". */
export const translatedAmong = (listed: Locale[], branding: string | undefined): Locale[] =>
  listed.filter((locale) => !isRoot(locale) && locale.language !== branding);
