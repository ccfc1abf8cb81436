// Tries a syntax on a project's text. Signs suggest a syntax, and only this shows whether it reads the text rightly.
import { partsOf, tryParseText } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { tagUseOf } from '../../portable/message/tag-use.js';
import { count, excerpt } from '../output/wording.js';
import type { Sample } from './sample.js';
import { hasPlaceholder, leavesPlaceholder } from './unfilled.js';

export interface Trial {
  /** The texts that it cannot parse, or in which it leaves a placeholder unfilled. */
  misfits: string[];
  /** How many texts had anything to try. */
  tried: number;
}

export function trialOf(syntax: Syntax, { texts, translations }: Sample): Trial {
  const worthTrying = texts.filter((text) => hasPlaceholder(text) || /[{}<]|''/.test(text));
  // A translation that does not parse is as likely a slip. But one whose apostrophe hides an argument was written for no quoting.
  const quoted = translations.filter((text) => /'\{\w+\}/.test(text) && !text.includes("''"));
  const misfits = [
    ...worthTrying.filter((text) => !fits(text, syntax)),
    ...quoted.filter((text) => leavesPlaceholder(text, syntax)),
  ];
  return { misfits, tried: worthTrying.length + quoted.length };
}

function fits(text: string, syntax: Syntax): boolean {
  const message = tryParseText(text, syntax);
  if (!message || leavesPlaceholder(text, syntax)) return false;
  if (syntax.hasStrictTags && tagUseOf(message).unbalanced(() => true)) return false;
  // Nobody doubles an apostrophe in a word but for a syntax that quotes.
  return syntax.quotes !== 'nowhere' || !/\p{L}''[\p{L}{]/u.test(text);
}

/** A syntax is said to fit badly if it cannot parse this share of the texts that have braces. */
const BAD_SHARE = 0.3;

export function unparsedNotes(texts: string[], syntax: Syntax): string[] {
  const withBraces = texts.filter((text) => text.includes('{'));
  const unparsed = withBraces.filter((text) => !partsOf(text, syntax) && !hasPlaceholder(text));
  if (unparsed.length < 3 || unparsed.length < withBraces.length * BAD_SHARE) return [];
  return [
    `No syntax fits well. "${syntax.name}" cannot parse ${count(unparsed.length, 'text')}, such as ${excerpt(unparsed[0]!)}, so format() will not fill those.`,
  ];
}
