import type { Ground, KeyedValue } from '../../node/packages/grounds.js';
import type { Package } from '../../node/packages/package.js';
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import { type Guess, guessesIn, isDoubtful } from '../project/brandings.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, entriesOrNone, faultOf, forgetEntries, textsOfFile } from '../project/contents.js';
import { type Group, sourceOf, type Sources } from '../project/source-text.js';
import { type Finding, warning } from './check/problem.js';
import { checkText, isBroken } from './check/text.js';
import { type KeyedTexts, linkedBundles, type LinkedTexts } from './linked-texts.js';
import { Originals, type Sorted } from './originals.js';
import { Reach } from './reach.js';
import { type Provenance, sourceTextInFile } from './records/provenance.js';
import { groundsOfMessage, staleEntriesOf } from './records/stamps.js';
import { checkForms, settingOf } from './settings.js';
import { staleAlone, type Standing, type State, translates } from './standing.js';

export interface SurveyOptions {
  /** Gives the record of a package's translations. Without one, none of them is stale. */
  recordOf?(pack: Package): Provenance | undefined;
  compat?: 'jdk' | undefined;
}

/** What has been worked out about one file. Each part is made when it is first needed. */
interface Known {
  keyed?: KeyedTexts;
  sorted?: Sorted;
  findings?: Map<Entry, Finding[]>;
  changed?: Map<string, Ground<Entry>[]>;
  standings?: Standing[];
  byKey?: Map<string, Standing>;
}

/** The state of every translation of one consumer's text. Each command asks here, and decides nothing of it itself. */
export class Survey implements Group {
  readonly sources: Sources;
  readonly files: BundleFile[];
  readonly #options: SurveyOptions;
  readonly #reach: Reach;
  readonly #byName: () => Map<string, BundleFile[]>;
  readonly #doubts = once(() => guessesIn(this.files, this.sources).filter(isDoubtful));
  readonly #records = new Map<Package, Provenance | undefined>();
  readonly #known = new WeakMap<BundleFile, Known>();

  constructor({ sources, files }: Group, options: SurveyOptions = {}) {
    this.sources = sources;
    this.files = files;
    this.#options = options;
    this.#reach = new Reach({ sources, files });
    this.#byName = once(() => groupBy(files, ({ name }) => name));
  }

  /** The file that another translates, unless that cannot be read. A source file translates none. */
  sourceOf(file: BundleFile): BundleFile | undefined {
    const source = sourceOf(file.name, this.sources);
    return source && source.file !== file.file && !faultOf(source) ? source : undefined;
  }

  /** The guess that a file rests on, if it may be a branding or a bundle of its own and the manifest does not say which. */
  doubtAbout({ name }: BundleFile): Guess | undefined {
    return this.#doubts().find(({ file }) => file.name === name);
  }

