import type { Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { localesOf } from '../project/locales.js';

const MOST_LISTED = 8;

/**
 * Returns the services of some base names. If there are more than `MOST_LISTED`, names with the same first part share a
 * wildcard: `shop.Cart` and `shop.Menu` become `shop.*`.
 */
export function servicesFor(baseNames: Iterable<string>): string[] {
  const names = [...new Set(baseNames)].sort();
  if (names.length <= MOST_LISTED) return names.map(serviceOf);
  const tops = new Set(names.map((name) => name.split('.')[0]!));
  return [...tops].flatMap((top) => {
    const group = names.filter((name) => name.startsWith(`${top}.`));
    const bare = names.includes(top) ? [serviceOf(top)] : [];
    return [...bare, ...(group.length > 1 ? [`${commonPackage(group)}.*`] : group.map(serviceOf))];
  });
}

function commonPackage(names: string[]): string {
  const parts = names[0]!.split('.').slice(0, -1);
  while (!names.every((name) => name.startsWith(`${parts.join('.')}.`))) parts.pop();
  return parts.join('.');
}

/** The entries of `provides` for a pack with some files, one for each of the consumer's services that they come under. */
export function provisionsFor(
  files: { name: string; locale: Locale }[],
  uses: string[],
  baseNames: Set<string>,
  bundleName: string | undefined,
): object[] {
  // `Messages_acme` may be a branding, which is provided under the service of `Messages`.
  const services = files
    .flatMap((file) => withoutBrandings(file.name).filter((name) => baseNames.has(name)))
    .map(serviceOf);
  const locales = localesOf(files);
  return uses
    .filter((used) => services.some((service) => covers(used, service)))
    .map((service) => ({ service, locales, bundleName }));
}
