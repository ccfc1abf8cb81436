import { readFile } from '../../node/disk/files.js';
import { idOfKey, meaningOf } from '../../node/packages/source-record.js';
import { declaredRules, isEmptyMissing, type Owner, valueFieldOf } from '../../node/packages/text-rules.js';
import { type Entry, type Format, tableOf, type TextFormat } from '../../portable/formats/format.js';
import { json } from '../../portable/formats/json/format.js';
import { decodeFile } from '../../portable/formats/read.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { additionsTo, type Editor, type Target } from '../../portable/formats/writer.js';
import type { Locale } from '../../portable/locale/locale.js';
import { usualPluralRule } from '../../portable/message/syntax/usual-plural-rules.js';
import type { BundleFile } from '../project/bundle-file.js';
import { decodingOf, entriesOf, isTranslatable, kindOfValue, languageOf } from '../project/contents.js';
import { Originals } from '../texts/originals.js';
import type { PackRecord } from '../texts/records/pack-record.js';
import { findRenames, withRenames } from '../texts/renames.js';
import { encodingOfFile, reEncode } from '../texts/write/re-encode.js';
import type { TextFileEdit } from '../texts/write/read-back.js';
import { describeSource, editorOf } from '../texts/write/writers.js';

/** What `sync` is to do with one file. */
export interface FileChange {
  file: string;
  /** The keys that the file lacks. */
  keys: string[];
  /** This is `undefined` if nothing changes, or if the file cannot be edited. */
  edit?: TextFileEdit | undefined;
  accepted: string[];
  stale: number;
  /** The new name of each key whose translation has moved. */
  renames: ReadonlyMap<string, string>;
  /** The keys that the file cannot have as the source now has them, each with the reason. */
  unfit: { key: string; reason: string }[];
}

export interface FileOptions {
  record: PackRecord;
  /** The file is a full translation, and so gets room for every key. */
  wantsAll: boolean;
  isAccepted(key: string): boolean;
}

const targetOf = (language: Locale, source: BundleFile, owner: Owner, ascii: boolean): Target => ({
  language,
  ...describeSource(source),
  pluralRule: declaredRules(owner, language)?.pluralRule ?? usualPluralRule(language),
  override: false,
  emptyIsMissing: isEmptyMissing(owner),
  ascii,
  valueField: valueFieldOf(owner),
});

/** A new file with room for every text of a source file. */
export function startFile(
  file: Omit<BundleFile, 'format'> & { format: TextFormat },
  source: BundleFile,
  record: PackRecord,
): FileChange {
  const { format, index, locale } = file;
  const editor = editorOf(format);
  const target = targetOf(locale, source, index, index.package.manifest.encoding !== undefined);
  const wanted = Originals.of(source).wantedIn(locale);
  const entries = wanted.filter((entry) => editor.holds(entry, target));
  if (!editor.record?.isInNewFile(target)) for (const { key, value } of entries) record.set(file, key, value);
  record.finish(
    file,
    source,
    entries.map(({ key }) => key),
  );
  const after = entries.length ? editor.create(entries, target) : undefined;
  return {
    file: file.file,
    keys: entries.map(({ key }) => key),
    edit:
      after === undefined
        ? undefined
        : { file: file.file, format, decoding: decodingOf(file), before: undefined, after },
    accepted: [],
    renames: new Map(),
    stale: 0,
    unfit: unholdable(wanted, editor, target, format),
  };
}

