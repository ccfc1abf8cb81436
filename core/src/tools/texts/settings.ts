// Describes a file's surroundings to the check of a text.
import { declaredRules, isEmptyMissing, isOverride } from '../../node/packages/text-rules.js';
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { messageKeyOf, tryParseMessage } from '../../portable/message/syntax/messages.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, languageOf, rulesOf, textsOfFile } from '../project/contents.js';
import { checkBranches } from './check/branches.js';
import { PluralLists } from './check/gettext.js';
import { CycleFinder } from './check/links.js';
import { hasNamedArgument, type MessageContext, takesArguments } from './check/messages.js';
import type { Finding } from './check/problem.js';
import { sourceParser } from './check/source-texts.js';
import type { Setting } from './check/text.js';
import { linksIn } from './file-links.js';
import type { LinkedTexts } from './linked-texts.js';
import { Originals } from './originals.js';

const sourceParsers = new WeakMap<BundleFile, MessageContext['parseSource']>();

/**
 * @param source The file that it translates, if that can be read. A source file is its own.
 * @param linked What the links of a file can reach.
 */
export function settingOf(
  file: BundleFile,
  source: BundleFile | undefined,
  linked: (file: BundleFile) => LinkedTexts,
  compat: 'jdk' | undefined,
): Setting {
  const entries = entriesOf(file);
  const sourceEntries = source && source !== file ? entriesOf(source) : [];
  const syntax = syntaxOfFile(file, compat);
  const sourceSyntax = syntaxOfFile(source ?? file, compat);
  const language = languageOf(file);
  const hasLists = entries.some(({ value }) => Array.isArray(value));
  return {
    language,
    syntax,
    sourceSyntax,
    parseSource: remembered(sourceParsers, source ?? file, () => sourceParser(sourceSyntax)),
    pluralForms: declaredRules(file.index, file.locale)?.pluralForms,
    plurals: new PluralLists(hasLists ? rulesOf(file) : undefined, language),
    isEmptyMissing: isEmptyMissing(file.index),
    named: once(() => sourceEntries.some(({ value }) => hasNamedArgument(value))),
    formatted: once(() => [...sourceEntries, ...entries].some(({ value }) => takesArguments(value, syntax))),
    linked: once(() => linked(file)),
    linkedInSource: once(() => linked(source ?? file)),
    modifiers: source && once(() => new Set(linksIn(source).map(({ modifier }) => modifier))),
    cycles: new CycleFinder(),
  };
}

/** The forms that a plural of several keys lacks. They are reported on its first form. */
export function checkForms(file: BundleFile, source: BundleFile): [Entry, Finding[]][] {
  const syntax = syntaxOfFile(file);
  // An override holds only the forms that it changes.
  if (!syntax.forms || isOverride(file.index)) return [];
  const originals = Originals.of(source);
  const forms = entriesOf(file).filter(({ key }) => {
    const message = originals.messageOf(key);
    return message !== key && message === messageKeyOf(syntax, key);
  });
  const texts = once(() => textsOfFile(file));
  return Array.from(
    groupBy(forms, ({ key }) => originals.messageOf(key)),
    ([message, [first]]) => [
      first!,
      checkBranches(tryParseMessage(syntax, texts(), message) ?? [], [], languageOf(file)),
    ],
  );
}
