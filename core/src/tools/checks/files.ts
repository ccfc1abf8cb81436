import { isAscii, isUtf8 } from 'node:buffer';
import { declaredRules, isEmptyMissing } from '../../node/packages/text-rules.js';
import { groupBy, isStringArray, once, remembered } from '../../portable/base/values.js';
import { encodingName, markedEncoding } from '../../portable/formats/decode.js';
import type { Entry } from '../../portable/formats/format.js';
import { decodingFor } from '../../portable/formats/read.js';
import { messageKeyOf, tryParseMessage } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { decodingOf, entriesOf, faultOf, kindOfValue, languageOf, openFile, textsOfFile } from '../project/contents.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { checkBranches } from '../texts/check/branches.js';
import { isNoFormat, PluralLists } from '../texts/check/gettext.js';
import { checkLinks, linkedTextsOf } from '../texts/check/links.js';
import { checkMessage, hasNamedArgument, type MessageContext, takesArguments } from '../texts/check/messages.js';
import { at, error, type Finding, fromError, type Problem, warning } from '../texts/check/problem.js';
import { sourceParser } from '../texts/check/source-texts.js';
import { checkTags } from '../texts/check/tags.js';
import { isLink } from '../texts/linked-texts.js';
import { Originals } from '../texts/originals.js';
import { checkDeclaredLocale } from './declared-locale.js';

