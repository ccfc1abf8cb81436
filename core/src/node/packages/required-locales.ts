import { LocalepackError } from '../../portable/base/errors.js';
import { readPackageText } from '../disk/package-root.js';
import { lineOfPath } from '../../portable/formats/json/syntax.js';
import { isSameLanguage, likely } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import type { Installation } from './discovery.js';
import { dependencyFinder } from './resolve.js';

const MOST_NAMED = 5;

/**
 * Returns an error for each of the consumer's `requiredLocales` that no installed locale meets. It stops reading
 * `installed` as soon as all are met.
 */
export function missingLocales(
  { consumer, application }: Pick<Installation, 'consumer' | 'application'>,
  installed: Iterable<Locale>,
): LocalepackError[] {
  const { requiredLocales, rootLocale } = consumer.manifest;
  let missing = requiredLocales.filter((required) => !meets(rootLocale, required));
  for (const locale of missing.length ? installed : []) {
    missing = missing.filter((required) => !meets(locale, required));
    if (!missing.length) break;
  }
  if (!missing.length) return [];

  const find = dependencyFinder(application.directory);
  const absent = application.allDependencies.filter((name) => !find(name));
  const line = lineOfPath(readPackageText(consumer.directory) ?? '', ['localepack', 'requiredLocales']);
  return missing.map((locale) => {
    const named = absent.filter((name) =>
      name
        .toLowerCase()
        .split(/[^a-z]/)
        .includes(locale.language),
    );
    const suspects = (named.length ? named : absent).slice(0, MOST_NAMED);
    const advice = suspects.length
      ? `These are declared in ${application.name}, but not on the disk: ${suspects.join(', ')}`
      : `Install a pack that provides it in ${application.name}`;
    const reason = `The required locale ${locale} is not installed. ${advice}`;
    return new LocalepackError('MISSING_LOCALE', reason, { package: consumer.name, file: consumer.file, line });
  });
}

/** `de-DE` meets `de`, and `zh-Hant` meets `zh-TW`. But `fr` does not meet `fr-CA`. */
function meets(installed: Locale, required: Locale): boolean {
  if (installed.equals(required)) return true;
  if (!installed.language || required.variant) return false;
  return (
    isSameLanguage(installed, required) && (!required.country || likely(installed).region === likely(required).region)
  );
}
