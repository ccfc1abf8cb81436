// Decides from what the files mention whether a key may be used. People delete what it rejects, so in doubt it accepts.
import { ANY, ShapeSet } from '../texts/shape-set.js';
import type { Mentions } from './found.js';
import { SpelledParts } from './spelled-parts.js';

/** What ICU's plurals and selects add to a text that is its own key. */
const ICU_SYNTAX = /, *(plural|select|selectordinal|number|date|time)\b|^(zero|one|two|few|many|other|=\d+)$/;

const squeezed = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The stretches of a text between its arguments and tags. */
const phrasesOf = (text: string): string[] =>
  text
    .split(/\{+[\w. ]*\}+|<\/?\w+\s*\/?>|[{}#\0]/)
    .map(squeezed)
    .filter(Boolean);

/** `a` and `a.b` for `a.b.c`. */
const groupsAbove = (key: string): string[] => Array.from(key.matchAll(/\./g), ({ index }) => key.slice(0, index));

/** What may stand between a prefix and the rest of a key. */
const SEPARATORS = ['.', '_', ':', '/'];

const startsOf = (key: string): string[] => Array.from(key.matchAll(/[._:/]/g), ({ index }) => key.slice(0, index + 1));

/** A shape, and the same without a namespace such as the one in `common:save`. */
const withoutNamespace = (shape: string): string[] => [
  shape,
  ...(/^[^\s:]+:+(?<key>[^\0].*)/s.exec(shape)?.slice(1) ?? []),
];

export class UsedKeys {
  /** Every start of a key up to a separator, such as `menu.` for `menu.open`. */
  readonly #starts: Set<string>;
  readonly #spelled: SpelledParts;
  readonly #keys = new ShapeSet();
  /** The groups whose keys are all used. */
  readonly #wholeGroups = new ShapeSet();
  readonly #lists = new Set<string>();
  readonly #phrases = new Set<string>();
  readonly #defaultMessages = new Set<string>();

  /** @param keys Every way to write each key of the source text. */
  constructor(keys: string[]) {
    this.#spelled = new SpelledParts(new Set(keys));
    this.#starts = new Set(Array.from(keys, startsOf).flat());
  }

  add(mentions: Mentions): void {
    const { shapes, names, paths, asked, openPrefixes, defaultMessages } = mentions;
    this.#spelled.add(mentions);
    const starts = new Set([...shapes, ...asked].flatMap(withoutNamespace));
    for (const each of [...starts, ...paths]) this.#addKey(each);
    for (const each of [...asked, ...openPrefixes].flatMap(withoutNamespace))
      if (each !== ANY) this.#wholeGroups.add(each);
    for (const each of [...shapes, ...names]) for (const phrase of phrasesOf(each)) this.#phrases.add(phrase);
    for (const each of defaultMessages) this.#defaultMessages.add(squeezed(each));

    const rests = [...starts, ...names];
    const asPrefixes = (text: string): string[] =>
      SEPARATORS.map((each) => text + each).filter((each) => this.#starts.has(each));
    const prefixes = new Set([...starts].flatMap(asPrefixes));
    // The set grows as it is read, since a prefix and a rest may make a longer prefix.
    for (const prefix of prefixes) {
      for (const rest of rests) {
        const key = prefix + rest;
        this.#addKey(key);
        for (const longer of asPrefixes(key)) prefixes.add(longer);
        if (asked.has(rest)) this.#wholeGroups.add(key);
      }
    }
  }

  #addKey(shape: string): void {
    this.#keys.add(shape);
    const item = shape.search(/[.[][\d\0]/);
    if (item > 0) this.#lists.add(shape.slice(0, item));
  }

  /**
   * @param text The key's source text.
   * @param bundle The name of its bundle, with which `key` may begin.
   */
  has(key: string, text: unknown, bundle: string): boolean {
    const isWhole = (group: string): boolean => this.#wholeGroups.canGive(group) || this.#spelled.isPassedOn(group);
    if (this.#keys.canGive(key) || groupsAbove(key).some(isWhole) || this.#spelled.canSpell(key, bundle)) return true;
    return (typeof text === 'string' && this.#defaultMessages.has(squeezed(text))) || this.#hasProse(key);
  }

  /** Whether the code may ask for an item of a list, as `steps.1`, `steps[1]` and `steps.${index}` do. */
  hasItemOf(key: string): boolean {
    return this.#lists.has(key);
  }

  /** A key may be the text itself, which a macro puts together from JSX or a template. Its longest phrase then decides. */
  #hasProse(key: string): boolean {
    if (/^[\w$-]+(\.[\w$-]+)+$/.test(key)) return false;
    const phrases = phrasesOf(key).filter((each) => !ICU_SYNTAX.test(each));
    const [longest] = phrases.sort((a, b) => b.length - a.length);
    return longest === undefined || this.#phrases.has(longest);
  }
}
