// Reads the conversions of C's and Python's printf, and the `%1` of Qt and KDE. A `%` that starts none of them is text.
import { LocalepackError } from '../../base/errors.js';
import { MAX_FIELD_WIDTH } from '../../base/limits.js';
import type { Amount, Conversion, Message } from '../tree.js';

const ARGUMENT = String.raw`(?:(?<position>[1-9]\d{0,3})\$|\((?<key>[^()%\n]{1,100})\))?`;
const STAR = String.raw`\*(?:[1-9]\d{0,3}\$)?`;
const LAYOUT = String.raw`(?<flags>[-+ #0'I]*)(?<width>[1-9]\d*|${STAR})?(?:\.(?<precision>${STAR}|\d*))?`;
const LETTER = String.raw`(?<length>hh|ll|[hlLqjzZt])?(?<letter>[diuoxXfFeEgGaAcsprj])`;
/** How gettext writes a macro of `<inttypes.h>`, as in `%<PRIu64>`. */
const MACRO = String.raw`<PRI(?<macro>[diuoxX])(?:(?:LEAST|FAST)?(?:8|16|32|64)|MAX|PTR)>`;
const DIRECTIVE = `%%|%${ARGUMENT}${LAYOUT}(?:${LETTER}|${MACRO})`;
const NUMBERED = String.raw`%%|%L?(?<number>[1-9]\d?)(?!\d)`;

const WORD_GOES_ON = /^[A-Za-zÀ-ɏ'’-]/;
const PERCENTAGE = /\d\s?$/;

/** With more positions than this, `count` fills none, which keeps the tree's size linear. */
const MOST_POSITIONS_BESIDE_COUNT = 9;

/** A piece of a text that is not shown as it is written. `%%` has no part. */
interface Found {
  start: number;
  end: number;
  part?: Conversion;
}

export function parsePrintf(text: string): Message {
  const found = text.includes('%') ? directivesIn(text) : [];
  const conversions = found.flatMap(({ part }) => part ?? []);
  offerCount(conversions);

  const message: Message = [];
  let [start, done, value] = [0, 0, ''];
  const finishText = (end: number): void => {
    value += text.slice(done, end);
    if (value) message.push({ type: 'text', value, start, end });
  };
  for (const each of found) {
    if (each.part) {
      finishText(each.start);
      message.push(each.part);
      [start, value] = [each.end, ''];
    } else value += `${text.slice(done, each.start)}%`;
    done = each.end;
  }
  finishText(text.length);
  return message;
}

/** A text has conversions or numbers, and never both. In `%1x%2`, the `%2` shows that `%1x` is no conversion. */
function directivesIn(text: string): Found[] {
  const conversions = conversionsIn(text);
  const parts = conversions.flatMap(({ part }) => part ?? []);
  if (!parts.every(({ placeholder }) => /^%[1-9][a-z]+$/i.test(placeholder))) return conversions;
  const numbers = numbersIn(text);
  const taken = new Set(conversions.map(({ start }) => start));
  return numbers.some(({ start }) => !taken.has(start)) ? numbers : conversions;
}

function conversionsIn(text: string): Found[] {
  let next = 0;
  const nameAt = (position: string | undefined): string => String(position ? Number(position) - 1 : next++);
  function amountOf(written: string | undefined): Amount | undefined {
    if (written === undefined) return undefined;
    if (written.startsWith('*')) return { name: nameAt(written.slice(1, -1)) };
    if (Number(written) <= MAX_FIELD_WIDTH) return Number(written);
    throw new LocalepackError('LIMIT_EXCEEDED', `A width or a precision is more than ${MAX_FIELD_WIDTH}`);
  }

  return Array.from(text.matchAll(new RegExp(DIRECTIVE, 'g'))).flatMap((match): Found | [] => {
    const { 0: placeholder, index: start } = match;
    const end = start + placeholder.length;
    if (placeholder === '%%') return { start, end };
    const groups = match.groups!;
    if (isProse(groups, text.slice(Math.max(start - 2, 0), start), text.slice(end, end + 1))) return [];
    // C takes the width and the precision before the value.
    const [width, precision] = [amountOf(groups.width), amountOf(groups.precision)];
    const part: Conversion = {
      type: 'printf',
      name: groups.key ?? nameAt(groups.position),
      placeholder,
      letter: (groups.letter ?? groups.macro)!,
      flags: groups.flags!,
      ...(width !== undefined && { width }),
      ...(precision !== undefined && { precision }),
    };
    return { start, end, part };
  });
}

/** Whether what C would read as a conversion is a percent sign and a word: `100% sure`, `% of all`, `50%-a`, `%-encoded`. */
function isProse(groups: Partial<Record<string, string>>, before: string, after: string): boolean {
  const { position, key, flags = '', width, precision, length, letter } = groups;
  if (!letter || position) return false;
  const isSized = width !== undefined || Boolean(precision);
  const isPercentage = !key && PERCENTAGE.test(before);
  if (flags.includes(' ')) {
    if (isPercentage) return true;
    if (isSized || /[+#0]/.test(flags)) return false;
    const isShortWord = 'aeiou'.includes(letter) && (length !== undefined || /\s/.test(after));
    return isShortWord || WORD_GOES_ON.test(after) || 'scprj'.includes(letter);
  }
  if (key || isSized) return false;
  const startsWord = WORD_GOES_ON.test(after) && !'sd'.includes(letter);
  if (/\d$/.test(before)) return startsWord || /[-']/.test(flags) || precision === '';
  return startsWord && flags === '-';
}

function numbersIn(text: string): Found[] {
  const matches = Array.from(text.matchAll(new RegExp(NUMBERED, 'g')));
  // A translation may leave out an argument or two. A higher number is a Turkish percentage, `%50`, or part of a URL.
  const highest = new Set(matches.flatMap(({ groups }) => groups!.number ?? [])).size + 2;
  return matches.flatMap(({ 0: placeholder, index: start, groups }): Found | [] => {
    const end = start + placeholder.length;
    const number = Number(groups!.number);
    if (placeholder === '%%') return { start, end };
    if (number > highest) return [];
    return { start, end, part: { type: 'printf', name: String(number - 1), placeholder, letter: 's', flags: '' } };
  });
}

export const takesNumber = (letter: string): boolean => 'diuoxXfFeEgGA'.includes(letter);

export const takesInteger = (letter: string): boolean => 'diuoxX'.includes(letter);

/** `count` fills the one integer that is not passed, or any other position if that is the only one not passed. */
function offerCount(conversions: Conversion[]): void {
  const positional = conversions.filter(({ name }) => /^\d+$/.test(name));
  const namesOf = (parts: Conversion[]): string[] => [...new Set(parts.map(({ name }) => name))];
  const all = namesOf(positional);
  if (all.length > MOST_POSITIONS_BESIDE_COUNT) return;
  const integers = namesOf(positional.filter(({ letter }) => takesInteger(letter)));
  for (const part of positional)
    part.countNeeds = (takesInteger(part.letter) ? integers : all).filter((name) => name !== part.name);
}
