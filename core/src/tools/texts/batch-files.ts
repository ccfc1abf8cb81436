// A history in a folder, with a numbered file for each batch. So a new batch rewrites none of the others.
import { exists, readFile } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { located } from '../../portable/base/errors.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';

/** The files of a history, the latest first. */
function namesIn(folder: string): string[] {
  const names = exists(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => /^\d+\.json$/.test(name)).sort((a, b) => parseInt(b) - parseInt(a));
}

/** The next batch, with the file that records it. Call this in a transaction, and commit that together with the changes. */
export function nextBatchIn<Fields extends object>(
  folder: string,
  fields: Fields,
): { batch: Fields & { id: string; time: string }; file: [path: string, text: string] } {
  const id = String(parseInt(namesIn(folder)[0] ?? '0') + 1);
  const batch = { id, time: new Date().toISOString(), ...fields };
  return { batch, file: [path.join(folder, `${id}.json`), `${JSON.stringify({ version: 1, ...batch })}\n`] };
}

/**
 * The batches that `narrow` keeps something of, the latest first.
 * @param id Set if only one batch is wanted.
 */
export function batchesIn<Batch>(
  folder: string,
  id: string | undefined,
  limit: number,
  narrow: (batch: Batch) => Batch | undefined,
): Batch[] {
  const found: Batch[] = [];
  for (const name of namesIn(folder).filter((each) => id === undefined || each === `${id}.json`)) {
    if (found.length >= limit) break;
    const file = path.join(folder, name);
    try {
      const kept = narrow(parseJson(decode(readFile(file)), 'MALFORMED_FILE') as Batch);
      if (kept) found.push(kept);
    } catch (error) {
      throw located(error, 'MALFORMED_FILE', { file });
    }
  }
  return found;
}
