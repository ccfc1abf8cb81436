import type { Package } from '../../../node/packages/package.js';
import { LockFile } from './lock-file.js';
import { PackRecord } from './pack-record.js';

/** The record of a package's translations: a pack has its own, and a consumer its lock file. */
export const recordOf = (pack: Package): PackRecord | LockFile =>
  pack.manifest.provides.length ? PackRecord.of(pack) : new LockFile(pack);
