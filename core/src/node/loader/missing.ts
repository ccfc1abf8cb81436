import { type LocalepackError, MissingResourceError } from '../../portable/base/errors.js';
import { Locale } from '../../portable/locale/locale.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { FileSupplier } from '../layers/file-supplier.js';
import type { Supplier } from '../layers/supplier.js';
import { layoutOf, ownerOfOwnFiles } from '../packages/package-index.js';
import { providesService, usesService } from '../packages/providers.js';
import type { Lookup } from './lookup.js';

const MOST_PLACES = 5;

/** Says where a search looked, and what to add, declare or install. */
export function missingResource(
  { family }: Lookup,
  { tried, failure }: { tried: string[]; failure?: LocalepackError | undefined },
  locale: Locale,
  extension?: string,
): MissingResourceError {
  const { baseName, suppliers } = family;
  const { consumer, application, packages } = family.installation;
  const service = serviceOf(baseName);
  const places = suppliers.map((supplier) => `${supplier.owner.package.name} (${placeOfSupplier(supplier)})`);
  const offering = packages.filter((pack) => providesService(pack, service));
  const layout = layoutOf(ownerOfOwnFiles(consumer));
  const usualFormat = layout.spellsLocale ? 'json' : 'properties';
  const file = `${consumer.manifest.resources}/${layout.pathOf(baseName, Locale.ROOT)}.${extension ?? usualFormat}`;

  const lines = [
    `No ${extension ? `.${extension} file` : 'bundle'} ${baseName} for locale ${locale}.`,
    `Looked for: ${tried.join(', ')}`,
    ...places.slice(-MOST_PLACES).map((place) => `Looked in: ${place}`),
    ...(places.length > MOST_PLACES ? [`Looked in: ${places.length - MOST_PLACES} more`] : []),
    ...(failure ? [`Failed: ${failure.message}`] : []),
    usesService(consumer, service)
      ? `Add ${file} to ${consumer.name}, or install a pack that provides ${service} in ${application.name}.`
      : `Add ${file} to ${consumer.name}. To let packs provide it, add "${service}" to "localepack": { "uses": […] } in ${consumer.file}.`,
  ];
  if (offering.length && !usesService(consumer, service))
    lines.push(`Installed, but not used: ${offering.map((pack) => pack.name).join(', ')}`);
  if (!consumer.declared || (consumer === application && !usesService(consumer, service)))
    lines.push(
      `If ${consumer.name} is not the package that owns this bundle, pass import.meta.url as the module. In CommonJS output that is empty, so pass __filename. If the code is bundled, add localepack's plugin to the bundler.`,
    );
  return new MissingResourceError('MISSING_BUNDLE', lines.join('\n  '), {
    baseName,
    ...(failure && { cause: failure }),
  });
}

function placeOfSupplier(supplier: Supplier): string {
  if (supplier instanceof FileSupplier) return supplier.owner.folder.path;
  return supplier.owner.package.builtIn ? 'built in' : 'a provider';
}
