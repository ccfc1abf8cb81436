import { type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { readFile } from '../../node/disk/files.js';
import { fs } from '../../node/disk/node.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { readPackage } from '../../node/packages/package.js';
import { isEmptyMissing, type Owner } from '../../node/packages/text-rules.js';
import type { Target } from '../../portable/formats/editor.js';
import type { TextFormat } from '../../portable/formats/format.js';
import { json } from '../../portable/formats/json/format.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import type { BundleFile } from '../project/bundle-file.js';
import { projectAround, sourcesFor } from '../project/consumers.js';
import { entriesOf, languageOf, requireReadable, textOfFile } from '../project/contents.js';
import { lineageOf, localesOf } from '../project/coverage.js';
import { UsageFailure } from '../project/failure.js';
import { Originals } from '../project/originals.js';
import { silently } from '../project/progress.js';
import { SourceRecord } from '../project/source-record.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { shown } from '../project/wording.js';
import { describeSource, editorOf, formatFor, newFilePath } from './editors.js';
import { encodingOfFile, reEncode } from './re-encode.js';

export interface SyncOptions {
  consumer?: string;
  /** Keys whose translations are right for the source text as it is now. `true` is all of them. */
  accept?: string[] | true;
}

export interface SyncedPack {
  name: string;
  /** Those that lacked keys. `added` is false for one that could not be edited. */
  files: { file: string; keys: string[]; added: boolean }[];
  /** How many translations were accepted, and how many are still stale. */
  accepted: number;
  stale: number;
}

/** What is to happen to one file. */
interface Change {
  file: string;
  keys: string[];
  content?: string | Uint8Array | undefined;
  accepted: string[];
  stale: number;
}

/** Makes room for a pack's missing keys, keeps all that is there, and records what each translation was made from. */
export function syncPack(folder: string, options: SyncOptions, progress = silently): SyncedPack {
  const pack = readPackage(folder);
  if (pack.error) throw pack.error;
  if (!pack.manifest.provides.length)
    throw new UsageFailure(`${shown(folder)} is not a pack: its package.json has no "provides" under "localepack".`);
  const project = projectAround(pack, options.consumer);
  if (!project)
    throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);

  const sources = sourcesFor(pack, project);
  requireReadable(sources.values());
  const { files, indexes } = project.inventory(pack, sources.keys());
  const record = SourceRecord.of(pack);
  const { accept = [] } = options;
  const isAccepted = (key: string): boolean => accept === true || accept.includes(key);

  const updated = files.flatMap((file) => {
    const source = sourceOf(file.name, sources);
    return source && source.file !== file.file
      ? update(file, source, wantsEveryKey(file, files, sources), record, isAccepted)
      : [];
  });
  const started = pack.manifest.provides.flatMap((provision) =>
    startFiles(indexes.get(provision)!, files, sources, record),
  );
  const changes = [...new Map([...updated, ...started].map((change) => [change.file, change])).values()];

  const unknown =
    accept === true
      ? undefined
      : accept.find((key) => !files.some((file) => entriesOf(file).some((entry) => entry.key === key)));
  if (unknown !== undefined) throw new UsageFailure(`${pack.name} has no translation with the key ${unknown}.`);
  const edited: Files = new Map(changes.flatMap(({ file, content }) => (content ? [[file, content]] : [])));
  writeAtomically(progress('Writing', [...edited, ...record.toFiles()]));
  return {
    name: pack.name,
    files: changes
      .filter(({ keys }) => keys.length)
      .map(({ file, keys, content }) => ({ file, keys, added: content !== undefined })),
    accepted: changes.flatMap(({ accepted }) => accepted).length,
    stale: changes.reduce((sum, { stale }) => sum + stale, 0),
  };
}

/** The locales that a provision is a full translation into. An override is meant to be sparse, and so is `fr-CA` beside `fr`. */
function fullLocales({ priority, locales }: Provision, files: BundleFile[]): Locale[] {
  const all = priority > 0 ? [] : (locales ?? localesOf(files)).filter((locale) => !isRoot(locale));
  const refines = (locale: Locale): boolean =>
    lineageOf(locale).some((each) => `${locale}`.startsWith(`${each}-`) && all.some((other) => other.equals(each)));
  return all.filter((locale) => !refines(locale));
}

