// Finds the messages that the source has renamed, or moved to another bundle: exactly one has left, and exactly one has
// come with the same text. A record may have only the ids of the old keys, so their names come from the translations.
import { isDeepStrictEqual } from 'node:util';
import { roughMeaningOf } from '../../../node/packages/meaning.js';
import { idOfKey } from '../../../node/packages/source-record.js';
import { groupBy, remembered } from '../../../portable/base/values.js';
import { syntaxOfFile } from '../../project/bundle-file.js';
import type { Sources } from '../../project/source-text.js';
import { idOfPlace, type KeyPlace } from '../file-links.js';
import { Originals } from '../originals.js';
import { relinked } from './relink.js';

/** The source as it was when one locale's translations were last recorded. */
export interface EarlierSource {
  /** The rough meaning of each key of a bundle, by the key's id. */
  keysOf(baseName: string): ReadonlyMap<string, string>;
  /** The meaning that a key had, or `undefined` if there was no such key. */
  meaningAt(place: KeyPlace): string | undefined;
  /** The exact text that a key had. Format version 5 does not keep it. */
  textAt(place: KeyPlace): unknown;
  /** It lists only some of the keys, so one that it lacks need not be new. */
  isPartial: boolean;
}

/** A key of the source as a message's keys have it in common, such as `files` for `files_one` and `files_other`. */
interface Stem extends KeyPlace {
  /** What follows it in the message's most general key. It is empty unless the message is a plural of several keys. */
  ending: string;
}

/** A message that the source had, with the meaning of its most general key. */
type Left = Stem & { meaning: string };

/** A message that the source has gained, with the value of its most general key. */
type Arrival = Stem & { message: string; value: unknown };

export interface Rename {
  from: KeyPlace;
  to: KeyPlace;
  /** The message that it is now. */
  message: string;
  meaning: string;
}

