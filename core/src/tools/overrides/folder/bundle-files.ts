// The files of texts in a folder store, and in a pack that is made of a store. Each is flat JSON, in the default layout.
import { located } from '../../../portable/base/errors.js';
import { decode } from '../../../portable/formats/decode.js';
import { json } from '../../../portable/formats/json/format.js';
import { packageJson } from '../../output/written-files.js';
import { placeInPack } from '../../project/place-in-pack.js';

export const pathInPack = (bundle: { baseName: string; locale: string }, branding: string): string =>
  `resources/${placeInPack({ ...bundle, branding }).path}.json`;

export function parseBundle(file: string, bytes: Uint8Array | undefined): Map<string, unknown> {
  try {
    const table = json.reader.parse(bytes ? decode(bytes) : '{}');
    return new Map(Array.from(table.keys(), (key) => [key, table.get(key)]));
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { file });
  }
}

export const bundleText = (texts: Iterable<readonly [string, unknown]>): string =>
  packageJson(Object.fromEntries(texts));
