import type { Package } from '../../../node/packages/package.js';
import { LockFile } from './lock-file.js';
import { PackRecord } from './pack-record.js';
import { StoreRecord } from './store-record.js';

/** @param rebuilds As for `PackRecord.of`. */
export const recordOfPack = (pack: Package, rebuilds = false): PackRecord =>
  pack.manifest.keptByEditor ? StoreRecord.inFolder(pack.directory) : PackRecord.of(pack, rebuilds);

/** The record of a package's translations: a pack has its own, and a consumer its lock file. */
export const recordOf = (pack: Package): PackRecord | LockFile =>
  pack.manifest.provides.length ? recordOfPack(pack) : new LockFile(pack);
