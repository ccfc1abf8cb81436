// A store that is an ordinary override pack. A save reads and writes only the files of one branding, so it takes no longer
// with thousands of them.
import { bytesIfAny, replaceFiles } from '../../../node/disk/atomic-write.js';
import { exists, realPath } from '../../../node/disk/files.js';
import { fs, path } from '../../../node/disk/node.js';
import { inTransaction, isUnsettled } from '../../../node/disk/transaction.js';
import { announceSave, REVISION_FILE } from '../../../node/packages/saves.js';
import { LocalepackError } from '../../../portable/base/errors.js';
import { groupBy } from '../../../portable/base/values.js';
import { batchesIn, nextBatchIn } from '../../texts/batch-files.js';
import type { Origin } from '../../texts/records/origins.js';
import {
  brandingFolderOf,
  parseSources,
  type RecordedBundle,
  sourcesFileOf,
  sourcesText,
} from '../../texts/records/store-record.js';
import type {
  BatchQuery,
  Installed,
  OverrideStore,
  StoredBatch,
  StoredTerm,
  Words,
  WordsEdit,
  WordsQuery,
} from '../store.js';
import { bundleText, parseBundle, pathInPack } from './bundle-files.js';
import { StoreManifest } from './manifest.js';

type Read = Map<string, Uint8Array | undefined>;

/** One file of texts, with its part of the record. */
interface HeldBundle extends RecordedBundle {
  texts: Map<string, unknown>;
}

export class FolderStore implements OverrideStore {
  readonly holdsLists = true;
  #manifest: StoreManifest | undefined;

  /** @param folder An absolute path. */
  constructor(readonly folder: string) {}

  async readWords(query: WordsQuery): Promise<Words> {
    await this.#settle();
    return this.#read(query, new Map()).words;
  }

