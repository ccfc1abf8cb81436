import { isAscii, isUtf8 } from 'node:buffer';
import { readFile } from '../../node/disk/files.js';
import { declaredRules, isEmptyMissing } from '../../node/packages/text-rules.js';
import { once } from '../../portable/base/values.js';
import { isStringArray } from '../../portable/bundle/resource-bundle.js';
import { encodingName, markedEncoding } from '../../portable/formats/decode.js';
import { decodingFor } from '../../portable/formats/read.js';
import { messageKeyOf, tryParseMessage } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import {
  decodingOf,
  entriesOf,
  faultOf,
  kindOfValue,
  languageOf,
  textOfFile,
  textsOfFile,
} from '../project/contents.js';
import { isLink } from '../project/linked-texts.js';
import { Originals } from '../project/originals.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { checkBranches } from './branches.js';
import { checkDeclaredLocale } from './declared-locale.js';
import { isNoFormat, PluralLists } from './gettext.js';
import { checkLinks, linkedTextsOf } from './links.js';
import { checkMessage, hasNamedArgument, type MessageContext, takesArguments } from './messages.js';
import { at, error, type Finding, fromError, type Problem, warning } from './problem.js';
import { checkTags } from './tags.js';

/** Matches UTF-8 that was read as Windows-1252 and saved again, and the marks left where an encoding lacked a letter. */
const GARBLED =
  /[ÂÃ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€|(?:[ÐÑ][\x80-\xbf€‚ƒ]){2}|[ã-é][\x80-\xbf]{2}[ã-é]|\ufffd|(?<![\p{L}?])\?{4}/u;
/** Portuguese capitals may end in Ã, with a closing mark after it. */
const CAPITAL_ENDING = /(?<=[A-Z])Ã(?=[”’»…\xa0]($|\P{L}))/gu;

/** Checks a file, against its source text if that is among its consumer's `sources`. */
export function checkFile(file: BundleFile, sources: Sources, compat: 'jdk' | undefined): Problem[] {
  const source = sourceOf(file.name, sources);
  const fault = faultOf(file);
  if (fault) return [fromError(fault)];
  const entries = entriesOf(file);
  // A source that does not parse is reported itself, and its translations are checked alone.
  const originals = source && source !== file && !faultOf(source) ? Originals.of(source) : undefined;
  const last = new Map(entries.map((entry) => [entry.key, entry]));
  const first = new Map(entries.toReversed().map((entry) => [entry.key, entry]));

  const syntax = syntaxOfFile(file, compat);
  const sourceValues = Array.from(originals?.entries.values() ?? [], ({ value }) => value);
  const linked = once(() => linkedTextsOf(file, source, sources));
  const context: MessageContext = {
    pluralForms: declaredRules(file.index, file.locale)?.pluralForms,
    argumentsBehind: (parts) => (parts.some(isLink) ? linked().argumentsBehind(parts) : []),
    language: languageOf(file),
    syntax,
    sourceSyntax: source ? syntaxOfFile(source, compat) : syntax,
    named: sourceValues.some(hasNamedArgument),
    formatted: [...sourceValues, ...entries.map(({ value }) => value)].some((value) => takesArguments(value, syntax)),
  };
  const problems = [
    ...checkEncoding(file).map((finding) => at(finding, file.file)),
    ...checkObjects(file),
    ...checkLinks(file, source, linked),
    ...checkDeclaredLocale(file),
    ...checkDoubts(file),
  ];
  if (syntax.forms) problems.push(...checkForms(file, syntax, originals ?? Originals.of(file)));
  const plurals = new PluralLists(file);
  problems.push(...plurals.problems);
  for (const entry of entries) {
    const { key, value, line, placeholders } = entry;
    const findings: Finding[] = [];
    if (first.get(key) !== entry)
      findings.push(warning('DUPLICATE_KEY', `Also on line ${first.get(key)!.line}; only the last one counts`));
    if (last.get(key) === entry) {
      const original = originals?.entryFor(key);
      const forms = originals?.isPlural(key) ? originals.formsOf(key).map((form) => String(form.value)) : undefined;
      if (originals && !original) findings.push(warning('OBSOLETE_KEY', 'The source has no such key'));
      else if (value !== '' || !isEmptyMissing(file.index)) {
        const needsCount = syntax.forms?.generalKeysOf(messageKeyOf(syntax, key)).includes(key);
        const own = {
          ...context,
          forms,
          placeholders,
          sourcePlaceholders: original?.placeholders,
          needsCount,
          isNoFormat: isNoFormat(original) || isNoFormat(entry),
        };
        findings.push(...checkValue(value, original?.value, own), ...plurals.check(entry, original, own, checkValue));
      }
      if (!key) findings.push(warning('EMPTY_KEY', 'A value has no key'));
    }
    for (const finding of findings) problems.push(at(finding, file.file, line, key));
  }
  // A rule that the manifest lacks shows in every plural of the file, and is one thing to mend.
  const firstUnreached = problems.find(({ code }) => code === 'UNREACHED_FORM');
  return problems.filter((problem) => problem.code !== 'UNREACHED_FORM' || problem === firstUnreached);
}

function checkObjects(file: BundleFile): Problem[] {
  return (file.format.reader?.replacements?.(textOfFile(file), decodingOf(file)) ?? []).map(
    ({ key, line, replacedLine }) =>
      at(
        warning('DUPLICATE_KEY', `This replaces all that is under the same name on line ${replacedLine}`),
        file.file,
        line,
        key,
      ),
  );
}

const checkDoubts = (file: BundleFile): Problem[] =>
  (file.format.reader?.doubts?.(textOfFile(file), decodingOf(file)) ?? []).map(({ key, line, reason }) =>
    at(warning('SUSPECT_VALUE', reason), file.file, line, key),
  );

/** Checks the plurals that are several keys. A form that one lacks is reported on its first key. */
function checkForms(file: BundleFile, syntax: Syntax, originals: Originals): Problem[] {
  const entries = entriesOf(file);
  const texts = textsOfFile(file);
  const forms = entries.filter(({ key }) => originals.stemOf(key) !== key);
  const firstForms = new Map(forms.toReversed().map((entry) => [originals.stemOf(entry.key), entry]));
  // An override holds only the forms that it changes.
  if ((file.index.provision?.priority ?? 0) > 0) return [];
  return [...firstForms].flatMap(([stem, { key, line }]) =>
    checkBranches(tryParseMessage(syntax, texts, stem) ?? [], [], languageOf(file)).map((finding) =>
      at(finding, file.file, line, key),
    ),
  );
}

export function checkValue(value: unknown, original: unknown, context: MessageContext): Finding[] {
  const kind = kindOfValue;
  if (original !== undefined && kind(original) !== kind(value))
    return [error('WRONG_TYPE', `The source is ${kind(original)}, and this is ${kind(value)}`)];
  const odd = isStringArray(original)
    ? (value as unknown[]).findIndex((item) => typeof item !== 'string' && item !== null)
    : -1;
  if (odd >= 0)
    return [
      error(
        'WRONG_TYPE',
        `The source is an array of texts, and item ${odd + 1} of this is ${kind((value as unknown[])[odd])}`,
      ),
    ];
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
    ...checkTags(value, original as string | undefined, context),
  ];
}

function checkEncoding(file: BundleFile): Finding[] {
  const bytes = readFile(file.file);
  if (markedEncoding(bytes) || isAscii(bytes)) return [];
  const { encoding } = decodingFor(file.format, bytes, decodingOf(file));
  if (!encoding && !isUtf8(bytes))
    return [warning('SUSPECT_ENCODING', 'The file is not UTF-8, and is read as Windows-1252; save it as UTF-8')];
  if (encoding && encodingName(encoding) !== 'utf-8' && isUtf8(bytes)) {
    return [warning('SUSPECT_ENCODING', `The file looks like UTF-8, but is declared as ${encoding}`)];
  }
  return [];
}
