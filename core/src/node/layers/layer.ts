// Makes a layer of a supplier's content. What serves of a file is decided here, for the loader and for every build.
import type { Steps } from '../../portable/base/steps.js';
import type { Layer, Table } from '../../portable/bundle/layer.js';
import { hasKeys, withoutEmptyTexts } from '../../portable/bundle/views.js';
import { formatNamed } from '../../portable/formats/table.js';
import { isRoot } from '../../portable/locale/locale.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { termRankOf } from '../packages/terms.js';
import {
  declaredRules,
  dropsEmptyTexts,
  isOverlay,
  isOwnText,
  mayBeUntranslated,
  mergedRules,
  type Owner,
  skipsStaleTexts,
  syntaxNameOf,
} from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import { typeFilterFor } from './other-types.js';
import { staleFilterFor } from './stale.js';
import type { Supplier } from './supplier.js';

/** A layer that has been made from a supplier's content. */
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
  /** It is an override's or a branding's, and so never decides which locale serves. */
  isOverlay: boolean;
  /** Set if terms rewrite the layer. It is the same for all tenants that replace the same words in it. */
  sharedId?: string;
  /** Whether it parses, and is not a file in which nothing has been translated yet. */
  isUsable(): boolean;
  /** Does ahead the slow part of `table`, for a server that has other requests to answer meanwhile. */
  prepare?(): Steps<void> | undefined;
  /** Frees the entries until they are next needed, for a tool that goes through more text than it can hold. */
  forgetTable(): void;
}

/** What it takes to make the layers of one family. */
export interface FamilyReading {
  warnings: Warnings;
  compat: 'jdk' | undefined;
  /** Gives the family's `sourceContents`. */
  sources(): Content[];
}

/** Whether a content is held against the source text. A build has already done so with the text that it has built in. */
function isCompared(owner: Owner, { brand, locale }: BundleName): boolean {
  const isSourceLanguage = isRoot(locale) || locale.equals(owner.consumer.manifest.rootLocale);
  const isSource = isOwnText(owner) && !brand && isSourceLanguage;
  return !isSource && !owner.package.builtIn;
}

/** The layer holds on to neither the supplier nor the reading, so a bundle that is kept for long keeps little alive. */
export function layerOf(content: Content, supplier: Supplier, name: BundleName, reading: FamilyReading): SuppliedLayer {
  const { owner } = supplier;
  const { locale } = name;
  const { warnings } = reading;
  const sources = isCompared(owner, name) ? reading.sources() : undefined;
  const stale = sources && skipsStaleTexts(owner) ? staleFilterFor(owner, name, content, sources, warnings) : undefined;
  // In Java, a key may have another type in each locale.
  const types = sources && !reading.compat ? typeFilterFor(owner, content, sources, warnings) : undefined;
  const filters = [stale, types].filter((filter) => filter !== undefined);
  const syntax = syntaxNameOf(owner);
  const declared = declaredRules(owner, locale);
  const dropsEmpty = dropsEmptyTexts(owner, locale);
  const format = content.resource && formatNamed(content.resource.format);
  // In Java, even an empty bundle hides the next provider's.
  const isOnTop = isOverlay(owner, name.brand) && !isRoot(locale) && !reading.compat;
  const needsText = isOnTop || mayBeUntranslated(owner, locale, format);
  const isOwn = isOwnText(owner);

  const written = (parsed: Table): Table => (dropsEmpty ? withoutEmptyTexts(parsed) : parsed);

  function table(): Table | undefined {
    const parsed = content.table();
    if (!parsed && isOwn) throw content.error;
    if (!parsed) return void warnings.warn(content.error!, `content ${content.id}`);
    return filters.reduce((rest, filter) => filter.apply(rest), written(parsed));
  }

  return {
    id: [content.id, locale, syntax, dropsEmpty, ...filters.map(({ id }) => id), JSON.stringify(declared)].join(':'),
    name: name.baseName + name.brand,
    supplierId: supplier.id,
    content,
    rank: termRankOf(owner),
    isOverlay: isOverlay(owner, name.brand),
    package: content.owner,
    file: content.file,
    syntax,
    locale,
    table,
    rules: () => mergedRules(declared, content.table()?.rules),
    forgetTable: () => content.forgetTable(),
    prepare() {
      const parsed = content.table();
      return parsed && stale?.prepare?.(written(parsed));
    },
    isUsable() {
      const entries = table();
      return entries !== undefined && (!needsText || hasKeys(entries));
    },
  };
}
