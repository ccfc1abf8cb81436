import { path } from '../../node/disk/node.js';
import type { Package } from '../../node/packages/package.js';
import { skipsStaleTexts } from '../../node/packages/text-rules.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { at, fromError, type Problem, warning } from '../texts/check/problem.js';
import { Originals } from '../texts/originals.js';
import { LockFile } from '../texts/records/lock-file.js';
import { PackRecord } from '../texts/records/pack-record.js';
import type { Provenance } from '../texts/records/provenance.js';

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
    const { package: pack } = file.index;
    const folder = shown(pack.directory);
    const sync = folder === '.' ? 'localepack sync' : `localepack sync ${folder}`;
    // A pack from a registry is somebody else's, and an edit of it would be lost at the next install.
    const isInstalled = pack.directory.split(path.sep).includes('node_modules');
    const effect = skipsStaleTexts(file.index) ? ', so users do not get this translation' : '';
    const stale = record.staleIn(file, source).map(({ key, line }) => {
      const now = JSON.stringify(Originals.of(source).entryFor(key)!.value);
      const advice = isInstalled
        ? `Install a release of ${pack.name} that was made for it`
        : `If the translation is right for that, say so with: ${sync} --accept ${/^[\w.-]+$/.test(key) ? key : '<key>'}`;
      return at(
        warning('STALE_TRANSLATION', `The source text has changed, to ${now}${effect}. ${advice}`),
        file.file,
        line,
        key,
      );
    });
    const isOverride = (file.index.provision?.priority ?? 0) > 0;
    const [first, ...others] =
      isOverride && !isInstalled && record instanceof PackRecord ? record.unrecordedIn(file, source) : [];
    if (!first) return stale;
    const which = others.length ? `this key and ${others.length} more` : 'this key';
    const message = `The source text of ${which} is not recorded, so a change of it would go unnoticed. Run: ${sync}`;
    return [...stale, at(warning('UNRECORDED_SOURCE', message), file.file, first.line, first.key)];
  }
}
