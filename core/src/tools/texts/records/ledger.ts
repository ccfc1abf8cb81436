// Every text that one file has had for each key, with the meanings that it was right for. Nothing is ever taken out, since
// any text may come back. A key has one line: its id, and then a text's id and a meaning for each such pair.
import { type Ground, nameOfGround } from '../../../node/packages/grounds.js';
import { MEANING_LENGTH } from '../../../node/packages/meaning.js';
import { idOfKey } from '../../../node/packages/source-record.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import { bigintAsText, type LockSection } from './lock-lines.js';

const ID_LENGTH = 4;

/** A translator's pass over the spacing, as French often gets, is no new translation. */
const withPlainSpacing = (text: string): string =>
  text
    .trim()
    .replace(/\s+(?=[?!:;»])|(?<=«)\s+/g, '')
    .replace(/\s+/g, ' ');

const textsOf = ({ texts }: Ground, spacing: (text: string) => string): string =>
  texts
    .map(({ value }) => (typeof value === 'string' ? spacing(value) : JSON.stringify(value, bigintAsText)))
    .sort()
    .join('\0');

/** The key that a ground's line is for. */
export const keyOfGround = ({ message, texts, tag }: Ground): string => (tag === undefined ? texts[0]!.key : message);

/** The id of a ground's texts. It has nothing of their key, so it is the same after a rename. */
export const idOfTexts = (ground: Ground): string =>
  fingerprint(`${ground.tag ?? ''}\0${textsOf(ground, withPlainSpacing).normalize()}`, ID_LENGTH);

/** What a ground's line begins with in version 1. Format versions 3 and 4 have the text exactly as it is written. */
export const earlierIdsOf = (ground: Ground): string[] =>
  [withPlainSpacing, String].map((spacing) => idOfKey(`${nameOfGround(ground)}\0${textsOf(ground, spacing)}`));

/** In place of a meaning: `sync` has marked the text as fuzzy, so to take that mark away is to accept it. */
const HELD = 'held-';

const idOf = (key: string): string => fingerprint(key, ID_LENGTH);

export class Ledger {
  /** The pairs of each key's id, with spaces between them. */
  readonly #pairs = new Map<string, string>();

  constructor(section?: LockSection) {
    for (const line of section?.lines.filter((each) => !each.startsWith(' ')) ?? []) {
      const [id, pairs] = [line.slice(0, ID_LENGTH), line.slice(ID_LENGTH)];
      // Only a merge leaves two lines for one key.
      if (this.#pairs.has(id)) for (const pair of pairs.split(' ')) this.#add(id, pair);
      else this.#pairs.set(id, pairs);
    }
  }

  has(key: string): boolean {
    return this.#pairs.has(idOf(key));
  }

  /** Each text that a key has had, with a meaning that it was right for. The latest comes last. */
  pairsOf(key: string): { text: string; meaning: string }[] {
    const pairs = this.#pairs.get(idOf(key))?.split(' ') ?? [];
    return pairs.map((pair) => ({ text: pair.slice(0, ID_LENGTH), meaning: pair.slice(ID_LENGTH) }));
  }

  meaningsOf(key: string, text: string): string[] {
    return this.pairsOf(key)
      .filter((pair) => pair.text === text && pair.meaning !== HELD)
      .map(({ meaning }) => meaning);
  }

  add(key: string, text: string, meaning: string): void {
    this.#add(idOf(key), text + meaning.slice(0, MEANING_LENGTH));
  }

  /** Notes whether a text is now marked as fuzzy. A key has at most one such text. */
  setHeld(key: string, text: string | undefined): void {
    const held = this.pairsOf(key).filter(({ meaning }) => meaning === HELD);
    if (held.length === 1 && held[0]!.text === text) return;
    for (const pair of held) this.revoke(key, pair.text, [HELD]);
    if (text !== undefined) this.add(key, text, HELD);
  }

  isHeld(key: string, text: string): boolean {
    return this.pairsOf(key).some((pair) => pair.text === text && pair.meaning === HELD);
  }

  /** Takes back that a text was right for some meanings. */
  revoke(key: string, text: string, meanings: string[]): void {
    const kept = this.pairsOf(key).filter((pair) => pair.text !== text || !meanings.includes(pair.meaning));
    this.#pairs.delete(idOf(key));
    for (const pair of kept) this.add(key, pair.text, pair.meaning);
  }

  #add(id: string, pair: string): void {
    const known = this.#pairs.get(id);
    if (!known?.split(' ').includes(pair)) this.#pairs.set(id, known ? `${known} ${pair}` : pair);
  }

  toLines(): string[] {
    return Array.from(this.#pairs, ([id, pairs]) => id + pairs);
  }
}
