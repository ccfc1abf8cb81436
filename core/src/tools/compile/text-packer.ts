import { brotliCompressSync, constants } from 'node:zlib';
import { COMPRESSED, type PackedLayer } from '../../node/packages/packed-texts.js';
import { remembered } from '../../portable/base/values.js';
import { quote } from '../output/literal.js';

/** Shorter JSON is not compressed, since that saves no time and cannot be read. */
const LONG_JSON = 4096;

/** A higher quality slows the build far more than it shortens the text. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

/** Writes the code for the `PackedTexts` of each layer, and at the end the lists of keys that those share. */
export class TextPacker {
  /** For each bundle's name: the variable that will hold its keys, and the position of each key. */
  readonly #lists = new Map<string, { variable: string; positions: Map<string, number> }>();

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
    return `({ allKeys: ${variable}, packed: ${stringCode({ runs, values })} })`;
  }

  *keyListsCode(): Generator<string> {
    for (const { variable, positions } of this.#lists.values())
      yield `const ${variable} = ${stringCode([...positions.keys()])};\n`;
  }
}

/** A string literal with some data, which is compressed if it is long. */
function stringCode(data: object): string {
  const json = JSON.stringify(data);
  return quote(json.length < LONG_JSON ? json : COMPRESSED + brotliCompressSync(json, BROTLI).toString('base64'));
}
