// `localepack.lock`: which source text each of a consumer's own translations was made from.
//
// A translation's line has a fingerprint of its key and its text together, and the meaning of its source text. A new text
// has no line, and so is current with no further step. Git can merge changes only if a line lies between them, so every
// other line is empty.
import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { path } from '../../../node/disk/node.js';
import { type Ground, nameOfGround } from '../../../node/packages/grounds.js';
import type { Package } from '../../../node/packages/package.js';
import { ID_LENGTH, idOfKey } from '../../../node/packages/source-record.js';
import { linesIn } from '../../../portable/base/edits.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import { decode } from '../../../portable/formats/decode.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { Originals } from '../originals.js';
import { meaningInFile, sourceTextInFile, type Stamp, type TextRecord } from './provenance.js';

const LOCK_FILE = 'localepack.lock';

const HEAD = `# localepack lock file, version 1. Commit it. "localepack sync" and "localepack release" keep it up to date.
# It says which source text each translation was made from. After a merge conflict, keep both sides and run sync.`;

const SECTION = /^\[(?<name>.+)\]$/;
const LINE = /^[\w-]{11}$/;
/** The section with the names of the packs that `release` has listed in package.json. */
const PACKS = '* packs';

/** A translator's pass over the spacing, as French often gets, is no new translation. */
const withPlainSpacing = (text: string): string =>
  text
    .trim()
    .replace(/\s+(?=[?!:;»])|(?<=«)\s+/g, '')
    .replace(/\s+/g, ' ');

const textOf = (value: unknown, spacing: (text: string) => string): string =>
  typeof value === 'string' ? spacing(value) : JSON.stringify(value, bigintAsText);

/** A line begins with this, so a ground has no line once one of its texts has been changed. */
function idOfGround(ground: Ground, spacing = withPlainSpacing): string {
  const texts = ground.texts.map(({ value }) => textOf(value, spacing)).sort();
  return idOfKey(`${nameOfGround(ground)}\0${texts.join('\0')}`);
}

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
const sectionOf = ({ name, locale }: BundleFile): string => `${name} ${locale}`;
const sourceSectionOf = ({ name }: { name: string }): string => `${name} source`;

/** Some stamps as lines, in the order of their keys, so that a changed text changes its own line in place. */
const linesOf = (stamps: Stamp[]): string[] =>
  stamps
    .filter(({ ground }) => sourceTextInFile(ground) === undefined)
    .map(({ ground, meaning }) => ({ name: nameOfGround(ground), line: idOfGround(ground) + meaning }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ line }) => line);

export class LockFile implements TextRecord {
  readonly file: string;
  readonly bytes: Uint8Array | undefined;
  readonly #sections = new Map<string, string[]>();
  /** The sections that are to be written in place of those that were read. */
  readonly #changed = new Map<string, string[]>();
  readonly #meanings = new Map<string, Map<string, string>>();

  constructor(consumer: Package) {
    this.file = path.join(consumer.directory, LOCK_FILE);
    this.bytes = bytesIfAny(this.file);
    let section: string | undefined;
    for (const [index, written] of linesIn(decode(this.bytes ?? '')).entries()) {
      const line = written.trim();
      const name = SECTION.exec(line)?.groups!.name;
      if (!line || line.startsWith('#')) continue;
      if (name !== undefined) section = name;
      else if (section === PACKS ? /^[@\w][^\s]*$/.test(line) : section && LINE.test(line))
        remembered(this.#sections, section!, () => []).push(line);
      else {
        const reason =
          'This is no line of a lock file. If it is from a merge conflict, keep both sides without the marks, and run: localepack sync';
        throw new LocalepackError('MALFORMED_FILE', reason, {
          package: consumer.name,
          file: this.file,
          line: index + 1,
        });
      }
    }
  }

  /** The packs that the last `release` listed in the consumer's `packs`. */
  get packs(): string[] {
    return this.#sections.get(PACKS) ?? [];
  }

  set packs(names: string[]) {
    this.#changed.set(PACKS, names);
  }

  knows(file: BundleFile): boolean {
    return this.#sections.has(sectionOf(file));
  }

  madeFrom(file: BundleFile, ground: Ground<Entry>): string | undefined {
    const meanings = this.#meaningsIn(sectionOf(file));
    if (!meanings.size) return meaningInFile(ground);
    // Format version 4 and earlier have the fingerprint of the text exactly as it is written.
    return meaningInFile(ground) ?? meanings.get(idOfGround(ground)) ?? meanings.get(idOfGround(ground, String));
  }

  sourceKeysOf(name: string): ReadonlyMap<string, string> {
    return this.#meaningsIn(sourceSectionOf({ name }));
  }

  put({ file }: Translation, stamps: Stamp[]): void {
    this.#changed.set(sectionOf(file), linesOf(stamps));
  }

  add({ file }: Translation, stamps: Stamp[]): void {
    const lines = [
      ...(this.#changed.get(sectionOf(file)) ?? this.#sections.get(sectionOf(file)) ?? []),
      ...linesOf(stamps),
    ];
    this.#changed.set(sectionOf(file), [...new Map(lines.map((line) => [line.slice(0, ID_LENGTH), line])).values()]);
  }

  /** Notes the keys that the source files have now. The next `sync` finds the renamed ones by them. */
  putSources(sources: Iterable<BundleFile>): void {
    for (const source of sources) {
      const originals = Originals.of(source);
      const lines = Array.from(
        originals.entries.values(),
        ({ key, value }) => idOfKey(key) + originals.meaningOf(value),
      );
      this.#changed.set(sourceSectionOf(source), lines);
    }
  }

  /** Drops the sections of the files that are gone. */
  keepOnly(files: BundleFile[], sources: Iterable<BundleFile>): void {
    const kept = new Set([PACKS, ...files.map(sectionOf), ...Array.from(sources, sourceSectionOf)]);
    for (const section of this.#sections.keys()) if (!kept.has(section)) this.#changed.set(section, []);
  }

  toFiles(): Map<string, string> {
    const sections = [...new Map([...this.#sections, ...this.#changed])].filter(([, lines]) => lines.length);
    const written = sections.sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([name, lines]) => [`[${name}]`, ...lines]);
    return new Map([[this.file, `${[HEAD, ...written].join('\n\n')}\n`]]);
  }

  #meaningsIn(section: string): Map<string, string> {
    return remembered(
      this.#meanings,
      section,
      () => new Map(this.#sections.get(section)?.map((line) => [line.slice(0, ID_LENGTH), line.slice(ID_LENGTH)])),
    );
  }
}
