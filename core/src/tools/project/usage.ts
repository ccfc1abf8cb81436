import { covers, serviceOf } from '../../portable/naming/base-names.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { closest } from '../../node/packages/spelling.js';
import { isForEditor } from './editor-consumer.js';

/** Either service name may end in `*`, so it is enough that one covers the other. */
const usesProvision = (consumer: Package, { service }: Provision): boolean =>
  consumer.manifest.uses.some((used) => covers(used, service) || covers(service, used));

export const usesPack = (consumer: Package, pack: Package): boolean =>
  pack.manifest.provides.some((provision) => usesProvision(consumer, provision));

export const usersOf = (provision: Provision, consumers: Package[]): Package[] =>
  consumers.filter((consumer) => usesProvision(consumer, provision));

/** Explains why no search will ever reach a provision. Returns `undefined` if some consumer uses it. */
export function whyUnused(provision: Provision, consumers: Package[]): string | undefined {
  if (usersOf(provision, consumers).length || isForEditor(provision)) return undefined;
  const { service } = provision;
  const used = consumers.flatMap((consumer) => consumer.manifest.uses);
  if (used.includes(serviceOf(service)))
    return `Nothing uses ${service}. That is a base name; its service is ${serviceOf(service)}`;
  const meant = closest(service, used);
  return `Nothing uses ${service}. ${meant ? `Did the pack mean ${meant}?` : 'Add it to "uses" under "localepack" in the package.json of the package whose text it is'}`;
}
