// `localepack.lock`: which source text each of a consumer's own translations was made from.
//
// A translation's line has a fingerprint of its key and its text together, and the meaning of its source text. A new text
// has no line, and so is current with no further step. Git can merge changes only if a line lies between them, so every
// other line is empty.
import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { path } from '../../../node/disk/node.js';
import type { Package } from '../../../node/packages/package.js';
import { ID_LENGTH, idOfKey, meaningOf } from '../../../node/packages/source-record.js';
import { linesIn } from '../../../portable/base/edits.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import { decode } from '../../../portable/formats/decode.js';
import type { Entry } from '../../../portable/formats/format.js';
import { isRoot } from '../../../portable/locale/locale.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { entriesOf, entriesOrNone, faultOf } from '../../project/contents.js';
import type { Project } from '../../project/project.js';
import { sourceOf } from '../../project/source-text.js';
import { Originals } from '../originals.js';
import type { Provenance } from './provenance.js';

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

const idOfTranslation = ({ key, value }: Pick<Entry, 'key' | 'value'>, spacing = withPlainSpacing): string =>
  idOfKey(`${key}\0${typeof value === 'string' ? spacing(value) : JSON.stringify(value, bigintAsText)}`);
const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === 'bigint' ? String(value) : value);
const sectionOf = ({ name, locale }: BundleFile): string => `${name} ${locale}`;
const sourceSectionOf = ({ name }: BundleFile): string => `${name} source`;

/** @param meanings The section of the entry's file. */
function madeFromIn(meanings: ReadonlyMap<string, string>, entry: Entry): string | undefined {
  if (entry.madeFrom !== undefined) return meaningOf(entry.madeFrom);
  if (!meanings.size) return undefined;
  // Format version 4 and earlier have the fingerprint of the text exactly as it is written.
  return meanings.get(idOfTranslation(entry)) ?? meanings.get(idOfTranslation(entry, String));
}

/** One of a consumer's own translations, with its source file. */
export interface Translation {
  file: BundleFile;
  source: BundleFile;
}

export class LockFile implements Provenance {
  readonly file: string;
  /** The bytes that it was read from, if there is such a file. */
  readonly bytes: Uint8Array | undefined;
  readonly #sections = new Map<string, string[]>();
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

  /** The meaning that each key of a source file had at the last `sync`, by the key's id. */
  sourceKeysOf(source: BundleFile): ReadonlyMap<string, string> {
    return this.#meaningsIn(sourceSectionOf(source));
  }

  /** The meaning of the source text that a translation was made from, or `undefined` if the translation is new. */
  madeFrom(file: BundleFile, entry: Entry): string | undefined {
    return madeFromIn(this.#meaningsIn(sectionOf(file)), entry);
  }

  staleIn(file: BundleFile, source: BundleFile): Entry[] {
    if (faultOf(source)) return [];
    const [meanings, originals] = [this.#meaningsIn(sectionOf(file)), Originals.of(source)];
    return entriesOrNone(file).filter((entry) => {
      const then = madeFromIn(meanings, entry);
      const now = then === undefined ? undefined : originals.entryFor(entry.key);
      return now !== undefined && then !== originals.meaningOf(now);
    });
  }

  /** The text of the lock file for the translations as they are now. */
  toText(
    translations: Translation[],
    { renamesIn, isAccepted, packs = this.packs, keepsOldNames }: LockUpdate,
  ): string {
    const sections = new Map<string, string[]>();
    const pending = new Map<BundleFile, Map<string, string>>();
    for (const { file, source } of translations) {
      const renames = renamesIn(file);
      sections.set(sectionOf(file), this.#linesOf(file, source, renames, keepsOldNames, isAccepted));
      const oldNames = remembered(pending, source, () => new Map());
      if (keepsOldNames) for (const [from, to] of renames) oldNames.set(to, from);
    }
    for (const [source, oldNames] of pending) {
      const lines = Array.from(
        Originals.of(source).entries.values(),
        ({ key, value }) => idOfKey(oldNames.get(key) ?? key) + meaningOf(value),
      );
      sections.set(sourceSectionOf(source), lines);
    }
    sections.set(PACKS, packs);
    const written = [...sections].filter(([, lines]) => lines.length).sort(([a], [b]) => (a < b ? -1 : 1));
    return `${[HEAD, ...written.flatMap(([name, lines]) => [`[${name}]`, ...lines])].join('\n\n')}\n`;
  }

  /** A file's lines, in the order of its keys, so that a changed text changes its own line in place. */
  #linesOf(
    file: BundleFile,
    source: BundleFile,
    renames: ReadonlyMap<string, string>,
    keepsOldNames: boolean | undefined,
    isAccepted: LockUpdate['isAccepted'],
  ): string[] {
    const originals = Originals.of(source);
    const lines = entriesOf(file).flatMap((entry) => {
      if (entry.madeFrom !== undefined) return [];
      const newKey = renames.get(entry.key) ?? entry.key;
      const now = originals.entryFor(newKey);
      const then = this.madeFrom(file, entry);
      // A translation whose key has left keeps its line, in case the key comes back with another text.
      const meaning = now && (then === undefined || isAccepted?.(newKey)) ? meaningOf(now.value) : then;
      const key = keepsOldNames ? entry.key : newKey;
      return meaning === undefined ? [] : { key, line: idOfTranslation({ key, value: entry.value }) + meaning };
    });
    return lines.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ line }) => line);
  }

  #meaningsIn(section: string): Map<string, string> {
    return remembered(
      this.#meanings,
      section,
      () => new Map(this.#sections.get(section)?.map((line) => [line.slice(0, ID_LENGTH), line.slice(ID_LENGTH)])),
    );
  }
}

export interface LockUpdate {
  /** The new name of each renamed key in a file. */
  renamesIn(file: BundleFile): ReadonlyMap<string, string>;
  /** The files keep the old names for now, so the lock file does too, and a later `sync` can still move them. */
  keepsOldNames?: boolean;
  isAccepted?(key: string): boolean;
  packs?: string[];
}

/** A consumer's own files that are not source text. */
export function translationsOf(project: Project, consumer: Package): Translation[] {
  const sources = project.sourceFiles(consumer);
  return project.inventory(consumer).files.flatMap((file) => {
    const source = sourceOf(file.name, sources);
    const isSourceLanguage =
      file.name === source?.name && (isRoot(file.locale) || file.locale.equals(consumer.manifest.rootLocale));
    return source && !isSourceLanguage ? { file, source } : [];
  });
}
