// What the lock file knows of the source: every key that it has had, with its texts and its earlier names.
import { isDeepStrictEqual } from 'node:util';
import { isMeaningOf, meaningOf, roughMeaningOf } from '../../../node/packages/meaning.js';
import { ID_LENGTH, idOfKey } from '../../../node/packages/source-record.js';
import { groupBy, remembered } from '../../../portable/base/values.js';
import { faultOf } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import { idOfPlace, type KeyPlace } from '../file-links.js';
import { Originals } from '../originals.js';
import { bigintAsText, lineOfList, listsIn, type LockSection } from './lock-lines.js';
import type { RecordedRename } from './provenance.js';

interface KeyHistory {
  /** One for each meaning that the key has had. The latest comes last. */
  texts: unknown[];
  /** The source did not have it when it was last recorded. */
  isGone: boolean;
  /** The keys that it may have been renamed from. */
  was: KeyPlace[];
}

/** What follows a key and its latest text on its line, if there is more to say. */
interface Details {
  before?: unknown[];
  was?: [baseName: string, key: string][];
  gone?: true;
}

/** How the source differs from what is on record. */
interface Changes {
  /** The keys that have left, or have another text. They are grouped by the text that they had, and by their names. */
  byText: Map<string, KeyPlace[]>;
  byKey: Map<string, KeyPlace[]>;
  left: KeyPlace[];
}

const SUFFIX = ' source';

/** A key that is renamed among many with its text cannot be told from them, and a long list would only fill the file. */
const MOST_FORMER_KEYS = 8;

const idOfValue = (value: unknown): string => JSON.stringify(value, bigintAsText);
const withoutRepeats = (places: KeyPlace[]): KeyPlace[] => [
  ...new Map(places.map((each) => [idOfPlace(each), each])).values(),
];

export const isSourceSection = (name: string): boolean => name.endsWith(SUFFIX);

export class SourceHistory {
  readonly #bundles = new Map<string, Map<string, KeyHistory>>();
  /** Version 1 has only an id and a rough meaning for each key. */
  readonly #earlier = new Map<string, string[]>();
  readonly #changes = new WeakMap<Sources, Changes>();

  constructor(sections: Map<string, LockSection>) {
    for (const [name, section] of sections) {
      if (!isSourceSection(name)) continue;
      const baseName = name.slice(0, -SUFFIX.length);
      this.#earlier.set(baseName, section.earlier);
      for (const [key, text, details] of listsIn(section)) {
        const { before = [], was = [], gone = false } = Object(details) as Details;
        // After a merge, a key may have two lines.
        const history = this.#note({ baseName, key }, [...before, text]);
        history.isGone &&= gone;
        history.was = withoutRepeats([...history.was, ...was.map(([from, old]) => ({ baseName: from, key: old }))]);
      }
    }
  }

