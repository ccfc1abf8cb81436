// What `sync` does with one file, once its renamed keys have moved.
import type { Ground } from '../../node/packages/grounds.js';
import { isOverride, type Owner, skipsStaleTexts } from '../../node/packages/text-rules.js';
import { withoutEmptyItems } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import type { Translation } from '../project/bundle-file.js';
import { entriesOf, kindOfValue, withEntries } from '../project/contents.js';
import { Originals } from '../texts/originals.js';
import { PackRecord } from '../texts/records/pack-record.js';
import type { Provenance, Stamp, TextRecord } from '../texts/records/provenance.js';
import { isStaleStamp, staleEntriesOf, stampsOf } from '../texts/records/stamps.js';
import type { FileDraft } from '../texts/write/file-draft.js';
import type { AcceptTest } from './accept.js';
import { NOTHING_PRUNED, prune } from './prune.js';
import type { Followed } from './renames.js';
import type { Unfit } from './result.js';
import { makeRoom, stampsOfRooms } from './rooms.js';

export interface FileOutcome {
  translation: Translation;
  file: string;
  /** The keys that the file lacked, and whether it has room for them now. */
  rooms: { keys: string[]; added: boolean };
  removed: string[];
  /** The keys that were stale, and that a person has accepted. */
  accepted: string[];
  stale: number;
  unfit: Unfit[];
  /** What the record is to say of the file. */
  stamps: Stamp[];
}

export interface FileOptions extends Pick<Followed, 'survey' | 'provenance' | 'unmoved' | 'unfinished'> {
  record: TextRecord;
  isAccepted: AcceptTest;
  /** The file is a full translation, and so gets room for every key. */
  wantsAll: boolean;
  prunes: boolean;
}

/** @param draft It is `undefined` for a module. */
export function syncFile(translation: Translation, draft: FileDraft | undefined, options: FileOptions): FileOutcome {
  const { survey, unmoved, record, wantsAll, prunes } = options;
  const { file, source } = translation;
  const originals = Originals.of(source);
  const isPack = record instanceof PackRecord;
  const pruned = prunes ? prune(translation, draft, options) : NOTHING_PRUNED;
  const rooms = makeRoom(wantsAll ? originals.wantedIn(file.locale) : [], file, draft);

  // An obsolete entry of a PO file comes back when it gets room again.
  const known = new Set(rooms.added ? entriesOf(file).map(({ key }) => key) : []);
  const revived = rooms.added
    ? draft!.entries().filter(({ key, value }) => !known.has(key) && withoutEmptyItems(value))
    : [];
  const entries = [...entriesOf(file).filter(({ key }) => !pruned.gone.has(key)), ...revived];
  const now = { file: revived.length || pruned.gone.size ? withEntries(file, entries, file) : file, source };
  const provenance: Pick<Provenance, 'madeFrom'> = {
    madeFrom: (_, ground, sources) => options.provenance.madeFrom(file, ground, sources),
  };

  const retyped = entries.filter(
    ({ key, value }) => kindOfValue(originals.entryFor(key)?.value ?? value) !== kindOfValue(value),
  );
  const isAccepted = (ground: Ground<Entry>): boolean =>
    options.isAccepted(translation, ground) && !ground.texts.some((text) => retyped.includes(text));
  const stamps = stampsOf(now, survey.sources, provenance, isAccepted);
  const stale = staleEntriesOf(stamps.filter((stamp) => isStaleStamp(stamp, source)).map(({ ground }) => ground));
  const outdated = new Set(
    stamps.flatMap((stamp) =>
      stamp.ground.tag === undefined && isStaleStamp(stamp, source) ? stamp.ground.texts[0]!.key : [],
    ),
  );
  const staleState = wantsStaleTexts(file.index) ? 'stale' : 'held';
  draft?.recordSourceTexts((key) => (outdated.has(key) ? staleState : 'current'));
  const isHeld = ({ ground: { texts } }: Stamp): boolean =>
    outdated.has(texts[0]!.key) && (staleState === 'held' || Boolean(texts[0]!.isHeldBack));

  const unfit = [
    ...entries.flatMap((entry) => (unmoved.has(entry) ? { key: entry.key, reason: unmoved.get(entry)! } : [])),
    ...(isPack ? retyped : []).map(({ key, value }) => ({
      key,
      reason: `the source is now ${kindOfValue(originals.entryFor(key)!.value)}, and this is ${kindOfValue(value)}`,
    })),
    ...rooms.unfit,
    ...pruned.unfit,
  ];
  return {
    translation,
    file: file.file,
    rooms: { keys: rooms.keys, added: rooms.added },
    removed: pruned.removed,
    accepted: [...survey.staleIn(file).keys()].flatMap((entry) => (stale.has(entry) ? [] : entry.key)),
    stale: stale.size,
    unfit: unfit.map((each) => ({ file: file.file, ...each })),
    stamps: isPack
      ? [
          ...stampsOfRooms(now, draft, rooms.keys, record, survey.sources),
          ...stamps.map((stamp) => ({ ...stamp, isHeld: isHeld(stamp) })),
        ]
      : stamps,
  };
}

/** A fuzzy entry does not serve. So no entry is made one in an override, or where a manifest asks for stale texts to serve. */
const wantsStaleTexts = (owner: Owner): boolean =>
  !skipsStaleTexts(owner) &&
  (isOverride(owner) || (owner.package.manifest.stale ?? owner.consumer.manifest.stale) === 'serve');
