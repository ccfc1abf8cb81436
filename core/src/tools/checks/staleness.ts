import type { LocalepackError } from '../../portable/base/errors.js';
import type { Package } from '../../node/packages/package.js';
import type { BundleFile } from '../project/bundle-file.js';
import { Originals } from '../project/originals.js';
import { SourceRecord } from '../../node/packages/source-record.js';
import { at, fromError, type Problem, warning } from './problem.js';

/** A pack is released apart from its consumer, so "Delete file" can become "Delete all files" under it. */
export class StalenessCheck {
  /** The records that cannot be read. */
  readonly problems: Problem[] = [];
  readonly #records = new Map<Package, SourceRecord>();

  constructor(packages: Package[]) {
    for (const pack of packages) {
      try {
        this.#records.set(pack, SourceRecord.of(pack));
      } catch (thrown) {
        this.problems.push(fromError(thrown as LocalepackError));
      }
    }
  }

  check(file: BundleFile, source: BundleFile | undefined): Problem[] {
    const record = this.#records.get(file.index.package);
    if (!record || !source || source === file) return [];
    return record.staleIn(file, source).map(({ key, line }) => {
      const now = JSON.stringify(Originals.of(source).entryFor(key)!.value);
      const message = `The source text has changed, to ${now}. Once the translation is right, say so with: localepack sync --accept`;
      return at(
        warning('STALE_TRANSLATION', `${message} ${/^[\w.-]+$/.test(key) ? key : '<key>'}`),
        file.file,
        line,
        key,
      );
    });
  }
}
