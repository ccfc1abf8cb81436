import { MissingResourceError } from '../../portable/base/errors.js';
import { Locale } from '../../portable/locale/locale.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { layoutOf } from '../packages/package-index.js';
import { providesService, usesService } from '../packages/providers.js';
import type { Lookup } from './lookup.js';
import { FolderSource } from './sources.js';

const MOST_PLACES = 5;

/** Says where a search looked, and what to add, declare or install. */
export function missingResource(lookup: Lookup, locale: Locale, extension?: string): MissingResourceError {
  const { baseName, sources } = lookup.family;
  const { consumer, application, packages } = lookup.family.installation;
  const service = serviceOf(baseName);
  const places = sources.map(
    (source) =>
      `${source.package.name} (${source instanceof FolderSource ? source.folder.path : source.package.builtIn ? 'built in' : 'a provider'})`,
  );
  const offering = packages.filter((pack) => providesService(pack, service));
  const layout = layoutOf(consumer, undefined, consumer);
  const usualFormat = layout.spellsLocale ? 'json' : 'properties';
  const file = `${consumer.manifest.resources}/${layout.pathOf(baseName, Locale.ROOT)}.${extension ?? usualFormat}`;

  const lines = [
    `No ${extension ? `.${extension} file` : 'bundle'} ${baseName} for locale ${locale}.`,
    `Looked for: ${[...new Set(lookup.tried)].join(', ')}`,
    ...places.slice(-MOST_PLACES).map((place) => `Looked in: ${place}`),
    ...(places.length > MOST_PLACES ? [`Looked in: ${places.length - MOST_PLACES} more`] : []),
    ...lookup.failures.slice(0, 1).map((failure) => `Failed: ${failure.message}`),
    usesService(consumer, service)
      ? `Add ${file} to ${consumer.name}, or install a pack that provides ${service} in ${application.name}.`
      : `Add ${file} to ${consumer.name}. To let packs provide it, add "${service}" to "localepack": { "uses": […] } in ${consumer.file}.`,
  ];
  if (offering.length && !usesService(consumer, service))
    lines.push(`Installed, but not used: ${offering.map((pack) => pack.name).join(', ')}`);
  if (!consumer.declared)
    lines.push(
      `If ${consumer.name} is not the package that owns this bundle, pass import.meta.url as the module. If the code is bundled, add localepack's plugin to the bundler.`,
    );
  return new MissingResourceError('MISSING_BUNDLE', lines.join('\n  '), {
    baseName,
    ...(lookup.failures[0] && { cause: lookup.failures[0] }),
  });
}