/** Matches UTF-8 that was read as Windows-1252 and saved again, and the marks left where an encoding lacked a letter. */
const GARBLED =
  /[ÂÃ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€|(?:[ÐÑ][\x80-\xbf€‚ƒ]){2}|[ã-é][\x80-\xbf]{2}[ã-é]|\ufffd|\?(?<![\p{L}?]\?)\?{3}/u;
/** Portuguese capitals may end in Ã, with a closing mark after it. */
const CAPITAL_ENDING = /(?<=[A-Z])Ã(?=[”’»…\xa0]($|\P{L}))/gu;

const sourceParsers = new WeakMap<BundleFile, MessageContext['parseSource']>();

/** Checks a file, against its source text if that is among its consumer's `sources`. */
export function checkFile(file: BundleFile, sources: Sources, compat: 'jdk' | undefined): Problem[] {
  const source = sourceOf(file.name, sources);
  const opened = openFile(file);
  if ('fault' in opened) return [fromError(opened.fault)];
  const { bytes, text, entries } = opened;
  // A source that does not parse is reported itself, and its translations are checked alone.
  const originals = source && source !== file && !faultOf(source) ? Originals.of(source) : undefined;

  const syntax = syntaxOfFile(file, compat);
  const sourceSyntax = source ? syntaxOfFile(source, compat) : syntax;
  const sourceEntries = (): Entry[] => [...(originals?.entries.values() ?? [])];
  const linked = once(() => linkedTextsOf(file, source, sources));
  const context: MessageContext = {
    pluralForms: declaredRules(file.index, file.locale)?.pluralForms,
    argumentsBehind: (parts) => (parts.some(isLink) ? linked().argumentsBehind(parts) : []),
    language: languageOf(file),
    syntax,
    sourceSyntax,
    parseSource: remembered(sourceParsers, source ?? file, () => sourceParser(sourceSyntax)),
    named: once(() => sourceEntries().some(({ value }) => hasNamedArgument(value))),
    formatted: once(() => [...sourceEntries(), ...entries].some(({ value }) => takesArguments(value, syntax))),
  };
  const problems = [
    ...checkEncoding(file, bytes).map((finding) => at(finding, file.file)),
    ...checkObjects(file, text),
    ...checkLinks(file, source, linked),
    ...checkDeclaredLocale(file, text),
    ...checkDoubts(file, text),
  ];
  if (syntax.forms) problems.push(...checkForms(file, syntax, originals ?? Originals.of(file)));
  const plurals = new PluralLists(file);
  problems.push(...plurals.problems);

  function checkEntry(entry: Entry): Finding[] {
    const { key, value } = entry;
    const original = originals?.entryFor(key);
    if (originals && !original)
      return [
        warning('OBSOLETE_KEY', 'The source has no such key. If it was renamed, localepack sync moves this text'),
      ];
    if (value === '' && isEmptyMissing(file.index)) return [];
    const own = contextOfEntry(entry, original, originals, context);
    const findings = checkValue(value, original?.value, own);
    return Array.isArray(value) ? [...findings, ...plurals.check(entry, original, own, checkValue)] : findings;
  }

  const repeated = repeatedKeys(entries);
  for (const entry of entries) {
    const { key, line } = entry;
    const namesakes = repeated.get(key);
    if (namesakes && namesakes[0] !== entry) {
      const message = `Also on line ${namesakes[0]!.line}; only the last one counts`;
      problems.push(at(warning('DUPLICATE_KEY', message), file.file, line, key));
    }
    if (namesakes && namesakes.at(-1) !== entry) continue;
    for (const finding of checkEntry(entry)) problems.push(at(finding, file.file, line, key));
    if (!key) problems.push(at(warning('EMPTY_KEY', 'A value has no key'), file.file, line, key));
  }
  // A rule that the manifest lacks shows in every plural of the file, and is one thing to mend.
  const firstUnreached = problems.find(({ code }) => code === 'UNREACHED_FORM');
  return problems.filter((problem) => problem.code !== 'UNREACHED_FORM' || problem === firstUnreached);
}

/** The entries of each key that a file has more than once. */
function repeatedKeys(entries: Entry[]): Map<string, Entry[]> {
  if (new Set(entries.map(({ key }) => key)).size === entries.length) return new Map();
  return new Map([...groupBy(entries, ({ key }) => key)].filter(([, some]) => some.length > 1));
}

/** Adds what an entry and its original say about themselves to their file's context. Most say nothing. */
function contextOfEntry(
  entry: Entry,
  original: Entry | undefined,
  originals: Originals | undefined,
  context: MessageContext,
): MessageContext {
  const { key, placeholders } = entry;
  const { syntax } = context;
  const forms = originals?.isPlural(key) ? originals.formsOf(key).map((form) => String(form.value)) : undefined;
  const hasNoFormat = isNoFormat(original) || isNoFormat(entry);
  if (!forms && !placeholders && !original?.placeholders && !hasNoFormat) return context;
  return {
    ...context,
    forms,
    placeholders,
    sourcePlaceholders: original?.placeholders,
    needsCount: syntax.forms?.generalKeysOf(messageKeyOf(syntax, key)).includes(key),
    isNoFormat: hasNoFormat,
  };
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
  if (typeof value === 'string' && (typeof original === 'string' || original === undefined))
    return checkText(value, original, context);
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
  return [];
}

function checkText(text: string, source: string | undefined, context: MessageContext): Finding[] {
  if (!text)
    return source === ''
      ? []
      : [warning('EMPTY_VALUE', `The text is empty${source ? ", and hides the source's" : ''}`)];
  const findings = checkMessage(text, source, context);
  findings.push(...checkTags(text, source, context));
  const garbled = GARBLED.exec(text.includes('Ã') ? text.replace(CAPITAL_ENDING, '') : text)?.[0];
  if (garbled && !source?.includes(garbled))
    findings.unshift(warning('SUSPECT_ENCODING', `"${garbled}" looks like text saved in the wrong encoding`));
  return findings;
}

function checkEncoding(file: BundleFile, bytes: Uint8Array): Finding[] {
  if (markedEncoding(bytes) || isAscii(bytes)) return [];
  const { encoding } = decodingFor(file.format, bytes, decodingOf(file));
  if (!encoding && !isUtf8(bytes))
    return [warning('SUSPECT_ENCODING', 'The file is not UTF-8, and is read as Windows-1252; save it as UTF-8')];
  if (encoding && encodingName(encoding) !== 'utf-8' && isUtf8(bytes)) {
    return [warning('SUSPECT_ENCODING', `The file looks like UTF-8, but is declared as ${encoding}`)];
  }
  return [];
}
