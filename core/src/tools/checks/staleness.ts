import type { Package } from '../../node/packages/package.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import type { BundleFile } from '../project/bundle-file.js';
import { LockFile } from '../project/lock-file.js';
import { Originals } from '../project/originals.js';
import { PackRecord } from '../project/pack-record.js';
import type { Provenance } from '../project/provenance.js';
import { at, fromError, type Problem, warning } from './problem.js';

/** A pack is released apart from its consumer, so "Delete file" can become "Delete all files" under it. */
export class StalenessCheck {
  /** The records that cannot be read. */
  readonly problems: Problem[] = [];
  readonly #records = new Map<Package, Provenance>();

  constructor(packages: Package[]) {
    for (const pack of packages) {
      try {
        this.#records.set(pack, pack.manifest.provides.length ? PackRecord.of(pack) : new LockFile(pack));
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
      const message = `The source text has changed, to ${now}. If the translation is right for that, say so with: localepack sync --accept`;
      return at(
        warning('STALE_TRANSLATION', `${message} ${/^[\w.-]+$/.test(key) ? key : '<key>'}`),
        file.file,
        line,
        key,
      );
    });
  }
}