const wantsEveryKey = (file: BundleFile, files: BundleFile[], sources: Sources): boolean =>
  sources.has(file.name) && fullLocales(file.index.provision!, files).some((locale) => locale.equals(file.locale));

const targetOf = (language: Locale, source: BundleFile, owner: Owner, ascii: boolean): Target => ({
  language,
  ...describeSource(source),
  override: false,
  emptyIsMissing: isEmptyMissing(owner),
  ascii,
});

/** A translator who keeps a whole pack in a format that records its source texts, such as PO, gets new files in it too. */
function ownFormatOf(files: BundleFile[]): TextFormat | undefined {
  const [format, ...others] = new Set(files.map((file) => file.format));
  return format && !others.length && isTextFormat(format) && editorOf(format).record ? format : undefined;
}

function startFiles(index: PackageIndex, files: BundleFile[], sources: Sources, record: SourceRecord): Change[] {
  const { package: pack, provision, layout } = index;
  // Only a provider's code knows where its new files go.
  if (provision!.with) return [];
  return [...sources].flatMap(([name, source]) =>
    fullLocales(provision!, files).flatMap((locale) => {
      const isThere =
        files.some((file) => file.name === name && file.locale.equals(locale)) ||
        index.find({ baseName: name, brand: '', locale });
      const isSourceLanguage = layout.spellsLocale && locale.equals(layout.rootLocale);
      if (!covers(provision!.service, serviceOf(name)) || isThere || isSourceLanguage || !layout.pathOf(name, locale))
        return [];
      const format = ownFormatOf(files) ?? formatFor(source);
      const editor = editorOf(format);
      const file = newFilePath(index.folder.path, layout, { name, locale }, format, source);
      if (fs.existsSync(file)) return [];

      const target = targetOf(locale, source, index, pack.manifest.encoding !== undefined);
      const entries = Originals.of(source)
        .wantedIn(locale)
        .filter(({ value }) => editor.holds(value, target));
      if (!editor.record?.isInNewFile(target))
        for (const { key, value } of entries) record.set({ name, locale }, key, value);
      const content = entries.length ? editor.create(entries, target) : undefined;
      return { file, keys: entries.map(({ key }) => key), content, accepted: [], stale: 0 };
    }),
  );
}

function update(
  file: BundleFile,
  source: BundleFile,
  wantsAll: boolean,
  record: SourceRecord,
  isAccepted: (key: string) => boolean,
): Change {
  const originals = Originals.of(source);
  const translated = new Set(entriesOf(file).map(({ key }) => key));
  const stale = record.staleIn(file, source).map(({ key }) => key);
  const accepted = stale.filter(isAccepted);
  const editor = isTextFormat(file.format) ? editorOf(file.format) : undefined;

  const bytes = readFile(file.file);
  const encoding = encodingOfFile(file, bytes);
  const target = targetOf(languageOf(file), source, file.index, !encoding.startsWith('utf'));
  const before = textOfFile(file);
  const present = new Set(editor?.keysIn(before) ?? translated);
  const missing = (wantsAll ? originals.wantedIn(file.locale) : []).filter(
    ({ key, value }) => !present.has(key) && (editor ?? editorOf(json)).holds(value, target),
  );

  let after = editor && missing.length ? editor.extend(before, missing, target) : before;
  if (editor?.record?.isIn(before)) {
    after = editor.record.update(after, (key) => originals.entryFor(key)?.value, new Set(accepted));
  } else {
    // A line that shows an older source text will be translated from that.
    const isFixed = (key: string): boolean =>
      record.has(file, key) && (translated.has(key) || Boolean(editor?.showsSource));
    const current = [...present].filter((key) => !isFixed(key) || accepted.includes(key));
    for (const key of [...current, ...missing.map((entry) => entry.key)]) {
      const original = originals.entryFor(key);
      if (original) record.set(file, key, original.value);
    }
  }
  const content = after === before ? undefined : reEncode(bytes, before, after, encoding);
  return {
    file: file.file,
    keys: missing.map(({ key }) => key),
    content,
    accepted,
    stale: stale.length - accepted.length,
  };
}
