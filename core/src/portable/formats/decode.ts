import { LocalepackError } from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';
import { once } from '../base/values.js';
import type { Locale } from '../locale/locale.js';

export interface Decoding {
  /** The declared encoding. A byte-order mark overrides it. */
  encoding?: string;
  /** The file's language, which says whether Windows-1252 is a safe reading. */
  locale?: Locale;
}

/** Languages that Windows-1252 can write. */
const WESTERN =
  /^(af|an|ast|br|ca|co|da|de|en|es|eu|fi|fil|fo|fr|fur|fy|ga|gd|gl|gsw|gv|id|is|it|kw|la|lb|ms|nb|nds|nl|nn|no|oc|pt|rm|sq|sv|sw|tl|wa|xh|zu)$/;

/**
 * Matches text in another script that was misread as Windows-1252: bytes that Windows-1252 does not define, or whole
 * words of accented letters.
 */
const FOREIGN = /[\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{4} [\xc0-\xff]{2}|[\xa1-\xff]{8}/;

// These are the characters for 0x80 to 0x9F. Node 20's own decoder reads those bytes as Latin-1 control characters.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The standard name of an encoding, or `undefined` for a label that is not known. */
export function encodingName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/**
 * The encoding that a file's first bytes show, if any. UTF-16 without a byte-order mark is recognised by the zero byte
 * in each ASCII character.
 */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 || b === 0) return a === 0 ? 'utf-16be' : 'utf-16le';
  return undefined;
}

export function checkSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    throw new LocalepackError(
      'LIMIT_EXCEEDED',
      `The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB; split it into several bundles`,
    );
  }
}

/**
 * Turns a file's bytes into text. It never guesses an encoding that could garble the language.
 * @param decoding Only a file of texts has this, since a manifest's `encoding` applies to no other.
 */
export function decode(content: Uint8Array | string, decoding?: Decoding): string {
  const { encoding, locale } = decoding ?? {};
  checkSize(content.length);
  if (typeof content === 'string') return content.replace(/^\ufeff+/, '');
  const label = markedEncoding(content) ?? encoding;
  const name = label === undefined ? 'utf-8' : encodingName(label);
  if (!name)
    throw new LocalepackError('BAD_ENCODING', `The encoding ${label} is not supported; save the file as UTF-8`);
  if (name === 'windows-1252') return windows1252(content);
  try {
    return decode(new TextDecoder(name, { fatal: true }).decode(content));
  } catch {
    const lenient = new TextDecoder(name).decode(content);
    // Valid UTF-8 beside the bad bytes means mixed encodings, which no single reading gets right.
    const mixed = /[\xa0-\xff\u0152\u0153\u2013-\u2026\u20ac]/.test(lenient);
    const language = locale?.language || 'en';
    // A root file counts as English unless `rootLocale` says otherwise. That is only an assumption, so an English file
    // must also not look like another script.
    if (!label && !mixed && WESTERN.test(language) && !(language === 'en' && FOREIGN.test(windows1252(content))))
      return windows1252(content);
    const other = decoding ? ', or declare its "encoding" under "localepack" in package.json' : '';
    const reason = label
      ? `The file is not valid in its encoding, ${name}; save it as UTF-8`
      : `The file's encoding is not UTF-8; save it as UTF-8${other}`;
    throw new LocalepackError('BAD_ENCODING', reason, { line: lineAt(lenient, lenient.indexOf('\ufffd')) });
  }
}

const windows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]!);

/** The number of the line that an offset is on, counting from 1. */
export const lineAt = (text: string, offset: number): number => lineFinder(text.slice(0, offset))(offset);

/** Like `lineAt`, for many offsets in one text. */
export function lineFinder(text: string): (offset: number) => number {
  const ends = once(() => Array.from(text.matchAll(/\r\n?|\n/g), ({ index }) => index));
  return (offset) => {
    let [low, high] = [0, ends().length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ends()[middle]! < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
