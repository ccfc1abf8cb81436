// A loader keeps much about each file, so that it can reload it. A build may have 50,000 files, and needs none of that.
import type { Table } from '../../portable/bundle/layer.js';
import { script } from '../../portable/formats/module/format.js';
import { distinctLocales, isRoot, Locale } from '../../portable/locale/locale.js';
import type { SyntaxName, TextRules } from '../../portable/message/syntax/syntax.js';
import { notCompilable } from '../../tools/compile/layer-code.js';
import type { Slots } from '../loader/cache/slots.js';
import { guarded } from '../loader/guard.js';
import type { Lookup } from '../loader/lookup.js';
import { serves } from '../packages/data-provider.js';
import type { Warnings } from '../packages/warnings.js';
import type { Resource } from '../spi/resource.js';
import { Content } from './content.js';
import type { FileSupplier } from './file-supplier.js';
import { layerOf, type SuppliedLayer } from './layer.js';
import { type StaleFilter, staleFilterFor } from './stale.js';
import { warnOfRivals } from './supplier.js';

/** What one supplier's files give a family, for one branding or none. */
export interface FileLayers {
  layers: SuppliedLayer[];
  /** The locales that a loader would list as available. */
  available: Locale[];
}

/** What the layers of one supplier, base name and branding have in common. */
interface Origin {
  supplier: FileSupplier;
  baseName: string;
  brand: string;
  /** The base name with the branding's suffix. */
  name: string;
  warnings: Warnings;
  holdsBytes: boolean;
}

/** Reads and parses each file, so that any fault shows now. */
export function fileLayers(
  lookup: Lookup,
  slots: Slots,
  supplier: FileSupplier,
  brand: string,
  holdsBytes: boolean,
): FileLayers {
  const { family, warnings } = lookup;
  const { baseName } = family;
  const { owner } = supplier;
  const origin: Origin = { supplier, baseName, brand, name: baseName + brand, warnings, holdsBytes };
  function unlessFailed<Item>(find: () => Item[]): Item[] {
    const { value, failure } = guarded(lookup, supplier, () => ({ value: find() }));
    if (failure) throw failure;
    return value;
  }

  const likely = unlessFailed(() => owner.possibleLocales());
  const doubtful = owner.folder.names.doubtfulLocales(owner.layout, baseName);
  const isLikely = new Set(likely.map(String));
  const found: FileLayers = { layers: [], available: [] };
  for (const locale of distinctLocales([Locale.ROOT, ...likely, ...doubtful])) {
    const name = { baseName, brand, locale };
    const [resource] = serves(supplier, locale) ? unlessFailed(() => [owner.resource(name)]) : [];
    if (!resource) continue;
    warnOfRivals(resource, owner, warnings);
    const content = Content.read(resource, owner.package.name, 0);
    if (content.unreadable) throw content.error;
    const stale = staleFilterFor(lookup, slots, supplier, name, content);
    const layer = layerOf(content, supplier, name, warnings, stale);
    const isUsable = layer.isUsable();
    if (isLikely.has(String(locale)) && supplier.countsAsLocale(content, locale)) found.available.push(locale);
    // Every chunk needs the source text, and a module must run only once.
    const staysOpen = isRoot(locale) || resource.format === script.name;
    if (isUsable) found.layers.push(staysOpen ? layer : new ClosedLayer(origin, layer, content, stale));
  }
  return found;
}

/** A layer that has only enough to open its file again. It stays open from `table` until `forgetTable`. */
class ClosedLayer implements SuppliedLayer {
  readonly file: string | undefined;
  readonly locale: Locale;
  readonly syntax: SyntaxName | undefined;
  readonly rank: number;
  readonly #origin: Origin;
  readonly #number: number;
  readonly #bytes: Content['bytes'];
  readonly #stale: StaleFilter | undefined;
  #opened: { table: Table; rules: TextRules | undefined } | undefined;

  constructor(origin: Origin, layer: SuppliedLayer, content: Content, stale: StaleFilter | undefined) {
    this.file = layer.file;
    this.locale = layer.locale;
    this.syntax = layer.syntax;
    this.rank = layer.rank;
    this.#origin = origin;
    this.#number = content.id;
    this.#bytes = origin.holdsBytes ? content.bytes : undefined;
    this.#stale = stale;
  }

  get id(): string {
    return String(this.#number);
  }

  get name(): string {
    return this.#origin.name;
  }

  get package(): string {
    return this.#origin.supplier.owner.package.name;
  }

  get supplierId(): string {
    return this.#origin.supplier.id;
  }

  get content(): object {
    return this;
  }

  table(): Table {
    return this.#open().table;
  }

  rules(): TextRules | undefined {
    return this.#open().rules;
  }

  isUsable(): boolean {
    return true;
  }

  forgetTable(): void {
    this.#opened = undefined;
  }

  #open(): { table: Table; rules: TextRules | undefined } {
    if (this.#opened) return this.#opened;
    const { supplier, baseName, brand, warnings } = this.#origin;
    const name = { baseName, brand, locale: this.locale };
    const resource = supplier.owner.resource(name);
    const read = (found: Resource): Resource => ({ ...found, read: () => this.#bytes ?? found.read() });
    const content = resource && Content.read(read(resource), this.package, 0);
    if (!content?.table())
      throw content?.error ?? notCompilable('The file was removed during the build', this.package, this.file);
    const layer = layerOf(content, supplier, name, warnings, this.#stale);
    return (this.#opened = { table: layer.table()!, rules: layer.rules?.() });
  }
}
