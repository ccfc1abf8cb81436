// Node scans all of a program before it runs any, so built-in text is written in as few characters as it can be.

/**
 * The texts of a built-in layer. It is a stored format. Each field is JSON, or the base64 of that JSON in UTF-8, or
 * `COMPRESSED` and the base64 of its Brotli.
 */
export interface PackedTexts {
  /** A list of all the keys that the bundle has in any locale. Its layers share one string. */
  allKeys: string;
  /** A `PackedLayer`. */
  packed: string;
}

export interface PackedLayer {
  /** The layer's keys in their order, as stretches of `allKeys`. */
  runs: [start: number, length: number][];
  values: unknown[];
}

export const COMPRESSED = 'br:';

function jsonOf(text: string): string {
  if (text.startsWith('[') || text.startsWith('{')) return text;
  if (!text.startsWith(COMPRESSED)) return Buffer.from(text, 'base64').toString();
  const bytes = Buffer.from(text.slice(COMPRESSED.length), 'base64');
  return process.getBuiltinModule('node:zlib').brotliDecompressSync(bytes).toString();
}

const parsed = (text: string): unknown => JSON.parse(jsonOf(text));

export function unpackTexts({ allKeys, packed }: PackedTexts): Map<string, unknown> {
  const keys = parsed(allKeys) as string[];
  const { runs, values } = parsed(packed) as PackedLayer;
  const table = new Map<string, unknown>();
  for (const [start, length] of runs) {
    for (let index = start; index < start + length; index++) table.set(keys[index]!, values[table.size]);
  }
  return table;
}
