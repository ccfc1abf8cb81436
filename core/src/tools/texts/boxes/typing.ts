// A person types what readers are to see, with the codes of the arguments in it. This file goes from that to a pattern
// and back, so that nobody needs to know how a syntax writes an apostrophe, a percent sign or an `@`.
import { applyEdits, type TextEdit } from '../../../portable/base/edits.js';
import type { Span } from '../../../portable/formats/format.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import { quoteSpecial } from '../../../portable/message/syntax/quotes.js';
import type { Grammar, Syntax } from '../../../portable/message/syntax/syntax.js';
import { allParts, isArgument, type Message, type Text } from '../../../portable/message/tree.js';
import { nameOfArgument } from '../check/messages.js';
import { TAG } from '../markup.js';
import type { Boxes } from './box.js';
import { argumentSpansIn, type Piece, piecesAt, tagSpansIn, withPlainApostrophes } from './codes.js';

/**
 * A pattern, or the piece of the typed text that keeps it from being one.
 * - `BROKEN_CODE`: it looks like an argument, and is none.
 * - `UNWRITABLE`: the syntax has no way to show it.
 */
export type Typed = { pattern: string; slip?: undefined } | { slip: 'BROKEN_CODE' | 'UNWRITABLE'; subject: string };

/** In a reading, these stand for some arguments, and for a `<` that is quoted so that it begins no tag. */
const [ARGUMENTS, QUOTED_ANGLE] = ['\ufffc', '\ufffb'];
/** Takes the place of a character that is known to be text, while the parser looks for the arguments. */
const NEUTRAL = '·';

const BEGUN_ARGUMENT = /^\{+\s*[\p{L}\p{N}_]+/u;
/** vue-i18n's literal and the start of its link, and then each sign that some syntax would take for more than text. */
const CODE_OR_SIGN = /(\{\s*'(?:[^'\\]|\\.)*'\s*\}|@(?:\.\w+)?:)|%%|['|\\@]/g;

/** Goes between the typed texts and the patterns of one message. */
export class Typist {
  readonly #syntax: Syntax;
  readonly #frame: Pick<NonNullable<Boxes['frame']>, 'start' | 'end'>;
  readonly #isBranch: boolean;
  /** The arguments and links that the message has so far, as they are written. The longest comes first. */
  readonly #codes: string[];
  readonly #names: string[];
  /** The reading of each text that it has so far. A brace that is text there is text when it is typed, too. */
  readonly #known: string;