  async changeWords(query: WordsQuery, plan: (words: Words) => WordsEdit | undefined): Promise<string | undefined> {
    await this.#settle();
    // A save that is refused leaves no folder behind.
    if (!exists(this.#revisionFile)) {
      if (!plan(this.#read(query, new Map()).words)) return undefined;
      replaceFiles([this.#revision()]);
    }
    const id = await inTransaction(this.folder, (commit) => {
      const read: Read = new Map();
      const { words, own } = this.#read(query, read);
      const edit = plan(words);
      if (!edit) return undefined;
      const { batch, files } = this.#filesFor(edit, query.branding, own, read);
      // Running programs look at the revision alone, so it comes last.
      commit(new Map([...files, this.#revision()]), new Map([...read].filter(([file]) => files.has(file))));
      return batch.id;
    });
    if (id) announceSave();
    return id;
  }

  async readBatches(branding: string, about: BatchQuery, limit: number): Promise<StoredBatch[]> {
    await this.#settle();
    const { baseName, locale, keyStart = '' } = about;
    return batchesIn<StoredBatch>(this.#historyOf(branding), about.batch, limit, ({ id, time, author, ...all }) => {
      const texts = all.texts.filter(
        (each) =>
          each.baseName === (baseName ?? each.baseName) &&
          each.locale === (locale ?? each.locale) &&
          each.key.startsWith(keyStart),
      );
      const terms = baseName === undefined ? all.terms : [];
      return texts.length || terms.length ? { id, time, author, texts, terms } : undefined;
    });
  }

  whyUnseen({ application, packages, wouldFind }: Installed): string | undefined {
    const isPack = exists(path.join(this.folder, 'package.json'));
    if (isPack ? packages.some(({ directory }) => directory === realPath(this.folder)) : wouldFind(this.folder))
      return undefined;
    const relative = JSON.stringify(path.relative(application, this.folder).replaceAll(path.sep, '/'));
    return wouldFind(this.folder)
      ? `The application finds another pack of the same name first. Change "name" in the package.json of ${relative}.`
      : `The application does not look for packs in ${relative}. Add that to "plugins" under "localepack" in its package.json, or name the folder in LOCALEPACK_PATH, and restart it.`;
  }

  get #revisionFile(): string {
    return path.join(this.folder, REVISION_FILE);
  }

  #revision(): [string, string] {
    return [this.#revisionFile, `${crypto.randomUUID()}\n`];
  }

  #historyOf(branding: string): string {
    return path.join(brandingFolderOf(this.folder, branding), 'history');
  }

  /** Takes back a save that was cut off. A program that has started meanwhile may have read a part of that, so it is told. */
  async #settle(): Promise<void> {
    if (isUnsettled(this.folder))
      await inTransaction(
        this.folder,
        (commit, hasTakenBack) => hasTakenBack && commit(new Map([this.#revision()]), new Map()),
      );
  }

  #currentManifest(): StoreManifest {
    return this.#manifest?.isCurrent ? this.#manifest : (this.#manifest = new StoreManifest(this.folder));
  }

  #read({ branding, bundles }: WordsQuery, read: Read): { words: Words; own: HeldBundle[] } {
    const brandings = [...new Set([branding, ''])];
    const manifest = this.#currentManifest();
    const held = brandings.map((each) => this.#bundlesOf(each, bundles, read));
    const texts = held
      .flat()
      .flatMap(({ texts: entries, origins, ...place }) =>
        Array.from(entries, ([key, text]) => ({ ...place, key, text, origin: JSON.stringify(origins.get(key)) })),
      );
    const terms = brandings.flatMap((each) => manifest.termsOf(each).map((term) => ({ ...term, branding: each })));
    return { words: { texts, terms }, own: held[0]! };
  }

  /** The record lists a branding's files. One that was put there by hand is found if the product has such a bundle. */
  #bundlesOf(branding: string, likely: WordsQuery['bundles'], read: Read): HeldBundle[] {
    const file = sourcesFileOf(this.folder, branding);
    const recorded = parseSources(file, read.set(file, bytesIfAny(file)).get(file));
    if ((recorded.branding ?? branding) !== branding)
      throw new LocalepackError(
        'INVALID_ARGUMENT',
        `This disk cannot tell the branding "${branding}" from another that differs only in case`,
      );
    const byFile = new Map(
      [...likely.map((each) => ({ ...each, branding, origins: new Map<string, Origin>() })), ...recorded.bundles].map(
        (each) => [path.join(this.folder, pathInPack(each, branding)), each],
      ),
    );
    return [...byFile].flatMap(([each, bundle]) => (fs.existsSync(each) ? this.#hold(each, bundle, read) : []));
  }

  #hold(file: string, bundle: RecordedBundle, read: Read): HeldBundle {
    return { ...bundle, texts: parseBundle(file, read.set(file, bytesIfAny(file)).get(file)) };
  }

  #filesFor(
    edit: WordsEdit,
    branding: string,
    own: HeldBundle[],
    read: Read,
  ): { batch: StoredBatch; files: Map<string, string> } {
    const files = new Map<string, string>();
    const texts: StoredBatch['texts'] = [];
    for (const [relative, changes] of groupBy(edit.texts, (each) => pathInPack(each, branding))) {
      const [file, { baseName, locale }] = [path.join(this.folder, relative), changes[0]!];
      const known = own.find((each) => each.baseName === baseName && each.locale === locale);
      const bundle = known ?? this.#hold(file, { branding, baseName, locale, origins: new Map() }, read);
      if (!known) own.push(bundle);
      for (const { key, text, origin } of changes) {
        const originBefore = JSON.stringify(bundle.origins.get(key));
        texts.push({ baseName, locale, key, before: bundle.texts.get(key), after: text, originBefore });
        if (text === undefined) bundle.texts.delete(key);
        else bundle.texts.set(key, text);
        if (origin === undefined) bundle.origins.delete(key);
        else bundle.origins.set(key, JSON.parse(origin) as Origin);
      }
      files.set(file, bundleText(bundle.texts));
    }
    files.set(sourcesFileOf(this.folder, branding), sourcesText(branding, own));

    const manifest = this.#currentManifest();
    const { after, changes: terms } = termsAfter(manifest.termsOf(branding), edit);
    const baseNames = edit.texts.map(({ baseName }) => baseName);
    const text = manifest.textWith(baseNames, branding, terms.length ? after : undefined);
    if (text) files.set(manifest.file, text);
    read.set(manifest.file, manifest.bytes);

    const { batch, file } = nextBatchIn(this.#historyOf(branding), { author: edit.author, texts, terms });
    return { batch, files: files.set(...file) };
  }
}

function termsAfter(before: StoredTerm[], edit: WordsEdit): { after: StoredTerm[]; changes: StoredBatch['terms'] } {
  let after = before;
  const changes = edit.terms.map(({ term, locale, replacement, except }) => {
    const old = after.find((each) => each.term === term && each.locale === locale);
    after = [
      ...after.filter((each) => each !== old),
      ...(replacement === undefined ? [] : [{ term, locale, replacement, except }]),
    ];
    return { term, locale, before: old?.replacement, after: replacement };
  });
  return { after, changes };
}
