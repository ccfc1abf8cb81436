// `localepack.lock`: which source text each of a package's translations was made from, and what those texts were.
//
// It goes by a translation's text, so a new text is current with no further step. It forgets nothing, so an old text is
// known again wherever it turns up: after a revert, under a renamed key, or in another file of its language.
import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { exists } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { isWritable } from '../../../node/disk/transaction.js';
import type { Ground } from '../../../node/packages/grounds.js';
import { meaningOf, roughMeaningOf } from '../../../node/packages/meaning.js';
import type { Package } from '../../../node/packages/package.js';
import { ID_LENGTH } from '../../../node/packages/source-record.js';
import { groupBy, once, remembered } from '../../../portable/base/values.js';
import { decode } from '../../../portable/formats/decode.js';
import type { Entry } from '../../../portable/formats/format.js';
import { likely } from '../../../portable/locale/closeness.js';
import { isRoot, Locale } from '../../../portable/locale/locale.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { sourceOf, type Sources } from '../../project/source-text.js';
import type { KeyPlace } from '../file-links.js';
import { Originals } from '../originals.js';
import { earlierIdsOf, idOfTexts, keyOfGround, Ledger } from './ledger.js';
import { lineOfList, listsIn, type LockSection, PACKS, readSections, textOfSections } from './lock-lines.js';
import {
  type Bundle,
  type EarlierBundle,
  meaningInFile,
  type RecordedRename,
  sourceTextInFile,
  type Stamp,
  type TextRecord,
} from './provenance.js';
import { isSourceSection, SourceHistory } from './source-history.js';

const LOCK_FILE = 'localepack.lock';

/** The lines of the section of packs. `lost` says that this file took the place of one that was deleted. */
const [PACK, LOST] = ['pack', 'lost'];

/** The translations of one name, which may end in a branding, in one locale. */
interface Shelf {
  name: string;
  tag: string;
  ledger: () => Ledger;
  /** The lines of version 1 that have not been converted, as meanings by their ids. */
  earlier: Map<string, string>;
  /** The section as it was read, until a translation is put on it. */
  untouched: LockSection | undefined;
}

const sectionOf = ({ name, locale }: Bundle): string => `${name} ${locale}`;

export class LockFile implements TextRecord {
  readonly file: string;
  readonly bytes: Uint8Array | undefined;
  /** The packs that the last `release` listed in the consumer's `packs`. */
  packs: string[];
  /** An earlier lock file has been deleted, and no one has said since that the translations are right. */
  isLost: boolean;
  readonly #history: () => SourceHistory;
  readonly #shelves = new Map<string, Shelf>();
  /** All lines of version 1. A merge may have left one under any heading. */
  readonly #earlier = once(() => new Map([...this.#shelves.values()].flatMap(({ earlier }) => [...earlier])));
  readonly #kin = new Map<string, Map<string, Shelf[]>>();
  readonly #textsThatLeft = new WeakMap<Sources, Map<string, Map<string, string[]>>>();

  /** @param owner The package need not exist yet. */
  constructor(owner: Pick<Package, 'name' | 'directory'>) {
    this.file = path.join(owner.directory, LOCK_FILE);
    this.bytes = bytesIfAny(this.file);
    const sections = readSections(decode(this.bytes ?? ''), { package: owner.name, file: this.file });
    const facts = listsIn(sections.get(PACKS));
    const named = facts.flatMap(([kind, name]) => (kind === PACK ? String(name) : []));
    this.packs = [...new Set([...(sections.get(PACKS)?.earlier ?? []), ...named])];
    this.isLost = facts.some(([kind]) => kind === LOST);
    this.#history = once(() => new SourceHistory(sections));
    for (const [heading, section] of sections)
      if (heading !== PACKS && !isSourceSection(heading)) this.#shelves.set(heading, shelfOf(heading, section));
  }

  get read(): Map<string, Uint8Array | undefined> {
    return new Map([[this.file, this.bytes]]);
  }

  /** Someone may be allowed to change a pack's texts, and not to add a file beside its package.json. */
  get canBeWritten(): boolean {
    const folder = path.dirname(this.file);
    return Boolean(this.bytes) || !exists(folder) || isWritable(folder);
  }

  get isEmpty(): boolean {
    return !this.#shelves.size;
  }

  knows(): boolean {
    return !this.isEmpty;
  }

