// What the source's renames mean for a package's translations. `sync` writes the moves, and `release` only reads through them.
import { isDeepStrictEqual } from 'node:util';
import { roughMeaningOf } from '../../../node/packages/meaning.js';
import { idOfKey } from '../../../node/packages/source-record.js';
import { isOverride } from '../../../node/packages/text-rules.js';
import { groupBy, once, remembered } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import { syntaxOfFile, type Translation } from '../../project/bundle-file.js';
import { entriesOf, faultOf, withEntries } from '../../project/contents.js';
import { sourceOf, type Sources } from '../../project/source-text.js';
import { idOfPlace, type KeyPlace, linksIn, placesLinkedFrom } from '../file-links.js';
import { Originals } from '../originals.js';
import { nameInOtherBundle } from '../records/neighbours.js';
import type { EarlierBundle, RecordedRename, TextRecord } from '../records/provenance.js';
import { newTranslation, type Workspace } from '../workspace.js';
import { type EarlierSource, KeyRenames, type Rename, stemsOf } from './key-renames.js';
import { relinked } from './relink.js';

/** An entry that gets another key, another file or other links. */
export interface Move {
  from: Translation;
  entry: Entry;
  /** Its file may not exist yet. */
  to: Translation;
  /** The entry as it will be. */
  moved: Entry;
  /** The message that it was a part of. */
  oldMessage: string | undefined;
  /** The old entry stays too, since a link to it could not follow. */
  isCopy: boolean;
}

export interface PendingMoves {
  moves: Move[];
  /** The renames that each locale has to follow, by its tag. */
  renames: Map<string, KeyRenames>;
}

/** @param keysIn The keys that a file has, translated or not. */
export function findMoves(
  workspace: Workspace,
  keysIn = ({ file }: Translation): Iterable<string> => entriesOf(file).map(({ key }) => key),
): PendingMoves {
  const orphans = orphansIn(workspace);
  const translations = [...workspace.translations, ...orphans];
  const sources = new Map([...workspace.sources, ...orphans.map(({ source }) => [source.name, source] as const)]);
  const named = namedPlaces(translations, sources, keysIn);
  const late = named.length ? lateRenames(workspace.record.recordedRenames(), named) : [];
  const pending: PendingMoves = { moves: [], renames: new Map() };
  for (const [tag, own] of named.length ? groupBy(translations, ({ file }) => String(file.locale)) : []) {
    const renames = new KeyRenames(sources, beforeRenames(earlierSourceOf(own, workspace.record), late), named);
    if (!renames.size) continue;
    pending.renames.set(tag, renames);
    pending.moves = pending.moves.concat(movesIn(own, renames, sources, workspace));
  }
  return pending;
}

/** The files whose source is gone, each with an empty one in its place. Their keys may have moved to other bundles. */
function orphansIn({ inventory, sources }: Workspace): Translation[] {
  const [model] = sources.values();
  const orphans = inventory.files.filter((file) => !sourceOf(file.name, sources) && !faultOf(file));
  return [...groupBy(model ? orphans : [], ({ name }) => name)].flatMap(([name, files]) => {
    const source = withEntries({ ...model!, name, file: '' }, []);
    return files.map((file) => ({ file, source }));
  });
}

/** The keys that some translations have or link to, and that are none of the source's own. */
function namedPlaces(
  translations: Translation[],
  sources: Sources,
  keysIn: (translation: Translation) => Iterable<string>,
): KeyPlace[] {
  const named = new Map<string, Set<string>>();
  function add(baseName: string, key: string): void {
    const source = sources.get(baseName);
    if (source && !Originals.of(source).entries.has(key)) remembered(named, baseName, () => new Set()).add(key);
  }
  for (const translation of translations) {
    const { file, source } = translation;
    for (const key of keysIn(translation)) add(source.name, key);
    for (const { baseName, key } of placesLinkedFrom(linksIn(file), source.name, syntaxOfFile(file), sources))
      add(baseName, key);
  }
  return [...named].flatMap(([baseName, keys]) => Array.from(keys, (key) => ({ baseName, key })));
}

