// The workbench of `localepack edit`: the files of a consumer or of a pack, or a folder in which a pack is to be started.
import { path } from '../../../node/disk/node.js';
import { fingerprint } from '../../../portable/base/fingerprint.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { Failure } from '../../output/failure.js';
import { filesToPack } from '../../packs/tarball.js';
import { planRelease } from '../../release/plan.js';
import { FileStore } from '../../texts/file-store/file-store.js';
import type { TextStore } from '../../texts/store.js';
import { packageDownload } from '../api/files.js';
import { Snapshot } from '../api/snapshot.js';
import { Stamps } from '../../../node/disk/stamps.js';
import type { Download, Unstarted, Workbench } from '../api/workbench.js';
import { findPlace, type NewPack } from './place.js';

export class Desk implements Workbench {
  readonly id: string;
  readonly application: string;
  readonly #consumer: string | undefined;
  #place: FileStore | NewPack;
  #last: { snapshot: Snapshot; stamps: Stamps; isSpent: boolean } | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  /** @param consumer The folder or the name of the package that a pack translates. */
  constructor(folder: string, consumer: string | undefined) {
    const found = findPlace(folder, consumer);
    this.#place = typeof found.pack === 'string' ? new FileStore(found.pack, found.consumer) : found.pack;
    this.#consumer = found.consumer;
    this.application = found.application;
    this.id = fingerprint(folder, 10);
  }

  unstarted(): Unstarted | undefined {
    const place = this.#place;
    if (place instanceof FileStore) return undefined;
    return { ...place, start: (locale) => void (this.#place = new FileStore(place.create(locale), this.#consumer)) };
  }

  read(): Promise<Snapshot> {
    return this.#inTurn(() => this.#read());
  }

  apply: TextStore['apply'] = (changes, options) =>
    this.#inTurn(async () => {
      const upon = (await this.#read()).texts;
      this.#last!.isSpent = true;
      return this.#store().apply(changes, { ...options, upon });
    });

  history: TextStore['history'] = (about, limit) => this.#store().history(about, limit);

  /** A pack is packed as it is. A consumer gives the pack that `localepack release` would make of the language. */
  async pack(locale: Locale): Promise<Download> {
    const { package: own, consumer } = (await this.read()).texts;
    if (own !== consumer) return packageDownload(own.name, own.version, await filesToPack(own.directory));
    if (!consumer.manifest.uses.length)
      throw new Failure(`${consumer.name} takes no packs. Your work is saved in its own files.`);
    const out = path.join(consumer.directory, '..', 'packs');
    const options = { out, language: locale.language, packVersion: consumer.version ?? '1.0.0' };
    const { name, version, directory, files } = planRelease(consumer.directory, options).languages[0]!;
    const inPack = Array.from(files, ([file, content]) => [path.relative(directory, file), content] as const);
    const whole = inPack.map(
      ([file, content]) => [file, typeof content === 'function' ? [...content()].join('') : content] as const,
    );
    return packageDownload(name, version, new Map(whole));
  }

  /** A save uses the snapshot up, so a call that comes meanwhile waits for the next one. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #read(): Promise<Snapshot> {
    const last = this.#last;
    if (last && !last.isSpent && !last.stamps.changed().length) return last.snapshot;
    const before = last?.stamps.again();
    const texts = await this.#store().read(last && { texts: last.snapshot.texts, changed: last.stamps.changed() });
    const snapshot = new Snapshot(texts, crypto.randomUUID());
    this.#last = { snapshot, stamps: new Stamps(texts.paths, before), isSpent: false };
    return snapshot;
  }

  #store(): FileStore {
    if (this.#place instanceof FileStore) return this.#place;
    throw new Failure('There is no pack yet. Choose a language first.');
  }
}
