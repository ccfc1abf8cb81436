// Node scans all of a program before it runs any, so built-in text is written in as few characters as it can be.

/**
 * The texts of a built-in layer. It is a stored format. Each field is JSON, or else the base64 of that JSON in UTF-8,
 * which is shorter than the `\uXXXX` that bundlers write for most scripts.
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

const isJson = (text: string): boolean => text.startsWith('[') || text.startsWith('{');

const parsed = (text: string): unknown => JSON.parse(isJson(text) ? text : Buffer.from(text, 'base64').toString());

export function unpackTexts({ allKeys, packed }: PackedTexts): Map<string, unknown> {
  const keys = parsed(allKeys) as string[];
  const { runs, values } = parsed(packed) as PackedLayer;
  const table = new Map<string, unknown>();
  for (const [start, length] of runs) {
    for (let index = start; index < start + length; index++) table.set(keys[index]!, values[table.size]);
  }
  return table;
}