function earlierSourceOf(translations: Translation[], record: TextRecord): EarlierSource {
  const byName = groupBy(translations, ({ source }) => source.name);
  const made = new Map<string, EarlierBundle>();
  const bundleOf = (baseName: string): EarlierBundle =>
    remembered(made, baseName, () =>
      record.earlierSourceOf(baseName, byName.get(baseName)?.map(({ file }) => file) ?? []),
    );
  const keysOf = (baseName: string): ReadonlyMap<string, string> => bundleOf(baseName).meanings;
  const ofOtherBundles = once(() => new Map([...byName.keys()].flatMap((baseName) => [...keysOf(baseName)])));
  return {
    keysOf,
    meaningAt: (place) =>
      keysOf(place.baseName).get(idOfKey(place.key)) ?? ofOtherBundles().get(idOfKey(nameInOtherBundle(place))),
    textAt: ({ baseName, key }) => bundleOf(baseName).texts.get(key),
    isPartial: translations.some(({ file }) => isOverride(file.index)),
  };
}

/** Those of the renames on record whose old key a translation still has, as one does that has come from another branch. */
function lateRenames(recorded: RecordedRename[], named: KeyPlace[]): RecordedRename[] {
  const stems = new Set(
    named.flatMap(({ baseName, key }) => stemsOf(key).map((stem) => idOfPlace({ baseName, key: stem }))),
  );
  return recorded.filter(({ from }) =>
    [from.key, from.key.replace(/[._#](?:zero|one|two|few|many|other|plural)$/, '')].some((key) =>
      stems.has(idOfPlace({ ...from, key })),
    ),
  );
}

/** The source as it was before some renames that are on record already, so that they are found once more. */
function beforeRenames(earlier: EarlierSource, renames: RecordedRename[]): EarlierSource {
  const texts = new Map(renames.map(({ from, text }) => [idOfPlace(from), text]));
  const arrivals = new Set(renames.map(({ to }) => idOfPlace(to)));
  return {
    ...earlier,
    meaningAt(place) {
      if (texts.has(idOfPlace(place))) return roughMeaningOf(texts.get(idOfPlace(place)));
      return arrivals.has(idOfPlace(place)) ? undefined : earlier.meaningAt(place);
    },
    textAt: (place) => texts.get(idOfPlace(place)) ?? earlier.textAt(place),
  };
}

/** @param translations The files of one locale. */
function movesIn(translations: Translation[], renames: KeyRenames, sources: Sources, workspace: Workspace): Move[] {
  const targets = new Map(translations.map((each) => [each.file.name, each]));
  const stuck = new Set<string>();
  const messagesOf = new Map<Translation, Map<string, Entry[]>>();

  /** The file that a renamed entry goes to, unless that has a translation of the message already. */
  function targetOf(from: Translation, { to, message }: Rename): Translation | undefined {
    const name = to.baseName + from.file.name.slice(from.source.name.length);
    const known = name === from.file.name ? from : targets.get(name);
    const target =
      known ?? newTranslation(workspace, sources.get(to.baseName)!, name, from.file.locale, from.file.index);
    if (!target) return undefined;
    if (!known) targets.set(name, target);
    const messages = remembered(messagesOf, target, () =>
      groupBy(entriesOf(target.file), ({ key }) => Originals.of(target.source).messageOf(key)),
    );
    // A blank is no translation. And `user_name` looks like a variant of the new key `user`, but may be what moves there.
    const givesWay = ({ key, value }: Entry): boolean =>
      value === '' || renames.renameOf({ baseName: to.baseName, key }) !== undefined;
    return (messages.get(message) ?? []).every(givesWay) ? target : undefined;
  }

  const moves = translations.flatMap((from) => {
    const [baseName, syntax] = [from.source.name, syntaxOfFile(from.file)];
    return [...new Map(entriesOf(from.file).map((entry) => [entry.key, entry])).values()].flatMap((entry) => {
      const place = { baseName, key: entry.key };
      const rename = renames.renameOf(place);
      const target = rename && targetOf(from, rename);
      const to = target ?? from;
      const links = relinked(entry.value, {
        from: baseName,
        to: to.source.name,
        placeOf: renames.newPlaceOf,
        syntax,
        sources,
      });
      for (const each of links.stuck) stuck.add(`${each.baseName}\0${renames.renameOf(each)?.from.key}`);
      if (!target && isDeepStrictEqual(links.value, entry.value)) return [];
      const { key, path } = target ? Originals.of(to.source).roomFor(renames.newPlaceOf(place)!.key) : entry;
      return {
        from,
        entry,
        to,
        moved: { ...entry, key, path, value: links.value },
        oldMessage: target && rename.from.key,
      };
    });
  });
  return moves.map((move) => ({ ...move, isCopy: stuck.has(`${move.from.source.name}\0${move.oldMessage}`) }));
}
