import { isAscii, isUtf8 } from 'node:buffer';
import type { LocalepackError } from '../base/errors.js';
import { readFile } from '../disk/files.js';
import { decode, encodingName, markedEncoding } from '../formats/decode.js';
import { type Entry, tableOf } from '../formats/format.js';
import { replacedValues } from '../formats/json.js';
import { xmlDecoding } from '../formats/xml.js';
import { decodingOf, entriesOf, languageOf } from '../project/contents.js';
import type { BundleFile } from '../project/inventory.js';
import { checkMessage, hasNamedArgument, type MessageContext, takesArguments } from './messages.js';
import { at, error, type Finding, fromError, type Problem, warning } from './problem.js';

/** UTF-8 that was read as Windows-1252 and saved again, or text that an encoding could not hold. */
const GARBLED =
  /[ÂÃ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€|(?:[ÐÑ][\x80-\xbf€‚ƒ]){2}|[ã-é][\x80-\xbf]{2}[ã-é]|\ufffd|(?<![\p{L}?])\?{4}/u;
/** Portuguese capitals may end in Ã, with a closing mark after it. */
const CAPITAL_ENDING = /(?<=[A-Z])Ã(?=[”’»…\xa0]($|\P{L}))/gu;

/** Checks a file, against `source` if it is a translation of one. */
export function checkFile(file: BundleFile, source: BundleFile | undefined, jdk: boolean): Problem[] {
  let entries: Entry[];
  try {
    entries = entriesOf(file);
  } catch (thrown) {
    return [fromError(thrown as LocalepackError)];
  }
  const originals = source && source !== file ? valuesOf(source) : undefined;
  const last = new Map(entries.map((entry) => [entry.key, entry]));
  const first = new Map(entries.toReversed().map((entry) => [entry.key, entry]));

  const values = [...(originals?.values() ?? []), ...entries.map(({ value }) => value)];
  const context = {
    language: languageOf(file),
    jdk,
    named: [...(originals?.values() ?? [])].some(hasNamedArgument),
    formatted: values.some((value) => takesArguments(value, jdk)),
  };
  const problems = [...checkEncoding(file).map((finding) => at(finding, file.file)), ...checkObjects(file)];
  for (const entry of entries) {
    const { key, value, line } = entry;
    const findings: Finding[] = [];
    if (first.get(key) !== entry)
      findings.push(warning('DUPLICATE_KEY', `Also on line ${first.get(key)!.line}; only the last one counts`));
    if (last.get(key) === entry) {
      const original = originals?.get(key);
      if (originals && !originals.has(key)) findings.push(warning('OBSOLETE_KEY', 'The source has no such key'));
      else findings.push(...checkValue(value, original, context));
      if (!key) findings.push(warning('EMPTY_KEY', 'A value has no key'));
    }
    problems.push(...findings.map((finding) => at(finding, file.file, line, key)));
  }
  return problems;
}

function checkObjects(file: BundleFile): Problem[] {
  if (file.format !== 'json') return [];
  return replacedValues(decode(readFile(file.file), decodingOf(file))).map(({ key, line, replacedLine }) =>
    at(
      warning('DUPLICATE_KEY', `This replaces all that is under the same name on line ${replacedLine}`),
      file.file,
      line,
      key,
    ),
  );
}

function valuesOf(source: BundleFile): Map<string, unknown> | undefined {
  try {
    return tableOf(entriesOf(source));
  } catch {
    // That is reported for the source itself. Its translations are checked alone.
    return undefined;
  }
}

function checkValue(value: unknown, original: unknown, context: MessageContext): Finding[] {
  const kind = (each: unknown): string =>
    Array.isArray(each) ? 'an array' : typeof each === 'string' ? 'text' : `of type ${typeof each}`;
  if (original !== undefined && kind(original) !== kind(value))
    return [error('WRONG_TYPE', `The source is ${kind(original)}, and this is ${kind(value)}`)];
  if (typeof value !== 'string') return [];
  if (!value)
    return original === ''
      ? []
      : [warning('EMPTY_VALUE', `The text is empty${original ? ", and hides the source's" : ''}`)];
  const garbled = GARBLED.exec(value.replace(CAPITAL_ENDING, ''))?.[0];
  return [
    ...(garbled && !String(original).includes(garbled)
      ? [warning('SUSPECT_ENCODING', `"${garbled}" looks like text saved in the wrong encoding`)]
      : []),
    ...checkMessage(value, original as string | undefined, context),
  ];
}

function checkEncoding(file: BundleFile): Finding[] {
  const bytes = readFile(file.file);
  if (markedEncoding(bytes) || isAscii(bytes)) return [];
  const { encoding } = file.format === 'xml' ? xmlDecoding(bytes, decodingOf(file)) : decodingOf(file);
  if (!encoding && !isUtf8(bytes))
    return [warning('SUSPECT_ENCODING', 'The file is not UTF-8, and is read as Windows-1252; save it as UTF-8')];
  if (encoding && encodingName(encoding) !== 'utf-8' && isUtf8(bytes)) {
    return [warning('SUSPECT_ENCODING', `The file looks like UTF-8, but is declared as ${encoding}`)];
  }
  return [];
}
