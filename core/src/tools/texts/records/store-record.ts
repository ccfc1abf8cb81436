import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { exists } from '../../../node/disk/files.js';
import { fs, path } from '../../../node/disk/node.js';
import type { Ground } from '../../../node/packages/grounds.js';
import { roughMeaningOf } from '../../../node/packages/meaning.js';
import { idOfKey } from '../../../node/packages/source-record.js';
import { REVISION_FILE } from '../../../node/packages/saves.js';
import { LocalepackError, located } from '../../../portable/base/errors.js';
import { groupBy, once, remembered } from '../../../portable/base/values.js';
import { decode } from '../../../portable/formats/decode.js';
import type { Entry } from '../../../portable/formats/format.js';
import { parseJson } from '../../../portable/formats/json/syntax.js';
import { brandSuffixes } from '../../../portable/locale/suffixes.js';
import { packageJson } from '../../output/written-files.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { meaningBy, type Origin, originsOf } from './origins.js';
import { PackRecord } from './pack-record.js';
import type { Bundle, EarlierBundle, Provenance, Stamp } from './provenance.js';

/** One bundle of a store. `branding` is empty for everyone's. */
export interface RecordedBundle {
  branding: string;
  baseName: string;
  locale: string;
  origins: Map<string, Origin>;
}

/** The folder in which a store has the sources and the history of one branding. */
export const brandingFolderOf = (root: string, branding: string): string =>
  path.join(root, 'editor', branding ? `_${branding}` : 'everyone');

export const sourcesFileOf = (root: string, branding: string): string =>
  path.join(brandingFolderOf(root, branding), 'sources.json');

interface SourcesFile {
  version: number;
  branding: string;
  bundles: { baseName: string; locale: string; origins: Record<string, Origin> }[];
}

export function parseSources(
  file: string,
  bytes: Uint8Array | undefined,
): { branding?: string; bundles: RecordedBundle[] } {
  if (!bytes) return { bundles: [] };
  try {
    const { version, branding, bundles } = parseJson(decode(bytes), 'MALFORMED_FILE') as SourcesFile;
    if (version !== 1)
      throw new LocalepackError(
        'MALFORMED_FILE',
        'A later release of localepack has written it; update localepack here',
      );
    return {
      branding,
      bundles: bundles.map((each) => ({ ...each, branding, origins: new Map(Object.entries(each.origins)) })),
    };
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { file });
  }
}

export const sourcesText = (branding: string, bundles: RecordedBundle[]): string =>
  packageJson({
    version: 1,
    branding,
    bundles: bundles.map(({ baseName, locale, origins }) => ({
      baseName,
      locale,
      origins: Object.fromEntries(origins),
    })),
  } satisfies SourcesFile);

const idOf = ({ name, locale }: { name: string; locale: unknown }): string => `${name} ${String(locale)}`;

/** The record of a store's texts, in the place of a pack's two. */
export class StoreRecord extends PackRecord {
  readonly #root: string;
  readonly #bundles: Map<string, RecordedBundle>;
  readonly #read: Map<string, Uint8Array | undefined>;
  readonly #changed = new Set<string>();
  readonly #sourceTexts = once(
    () =>
      new Map(
        [...this.#bundles.values()].flatMap(({ origins }) =>
          [...origins.values()].flatMap(({ grounds, source }) =>
            source === undefined ? [] : [[grounds['']!, source]],
          ),
        ),
      ),
  );

  constructor(root: string, bundles: RecordedBundle[], read = new Map<string, Uint8Array | undefined>()) {
    super({ file: root, bytes: undefined, bundles: new Map() });
    this.#root = root;
    this.#read = read;
    this.#bundles = new Map(
      bundles.map((each) => [idOf({ ...each, name: each.baseName + brandSuffixes(each.branding)[0] }), each]),
    );
  }

  /** The record of every branding in a folder store. */
  static inFolder(root: string): StoreRecord {
    const above = path.dirname(brandingFolderOf(root, ''));
    const files = (exists(above) ? fs.readdirSync(above) : []).map((name) => path.join(above, name, 'sources.json'));
    const read = new Map(files.map((file) => [file, bytesIfAny(file)]));
    return new StoreRecord(
      root,
      [...read].flatMap(([file, bytes]) => parseSources(file, bytes).bundles),
      read,
    );
  }

  override get read(): Map<string, Uint8Array | undefined> {
    return this.#read;
  }

  override knows(file: BundleFile): boolean {
    return this.#bundles.has(idOf(file));
  }

  override has(bundle: Bundle, name: string): boolean {
    return Boolean(this.#bundles.get(idOf(bundle))?.origins.has(name));
  }

  override publishedFor(file: BundleFile, ground: Ground<Entry>): string | undefined {
    return meaningBy(this.#bundles.get(idOf(file))?.origins, ground);
  }

  override withCorrections(): Provenance {
    return this;
  }

  override sourceTextWith(meaning: string): unknown {
    return this.#sourceTexts().get(meaning);
  }

  override earlierSourceOf(_baseName: string, files: BundleFile[]): EarlierBundle {
    const origins = files.flatMap((file) => [...(this.#bundles.get(idOf(file))?.origins ?? [])]);
    const texts = new Map(origins.flatMap(([key, { source }]) => (source === undefined ? [] : [[key, source]])));
    return { texts, meanings: new Map(Array.from(texts, ([key, text]) => [idOfKey(key), roughMeaningOf(text)])) };
  }

  override put(translation: { file: Bundle; source: BundleFile }, stamps: Stamp[]): void {
    this.#bundleFor(translation).origins = originsOf(stamps, translation.source, (each) => this.sourceTextWith(each));
  }

  override add(translation: Translation, stamps: Stamp[]): void {
    const added = originsOf(stamps, translation.source, (each) => this.sourceTextWith(each));
    for (const [key, origin] of added) this.#bundleFor(translation).origins.set(key, origin);
  }

  /** A command that changes a record tells running programs too. */
  override toFiles(): Map<string, string> {
    const byBranding = groupBy(this.#bundles.values(), ({ branding }) => branding);
    const files = Array.from(
      this.#changed,
      (branding) => [sourcesFileOf(this.#root, branding), sourcesText(branding, byBranding.get(branding)!)] as const,
    );
    const isNew = ([file, text]: (typeof files)[number]): boolean =>
      decode(this.#read.get(file) ?? new Uint8Array()) !== text;
    return new Map(files.some(isNew) ? [...files, [path.join(this.#root, REVISION_FILE), crypto.randomUUID()]] : []);
  }

  #bundleFor({ file, source }: { file: Bundle; source: BundleFile }): RecordedBundle {
    // The source texts must be known before any origin is replaced.
    this.#sourceTexts();
    const branding = file.name.slice(source.name.length + 1);
    this.#changed.add(branding);
    return remembered(this.#bundles, idOf(file), () => ({
      branding,
      baseName: source.name,
      locale: String(file.locale),
      origins: new Map(),
    }));
  }
}
