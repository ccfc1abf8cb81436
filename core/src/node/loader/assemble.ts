import { LocalepackError } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import { atOnce } from '../../portable/base/steps.js';
import { reachableTexts } from '../../portable/bundle/reachable.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import { Stack, type StackSettings } from '../../portable/bundle/stack.js';
import { TenantStack } from '../../portable/bundle/tenant-stack.js';
import type { Locale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { formatOptionsOf } from '../../portable/message/intl/format-options.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import { toBundle } from '../../portable/search/layering.js';
import type { SuppliedLayer } from '../layers/layer.js';
import type { Cached } from './cache/bundle-cache.js';
import type { Searched } from './find.js';
import type { Lookup } from './lookup.js';
import { missingResource } from './missing.js';
import type { Arguments, LookupOptions } from './options.js';

type FindSibling = (baseName: string, locale: Locale, options: LookupOptions) => ResourceBundle;

/** A bundle keeps this function, so it is made apart from the lookup and holds on to no snapshot. */
const siblingFinder =
  (find: FindSibling, locale: Locale, branding: string | undefined) =>
  (baseName: string): ResourceBundle =>
    find(baseName, locale, { branding });

/** Makes a bundle of what a search has found, or throws why there is none. `previous` is kept if it has the same layers. */
export function assemble(
  lookup: Lookup,
  { baseName, locales: [locale], keywords, options }: Arguments,
  searched: Searched<SuppliedLayer>,
  previous: Cached | undefined,
  findSibling: FindSibling,
): Cached {
  const { value: found, blockedBy, awaitsFirstLoad, recheckAt = Infinity } = searched;
  if (blockedBy) {
    const reason = `Its provider is asynchronous; await getBundleAsync("${baseName}", "${locale}") before calling getBundle`;
    throw new LocalepackError('ASYNC_REQUIRED', reason, { package: blockedBy });
  }
  if (!found) throw missingResource(lookup, searched, locale);

  const { snapshot, ttl, revision } = lookup;
  const { rootLocale, missingKey } = lookup.family.installation.consumer.manifest;
  const layers = `${found.layers.map((layer) => layer.id)} ${rootLocale} ${missingKey}`;
  // A text such as `$t(common:brand)` links to another bundle, where a tenant may have its own wording. So tenants with
  // the same layers here still need bundles of their own, if the syntax has such links.
  const linksOut = found.layers.some((layer) => syntaxOf(layer.syntax).hasNamespaces);
  const branding = options.branding ?? lookup.options.branding;
  const identity = `${layers} ${found.asked} ${linksOut ? branding : ''}`;
  const sibling = linksOut ? siblingFinder(findSibling, found.asked, branding) : undefined;
  const settings: StackSettings = {
    ...formatOptionsOf(lookup.options),
    rootLocale,
    missingKey,
    warn: lookup.warnings.warn,
    tell: lookup.warnings.tell,
    winners: (...args) => atOnce(reachableTexts(...args)),
  };
  // Tenants that replace the same words share a stack for all the other texts. It is kept apart from any tenant's own.
  const sharedLayers = `shared ${found.layers.map((layer) => layer.sharedId ?? layer.id)} ${rootLocale}`;
  const hasTerms = found.layers.some((layer) => layer.sharedId);
  const shared = (): Stack => remembered(snapshot.stacks, sharedLayers, () => new Stack(found.layers, settings));
  const share = (create: () => Stack): Stack =>
    remembered(snapshot.stacks, layers, () =>
      hasTerms ? new TenantStack(found.layers, settings, shared()) : create(),
    );
  const build = (): ResourceBundle =>
    remembered(snapshot.bundles, `${baseName} ${identity} ${found.locales} ${JSON.stringify(keywords)}`, () =>
      toBundle(baseName, keywords, found, settings, { share, sibling }),
    );
  return {
    bundle: previous?.identity === identity ? previous.bundle : build(),
    identity,
    baseName,
    brand: brandSuffixes(branding)[0]!,
    revision,
    expires: Math.min(ttl === 0 ? 0 : snapshot.round.startedAt + ttl, recheckAt),
    provisional: Boolean(awaitsFirstLoad) || recheckAt < Infinity,
  };
}
