// With `"stale": "skip"`, a pack's text that was made from another source text gives way to the next layer.
// If the installed source file has the record's fingerprint, nothing else is compared. No other bundle is read, so only the
// tools notice a change behind a link such as `$t(common:brand)`.
import { LocalepackError, located } from '../../portable/base/errors.js';
import { atOnce, type Steps } from '../../portable/base/steps.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Table } from '../../portable/bundle/layer.js';
import { viewOf } from '../../portable/bundle/views.js';
import { SourceMessages } from '../../portable/message/source-messages.js';
import { grammarOf } from '../../portable/message/syntax/parse.js';
import { type BundleName, toBundleName } from '../../portable/naming/base-names.js';
import { fileStamp } from '../disk/files.js';
import { type Ground, groundsOf, nameOfGround } from '../packages/grounds.js';
import type { Manifest } from '../packages/manifest.js';
import { meaningOf } from '../packages/meaning.js';
import type { Package } from '../packages/package.js';
import {
  type BundleRecord,
  fingerprintOfBytes,
  readRecord,
  recordFileOf,
  type SourceRecord,
} from '../packages/source-record.js';
import type { Owner } from '../packages/text-rules.js';
import type { Warnings } from '../packages/warnings.js';
import type { Content } from './content.js';
import { type Filter, sourceTableOf } from './source.js';

/** Each package's record and its id. A new snapshot has new packages, and so reads the records again. */
const records = new WeakMap<Package, { id: string; record: SourceRecord | undefined }>();
const filters = new WeakMap<Content, Filter>();
const fileFingerprints = new WeakMap<Content, string>();

/** The filter for what a pack has under a name. */
export function staleFilterFor(
  owner: Owner,
  name: BundleName,
  content: Content,
  sources: Content[],
  warnings: Warnings,
): Filter {
  const { id, record } = remembered(records, owner.package, () => readOrWarn(owner.package, warnings));
  const bundleName = toBundleName(name.baseName + name.brand, name.locale);
  const filterId = `${bundleName} ${id} ${sources.map((source) => source.id)}`;
  // Every locale and branding that reaches this content shares the filter, so its keys are compared only once.
  const known = filters.get(content);
  if (known?.id === filterId) return known;
  const tell = reporterFor(owner, name, warnings);
  const filter = filterOf(filterId, record?.bundles.get(bundleName), sources, owner.consumer.manifest, tell);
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

function reporterFor(
  { package: pack, consumer }: Owner,
  { baseName, locale }: BundleName,
  warnings: Warnings,
): (count: number) => void {
  const [packName, consumerName] = [pack, consumer].map(({ name, version }) => (version ? `${name}@${version}` : name));
  const place = { package: pack.name, baseName };
  return (count) => {
    const texts = count === 1 ? '1 text' : `${count} texts`;
    const reason =
      `Skipping ${texts} of ${baseName} (${locale}), translated from another source text than ${consumerName} has. ` +
      `Update ${packName} or ${consumerName}, so that they are of the same release`;
    warnings.warn(new LocalepackError('STALE_TRANSLATION', reason, place), `stale ${packName}`);
  };
}

/** A layer keeps its filter for long, so this is made apart from the owner and holds on to no package. */
function filterOf(
  id: string,
  record: BundleRecord | undefined,
  sources: Content[],
  { syntax, rootLocale }: Manifest,
  tell: (count: number) => void,
): Filter {
  let stale: Set<string> | undefined;
  function* find(table: Table): Steps<Set<string>> {
    const isSameRelease =
      record?.sourceFile !== undefined && sources.some((source) => fingerprintOf(source) === record.sourceFile);
    const source = table.madeFrom || (record && !isSameRelease) ? sourceTableOf(sources) : undefined;
    if (!source) return new Set();
    const texts = { get: (key: string) => source.get(key), language: rootLocale };
    const keys = new Set(
      yield* staleKeysIn(table, new SourceMessages(grammarOf(syntax), texts, [...source.keys()]), record),
    );
    if (keys.size) tell(keys.size);
    return keys;
  }
  return {
    id,
    *prepare(table) {
      stale ??= yield* find(table);
    },
    apply(table) {
      const skipped = (stale ??= atOnce(find(table)));
      return skipped.size ? viewOf(table, (key) => (skipped.has(key) ? undefined : table.get(key))) : table;
    },
  };
}

/** Only a call for that very plural category reaches such a key. Any other key also answers for the forms that are absent. */
const SPECIFIC_FORM = /[._#](?:zero|one|two|few|many)$/;

/**
 * The keys of the stale messages. A form for one plural category is still right while its own source text is as it was, and
 * serves. A general form does not, since `file` would then be given for five files in place of a skipped `file_plural`.
 */
function* staleKeysIn(table: Table, source: SourceMessages, record: BundleRecord | undefined): Steps<string[]> {
  function hasChanged(ground: Ground): boolean {
    const name = nameOfGround(ground);
    const inFile = table.madeFrom?.(name);
    const madeFrom = inFile === undefined ? record?.madeFrom(name, ground.source) : meaningOf(inFile);
    return madeFrom !== undefined && madeFrom !== meaningOf(ground.source);
  }
  const all = Array.from(table.keys(), (key) => ({ key, value: table.get(key) }));
  const stale: string[] = [];
  for (const [message, texts] of groupBy(all, ({ key }) => source.belongingOf(key)?.message)) {
    const changed = message === undefined ? [] : groundsOf(source, message, texts).filter(hasChanged);
    const general = changed.every(({ standsAlone }) => standsAlone)
      ? []
      : texts.filter(({ key }) => !SPECIFIC_FORM.test(key));
    for (const { key } of [...changed.flatMap((ground) => ground.texts), ...general]) stale.push(key);
    yield;
  }
  return stale;
}

const fingerprintOf = (content: Content): string =>
  remembered(fileFingerprints, content, () =>
    typeof content.bytes === 'object' ? fingerprintOfBytes(content.bytes) : '',
  );
