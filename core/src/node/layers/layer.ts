import type { Layer, Table } from '../../portable/bundle/layer.js';
import { hasKeys, withoutEmptyTexts } from '../../portable/bundle/views.js';
import { formatNamed } from '../../portable/formats/table.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { termRankOf } from '../packages/terms.js';
import {
  declaredRules,
  dropsEmptyTexts,
  isOwnText,
  mayBeUntranslated,
  mergedRules,
  syntaxNameOf,
} from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import type { StaleFilter } from './stale.js';
import type { Supplier } from './supplier.js';

/** A layer that the loader has made from a supplier's content. */
export interface SuppliedLayer extends Layer {
  /** Layers with the same id have the same entries. */
  id: string;
  /** The base name that it was found under, with its branding's suffix. */
  name: string;
  supplierId: string;
  /** What the texts come from. It lives for as long as they are in use. */
  content: object;
  /** Only terms with a higher priority than this rewrite the layer. */
  rank: number;
  /** Set if terms rewrite the layer. It is the same for all tenants that replace the same words in it. */
  sharedId?: string;
  /** Whether it parses, and is not a file in which nothing has been translated yet. */
  isUsable(): boolean;
  /** Frees the entries until they are next needed, for a tool that goes through more text than it can hold. */
  forgetTable(): void;
}

/** The layer holds on to neither the supplier nor the snapshot, so a bundle that is kept for long keeps little alive. */
export function layerOf(
  content: Content,
  { id, owner }: Supplier,
  { baseName, brand, locale }: BundleName,
  warnings: Warnings,
  stale?: StaleFilter,
): SuppliedLayer {
  const syntax = syntaxNameOf(owner);
  const declared = declaredRules(owner, locale);
  const isOwn = isOwnText(owner);
  const dropsEmpty = dropsEmptyTexts(owner, locale);
  const needsText = mayBeUntranslated(owner, locale, content.resource && formatNamed(content.resource.format));

  function table(): Table | undefined {
    const parsed = content.table();
    if (!parsed && isOwn) throw content.error;
    if (!parsed) warnings.warn(content.error!, `content ${content.id}`);
    const translated = parsed && dropsEmpty ? withoutEmptyTexts(parsed) : parsed;
    return translated && stale ? stale.apply(translated) : translated;
  }

  return {
    id: `${content.id}:${locale}:${syntax}:${dropsEmpty}:${stale?.id}:${JSON.stringify(declared)}`,
    name: baseName + brand,
    supplierId: id,
    content,
    rank: termRankOf(owner),
    package: content.owner,
    file: content.file,
    syntax,
    locale,
    table,
    rules: () => mergedRules(declared, content.table()?.rules),
    forgetTable: () => content.forgetTable(),
    isUsable() {
      const entries = table();
      return entries !== undefined && (!needsText || hasKeys(entries));
    },
  };
}
