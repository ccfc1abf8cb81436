import { MissingResourceError } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { providesService, usesService } from '../packages/providers.js';
import { segmentsOf, serviceOf } from '../spi/names.js';
import type { Pass } from './pass.js';
import type { Family } from './snapshot.js';
import { FolderSource } from './sources.js';

const MOST_PLACES = 5;

/** Says where a search looked, and what to add, declare or install. */
export function missingResource(
  { baseName, sources }: Family,
  locale: Locale,
  pass: Pass,
  extension?: string,
): MissingResourceError {
  const { consumer, application, packages } = pass.snapshot.installation;
  const service = serviceOf(baseName);
  const places = sources.map(
    (source) => `${source.package.name} (${source instanceof FolderSource ? source.folder.path : 'a provider'})`,
  );
  const offering = packages.filter((pack) => providesService(pack, service));
  const file = `${consumer.manifest.resources}/${segmentsOf(baseName).join('/')}.${extension ?? 'properties'}`;

  const lines = [
    `No ${extension ? `.${extension} file` : 'bundle'} ${baseName} for locale ${locale}.`,
    `Looked for: ${[...new Set(pass.tried)].join(', ')}`,
    ...places.slice(-MOST_PLACES).map((place) => `Looked in: ${place}`),
    ...(places.length > MOST_PLACES ? [`Looked in: ${places.length - MOST_PLACES} more`] : []),
    ...pass.failures.slice(0, 1).map((failure) => `Failed: ${failure.message}`),
    usesService(consumer, service)
      ? `Add ${file} to ${consumer.name}, or install a pack that provides ${service} in ${application.name}.`
      : `Add ${file} to ${consumer.name}. To let packs provide it, add "${service}" to "localepack": { "uses": […] } in ${consumer.file}.`,
  ];
  if (offering.length && !usesService(consumer, service))
    lines.push(`Installed, but not used: ${offering.map((pack) => pack.name).join(', ')}`);
  if (!consumer.declared)
    lines.push(
      `If ${consumer.name} is not the package that owns this bundle, pass import.meta.url as the module, and do not let a bundler move that code.`,
    );
  return new MissingResourceError('MISSING_BUNDLE', lines.join('\n  '), {
    baseName,
    ...(pass.failures[0] && { cause: pass.failures[0] }),
  });
}