  /** The rough meaning of each key that a bundle had when it was last recorded, by the key's id. */
  keysOf(baseName: string): Map<string, string> {
    const earlier = this.#earlier.get(baseName) ?? [];
    const present = [...(this.#bundles.get(baseName) ?? [])].filter(([, { isGone }]) => !isGone);
    return new Map([
      ...earlier.map((line) => [line.slice(0, ID_LENGTH), line.slice(ID_LENGTH)] as const),
      ...present.map(([key, { texts }]) => [idOfKey(key), roughMeaningOf(texts.at(-1))] as const),
    ]);
  }

  /** The text that each key of a bundle had when it was last seen. */
  lastTextsOf(baseName: string): Map<string, unknown> {
    return new Map(Array.from(this.#bundles.get(baseName) ?? [], ([key, { texts }]) => [key, texts.at(-1)]));
  }

  /** The text with some meaning that a key has had, under this name or an earlier one. */
  textWith(meaning: string, place: KeyPlace, sources: Sources): unknown {
    const texts = [place, ...this.formerPlacesOf(place, sources)].flatMap((each) => this.#at(each)?.texts ?? []);
    return texts.find((text) => isMeaningOf(meaning, text));
  }

  /** Every key that a key of the source may have been called, whether or not the rename is on record yet. */
  formerPlacesOf(place: KeyPlace, sources: Sources): KeyPlace[] {
    const found = new Map(this.#justRenamedFrom(place, sources).map((each) => [idOfPlace(each), each]));
    found.set(idOfPlace(place), place);
    // The map grows as it is read, since a key may have been renamed more than once.
    for (const each of found.values())
      for (const former of this.#at(each)?.was ?? []) found.set(idOfPlace(former), former);
    found.delete(idOfPlace(place));
    return [...found.values()];
  }

  /** Each key that is gone, with a present one that may have taken its place in one or more steps. */
  renames(): RecordedRename[] {
    return [...this.#bundles].flatMap(([baseName, keys]) =>
      [...keys].flatMap(([key, { was, isGone, texts }]) => {
        const formers = new Map(isGone ? [] : was.map((each) => [idOfPlace(each), each]));
        for (const each of formers.values())
          for (const next of this.#at(each)?.was ?? []) formers.set(idOfPlace(next), next);
        const text = texts.at(-1);
        const hadText = (place: KeyPlace): boolean =>
          this.isNew(place) && isDeepStrictEqual(this.#at(place)?.texts.at(-1), text);
        return [...formers.values()].filter(hadText).map((from) => ({ from, to: { baseName, key }, text }));
      }),
    );
  }

  isNew(place: KeyPlace): boolean {
    return this.#at(place)?.isGone ?? true;
  }

  /** The keys that have left the source since it was last recorded. */
  leftFrom(sources: Sources): KeyPlace[] {
    return this.#changesIn(sources).left;
  }

  /** Keeps some texts of a key, and does not say that the source has the key. So a rename is still there to be found. */
  keepTexts(place: KeyPlace, texts: unknown[]): void {
    this.#note(place, texts);
  }

  /**
   * Records the source as it is now.
   * @param isWanted Whether a key that is not yet on record is to be.
   * @param skipped The bundles that stay as they are on record.
   */
  update(sources: Sources, isWanted: (place: KeyPlace) => boolean, skipped: ReadonlySet<string> = new Set()): void {
    const present = [...sources].flatMap(([baseName, source]) =>
      skipped.has(baseName)
        ? []
        : Array.from(Originals.of(source).entries.values(), ({ key, value }) => ({ place: { baseName, key }, value })),
    );
    const updates = present
      .filter(({ place }) => this.#at(place) ?? isWanted(place))
      .map((each) => ({ ...each, was: this.#justRenamedFrom(each.place, sources) }));
    for (const place of this.leftFrom(sources)) if (!skipped.has(place.baseName)) this.#at(place)!.isGone = true;
    for (const { place, value, was } of updates) {
      const history = this.#note(place, [value]);
      history.isGone = false;
      if (was.length) history.was = withoutRepeats([...history.was, ...was]);
    }
    for (const baseName of this.#earlier.keys()) if (!skipped.has(baseName)) this.#earlier.delete(baseName);
    this.#changes.delete(sources);
  }

  toSections(): [name: string, LockSection][] {
    function lineOf([key, { texts, was, isGone }]: [string, KeyHistory]): string {
      const details: Details = {
        ...(texts.length > 1 && { before: texts.slice(0, -1) }),
        ...(was.length > 0 && { was: was.map((each) => [each.baseName, each.key]) }),
        ...(isGone && { gone: true }),
      };
      return lineOfList([key, texts.at(-1), ...(Object.keys(details).length ? [details] : [])]);
    }
    return Array.from(new Set([...this.#bundles.keys(), ...this.#earlier.keys()]), (baseName) => [
      baseName + SUFFIX,
      { lines: Array.from(this.#bundles.get(baseName) ?? [], lineOf), earlier: this.#earlier.get(baseName) ?? [] },
    ]);
  }

  #at({ baseName, key }: KeyPlace): KeyHistory | undefined {
    return this.#bundles.get(baseName)?.get(key);
  }

  #note({ baseName, key }: KeyPlace, texts: unknown[]): KeyHistory {
    const bundle = remembered(this.#bundles, baseName, () => new Map<string, KeyHistory>());
    const history = remembered(bundle, key, () => ({ texts: [], isGone: true, was: [] }));
    for (const text of texts) {
      if (isDeepStrictEqual(history.texts.at(-1), text)) continue;
      history.texts = [...history.texts.filter((each) => meaningOf(each) !== meaningOf(text)), text];
    }
    return history;
  }

  /** A key that is new or has another text may be one that had that text, or one of its name in another bundle. */
  #justRenamedFrom(place: KeyPlace, sources: Sources): KeyPlace[] {
    const { byText, byKey } = this.#changesIn(sources);
    const text = byText.size ? idOfValue(valueAt(place, sources)) : undefined;
    if (text === undefined || (!this.isNew(place) && idOfValue(this.#at(place)!.texts.at(-1)) === text)) return [];
    const isOther = (each: KeyPlace): boolean => idOfPlace(each) !== idOfPlace(place);
    const namesakes = this.isNew(place) ? (byKey.get(place.key) ?? []) : [];
    return withoutRepeats([...namesakes, ...(byText.get(text) ?? [])].filter(isOther).slice(0, MOST_FORMER_KEYS));
  }

  #changesIn(sources: Sources): Changes {
    return remembered(this.#changes, sources, () => {
      const changed = [...this.#bundles].flatMap(([baseName, keys]) =>
        [...keys].flatMap(([key, { texts, isGone }]) => {
          const [then, now] = [texts.at(-1), valueAt({ baseName, key }, sources)];
          return isGone || then === now || idOfValue(then) === idOfValue(now) ? [] : { baseName, key };
        }),
      );
      const left = changed.filter((place) => valueAt(place, sources) === undefined);
      return {
        byText: groupBy(changed, (place) => idOfValue(this.#at(place)!.texts.at(-1))),
        byKey: groupBy(left, ({ key }) => key),
        left,
      };
    });
  }
}

function valueAt({ baseName, key }: KeyPlace, sources: Sources): unknown {
  const source = sources.get(baseName);
  return source && !faultOf(source) ? Originals.of(source).entries.get(key)?.value : undefined;
}
