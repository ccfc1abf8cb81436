import { isAscii, isUtf8 } from 'node:buffer';
import { groupBy } from '../../portable/base/values.js';
import { encodingName, markedEncoding } from '../../portable/formats/decode.js';
import type { Entry } from '../../portable/formats/format.js';
import { decodingFor } from '../../portable/formats/read.js';
import type { BundleFile } from '../project/bundle-file.js';
import { bytesOf, decodingOf, entriesOf, faultOf, languageOf, rulesOf, textOfFile } from '../project/contents.js';
import { scriptMismatchOf } from '../project/scripts.js';
import { PluralLists } from '../texts/check/gettext.js';
import { at, type Finding, fromError, type Problem, warning } from '../texts/check/problem.js';
import type { Survey } from '../texts/survey.js';
import { checkDeclaredLocale } from './declared-locale.js';
import { checkMisreading, garblesWesternText } from './misread.js';

/** Checks a file as a whole, and reports the problems of its texts at their lines. */
export function checkFile(file: BundleFile, survey: Survey): Problem[] {
  const fault = faultOf(file);
  if (fault) return [fromError(fault)];
  const entries = entriesOf(file);
  const { reader } = file.format;
  const isLookedAt = reader?.replacements ?? reader?.doubts ?? reader?.declaredLocale;
  const text = isLookedAt ? textOfFile(file) : '';
  const misread = checkMisreading(file);
  const mismatch = misread.length ? undefined : scriptMismatchOf(file, survey.sourceOf(file));
  const problems = [
    ...(misread.length ? misread : checkEncoding(file, bytesOf(file)!).map((finding) => at(finding, file.file))),
    ...(mismatch ? [at(warning('LOCALE_MISMATCH', mismatch), file.file)] : []),
    ...checkObjects(file, text),
    ...checkDeclaredLocale(file, text),
    ...checkDoubts(file, text),
    ...checkPluralRule(file),
  ];

  const [findings, repeated] = [survey.findingsIn(file), repeatedKeys(entries)];
  for (const entry of entries) {
    const { key, line } = entry;
    const namesakes = repeated.size ? repeated.get(key) : undefined;
    if (namesakes && namesakes[0] !== entry) {
      const message = `Also on line ${namesakes[0]!.line}; only the last one counts`;
      problems.push(at(warning('DUPLICATE_KEY', message), file.file, line, key));
    }
    if (namesakes && namesakes.at(-1) !== entry) continue;
    for (const finding of findings.get(entry) ?? []) problems.push(at(finding, file.file, line, key));
    if (!key) problems.push(at(warning('EMPTY_KEY', 'A value has no key'), file.file, line, key));
  }
  // A rule that the manifest lacks shows in every plural of the file, and is one thing to mend.
  const firstUnreached = problems.find(({ code }) => code === 'UNREACHED_FORM');
  return problems.filter((problem) => problem.code !== 'UNREACHED_FORM' || problem === firstUnreached);
}

function checkPluralRule(file: BundleFile): Problem[] {
  if (!entriesOf(file).some(({ value }) => Array.isArray(value))) return [];
  return new PluralLists(rulesOf(file), languageOf(file)).findings.map((finding) => {
    const line =
      textOfFile(file)
        .split(/\r\n?|\n/)
        .findIndex((each) => /^[^#]*Plural-Forms/i.test(each)) + 1;
    return at(finding, file.file, line || undefined);
  });
}

/** The entries of each key that a file has more than once. */
function repeatedKeys(entries: Entry[]): Map<string, Entry[]> {
  if (new Set(entries.map(({ key }) => key)).size === entries.length) return new Map();
  return new Map([...groupBy(entries, ({ key }) => key)].filter(([, some]) => some.length > 1));
}

function checkObjects(file: BundleFile, text: string): Problem[] {
  return (file.format.reader?.replacements?.(text, decodingOf(file)) ?? []).map(({ key, line, replacedLine }) =>
    at(
      warning('DUPLICATE_KEY', `This replaces all that is under the same name on line ${replacedLine}`),
      file.file,
      line,
      key,
    ),
  );
}

const checkDoubts = (file: BundleFile, text: string): Problem[] =>
  (file.format.reader?.doubts?.(text, decodingOf(file)) ?? []).map(({ key, line, reason }) =>
    at(warning('SUSPECT_VALUE', reason), file.file, line, key),
  );

function checkEncoding(file: BundleFile, bytes: Uint8Array): Finding[] {
  if (markedEncoding(bytes) || isAscii(bytes)) return [];
  const { encoding } = decodingFor(file.format, bytes, decodingOf(file));
  if (!encoding && !isUtf8(bytes))
    return [warning('SUSPECT_ENCODING', 'The file is not UTF-8, and is read as Windows-1252; save it as UTF-8')];
  if (encoding && encodingName(encoding) !== 'utf-8' && isUtf8(bytes)) {
    return [warning('SUSPECT_ENCODING', `The file looks like UTF-8, but is declared as ${encoding}`)];
  }
  if (encoding && garblesWesternText(bytes, encoding, languageOf(file))) {
    const message = `The file is read as ${encoding}, which is not made for its language; save it as UTF-8`;
    return [warning('SUSPECT_ENCODING', message)];
  }
  return [];
}
