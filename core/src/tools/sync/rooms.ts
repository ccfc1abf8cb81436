// The room that a pack's file has for the texts that are still to do.
import type { Ground } from '../../node/packages/grounds.js';
import { isTranslatable } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { additionsTo } from '../../portable/formats/writer.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { entriesOf, kindOfValue, withEntries } from '../project/contents.js';
import type { Sources } from '../project/source-text.js';
import type { Provenance, Stamp } from '../texts/records/provenance.js';
import { stampsOf } from '../texts/records/stamps.js';
import type { FileDraft } from '../texts/write/file-draft.js';

export interface Rooms {
  /** The keys that the file lacked. */
  keys: string[];
  /** It has room for them now. */
  added: boolean;
  unfit: { key: string; reason: string }[];
}

export function makeRoom(wanted: Entry[], file: BundleFile, draft: FileDraft | undefined): Rooms {
  if (!wanted.length) return { keys: [], added: false, unfit: [] };
  const translated = new Set(entriesOf(file).map(({ key }) => key));
  const present = draft?.keys() ?? translated;
  const lacking = additionsTo(present, wanted);
  // A module cannot be edited, so its keys are only listed. It can hold any text or list.
  const holds = (entry: Entry): boolean =>
    draft ? draft.writer.holds(entry, draft.target) : isTranslatable(entry.value);
  const missing = lacking.filter(holds);
  // Other values than texts and lists, such as numbers, are not for translators.
  const unfit = lacking
    .filter((entry) => isTranslatable(entry.value) && entry.value !== '' && !holds(entry))
    .map(({ key, value }) => ({
      key,
      reason: `the format ${file.format.name} cannot hold ${Array.isArray(value) ? 'a list' : 'one of its characters'}`,
    }));
  // A file that has its source texts has room only for texts, so an empty entry there can have the wrong type too.
  const retyped = (draft?.hasSourceTexts ? wanted : [])
    .filter(({ key, value }) => typeof value !== 'string' && present.has(key) && !translated.has(key))
    .map(({ key, value }) => ({ key, reason: `the source is now ${kindOfValue(value)}, and this is text` }));
  const added = missing.length > 0 && Boolean(draft?.attempt(() => draft.makeRoom(missing)));
  return { keys: missing.map(({ key }) => key), added, unfit: [...retyped, ...unfit] };
}

/**
 * What a translator will make the texts that are still to do from. If a room shows an older source text, it is that one.
 * @param added The keys whose room is new.
 */
export function stampsOfRooms(
  { file, source }: Translation,
  draft: FileDraft | undefined,
  added: string[],
  record: Provenance,
  sources: Sources,
): Stamp[] {
  if (draft?.hasSourceTexts) return [];
  const translated = new Set(entriesOf(file).map(({ key }) => key));
  const keys = [...new Set([...(draft?.keys() ?? []), ...added])].filter((key) => !translated.has(key));
  const rooms = keys.map((key) => ({ key, value: '', line: 1 }));
  const isNew = new Set(added);
  const showsNow = ({ tag, texts }: Ground): boolean =>
    !draft?.writer.showsSource || tag !== undefined || isNew.has(texts[0]!.key);
  const stamps = stampsOf({ file: withEntries(file, rooms), source }, sources, record, showsNow);
  return stamps.map((stamp) => ({ ...stamp, isToDo: true }));
}
