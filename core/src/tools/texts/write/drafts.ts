import { silently } from '../../output/progress.js';
import type { Translation } from '../../project/bundle-file.js';
import { bytesOf } from '../../project/contents.js';
import { FileDraft } from './file-draft.js';

/** The files that one command or batch changes, each with one draft. */
export class Drafts {
  readonly #drafts = new Map<string, FileDraft | undefined>();

  /** It is `undefined` for a module, which cannot be edited. `pluralRule` is for a file that has none yet. */
  of(translation: Translation, pluralRule?: string): FileDraft | undefined {
    const { file } = translation.file;
    if (!this.#drafts.has(file)) this.#drafts.set(file, FileDraft.of(translation, pluralRule));
    return this.#drafts.get(file);
  }

  /** The new bytes of each file that has changed. */
  finish(progress = silently): Map<string, Uint8Array> {
    const files = new Map<string, Uint8Array>();
    for (const [file, draft] of progress('Writing', [...this.#drafts])) {
      const bytes = draft?.finish();
      if (bytes) files.set(file, bytes);
    }
    return files;
  }

  /** The bytes that each draft began with. */
  read(): Map<string, Uint8Array | undefined> {
    return new Map([...this.#drafts].flatMap(([file, draft]) => (draft ? [[file, bytesOf(draft.file)]] : [])));
  }
}
