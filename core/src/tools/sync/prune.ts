// Removes the translations of keys that the source text lacks.
import { writeAtomically } from '../../node/disk/atomic-write.js';
import { readFile } from '../../node/disk/files.js';
import { decodeFile, readTable } from '../../portable/formats/read.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { messageKeyOf } from '../../portable/message/syntax/messages.js';
import { ANY, ShapeSet } from '../code/shapes.js';
import { Failure } from '../output/failure.js';
import type { Progress } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { decodingOf, entriesOf, languageOf } from '../project/contents.js';
import { keysLinkedFrom } from '../texts/file-links.js';
import { Originals } from '../texts/originals.js';
import type { Translation } from '../texts/records/lock-file.js';
import { encodingOfFile, reEncode } from '../texts/write/re-encode.js';
import { readBack, type TextFileEdit } from '../texts/write/read-back.js';
import { editorOf } from '../texts/write/writers.js';
import type { SyncResult } from './result.js';

export interface Pruned {
  /** The keys of the translations that were removed, by file. */
  removed: { file: string; keys: string[] }[];
  /** Those that could not be, each with the reason. */
  unfit: SyncResult['unfit'];
}

export function prune(translations: Translation[], progress: Progress): Pruned {
  const empty = translations.find(({ source }) => !entriesOf(source).length)?.source;
  if (empty) throw new Failure(`Nothing was removed, because ${shown(empty.file)} has no keys at all.`);
  const kept = keysKeptBy(translations);
  const result: Pruned = { removed: [], unfit: [] };
  const edits: TextFileEdit[] = [];
  for (const { file, source } of progress('Pruning', translations)) {
    const isObsolete = (key: string): boolean =>
      !Originals.of(source).entryFor(key) && !kept.canGive(key) && !kept.canGive(messageKeyOf(syntaxOfFile(file), key));
    const obsolete = entriesOf(file).filter(({ key }) => isObsolete(key));
    const obsoleteKeys = obsolete.map(({ key }) => key);
    const edit = editOf(file, obsoleteKeys, isObsolete);
    const remaining = new Set(edit ? readTable(edit.format, edit.after, edit.decoding).keys() : obsoleteKeys);
    // An empty text is only the room for a translation, and is not counted.
    const keys = [...new Set(obsolete.flatMap(({ key, value }) => (value === '' ? [] : key)))];
    if (edit) edits.push(edit);
    const gone = keys.filter((key) => !remaining.has(key));
    if (gone.length) result.removed.push({ file: file.file, keys: gone });
    for (const key of keys.filter((each) => remaining.has(each)))
      result.unfit.push({ file: file.file, key, reason: 'the source has no such key, and it could not be removed' });
  }
  edits.forEach(readBack);
  writeAtomically(
    edits.map(({ file, after }) => [file, after]),
    new Map(edits.map(({ file, before }) => [file, before])),
  );
  return result;
}

/** A translation may have keys of its own, such as a declined form of a name, which its other texts link to. */
function keysKeptBy(translations: Translation[]): ShapeSet {
  const kept = new ShapeSet();
  for (const { file, source } of translations) {
    for (const key of keysLinkedFrom(file, ANY)) kept.add(key);
    // A consumer's branding may add keys too, which only its own code asks for.
    const isOwnBranding = file.index.package === source.index.package && languageOf(file).equals(languageOf(source));
    if (isOwnBranding) for (const { key } of entriesOf(file)) kept.add(key);
  }
  return kept;
}

/** The edit that takes some entries out, and with them the empty room for any other obsolete key. */
function editOf(
  file: BundleFile,
  entries: string[],
  isObsolete: (key: string) => boolean,
): (TextFileEdit & { after: Uint8Array }) | undefined {
  const { format } = file;
  if (!isTextFormat(format)) return undefined;
  const [editor, decoding, bytes] = [editorOf(format), decodingOf(file), readFile(file.file)];
  const before = decodeFile(format, bytes, decoding);
  // A name such as `$schema` or `@@locale` is about the file.
  const rooms = [...editor.keysIn(before, decoding)].filter((key) => !/^[@$]/.test(key) && isObsolete(key));
  const keys = new Set([...entries, ...rooms]);
  const text = keys.size ? editor.remove(before, keys, decoding) : before;
  const after = text === before ? undefined : reEncode(bytes, before, text, encodingOfFile(file, bytes));
  return (
    after && {
      file: file.file,
      format,
      decoding,
      before: bytes,
      after,
      moved: new Map(Array.from(keys, (key) => [key, undefined])),
    }
  );
}