  /** The messages that a file has. It is empty for a file that is no translation, or that cannot be read. */
  standingsIn(file: BundleFile): Standing[] {
    const source = this.sourceOf(file);
    return (this.#of(file).standings ??= source && !faultOf(file) ? this.#judge(file, source) : []);
  }

  standingOf(file: BundleFile, message: string): Standing | undefined {
    return (this.#of(file).byKey ??= new Map(this.standingsIn(file).map((each) => [each.key, each]))).get(message);
  }

  /** The entries of a file that no call reaches. */
  obsoleteIn(file: BundleFile): Entry[] {
    return this.#reach.obsoleteIn(file);
  }

  /** Each entry that was made from another source, with the first of its grounds that has changed. */
  staleIn(file: BundleFile): Map<Entry, Ground<Entry>> {
    return staleEntriesOf([...this.#changedIn(file).values()].flat());
  }

  /** The source's entries that a stale message was made from. It is `undefined` if none that has changed has been kept. */
  earlierSourceOf({ file, key: message, entries }: Standing): KeyedValue[] | undefined {
    const source = this.sourceOf(file)!;
    const originals = Originals.of(source);
    const record = this.#recordOf(file);
    const changed = this.#changedIn(file).get(originals.messageOf(message)) ?? [];
    const earlier = new Map(
      changed.flatMap((ground) => {
        const [text] = ground.texts;
        if (ground.tag !== undefined || !entries.includes(text!)) return [];
        const { key } = originals.entryFor(text!.key)!;
        const meaning = record!.madeFrom(file, ground, this.sources)!;
        const kept = (each: string): unknown =>
          record!.sourceTextWith?.(meaning, { baseName: source.name, key: each }, this.sources);
        const value = sourceTextInFile(ground) ?? kept(key) ?? kept(text!.key);
        return value === undefined ? [] : [[key, value]];
      }),
    );
    const now = originals.entriesOf(originals.messageOf(message));
    return earlier.size ? now.map(({ key, value }) => ({ key, value: earlier.get(key) ?? value })) : undefined;
  }

  /** The problems of each entry that has some. This throws if the file does not parse. */
  findingsIn(file: BundleFile): Map<Entry, Finding[]> {
    const known = this.#of(file);
    if (known.findings) return known.findings;
    const findings = this.findingsOfTexts(file);
    for (const [entry, own] of checkForms(file, this.sourceOf(file) ?? file))
      if (own.length) findings.set(entry, [...own, ...(findings.get(entry) ?? [])]);
    return (known.findings = findings);
  }

  /** Like `findingsIn`, but each text is taken by itself, so no plural lacks a form. */
  findingsOfTexts(file: BundleFile): Map<Entry, Finding[]> {
    const source = this.sourceOf(file);
    const isSource = sourceOf(file.name, this.sources)?.file === file.file;
    const setting = settingOf(file, isSource ? file : source, (each) => this.#linkedFrom(each), this.#options.compat);
    const obsolete = new Set(this.obsoleteIn(file));
    const originals = source ? this.#originalsFor(file, source) : [];
    const findings = new Map<Entry, Finding[]>();
    const entries = entriesOf(file);
    const [first = [], ...further] = originals.map((each) => each.belongingsOf(entries));
    entries.forEach((entry, index) => {
      const original = first[index] ?? further.find((each) => each[index])?.[index];
      const own = obsolete.size > 0 && obsolete.has(entry) ? [OBSOLETE] : checkText(entry, original, setting);
      if (own.length) findings.set(entry, own);
    });
    return findings;
  }

  /** What a file's links can reach in one bundle: the layers that its locale and its branding have there, winner first. */
  layersWith(file: BundleFile, name: string): BundleFile[] {
    const source = sourceOf(file.name, this.sources);
    const baseName = source?.name ?? file.name;
    const brands = new Set([file.name.slice(baseName.length), '']);
    const locales = source === file ? [] : candidateLocales(file.locale, file.index.consumer.manifest.parents);
    const found = [...brands].flatMap((brand) =>
      locales.flatMap(
        (locale) =>
          this.#byName()
            .get(name + brand)
            ?.filter((each) => each.locale.equals(locale)) ?? [],
      ),
    );
    const all = new Set([name === baseName ? file : undefined, ...found, this.sources.get(name)]);
    return [...all].flatMap((each) => (each && !faultOf(each) ? each : []));
  }

  /** Frees all that is known of some files, and their entries. It is worked out again if it is needed. */
  forget(files: BundleFile[]): void {
    for (const file of files) this.#known.delete(file);
    this.#reach.forget();
    forgetEntries(files);
  }

  #of(file: BundleFile): Known {
    return remembered(this.#known, file, () => ({}));
  }

  #recordOf({ index }: BundleFile): Provenance | undefined {
    return remembered(this.#records, index.package, () => this.#options.recordOf?.(index.package));
  }

  #sorted(file: BundleFile, source: BundleFile): Sorted {
    return (this.#of(file).sorted ??= Originals.of(source).sort(entriesOrNone(file)));
  }

  #judge(file: BundleFile, source: BundleFile): Standing[] {
    const originals = Originals.of(source);
    const { messages, others } = this.#sorted(file, source);
    const [findings, changed] = [this.findingsIn(file), this.#changedIn(file)];
    const isBrokenText = (entry: Entry): boolean =>
      findings.size > 0 && findings.has(entry) && isBroken(findings.get(entry)!);
    function stateOf(message: string, entries: Entry[], isStale: boolean): State {
      if (entries.some(isBrokenText)) return 'broken';
      if (isStale) return 'stale';
      return translates(message, entries, originals) ? 'current' : 'missing';
    }

    const standings: Standing[] = [];
    for (const { message: key, position, texts } of messages) {
      const grounds = changed.size ? changed.get(key) : undefined;
      const alone = grounds && staleAlone(grounds);
      const entries = alone ? texts.filter((entry) => !alone.includes(entry)) : texts;
      const state = stateOf(key, entries, Boolean(grounds && !alone));
      if (entries.length) standings.push({ key, position, entries, file, state });
      for (const entry of alone ?? []) standings.push({ key: entry.key, entries: [entry], file, state: 'stale' });
    }
    const obsolete = new Set(this.obsoleteIn(file));
    for (const entry of others) {
      const state = obsolete.has(entry) ? 'obsolete' : stateOf(entry.key, [entry], false);
      standings.push({ key: entry.key, entries: [entry], file, state });
    }
    return standings;
  }

  /** The grounds that have changed, for each message that has some. */
  #changedIn(file: BundleFile): Map<string, Ground<Entry>[]> {
    const known = this.#of(file);
    if (known.changed) return known.changed;
    known.changed = new Map();
    const source = this.sourceOf(file);
    const record = source && this.#recordOf(file);
    if (!record || !(record.knows(file) || entriesOrNone(file)[0]?.madeFrom !== undefined)) return known.changed;
    const originals = Originals.of(source);
    const hasChanged = (ground: Ground<Entry>): boolean => {
      const madeFrom = record.madeFrom(file, ground, this.sources);
      return madeFrom !== undefined && madeFrom !== originals.meaningOf(ground.source);
    };
    for (const { message, texts } of this.#sorted(file, source).messages) {
      const grounds = groundsOfMessage(message, texts, source, this.sources).filter(hasChanged);
      if (grounds.length) known.changed.set(message, grounds);
    }
    return known.changed;
  }

  /** What a file's texts are held against, the first that has the key. A guessed branding may be a bundle of its own. */
  #originalsFor(file: BundleFile, source: BundleFile): Originals[] {
    const others = this.#reach.otherSourcesOf(source).filter((each) => each !== file);
    const isGuessed = file.name !== source.name && !source.index.consumer.manifest.brandings;
    const own = isGuessed ? others.filter(({ name }) => name === file.name) : [];
    return [...own, source, ...others].map((each) => Originals.of(each));
  }

  #linkedFrom(file: BundleFile): LinkedTexts {
    const baseName = sourceOf(file.name, this.sources)?.name ?? file.name;
    return linkedBundles((name) => this.layersWith(file, name).map((each) => this.#keyed(each)))(baseName)!;
  }

  #keyed(file: BundleFile): KeyedTexts {
    const keys = (): string[] => entriesOf(file).map(({ key }) => key);
    return (this.#of(file).keyed ??= { syntax: syntaxOfFile(file), texts: textsOfFile(file), keys: keys() });
  }
}

const OBSOLETE = warning(
  'OBSOLETE_KEY',
  'The source has no such key. If it was renamed, localepack sync moves this text',
);