const GENERAL_ENDING = /(?<=.)(?:[._#]other|_plural)$/s;
const FORM_ENDING = /^[._#](?:zero|one|two|few|many|other|plural|\d)$/;
const GENERAL_ENDINGS = ['_other', '_plural', '.other', '#other'];

/** A key, and what it begins with up to each mark that can start a form, a variant or an item. The longest comes first. */
export const stemsOf = (key: string): string[] =>
  [...Array.from(key.matchAll(/(?<=.)[._#[]/gs), ({ index }) => key.slice(0, index)), key].reverse();

/** The renames that one locale's translations have still to follow. */
export class KeyRenames {
  readonly #sources: Sources;
  readonly #earlier: EarlierSource;
  readonly #byOld = new Map<string, Rename>();
  readonly #byNew = new Map<string, Rename>();

  /** @param named The keys that translations have or link to, and that the source lacks. */
  constructor(sources: Sources, earlier: EarlierSource, named: KeyPlace[]) {
    this.#sources = sources;
    this.#earlier = earlier;
    const left = this.#leftAmong(named);
    if (!left.length) return;
    const came = [...sources.keys()].flatMap((baseName) => this.#arrivalsIn(baseName));
    const unnamed = this.#unnamedMeanings(named);
    // A message that links to a renamed one has its old text only once that rename is known.
    for (let known = -1; known < this.size;) {
      known = this.size;
      for (const isMatch of this.#matchers()) this.#match(left, came, isMatch, unnamed);
    }
  }

  get size(): number {
    return this.#byOld.size;
  }

  /** The rename that takes a key along, as that of `left` takes `left_few` and `left_female`. */
  renameOf({ baseName, key }: KeyPlace): Rename | undefined {
    if (this.#isInSource({ baseName, key })) return undefined;
    return stemsOf(key)
      .flatMap((stem) => this.#byOld.get(idOfPlace({ baseName, key: stem })) ?? [])
      .find((rename) => this.#takesAlong(rename, key));
  }

  readonly newPlaceOf = (place: KeyPlace): KeyPlace | undefined => {
    const rename = this.renameOf(place);
    return rename && { baseName: rename.to.baseName, key: rename.to.key + place.key.slice(rename.from.key.length) };
  };

  /** A piece of one bundle's source as it was in another, or in the same, before any rename changed its links. */
  asItWas(value: unknown, baseName: string, oldBaseName: string): unknown {
    const syntax = syntaxOfFile(this.#sources.get(baseName)!);
    return relinked(value, {
      from: baseName,
      to: oldBaseName,
      placeOf: this.#oldPlaceOf,
      syntax,
      sources: this.#sources,
    }).value;
  }

  readonly #oldPlaceOf = ({ baseName, key }: KeyPlace): KeyPlace | undefined => {
    const message = this.#originalsOf(baseName)?.belongingOf(key)?.message;
    const renames = stemsOf(key).flatMap((stem) => this.#byNew.get(idOfPlace({ baseName, key: stem })) ?? []);
    const rename = renames.find((each) => each.message === message);
    return rename && { baseName: rename.from.baseName, key: rename.from.key + key.slice(rename.to.key.length) };
  };

  #originalsOf(baseName: string): Originals | undefined {
    const source = this.#sources.get(baseName);
    return source && Originals.of(source);
  }

  /** The source may have had `user_name` beside `user`, so a key that looks like a variant can have left too. */
  #isInSource(place: KeyPlace): boolean {
    const belonging = this.#originalsOf(place.baseName)?.belongingOf(place.key);
    if (!belonging?.isVariant) return Boolean(belonging);
    // A pack's record has a true variant under the meaning of its message.
    const meaning = this.#earlier.meaningAt(place);
    return meaning !== undefined && meaning === this.#earlier.meaningAt({ ...place, key: belonging.sourceKey });
  }

  #takesAlong({ from, to, message, meaning }: Rename, key: string): boolean {
    const originals = this.#originalsOf(to.baseName)!;
    const rest = key.slice(from.key.length);
    // A context may be any text, such as one with a space, though the key then belongs to no message.
    const withOddContext =
      originals.source.syntax.variants && rest.startsWith('_') ? { message, isVariant: true } : undefined;
    const belonging = originals.belongingOf(to.key + rest) ?? withOddContext;
    // A variant with a source text of its own was a message of its own.
    const wasOwn = belonging?.isVariant && (this.#earlier.meaningAt({ ...from, key }) ?? meaning) !== meaning;
    return belonging?.message === message && !wasOwn;
  }

  /** The messages that some keys were a part of, and that the source no longer has. */
  #leftAmong(named: KeyPlace[]): Left[] {
    const found = new Map<string, Left[]>();
    for (const { baseName, key: whole } of named) {
      for (const key of stemsOf(whole).reverse()) {
        const shorter = stemsOf(key).flatMap((each) => found.get(idOfPlace({ baseName, key: each })) ?? []);
        // A pack's record has each form and variant too. They must not pass for messages, nor show that the source had forms.
        const readings = ['', ...GENERAL_ENDINGS].flatMap((ending) => {
          const general = { baseName, key: key + ending };
          const meaning = this.#earlier.meaningAt(general);
          // `kind.other` may be one kind among many, so a general form is also read as a key of its own.
          const isPartOf = (each: Left): boolean =>
            each.key + each.ending !== key &&
            (each.meaning === meaning || (each.ending !== '' && FORM_ENDING.test(key.slice(each.key.length))));
          return meaning === undefined || this.#isInSource(general) || shorter.some(isPartOf)
            ? []
            : { baseName, key, ending, meaning };
        });
        if (readings.length && !found.has(idOfPlace({ baseName, key })))
          found.set(idOfPlace({ baseName, key }), readings);
      }
    }
    return [...found.values()].flat();
  }

  #arrivalsIn(baseName: string): Arrival[] {
    const originals = this.#originalsOf(baseName)!;
    return [...new Set(Array.from(originals.entries.keys(), (key) => originals.messageOf(key)))].flatMap((message) => {
      const entries = originals.entriesOf(message);
      if (entries.some(({ key }) => this.#earlier.meaningAt({ baseName, key }))) return [];
      const general = entries.find(({ key }) => GENERAL_ENDING.test(key));
      const { key, value } = general ?? entries[0]!;
      const stem = originals.source.isPlural(message) ? key.replace(GENERAL_ENDING, '') : key;
      return { baseName, key: stem, ending: key.slice(stem.length), message, value };
    });
  }

  /** Gives the meanings of the keys that have left a bundle, and that no translation names. */
  #unnamedMeanings(named: KeyPlace[]): (baseName: string) => Set<string> {
    const made = new Map<string, Set<string>>();
    return (baseName) =>
      remembered(made, baseName, () => {
        const own = named.filter((place) => place.baseName === baseName).flatMap(({ key }) => stemsOf(key));
        const known = new Set([...own, ...this.#originalsOf(baseName)!.entries.keys()].map(idOfKey));
        return new Set([...this.#earlier.keysOf(baseName)].flatMap(([id, meaning]) => (known.has(id) ? [] : meaning)));
      });
  }

  /** What a message that has left and one that has come must share, beside their text. The likelier comes first. */
  #matchers(): ((stem: Stem) => string)[] {
    const anywhere = this.#earlier.isPartial ? [] : [() => ''];
    return [({ baseName }) => baseName, ({ key }) => key, ...anywhere];
  }

  #textOf({ baseName, key, ending }: Stem): unknown {
    return this.#earlier.textAt({ baseName, key: key + ending });
  }

  #match(
    left: Left[],
    came: Arrival[],
    sharedOf: (stem: Stem) => string,
    unnamed: (baseName: string) => Set<string>,
  ): void {
    const kindOf = (stem: Stem, meaning: string): string => `${meaning}${stem.ending}\0${sharedOf(stem)}`;
    const waiting = left.filter((stem) => !this.#byOld.has(idOfPlace(stem)));
    const rivals = groupBy(waiting, (stem) => kindOf(stem, stem.meaning));
    for (const [baseName, stems] of groupBy(waiting, (stem) => stem.baseName)) {
      const arrivals = groupBy(
        came.filter((stem) => !this.#byNew.has(idOfPlace(stem))),
        (stem) => kindOf(stem, roughMeaningOf(this.asItWas(stem.value, stem.baseName, baseName))),
      );
      for (const from of stems) {
        const kind = kindOf(from, from.meaning);
        // `May` and `may` have one rough meaning, and are two words.
        const text = this.#textOf(from);
        const mayBeSame = (other: unknown): boolean =>
          text === undefined || other === undefined || isDeepStrictEqual(other, text);
        const [to, another] =
          arrivals.get(kind)?.filter((stem) => mayBeSame(this.asItWas(stem.value, stem.baseName, baseName))) ?? [];
        // The forms of a plural may have the same text, so only a plain key can be mistaken for one that nothing names.
        const isOnlyOne =
          rivals.get(kind)!.filter((stem) => mayBeSame(this.#textOf(stem))).length === 1 &&
          (from.ending !== '' || !unnamed(baseName).has(from.meaning));
        if (!to || another || !isOnlyOne || this.#byOld.has(idOfPlace(from))) continue;
        const rename = { from, to, message: to.message, meaning: from.meaning };
        this.#byOld.set(idOfPlace(from), rename);
        this.#byNew.set(idOfPlace(to), rename);
      }
    }
  }
}
