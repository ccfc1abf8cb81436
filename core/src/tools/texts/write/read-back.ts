// The one rule for every command that writes a file of texts: read the result back before it replaces anything.
import { isDeepStrictEqual } from 'node:util';
import type { LocalepackError } from '../../../portable/base/errors.js';
import type { Table } from '../../../portable/bundle/layer.js';
import type { ReadOptions, TextFormat } from '../../../portable/formats/format.js';
import { readTable } from '../../../portable/formats/read.js';
import { Failure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';

/** A file of texts that a command is about to write. */
export interface TextFileEdit {
  file: string;
  format: TextFormat;
  decoding: ReadOptions;
  /** The bytes that the edit began with, or `undefined` for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array | string;
  /** The keys whose texts the command means to take out, each with the key that it goes to, if any. */
  moved?: ReadonlyMap<string, string | undefined>;
  /** The new value of each key that the command means to set. */
  written?: ReadonlyMap<string, unknown>;
}

/** Fails unless the new bytes can be read, have each new text, and have every other text that the old ones had. */
export function readBack({ file, format, decoding, before, after, moved, written = new Map() }: TextFileEdit): void {
  const refuse = (reason: string): never => {
    throw new Failure(`Nothing was written, because ${shown(file)} ${reason}.`);
  };
  let table: Table;
  try {
    table = readTable(format, typeof after === 'string' ? Buffer.from(after) : after, decoding);
  } catch (error) {
    return refuse(`could not have been read afterwards: ${(error as LocalepackError).reason}`);
  }
  for (const [key, value] of written)
    if (!isDeepStrictEqual(table.get(key), value)) refuse(`cannot hold the new text of ${JSON.stringify(key)}`);
  const old = before && readTable(format, before, decoding);
  const arrivals = new Set(moved?.values());
  for (const key of old?.keys() ?? []) {
    const keyNow = moved?.has(key) ? moved.get(key) : key;
    const isReplaced = keyNow === undefined || written.has(keyNow) || (old!.get(key) === '' && arrivals.has(key));
    if (!isReplaced && !isDeepStrictEqual(table.get(keyNow), old!.get(key)))
      refuse(
        `would have lost the text of ${JSON.stringify(key)}. If that is what you want, delete the text or the file first`,
      );
  }
}
