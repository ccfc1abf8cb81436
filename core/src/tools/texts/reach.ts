// Which keys of a translation some call reaches, though they belong to no message of the source. The rest are obsolete.
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import { isOrdinalKey } from '../../portable/message/syntax/i18next-forms.js';
import { listKeyOf } from '../../portable/message/syntax/implied.js';
import { messageKeyAmong } from '../../portable/message/syntax/messages.js';
import { type Guess, guessesIn } from '../project/brandings.js';
import { type BundleFile, isInSourceLanguage, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf, textsOfFile } from '../project/contents.js';
import { type Group, sourceOf } from '../project/source-text.js';
import { linksOf, placesLinkedFrom } from './file-links.js';
import { Originals } from './originals.js';
import { ShapeSet } from './shape-set.js';

/** What a key begins with, up to each `_`. A call for one of these reaches the key, if its context is the rest. */
const basesOf = (key: string): string[] =>
  Array.from(key.matchAll(/(?<=.)_(?=.)/gs), ({ index }) => key.slice(0, index));

/** An entry that is kept only if a link leads to it. */
interface Loose {
  entry: Entry;
  file: BundleFile;
  baseName: string;
}

const sourceKeysByBase = new WeakMap<Originals, Map<string, string[]>>();

function keysByBase({ entries }: Originals): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const key of entries.keys()) for (const base of basesOf(key)) remembered(found, base, () => []).push(key);
  return found;
}

/** Gives the test of whether a call for one of a source's keys can end at an entry of a file. */
function standInTest(file: BundleFile, originals: Originals): (entry: Entry) => boolean {
  const syntax = syntaxOfFile(file);
  const texts = once(() => textsOfFile(file));
  const sourceKeys = once(() => [...originals.entries.keys()]);
  return ({ key, value }) => {
    // The source has `steps.0`, and this has the list `steps`.
    const hasItemOf = (sourceKey: string): boolean =>
      sourceKey.startsWith(key) && listKeyOf(texts(), sourceKey) === key;
    if (syntax.readsListItems && Array.isArray(value) && sourceKeys().some(hasItemOf)) return true;
    if (!syntax.variants) return false;
    if (basesOf(key).some((base) => originals.belongingOf(base))) return true;
    // A call for the source's `friend_male` falls back to `friend`, unless the file has one text for all such calls.
    const message = messageKeyAmong(syntax, texts(), key);
    const called = isOrdinalKey(message) ? [message, basesOf(message).at(-1)!] : [message];
    const mayFallBack = (sourceKey: string): boolean =>
      typeof texts().get(sourceKey) !== 'string' ||
      originals.messageOf(sourceKey) !== sourceKey ||
      isOrdinalKey(message);
    const byBase = remembered(sourceKeysByBase, originals, () => keysByBase(originals));
    return called.some((each) => byBase.get(each)?.some(mayFallBack));
  };
}

/** The keys that the calls for one consumer's texts reach. */
export class Reach {
  readonly #group: Group;
  readonly #guesses: () => Guess[];
  readonly #byName: () => Map<string, BundleFile[]>;
  #loose = new WeakMap<BundleFile, Loose[]>();
  readonly #linked = new Map<string, Set<Entry>>();

  constructor(group: Group) {
    const { files, sources } = (this.#group = group);
    this.#guesses = once(() => guessesIn(files, sources));
    this.#byName = once(() =>
      groupBy(files.filter(isInSourceLanguage), ({ name }) => sourceOf(name, sources)?.name ?? name),
    );
  }