  /** Whether a file has ever had a text for a ground's key. */
  hasHadText(file: BundleFile, ground: Ground<Entry>, sources: Sources): boolean {
    const kin = this.#kinOf(file, sources);
    const own = this.#shelves.get(sectionOf(file));
    return [placeOf(file, ground, sources), ...this.#formerPlacesOf(file, ground, sources)].some(
      ({ baseName, key }, index) =>
        (own && !index ? [own] : (kin.get(baseName) ?? [])).some(({ ledger }) => ledger().has(key)),
    );
  }

  madeFrom(file: BundleFile, ground: Ground<Entry>, sources: Sources): string | undefined {
    const inFile = meaningInFile(ground);
    if (this.isEmpty || (inFile !== undefined && inFile !== meaningOf(ground.source))) return inFile;
    // A file may show the present source beside a text that is on record for another, as after a revert of only the text.
    const wasHeld =
      inFile !== undefined &&
      this.#shelves.get(sectionOf(file))?.ledger().isHeld(keyOfGround(ground), idOfTexts(ground));
    return wasHeld ? inFile : (this.recordedFor(file, ground, sources) ?? inFile);
  }

  /** Like `madeFrom`, but whatever source text the file itself shows. */
  recordedFor(file: BundleFile, ground: Ground<Entry>, sources: Sources): string | undefined {
    const meanings = this.#meaningsOf(file, ground, sources);
    if (ground.source === undefined || !meanings.length) return meanings.at(-1);
    const source = sourceOf(file.name, sources);
    const now = source ? Originals.of(source).meaningOf(ground.source) : meaningOf(ground.source);
    return meanings.includes(now) || meanings.includes(roughMeaningOf(ground.source)) ? now : meanings.at(-1);
  }

  /** The meanings that a ground's texts were right for, from the nearest place that has seen those texts. */
  #meaningsOf(file: BundleFile, ground: Ground<Entry>, sources: Sources): string[] {
    const text = idOfTexts(ground);
    const own = this.#shelves.get(sectionOf(file));
    const known = own?.ledger().meaningsOf(keyOfGround(ground), text);
    if (known?.length) return known;
    const earlierIds = this.#earlier().size ? earlierIdsOf(ground) : [];
    const earlierIn = (lines?: Map<string, string>): string[] => earlierIds.flatMap((id) => lines?.get(id) ?? []);
    const inOwn = earlierIn(own?.earlier);
    if (inOwn.length) return inOwn;

    const kin = this.#kinOf(file, sources);
    const meaningsAt = (places: KeyPlace[], isOfLocale: boolean): string[] =>
      places.flatMap(({ baseName, key }) =>
        (kin.get(baseName) ?? [])
          .filter(({ tag }) => (tag === String(file.locale)) === isOfLocale)
          .flatMap(({ ledger }) => ledger().meaningsOf(key, text)),
      );
    const places = [placeOf(file, ground, sources), ...this.#formerPlacesOf(file, ground, sources)];
    const searches = [
      () => meaningsAt(places, true),
      () => meaningsAt(places, false),
      () => this.#meaningsUnderKeyThatLeft(file, ground, sources) ?? [],
      () => earlierIn(this.#earlier()),
    ];
    return searches.reduce((found: string[], search) => (found.length ? found : search()), []);
  }

  /** The shelves of a file's language, by their base names. A branding's is also under the name of its family. */
  #kinOf({ locale, index }: BundleFile, sources: Sources): Map<string, Shelf[]> {
    const languageOf = (each: Locale): string =>
      likely(isRoot(each) ? index.consumer.manifest.rootLocale : each).language;
    const language = languageOf(locale);
    return remembered(this.#kin, language, () => {
      const shelves = [...this.#shelves.values()].filter(({ tag }) => languageOf(Locale.parse(tag)) === language);
      return groupBy(shelves, ({ name }) => sourceOf(name, sources)?.name ?? name);
    });
  }

