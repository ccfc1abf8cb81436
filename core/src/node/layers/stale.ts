// With `"stale": "skip"`, a pack's text that was made from another source text gives way to the next layer.
import { LocalepackError, located } from '../../portable/base/errors.js';
import { remembered } from '../../portable/base/values.js';
import type { Table } from '../../portable/bundle/layer.js';
import { viewOf } from '../../portable/bundle/views.js';
import { Locale } from '../../portable/locale/locale.js';
import { sourceKeyOf } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { syntaxOf } from '../../portable/message/syntax/table.js';
import { type BundleName, toBundleName } from '../../portable/naming/base-names.js';
import { fileStamp } from '../disk/files.js';
import type { Slots } from '../loader/cache/slots.js';
import type { Lookup } from '../loader/lookup.js';
import type { Package } from '../packages/package.js';
import {
  type BundleRecord,
  fingerprintOfBytes,
  isStale,
  readRecord,
  recordFileOf,
  type SourceRecord,
} from '../packages/source-record.js';
import type { Owner } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import type { Supplier } from './supplier.js';

/** Takes the stale texts out of one layer's table. */
export interface StaleFilter {
  /** This changes when the source text or the pack's record does. */
  id: string;
  apply(table: Table): Table;
}

/** Each package's record and its id. A new snapshot has new packages, and so reads the records again. */
const records = new WeakMap<Package, { id: string; record: SourceRecord | undefined }>();
const filters = new WeakMap<Content, StaleFilter>();
const fileFingerprints = new WeakMap<Content, string>();

/** The filter for what a supplier has under a name, if its stale texts are to be skipped. */
export function staleFilterFor(
  lookup: Lookup,
  slots: Slots,
  { owner }: Supplier,
  name: BundleName,
  content: Content,
): StaleFilter {
  const { warnings, family } = lookup;
  const { id, record } = remembered(records, owner.package, () => readOrWarn(owner.package, warnings));
  const sources = family.ownSuppliers.flatMap((supplier) =>
    [Locale.ROOT, owner.consumer.manifest.rootLocale].flatMap(
      (locale) => slots.read(lookup, supplier, { baseName: name.baseName, brand: '', locale }).value ?? [],
    ),
  );
  const bundleName = toBundleName(name.baseName + name.brand, name.locale);
  const bundleRecord = record?.bundles.get(bundleName);
  const filterId = `${bundleName} ${id} ${sources.map((source) => source.id)}`;
  // Every locale and branding that reaches this content shares the filter, so its keys are compared only once.
  const known = filters.get(content);
  if (known?.id === filterId) return known;
  const filter = filterOf(filterId, bundleRecord, sources, describe(owner, name, warnings));
  filters.set(content, filter);
  return filter;
}

function readOrWarn(pack: Package, warnings: Warnings): { id: string; record: SourceRecord | undefined } {
  const file = recordFileOf(pack);
  const id = fileStamp(file) ?? '';
  try {
    return { id, record: readRecord(file, pack.name) };
  } catch (error) {
    warnings.warn(
      located(error, 'MALFORMED_FILE', {}, 'Its stale texts cannot be told from the others, so all serve. '),
    );
    return { id, record: undefined };
  }
}

interface Reporter {
  syntax: Syntax;
  tell(count: number): void;
}

function describe({ package: pack, consumer }: Owner, { baseName, locale }: BundleName, warnings: Warnings): Reporter {
  const [packName, consumerName] = [pack, consumer].map(({ name, version }) => (version ? `${name}@${version}` : name));
  const owner = pack.name;
  return {
    syntax: syntaxOf(consumer.manifest.syntax),
    tell(count) {
      const texts = count === 1 ? '1 text' : `${count} texts`;
      const reason =
        `Skipping ${texts} of ${baseName} (${locale}), translated from another source text than ${consumerName} has. ` +
        `Update ${packName} or ${consumerName}, so that they are of the same release`;
      warnings.warn(
        new LocalepackError('STALE_TRANSLATION', reason, { package: owner, baseName }),
        `stale ${packName}`,
      );
    },
  };
}

/** A layer keeps its filter for long, so this is made apart from the lookup and holds on to no snapshot. */
function filterOf(
  id: string,
  record: BundleRecord | undefined,
  sources: Content[],
  { syntax, tell }: Reporter,
): StaleFilter {
  let stale: Set<string> | undefined;
  function staleKeysIn(table: Table): Set<string> {
    const isSameRelease =
      record?.sourceFile !== undefined && sources.some((source) => fingerprintOf(source) === record.sourceFile);
    if (!table.madeFrom && (!record || isSameRelease)) return new Set();
    const source = largestOf(sources.flatMap((each) => each.table() ?? []));
    const isInSource = (key: string): boolean => source?.get(key) !== undefined;
    const keys = [...table.keys()].filter((key) => {
      const sourceKey = sourceKeyOf(syntax, isInSource, key);
      return sourceKey !== undefined && isStale(record, key, table.madeFrom?.(key), source!.get(sourceKey));
    });
    if (keys.length) tell(keys.length);
    return new Set(keys);
  }
  return {
    id,
    apply(table) {
      const skipped = (stale ??= staleKeysIn(table));
      return skipped.size ? viewOf(table, (key) => (skipped.has(key) ? undefined : table.get(key))) : table;
    },
  };
}

const fingerprintOf = (content: Content): string =>
  remembered(fileFingerprints, content, () =>
    typeof content.bytes === 'object' ? fingerprintOfBytes(content.bytes) : '',
  );

/** As for the tools, the source text is the root file, unless the file for the source language has more keys. */
function largestOf(tables: Table[]): Table | undefined {
  if (tables.length < 2) return tables[0];
  const sizes = tables.map((table) => [...table.keys()].length);
  return tables[sizes.indexOf(Math.max(...sizes))];
}
