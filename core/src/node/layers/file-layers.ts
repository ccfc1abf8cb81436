// A loader keeps much about each file, so that it can reload it. A build may have 50,000 files, and needs none of that.
import { LocalepackError } from '../../portable/base/errors.js';
import { once } from '../../portable/base/values.js';
import type { Table } from '../../portable/bundle/layer.js';
import { script } from '../../portable/formats/module/format.js';
import { distinctLocales, isRoot, Locale } from '../../portable/locale/locale.js';
import type { SyntaxName, TextRules } from '../../portable/message/syntax/syntax.js';
import type { BundleName } from '../../portable/naming/base-names.js';
import { serves } from '../packages/data-provider.js';
import { isOverlay } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Resource } from '../spi/resource.js';
import { Content } from './content.js';
import type { Family } from './family.js';
import { FileSupplier, tolerate } from './file-supplier.js';
import { type FamilyReading, layerOf, type SuppliedLayer } from './layer.js';
import { sourceContents } from './source.js';
import { type Supplier, warnOfRivals } from './supplier.js';

/** What one supplier's files give a family, for one branding or none. */
export interface FileLayers {
  layers: SuppliedLayer[];
  /** The locales that a loader would list as available. */
  available: Locale[];
}

/** What the layers of one supplier, base name and branding have in common. */
export interface Origin {
  supplier: FileSupplier;
  baseName: string;
  brand: string;
  reading: FamilyReading;
  /** Keep each file's bytes, and do not read the file again. */
  holdsBytes: boolean;
}

/** Runs some work on a supplier's folder. A folder that cannot be listed is an error, since a build would lack its text. */
function fromFolder<Item>(supplier: Supplier, warnings: Warnings, find: () => Item[]): Item[] {
  try {
    return find();
  } catch (thrown) {
    const error = tolerate(thrown, supplier, warnings);
    if (error.code === 'UNREADABLE_FILE') throw error;
    return [];
  }
}

/** The reading of a family straight from the disk. Its source text is read once. */
export function readingOf(family: Family, warnings: Warnings, compat: 'jdk' | undefined): FamilyReading {
  function read(supplier: Supplier, name: BundleName): Content | undefined {
    const resource = supplier instanceof FileSupplier ? supplier.owner.resource(name) : undefined;
    return resource && Content.read(resource, supplier.owner.package.name, 0);
  }
  return { warnings, compat, sources: once(() => sourceContents(family, read)) };
}

/** Reads and parses each file, so that any fault shows now. */
export function fileLayers(origin: Origin): FileLayers {
  const { supplier, baseName, brand, reading } = origin;
  const { warnings } = reading;
  const { owner } = supplier;
  const likely = fromFolder(supplier, warnings, () => owner.possibleLocales());
  const doubtful = owner.folder.names.doubtfulLocales(owner.layout, baseName);
  const isLikely = new Set(likely.map(String));
  const found: FileLayers = { layers: [], available: [] };
  for (const locale of distinctLocales([Locale.ROOT, ...likely, ...doubtful])) {
    const name = { baseName, brand, locale };
    const [resource] = serves(supplier, locale) ? fromFolder(supplier, warnings, () => [owner.resource(name)]) : [];
    if (!resource) continue;
    warnOfRivals(resource, owner, warnings);
    const content = Content.read(resource, owner.package.name, 0);
    if (content.unreadable) throw content.error;
    const layer = layerOf(content, supplier, name, reading);
    const isUsable = layer.isUsable();
    if (isLikely.has(String(locale)) && supplier.countsAsLocale(content, locale)) found.available.push(locale);
    // Every chunk needs the source text, and a module must run only once.
    const staysOpen = isRoot(locale) || resource.format === script.name;
    if (isUsable) found.layers.push(staysOpen ? layer : new ClosedLayer(origin, layer, content));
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
  #opened: { table: Table; rules: TextRules | undefined } | undefined;

  constructor(origin: Origin, layer: SuppliedLayer, content: Content) {
    this.file = layer.file;
    this.locale = layer.locale;
    this.syntax = layer.syntax;
    this.rank = layer.rank;
    this.#origin = origin;
    this.#number = content.id;
    this.#bytes = origin.holdsBytes ? content.bytes : undefined;
  }

  get id(): string {
    return String(this.#number);
  }

  get name(): string {
    return this.#origin.baseName + this.#origin.brand;
  }

  get package(): string {
    return this.#origin.supplier.owner.package.name;
  }

  get isOverlay(): boolean {
    return isOverlay(this.#origin.supplier.owner, this.#origin.brand);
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
    const { supplier, baseName, brand, reading } = this.#origin;
    const name = { baseName, brand, locale: this.locale };
    const resource = supplier.owner.resource(name);
    const read = (found: Resource): Resource => ({ ...found, read: () => this.#bytes ?? found.read() });
    const content = resource && Content.read(read(resource), this.package, 0);
    if (!content) {
      const place = { package: this.package, file: this.file };
      throw new LocalepackError('NOT_COMPILABLE', 'The file was removed during the build', place);
    }
    if (!content.table()) throw content.error;
    const layer = layerOf(content, supplier, name, reading);
    return (this.#opened = { table: layer.table()!, rules: layer.rules?.() });
  }
}
