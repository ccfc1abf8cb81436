import type { CST, Document, ParsedNode, YAMLError } from 'yaml';
import { yamlParser } from '../../base/dependencies.js';
import { type ErrorCode, LocalepackError } from '../../base/errors.js';
import { MAX_LIST_DEPTH, MAX_YAML_CHARACTERS, MAX_YAML_TOKENS } from '../../base/limits.js';
import { lineAt } from '../decode.js';

export const QUOTE_IT = 'If it is a text, put it in quotes';

export const yamlError = (
  reason: string,
  text: string,
  offset: number,
  code: ErrorCode = 'MALFORMED_FILE',
): LocalepackError => new LocalepackError(code, reason, { line: lineAt(text, offset) });

export const tooDeep = (text: string, offset: number): LocalepackError =>
  yamlError(`The file has more than ${MAX_LIST_DEPTH} levels of nesting`, text, offset, 'LIMIT_EXCEEDED');

const tooLarge = (limit: string): LocalepackError =>
  new LocalepackError('LIMIT_EXCEEDED', `The YAML file has more than ${limit}; split it into several bundles`);

/** The part of the package's `Lexer` that is used. It has no option for what is changed here. */
interface Lexer {
  lex(text: string): Iterable<string>;
  parseQuotedScalar(): Generator<string, unknown>;
  /** Where a text goes on in the line that starts at an offset, or -1 if that line is indented too little. */
  continueScalar(offset: number): number;
}

/** A line that is more likely the next member, after a quote that was left open, than a part of a text. */
const NEXT_MEMBER = /[ \t]*(?:[^\s:]+:|-|---|\.\.\.)(?!\S)/y;

/** Ruby reads a quoted text however its lines are indented, and itself writes a closing quote in column 0. */
function lexemesOf(text: string): Iterable<string> {
  const StrictLexer = yamlParser().Lexer as unknown as new () => Lexer;
  let isInQuotes = false;
  class RubysLexer extends StrictLexer {
    override *parseQuotedScalar(): Generator<string, unknown> {
      isInQuotes = true;
      const next = yield* super.parseQuotedScalar();
      isInQuotes = false;
      return next;
    }

    override continueScalar(offset: number): number {
      NEXT_MEMBER.lastIndex = offset;
      return isInQuotes && !NEXT_MEMBER.test(text) ? offset : super.continueScalar(offset);
    }
  }
  return new RubysLexer().lex(text);
}

/** The parser keeps every token, so it is their number that decides how much memory it takes. */
function* tokensOf(text: string): Generator<CST.Token> {
  const { Parser } = yamlParser();
  const parser = new Parser();
  let count = 0;
  for (const lexeme of lexemesOf(text)) {
    if (++count > MAX_YAML_TOKENS) throw tooLarge(`${MAX_YAML_TOKENS} tokens`);
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

/** The content of a file's one document, and where it ends. Empty documents, as after a last `---`, do not count. */
export function parseYaml(text: string): { contents: ParsedNode | undefined; end: number } {
  if (text.length > MAX_YAML_CHARACTERS) throw tooLarge(`${MAX_YAML_CHARACTERS} characters`);
  const { Composer } = yamlParser();
  // The package's test for repeated keys takes quadratic time, and a repeated key is only a warning here.
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false });
  // The package does not take a lone CR for a line end. Replacing it moves no offset.
  const tokens = tokensOf(text.replace(/\r(?!\n)/g, '\n'));
  let found: Document.Parsed | undefined;
  try {
    for (const document of composer.compose(tokens, true, text.length)) {
      const [error] = document.errors;
      if (error) throw explained(error, text);
      if (isEmpty(document)) continue;
      if (found)
        throw yamlError('A second YAML document starts here, and a bundle is one document', text, document.range[0]);
      found = document;
    }
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(text, 0) : error;
  }
  const marker = found ? null : /(?<=^|[\r\n])\.\.\.(?!\S)/.exec(text);
  return { contents: found?.contents ?? undefined, end: found?.range[1] ?? marker?.index ?? text.length };
}

const isEmpty = ({ contents }: Document.Parsed): boolean => !contents || contents.range[0] === contents.range[1];

/** Matches a line whose value has no quotes, and starts with a character that YAML gives a meaning. */
const SPECIAL_START = /(?:: |^ *- ) *([{[%@`*&!|>])/;

function explained({ code, message, pos: [offset] }: YAMLError, text: string): LocalepackError {
  if (code === 'RESOURCE_EXHAUSTION') return tooDeep(text, offset);
  const line = text.split(/\r\n?|\n/, lineAt(text, offset)).at(-1)!;
  const special = SPECIAL_START.exec(line.slice(0, 1000))?.[1];
  let advice = '';
  if (code === 'BLOCK_AS_IMPLICIT_KEY') advice = '. Check the indentation, and put a text that has ": " in quotes';
  if (/^\s*[^\s:]+:[^ \t]/.test(line.slice(0, 1000))) advice = '. Put a plain space after the colon';
  if (special && code !== 'TAB_AS_INDENT') advice = `. A text that starts with "${special}" must be in quotes`;
  const what = message.charAt(0).toLowerCase() + message.slice(1, 200);
  return yamlError(`Not valid YAML: ${what}${advice}`, text, offset);
}
