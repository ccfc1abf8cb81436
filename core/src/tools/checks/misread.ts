// Text in a legacy encoding that has been read as Windows-1252. It decodes with no error, and is wrong for its language.
import { remembered } from '../../portable/base/values.js';
import { textsIn } from '../../portable/bundle/rewritten.js';
import { decode, encodingName } from '../../portable/formats/decode.js';
import { likely } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import { excerpt } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOf, languageOf } from '../project/contents.js';
import { at, type Problem, warning } from '../texts/check/problem.js';

const BY_SCRIPT: Readonly<Record<string, string[]>> = {
  Hans: ['gbk'],
  Hant: ['big5', 'gbk'],
  Jpan: ['shift_jis', 'euc-jp'],
  Kore: ['euc-kr'],
  Cyrl: ['windows-1251'],
  Grek: ['windows-1253'],
  Hebr: ['windows-1255'],
  Arab: ['windows-1256'],
  Thai: ['windows-874'],
};

const BY_LANGUAGE: Readonly<Record<string, string>> = {
  'windows-1250': 'bs cs hr hu pl ro sk sl sr',
  'windows-1254': 'az tr',
  'windows-1257': 'lt lv',
};

/** The encodings that Windows has for a language, unless that is Windows-1252. */
function legacyEncodingsOf(language: Locale): string[] {
  const ofLanguage = Object.keys(BY_LANGUAGE).filter((name) =>
    BY_LANGUAGE[name]!.split(' ').includes(language.language),
  );
  return BY_SCRIPT[likely(language).script] ?? ofLanguage;
}

const BYTES = new Map(
  Array.from(
    decode(
      Uint8Array.from({ length: 128 }, (_, index) => index + 128),
      { encoding: 'windows-1252' },
    ),
    (character, index) => [character, index + 128],
  ),
);

/** Matches a character that Windows-1252 lacks. */
const BEYOND = new RegExp(`[^\\0-\\x7f${[...BYTES.keys()].join('')}]`);

/** The bytes that a text of Windows-1252 was read from. */
function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = BYTES.get(text[at]!) ?? text.charCodeAt(at);
  return bytes;
}

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

function decodedAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return remembered(decoders, encoding, () => new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch {
    return undefined;
  }
}

/** No word of a Western language has so many such characters in a row. */
const RUN = /([À-ÿ])(?!\1)[^\0-\x7f]{3}/;

export function checkMisreading(file: BundleFile): Problem[] {
  const language = languageOf(file);
  const encodings = legacyEncodingsOf(language);
  const isLatin = likely(language).script === 'Latn';
  const sign = !encodings.length
    ? RUN
    : isLatin
      ? /[a-z][^\0-\x7f]|[^\0-\x7f][a-z]/i
      : /(?=[À-ÿ])[^\0-\x7f]{2}|[^\0-\x7f]{4}/;
  const suspects: { text: string; line: number; key: string }[] = [];
  for (const { key, value, line } of entriesOf(file)) {
    for (const text of textsIn(value)) {
      // A file that has one of its language's own letters has been read rightly.
      if (BEYOND.test(text)) return [];
      if (sign.test(text)) suspects.push({ text, line, key });
    }
  }
  for (const { text, line, key } of suspects) {
    const bytes = bytesOfText(text);
    const encoding = encodings.find((each) => (decodedAs(bytes, each) ?? text) !== text);
    if (encodings.length && !encoding) continue;
    const cure = encoding
      ? `In ${encoding} it is ${excerpt(decodedAs(bytes, encoding)!)}. Convert the file from that to UTF-8`
      : 'Convert the file from its real encoding to UTF-8';
    const message = `${excerpt(text)} does not look like ${language.displayName('en')}. ${cure}`;
    return [at(warning('SUSPECT_ENCODING', message), file.file, line, key)];
  }
  return [];
}

/** A manifest has one encoding for all its files. Whether that of another region changes a Western language's letters. */
export const garblesWesternText = (bytes: Uint8Array, encoding: string, { language }: Locale): boolean =>
  /^(ca|da|de|es|fi|fr|is|it|nb|nl|nn|no|pt|sv)$/.test(language) &&
  /^(windows-125[013-7]|iso-8859-[2-9])$/.test(encodingName(encoding) ?? '') &&
  decodedAs(bytes, encoding) !== decode(bytes, { encoding: 'windows-1252' });
