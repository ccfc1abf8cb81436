import { LocalepackError, located } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { hasKeys } from '../../portable/bundle/views.js';
import { formatNamed } from '../../portable/formats/table.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { toFileUrl } from '../disk/files.js';
import type { PackageIndex } from '../packages/package-index.js';
import { provisionId } from '../packages/providers.js';
import { isOverlay, isOwnText, mayBeUntranslated, servedEntries } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Resource } from '../spi/resource.js';
import { Content } from './content.js';
import { type Answer, type Ask, inLanguage, type Supplier, warnOfRivals } from './supplier.js';

/** The consumer's own files, or those of a data-only pack. */
export class FileSupplier implements Supplier {
  readonly id: string;
  readonly locales: Locale[] | undefined;
  readonly #warnings: Warnings;
  readonly #hasText = new Map<string | undefined, boolean>();

  constructor(
    readonly owner: PackageIndex,
    warnings: Warnings,
  ) {
    const { package: pack, provision, layout } = owner;
    this.id = provision ? provisionId(pack, pack.manifest.provides.indexOf(provision)) : `${pack.name} own`;
    this.locales = layout.locales;
    this.#warnings = warnings;
  }

  open(name: BundleName): Ask<Answer> | undefined {
    const resource = this.owner.resource(name);
    if (!resource) return undefined;
    warnOfRivals(resource, this.owner, this.#warnings);
    return () => ({ kind: 'file', resource });
  }

  localizedFile(name: BundleName, extension: string): URL | undefined {
    const found = this.owner.find(name, [extension]);
    return found && toFileUrl(found.file);
  }

  availableLocales(baseName: string, brand: string, language?: string): Locale[] {
    return inLanguage(this.owner.possibleLocales(language), language).filter((locale) => {
      const resource = this.owner.resource({ baseName, brand, locale });
      if (!resource || !this.#needsText(locale, resource)) return Boolean(resource);
      return remembered(this.#hasText, resource.file, () =>
        this.countsAsLocale(Content.read(resource, this.owner.package.name, 0), locale),
      );
    });
  }

  /** An empty override changes nothing, not even the list of locales. */
  #needsText(locale: Locale, { format }: Pick<Resource, 'format'>): boolean {
    return isOverlay(this.owner, '') || mayBeUntranslated(this.owner, locale, formatNamed(format));
  }

  /** Whether a file makes its locale an installed one. */
  countsAsLocale(content: Content, locale: Locale): boolean {
    if (!this.#needsText(locale, content.resource!)) return true;
    const table = content.table();
    // A broken file counts, so that the lookup which needs it says what is wrong.
    return !table || hasKeys(servedEntries(table, this.owner, locale));
  }
}

/** Whether a supplier is the consumer's own folder, whose faults are errors and not warnings. */
export const isOwnFiles = (supplier: Supplier): boolean =>
  supplier instanceof FileSupplier && isOwnText(supplier.owner);

/** Warns of a fault in a pack, which costs only that pack's part. Any other fault is thrown again. */
export function tolerate(thrown: unknown, supplier: Supplier, warnings: Warnings): LocalepackError {
  // Reading files throws only our own errors. Any other came from one of the application's hooks.
  if (supplier instanceof FileSupplier && !(thrown instanceof LocalepackError)) throw thrown;
  const error = located(thrown, 'PROVIDER_FAILED', { package: supplier.owner.package.name });
  if (isOwnFiles(supplier)) throw error;
  warnings.warn(error);
  return error;
}