/** Makes room in a file for the keys that it lacks, and records what its translations were made from. */
export function updateFile(
  file: BundleFile,
  source: BundleFile,
  { record, wantsAll, isAccepted }: FileOptions,
): FileChange {
  const { format } = file;
  const originals = Originals.of(source);
  const bytes = readFile(file.file);

  const editor = isTextFormat(format) ? editorOf(format) : undefined;
  const encoding = encodingOfFile(file, bytes);
  const target = targetOf(languageOf(file), source, file.index, !encoding.startsWith('utf'));
  const before = decodeFile(format, bytes, decodingOf(file));
  const hasOwnRecord = editor?.record?.isIn(before);
  record.upgrade(file, source);

  const earlier = hasOwnRecord
    ? new Map(Array.from(editor!.record!.sourceTextsIn(before), ([key, text]) => [idOfKey(key), meaningOf(text)]))
    : record.bundle(file).meanings;
  const renames = editor
    ? findRenames(file, source, new Set(editor.keysIn(before, decodingOf(file))), earlier)
    : new Map<string, string>();
  const renamed = isTextFormat(format) ? withRenames(before, { ...file, format }, source, renames) : before;
  const entries = entriesOf(file).map((entry) =>
    renames.has(entry.key) ? { ...entry, key: renames.get(entry.key)! } : entry,
  );
  const translated = tableOf(entries);
  const present = new Set(editor?.keysIn(renamed, decodingOf(file)) ?? translated.keys());
  for (const to of renames.values()) record.set(file, to, originals.entryFor(to)!.value);

  const retyped = [...present].flatMap((key) => {
    const now = originals.entryFor(key)?.value;
    // An entry that is still empty has no type of its own, but a file that records its source texts has only texts.
    const value = translated.get(key) ?? (hasOwnRecord ? '' : now);
    return now === undefined || kindOfValue(now) === kindOfValue(value)
      ? []
      : { key, reason: `the source is now ${kindOfValue(now)}, and this is ${kindOfValue(value)}` };
  });
  const retypedKeys = new Set(retyped.map(({ key }) => key));
  const stale = record.staleIn(file, source, entries).map(({ key }) => key);
  const accepted = new Set(stale.filter((key) => isAccepted(key) && !retypedKeys.has(key)));

  const lacking = additionsTo(present, wantsAll ? originals.wantedIn(file.locale) : []);
  // A module cannot be edited, so its keys are only listed. It can hold all that JSON can.
  const holder = editor ?? editorOf(json);
  const missing = lacking.filter((entry) => holder.holds(entry, target));
  let after = editor && missing.length ? editor.extend(renamed, missing, target) : renamed;
  if (hasOwnRecord) after = editor!.record!.update(after, (key) => originals.entryFor(key)?.value, accepted);
  else {
    // If an untranslated line shows an older source text, the translation will be made from that, so its record stays.
    const keepsRecord = (key: string): boolean =>
      record.has(file, key) && !accepted.has(key) && (translated.has(key) || Boolean(editor?.showsSource));
    for (const key of [...[...present].filter((each) => !keepsRecord(each)), ...missing.map((entry) => entry.key)]) {
      const original = originals.entryFor(key);
      if (original) record.set(file, key, original.value);
    }
  }
  const keysNow = hasOwnRecord ? [] : [...present, ...missing.map(({ key }) => key)];
  // An obsolete entry that has been brought back may be stale too.
  const staleNow =
    hasOwnRecord && after !== before
      ? record.staleIn(file, source, format.reader!.entries(after, decodingOf(file))).length
      : stale.length - accepted.size;
  const content = after === before ? undefined : reEncode(bytes, before, after, encoding);
  // If the file cannot be written, its old keys stay, and so must their record.
  record.finish(file, source, content || hasOwnRecord ? keysNow : [...keysNow, ...renames.keys()]);
  return {
    file: file.file,
    keys: missing.map(({ key }) => key),
    edit:
      content && isTextFormat(format)
        ? { file: file.file, format, decoding: decodingOf(file), before: bytes, after: content, moved: renames }
        : undefined,
    accepted: [...accepted],
    renames: content ? renames : new Map(),
    stale: staleNow,
    unfit: [...retyped, ...unholdable(lacking, holder, target, format)],
  };
}

/** The texts and lists that a format has no room for. Other values, such as numbers, are not for translators. */
const unholdable = (entries: Entry[], editor: Editor, target: Target, format: Format): FileChange['unfit'] =>
  entries
    .filter((entry) => isTranslatable(entry.value) && entry.value !== '' && !editor.holds(entry, target))
    .map(({ key, value }) => ({
      key,
      reason: `the format ${format.name} cannot hold ${Array.isArray(value) ? 'a list' : 'one of its characters'}`,
    }));
