import { brotliCompressSync, constants } from 'node:zlib';
import { COMPRESSED, type PackedLayer } from '../../node/packages/packed-texts.js';
import { remembered } from '../../portable/base/values.js';
import { quote } from '../output/literal.js';

/** Shorter JSON stays as it is, since another form saves no time and cannot be read. */
const LONG_JSON = 4096;

/** A higher quality slows the build far more than it shortens the text. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

/** Writes the code for the `PackedTexts` of each layer, and at the end the lists of keys that those share. */
export class TextPacker {
  /** For each bundle's name: the variable that will hold its keys, and the position of each key. */
  readonly #lists = new Map<string, { variable: string; positions: Map<string, number> }>();
  readonly #encode: (json: string) => string;

  constructor(encode: (json: string) => string) {
    this.#encode = encode;
  }

  textsCode(name: string, keys: string[], values: unknown[]): string {
    const { variable, positions } = remembered(this.#lists, name, () => ({
      variable: `keys${this.#lists.size}`,
      positions: new Map(),
    }));
    const runs: PackedLayer['runs'] = [];
    let next: number | undefined;
    for (const key of keys) {
      const position = remembered(positions, key, () => positions.size);
      if (position === next) runs.at(-1)![1]++;
      else runs.push([position, 1]);
      next = position + 1;
    }
    return `({ allKeys: ${variable}, packed: ${this.#stringCode({ runs, values })} })`;
  }

  *keyListsCode(): Generator<string> {
    for (const { variable, positions } of this.#lists.values())
      yield `const ${variable} = ${this.#stringCode([...positions.keys()])};\n`;
  }

  #stringCode(data: object): string {
    const json = JSON.stringify(data);
    return quote(json.length < LONG_JSON ? json : this.#encode(json));
  }
}

export const compressed = (json: string): string => COMPRESSED + brotliCompressSync(json, BROTLI).toString('base64');

/** The JSON or its base64, whichever is shorter once a bundler has made it ASCII. */
export function shortened(json: string): string {
  const beyondAscii = json.length - json.replace(/[\u0080-\uffff]+/g, '').length;
  const escapedLength = json.length + beyondAscii * 'uXXXX'.length;
  const isBase64Shorter = (Buffer.byteLength(json) * 4) / 3 < escapedLength;
  return isBase64Shorter ? Buffer.from(json).toString('base64') : json;
}