  /** The entries of a file that no call reaches, in any branding or through any layer's link. */
  obsoleteIn(file: BundleFile): Entry[] {
    const loose = this.#looseIn(file);
    if (!loose.length || !this.#group.files.some((each) => syntaxOfFile(each).linkMark))
      return loose.map(({ entry }) => entry);
    const linked = this.#group.files.includes(file)
      ? remembered(this.#linked, String(file.locale), () => this.#linkedAmong(this.#relativesOf(file)))
      : this.#linkedAmong([file, ...this.#relativesOf(file)]);
    return loose.flatMap(({ entry }) => (linked.has(entry) ? [] : entry));
  }

  /**
   * The other files that may have the source text of a translation's keys. A consumer's branding may add keys that only
   * its code asks for. A bundle that is one by a guess may be a branding, and so have its family's keys.
   */
  otherSourcesOf(source: BundleFile): BundleFile[] {
    const brandings = (this.#byName().get(source.name) ?? []).filter(({ name }) => name !== source.name);
    const families = this.#guesses().flatMap(({ file, family }) => (file === source ? family : []));
    return [...brandings, ...families].filter((each) => !faultOf(each));
  }

  forget(): void {
    this.#loose = new WeakMap();
    this.#linked.clear();
  }

  #looseIn(file: BundleFile): Loose[] {
    return remembered(this.#loose, file, () => {
      const source = sourceOf(file.name, this.#group.sources);
      if (!source || source.file === file.file || faultOf(source)) return [];
      const own = Originals.of(source);
      const entries = entriesOrNone(file);
      const belongings = own.belongingsOf(entries);
      const others = entries.filter((_, index) => !belongings[index]);
      if (!others.length) return [];
      const all = [own, ...this.otherSourcesOf(source).map((each) => Originals.of(each))];
      const tests = all.map((originals) => standInTest(file, originals));
      return others
        .filter((entry) => !all.some((each) => each.belongingOf(entry.key)) && !tests.some((test) => test(entry)))
        .map((entry) => ({ entry, file, baseName: source.name }));
    });
  }

  /** The files that can be layers of one bundle together with a file, in any of the consumer's base names. */
  #relativesOf({ locale, index }: BundleFile): BundleFile[] {
    const { parents, rootLocale } = index.consumer.manifest;
    const leadsTo = (from: Locale, to: Locale): boolean =>
      isRoot(to) || from.language === to.language || candidateLocales(from, parents).some((each) => each.equals(to));
    const byLocale = groupBy(this.#group.files, (file) => String(file.locale));
    const related = [...byLocale.values()].filter(([first]) => {
      const other = first!.locale;
      return other.equals(rootLocale) || leadsTo(locale, other) || leadsTo(other, locale);
    });
    return related.flat();
  }

  /** The loose entries that a link leads to, from a text that is itself reached. */
  #linkedAmong(files: BundleFile[]): Set<Entry> {
    const { sources } = this.#group;
    const shapes = new Map<string, { keys: ShapeSet; all: string[] }>();
    function follow({ value }: Entry, file: BundleFile): void {
      const syntax = syntaxOfFile(file);
      const from = sourceOf(file.name, sources)?.name ?? file.name;
      for (const { baseName, key } of placesLinkedFrom(linksOf(value, syntax), from, syntax, sources)) {
        const known = remembered(shapes, baseName, () => ({ keys: new ShapeSet(), all: [] }));
        known.keys.add(key);
        known.all.push(key);
      }
    }
    function isLinked({ entry: { key, value }, file, baseName }: Loose): boolean {
      const known = shapes.get(baseName);
      if (!known) return false;
      const called = [key, ...(syntaxOfFile(file).variants ? basesOf(key) : [])];
      const leadsInto = (shape: string): boolean => [`${key}.`, `${key}[`].some((start) => shape.startsWith(start));
      return called.some((each) => known.keys.canGive(each)) || (Array.isArray(value) && known.all.some(leadsInto));
    }

    const waiting = new Set(files.flatMap((file) => this.#looseIn(file)));
    const loose = new Set(Array.from(waiting, ({ entry }) => entry));
    for (const file of files) {
      const { linkMark } = syntaxOfFile(file);
      const mayLink = ({ value }: Entry): boolean => typeof value !== 'string' || value.includes(linkMark!);
      for (const entry of linkMark ? entriesOrNone(file).filter(mayLink) : [])
        if (!loose.has(entry)) follow(entry, file);
    }
    const linked = new Set<Entry>();
    for (let found; (found = [...waiting].filter(isLinked)).length;) {
      for (const each of found) {
        waiting.delete(each);
        linked.add(each.entry);
        follow(each.entry, each.file);
      }
    }
    return linked;
  }
}
