// One file of a served page as HTTP sends it: its tag, and its bytes in the encoding that a request prefers.
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { remembered } from '../../portable/base/values.js';

export type Encoding = 'br' | 'gzip' | 'identity';

type Bytes = Uint8Array<ArrayBuffer>;

/** Brotli's default quality would take a quarter of a second on a large chunk. */
const BROTLI_QUALITY = 6;

export class Representations {
  /** It is weak, because every encoding has the same one. */
  readonly etag: string;
  readonly #plain: Bytes;
  readonly #compressed = new Map<Encoding, Promise<Bytes>>();

  constructor(text: string) {
    this.#plain = Buffer.from(text);
    const hash = process.getBuiltinModule('node:crypto').createHash('sha256').update(this.#plain).digest('base64url');
    this.etag = `W/"${hash.slice(0, 22)}"`;
  }

  /** Whether an `If-None-Match` header says that the client has this already. */
  isAmong(tags: string): boolean {
    return tags.trim() === '*' || tags.includes(this.etag.slice('W/'.length));
  }

  /** Node compresses on another thread. */
  bytesIn(encoding: Encoding): Bytes | Promise<Bytes> {
    if (encoding === 'identity') return this.#plain;
    return remembered(this.#compressed, encoding, () => {
      const zlib = process.getBuiltinModule('node:zlib');
      const { promisify } = process.getBuiltinModule('node:util');
      const params = { [zlib.constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY };
      return encoding === 'gzip'
        ? promisify(zlib.gzip)(this.#plain)
        : promisify(zlib.brotliCompress)(this.#plain, { params });
    });
  }
}

/** The encoding with the highest weight in an `Accept-Encoding` header. Among equals, it is the one that is smallest. */
export const encodingFor = (accepted: string): Encoding => remembered(preferred, accepted, () => bestIn(accepted));

/** All browsers together send only a few different headers. */
const preferred = new BoundedMap<string, Encoding>(50);

function bestIn(accepted: string): Encoding {
  const weights = new Map<string, number>();
  for (const entry of accepted.toLowerCase().split(',')) {
    const [name = '', ...parameters] = entry.split(';').map((part) => part.trim());
    const weight = parameters.find((parameter) => /^q\s*=/.test(parameter))?.split('=')[1];
    weights.set(name === 'x-gzip' ? 'gzip' : name, weight === undefined ? 1 : Number(weight) || 0);
  }
  const weightOf = (encoding: Encoding): number => weights.get(encoding) ?? weights.get('*') ?? 0;
  const [best] = (['br', 'gzip', 'identity'] as const)
    .filter((encoding) => weightOf(encoding) > 0)
    .sort((a, b) => weightOf(b) - weightOf(a));
  return best ?? 'identity';
}