  /** @param patterns The message's source texts and translations, box by box. */
  constructor(
    syntax: Syntax,
    { frame, areBranches = false }: Pick<Boxes, 'frame' | 'areBranches'>,
    patterns: string[],
  ) {
    this.#syntax = syntax;
    this.#frame = frame ?? { start: '', end: '' };
    this.#isBranch = areBranches;
    const meant = patterns.map((each) => this.#asMeant(each));
    const codes = meant.flatMap((each) => argumentSpansIn(each, syntax, areBranches).map((span) => cut(each, span)));
    this.#codes = [...new Set(codes)].sort((a, b) => b.length - a.length);
    this.#names = meant.flatMap((each) => this.#parse(each)?.filter(isArgument) ?? []).map(({ name }) => name);
    this.#known = meant.map((each) => this.#readingOf(each) ?? '').join('\n');
  }

  /** What a person would have typed for a pattern. It is `undefined` if no typed text gives that pattern back. */
  typedOf(written: string): string | undefined {
    const pattern = this.#asMeant(written);
    const message = this.#parse(pattern);
    if (!message || message.some((part) => 'branches' in part)) return undefined;
    const shift = this.#frame.start.length;
    const edits = message.flatMap((part): TextEdit | [] =>
      part.type === 'text'
        ? { start: (part.literal?.outerStart ?? part.start) - shift, end: part.end - shift, text: part.value }
        : [],
    );
    const typed = applyEdits(pattern, edits);
    const back = this.patternOf(typed);
    return !back.slip && this.areAlike(back.pattern, pattern) ? typed : undefined;
  }

  /** The pattern that shows exactly a typed text. It has no more quoting than that takes. */
  patternOf(given: string): Typed {
    const typed = this.#withLinksClosed(given);
    const neutral = this.#neutralized(typed);
    const message = this.#parse(neutral);
    // Someone who knows the syntax has typed a plural of their own.
    if (message?.some((part) => 'branches' in part)) return { pattern: this.#asMeant(typed) };
    if (!message) return { slip: 'BROKEN_CODE', subject: this.#firstFaultIn(typed, neutral) };

    const pieces = piecesAt(typed, argumentSpansIn(neutral, this.#syntax, this.#isBranch));
    const broken = pieces.flatMap(({ text, isCode }) => (isCode ? [] : (this.#brokenCodeIn(text) ?? [])))[0];
    if (broken) return { slip: 'BROKEN_CODE', subject: broken };

    const marked = this.#withAnglesMarked(pieces);
    const wanted = tidied(marked.map(({ text, isCode }) => (isCode ? this.#readingOfCode(text) : text)).join(''));
    // A text with numbered arguments may be read by Java too, or with `compat: 'jdk'`.
    const isForJava = this.#names.some((name) => /^\d/.test(name));
    const grammars = [this.#syntax, ...(isForJava && this.#syntax.inJdk ? [this.#syntax.inJdk] : [])];
    const pattern = this.#spellingsOf(marked).find((each) =>
      grammars.every((grammar) => this.#readingOf(each, grammar) === wanted),
    );
    return pattern === undefined ? { slip: 'UNWRITABLE', subject: /[{}]+/.exec(wanted)?.[0] ?? typed } : { pattern };
  }

  /** A typed text, cut into its words and its codes. */
  piecesOf(typed: string): Piece[] {
    const spans = argumentSpansIn(this.#neutralized(typed), this.#syntax, this.#isBranch);
    return piecesAt(typed, [...tagSpansIn(typed), ...spans]);
  }

  /** The names of the arguments that a pattern shows. */
  namesIn(pattern: string): string[] {
    return allParts(this.#parse(pattern) ?? []).flatMap((part) =>
      isArgument(part) && !('branches' in part) ? nameOfArgument(part) : [],
    );
  }

  /** Whether two patterns differ only in their quoting. */
  areAlike(first: string, second: string): boolean {
    const codesOf = (pattern: string): string =>
      argumentSpansIn(pattern, this.#syntax, this.#isBranch)
        .map((span) => cut(pattern, span))
        .filter((code) => this.#readingOfCode(code) === ARGUMENTS)
        .join('');
    const reading = this.#readingOf(first);
    return reading !== undefined && reading === this.#readingOf(second) && codesOf(first) === codesOf(second);
  }

  /** vue-i18n takes the punctuation after `@:key` for a part of the key, unless that is in braces. */
  #withLinksClosed(typed: string): string {
    return typed.replace(/(@(?:\.\w+)?:)([\w.-]*\w)(?=[^\s\w])/g, (link, start: string, key: string, at: number) => {
      const isWrittenSo = this.#codes.some((code) => code.length > link.length && typed.startsWith(code, at));
      return this.#codes.includes(link) && !isWrittenSo ? `${start}{'${key}'}` : link;
    });
  }

  #asMeant(pattern: string): string {
    return withPlainApostrophes(pattern, this.#syntax, this.#isBranch);
  }

  /** The tree of a box's pattern. It is `undefined` if that does not parse, or does not stay within its branch. */
  #parse(pattern: string, grammar: Grammar = this.#syntax): Message | undefined {
    const { start, end } = this.#frame;
    const message = tryParseText(start + pattern + end, grammar);
    if (!start || !message) return message;
    const [choice, more] = message;
    return !more && choice && 'branches' in choice && choice.branches.length === 1
      ? choice.branches[0]!.message
      : undefined;
  }

  /** What readers get of a pattern, with a mark for the arguments. */
  #readingOf(pattern: string, grammar?: Grammar): string | undefined {
    const wordsOf = ({ value, quoted }: Text): string =>
      quoted && this.#syntax.hasStrictTags ? value.replaceAll('<', QUOTED_ANGLE) : value;
    const parts = this.#parse(pattern, grammar)?.map((part) => (part.type === 'text' ? wordsOf(part) : ARGUMENTS));
    return parts && tidied(parts.join(''));
  }

  /** A code is an argument or a link, unless it is vue-i18n's way to write a sign, such as `{'@'}`. */
  #readingOfCode(code: string): string {
    const [part] = this.#parse(code) ?? [];
    return part?.type === 'text' && part.literal ? part.value : ARGUMENTS;
  }

  /** A typed text in which only the arguments and links can be syntax, at the same offsets. */
  #neutralized(typed: string): string {
    const hasCount = this.#codes.some((code) => code.includes('#'));
    const isCount = (next: string): boolean => hasCount && !(this.#known.includes('#') && /[\d{]/.test(next));
    const neutral = (text: string): string => NEUTRAL.repeat(text.length);
    const signless = typed
      .replace(CODE_OR_SIGN, (found, code?: string) => code ?? neutral(found))
      .replace(/#(?=([^]?))/g, (sign, next: string) => (isCount(next) ? sign : NEUTRAL));
    const characters = (/[{}]/.test(this.#known) ? signless.replace(/[{}]/g, NEUTRAL) : signless).split('');
    for (const place of unpairedBracesIn(signless)) characters[place] = NEUTRAL;
    for (const code of this.#codes.filter((each) => each !== '#'))
      for (let at = typed.indexOf(code); at >= 0; at = typed.indexOf(code, at + code.length))
        characters.splice(at, code.length, ...code.split(''));
    return characters.join('');
  }

  /** Half of an argument among the words, such as `{name` or `name}`. */
  #brokenCodeIn(words: string): string | undefined {
    if (!this.#syntax.placeholder('a').includes('{')) return undefined;
    const halves = Array.from(words.matchAll(/\{+\s*([\p{L}\p{N}_.-]+)\s*\}*|([\p{L}\p{N}_]+)\s*\}+/gu))
      .filter(({ 1: opened, 2: closed }) => this.#names.includes((opened ?? closed)!))
      .map(([found]) => found.trimEnd());
    const begun = unpairedBracesIn(words).flatMap((place) => BEGUN_ARGUMENT.exec(words.slice(place))?.[0] ?? []);
    return [...halves, ...begun].find((found) => !this.#known.includes(found));
  }

  /** The first thing in braces that does not parse, such as `{first name}`. */
  #firstFaultIn(typed: string, neutral: string): string {
    const found = [...neutral.matchAll(/\{[^{}]*\}+|@\S*/g)].find(([group]) => !this.#parse(group));
    return found ? typed.slice(found.index, found.index + found[0].length) : typed;
  }

  /** Marks each `<` that FormatJS would take for the start of a tag, where it is none or the source shows it as text. */
  #withAnglesMarked(pieces: Piece[]): Piece[] {
    if (!this.#syntax.hasStrictTags) return pieces;
    const whole = pieces.map(({ text }) => text).join('');
    const tags = new Map(Array.from(whole.matchAll(TAG), ({ 0: tag, index }) => [index, tag]));
    const isText = (tag: string | undefined): boolean =>
      !tag || (this.#known.includes(QUOTED_ANGLE + tag.slice(1)) && !this.#known.includes(tag));
    const marked = whole.replace(/<(?=\/?\p{L})/gu, (angle, at: number) =>
      isText(tags.get(at)) ? QUOTED_ANGLE : angle,
    );
    let done = 0;
    return pieces.map((piece) => {
      const text = marked.slice(done, (done += piece.text.length));
      return piece.isCode ? piece : { ...piece, text };
    });
  }

  /** The ways to write some pieces, the most natural first. */
  #spellingsOf(pieces: Piece[]): string[] {
    const spelt = (escape: (words: string) => string): string =>
      pieces
        .map(({ text, isCode }) => (isCode ? text : escape(text)))
        .join('')
        .replaceAll(QUOTED_ANGLE, '<');
    const asTyped = spelt((words) => words);
    const { literal } = this.#syntax;
    // printf forgives the lone `%` of `50% off`, but C's and Python's do not in a text with arguments.
    if (typeof literal === 'function')
      return this.#codes.length ? [spelt(literal), asTyped] : [asTyped, spelt(literal)];
    const count = this.#isBranch && literal.includes('#') ? '#' : '';
    return [
      asTyped,
      spelt((words) => words.replace(/'(?=['{}<>#|]|$)|(?<=')'/g, "''")),
      spelt((words) => quoteSpecial(words, `{}${count}${QUOTED_ANGLE}`)),
    ];
  }
}

const cut = (text: string, { start, end }: Span): string => text.slice(start, end);

/** Arguments that follow each other are one mark, and a `<` that could begin no tag is the same with or without quotes. */
const tidied = (reading: string): string => reading.replace(/\ufffc+/g, ARGUMENTS).replace(/\ufffb(?!\/?\p{L})/gu, '<');

function unpairedBracesIn(text: string): number[] {
  const [open, stray]: [number[], number[]] = [[], []];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index);
    else if (open.pop() === undefined) stray.push(index);
  }
  return [...stray, ...open];
}