  /** Where a ground's line may have been before its message was renamed. */
  #formerPlacesOf(file: BundleFile, ground: Ground<Entry>, sources: Sources): KeyPlace[] {
    const source = sourceOf(file.name, sources);
    const { message } = ground;
    const key = keyOfGround(ground);
    return (source ? Originals.of(source).entriesOf(message) : []).flatMap((entry) => {
      const formers = this.#history().formerPlacesOf({ baseName: source!.name, key: entry.key }, sources);
      if (entry.key === key) return formers;
      // If `gone_other` was `left_other`, then `gone_few` was `left_few`.
      const ending = entry.key.slice(message.length);
      return formers
        .filter((former) => former.key.endsWith(ending) && key.startsWith(message))
        .map((former) => ({
          ...former,
          key: former.key.slice(0, former.key.length - ending.length) + key.slice(message.length),
        }));
    });
  }

  /** A key may be renamed in every file by hand, and reworded in the same step. Then only its translation shows the rename. */
  #meaningsUnderKeyThatLeft(file: BundleFile, ground: Ground<Entry>, sources: Sources): string[] | undefined {
    const place = placeOf(file, ground, sources);
    const source = sources.get(place.baseName);
    if (!source || !Originals.of(source).entries.has(place.key) || !this.#history().isNew(place)) return undefined;
    const byLocale = remembered(this.#textsThatLeft, sources, () => new Map<string, Map<string, string[]>>());
    const byText = remembered(byLocale, String(file.locale), () => {
      const kin = this.#kinOf(file, sources);
      const pairs = this.#history()
        .leftFrom(sources)
        .flatMap(({ baseName, key }) => (kin.get(baseName) ?? []).flatMap(({ ledger }) => ledger().pairsOf(key)));
      return new Map(
        Array.from(
          groupBy(pairs, ({ text }) => text),
          ([text, same]) => [text, same.map(({ meaning }) => meaning)],
        ),
      );
    });
    return byText.get(idOfTexts(ground));
  }

  sourceTextWith(meaning: string, place: KeyPlace, sources: Sources): unknown {
    return this.#history().textWith(meaning, place, sources);
  }

  recordedRenames(): RecordedRename[] {
    return this.#history().renames();
  }

  earlierSourceOf(baseName: string): EarlierBundle {
    return { meanings: this.#history().keysOf(baseName), texts: this.#history().lastTextsOf(baseName) };
  }

  put({ file }: { file: Bundle }, stamps: Stamp[]): void {
    const made = stamps.filter(({ isToDo }) => !isToDo);
    if (!made.length) return;
    const shelf = remembered(this.#shelves, sectionOf(file), () => shelfOf(sectionOf(file)));
    const { ledger, earlier } = shelf;
    shelf.untouched = undefined;
    for (const { ground, meaning, isDoubted, isHeld } of made) {
      if (isDoubted)
        ledger().revoke(keyOfGround(ground), idOfTexts(ground), [
          meaningOf(ground.source),
          roughMeaningOf(ground.source),
        ]);
      ledger().add(keyOfGround(ground), idOfTexts(ground), meaning);
      if (sourceTextInFile(ground) !== undefined)
        ledger().setHeld(keyOfGround(ground), isHeld || isDoubted ? idOfTexts(ground) : undefined);
      for (const id of earlier.size ? earlierIdsOf(ground) : []) earlier.delete(id);
    }
  }

  add(translation: Translation, stamps: Stamp[]): void {
    this.put(translation, stamps);
    const { source } = translation;
    for (const { ground, sourceText } of stamps) {
      for (const { key, value } of Originals.of(source).entriesOf(ground.message))
        this.#history().keepTexts(
          { baseName: source.name, key },
          sourceText === undefined ? [value] : [sourceText, value],
        );
    }
  }

  /** Notes the keys and texts that the source has now. The next `sync` finds the renamed ones by them. */
  putSources(sources: Sources, { only, skipped }: SourceChoice = {}): void {
    this.#history().update(sources, only ?? (() => true), skipped);
  }

  toFiles(): Map<string, string> {
    const facts = [...this.packs.map((name) => lineOfList([PACK, name])), ...(this.isLost ? [lineOfList([LOST])] : [])];
    const shelves = Array.from(this.#shelves, ([heading, { ledger, earlier, untouched }]): [string, LockSection] => [
      heading,
      untouched?.written
        ? untouched
        : { lines: ledger().toLines(), earlier: Array.from(earlier, ([id, meaning]) => id + meaning) },
    ]);
    const sections = new Map([[PACKS, { lines: facts, earlier: [] }], ...this.#history().toSections(), ...shelves]);
    return new Map([[this.file, textOfSections(sections)]]);
  }
}

export interface SourceChoice {
  /** Whether a key that is not yet on record is to be. Default: all are. */
  only?(place: KeyPlace): boolean;
  /** The base names that stay as they are on record. */
  skipped?: ReadonlySet<string>;
}

function shelfOf(heading: string, section?: LockSection): Shelf {
  const space = heading.lastIndexOf(' ');
  return {
    name: heading.slice(0, space),
    tag: heading.slice(space + 1),
    ledger: once(() => new Ledger(section)),
    untouched: section,
    earlier: new Map(section?.earlier.map((line) => [line.slice(0, ID_LENGTH), line.slice(ID_LENGTH)])),
  };
}

const placeOf = ({ name }: BundleFile, ground: Ground, sources: Sources): KeyPlace => ({
  baseName: sourceOf(name, sources)?.name ?? name,
  key: keyOfGround(ground),
});
