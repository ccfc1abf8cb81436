// Finds the placeholders of other libraries, which the chosen syntax would print as they are.
import { partsOf } from '../../portable/message/syntax/messages.js';
import { textSpansOf } from '../../portable/message/syntax/spans.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import { count, excerpt } from '../output/wording.js';

/** One way of writing a placeholder. */
interface Convention {
  pattern: RegExp;
  /** Ordinary text may look the same, so a few matches among many real arguments mean nothing. */
  isAmbiguous?: boolean;
  /** A syntax may take it for an argument, but none does what it asks. */
  isNeverFilled?: boolean;
}

const CONVENTIONS: Convention[] = [
  // Angular, Liquid and Twig.
  { pattern: /\{\{\s*[\w.]+\s*\|[^{}]{1,80}\}\}/g, isNeverFilled: true },
  // Browser extensions.
  { pattern: /(?<![\w$])\$[a-z_]\w+\$(?!\w)/gi },
  { pattern: /(?<![\w$])\$1(?![\d.,]?\d|\w)/g, isAmbiguous: true },
  // Rails and Polyglot.
  { pattern: /%\{\w+\}|%<\w+>[\d.+#-]*[a-z]/g },
  // .NET and Python.
  { pattern: /(?<!\{)\{\d+(,-?\d+)?:[^{}\s]{1,40}\}/g },
  { pattern: /\|{4}/g, isNeverFilled: true },
  // Go's templates.
  { pattern: /\{\{\s*\.\w+\s*\}\}/g, isNeverFilled: true },
  // Template strings. In `${price}`, the dollar sign is meant.
  { pattern: /[$#]\{(?!\w{0,30}(price|amount|cost|total|balance))[a-z_][\w.]*\}/gi, isAmbiguous: true },
  // Laravel.
  { pattern: /(?<=^|[\s("'“]):[a-z][a-z_]+(?![\w:])/gi, isAmbiguous: true },
  // Early i18next. Markdown writes bold text in the same way.
  { pattern: /(?<!\w)__[a-z]\w{0,60}?__(?!\w)/gi, isAmbiguous: true },
  // Symfony.
  { pattern: /(?<![\w%])%[a-z_]\w+%(?!\w)/gi, isAmbiguous: true },
  // Fluent and MessageFormat 2.
  { pattern: /\{\s*\$\w+\s*\}/g },
  // These belong to syntaxes that localepack reads, so they are unfilled only if another was chosen.
  { pattern: /\{\{-?\s*[\w.]+\s*(,[^{}]{0,80})?\}\}/g, isAmbiguous: true },
  { pattern: /(?<![\w%])%(\(\w+\)|\d\$)?(\.\d)?[sdf@](?![\w%])/g, isAmbiguous: true },
  { pattern: /(?<![{%$#])\{\w+(\}(?!\})|,\s*(plural|select|number|date)\b)/g, isAmbiguous: true },
];

/** The conventions of the syntaxes that localepack reads. */
const KNOWN = CONVENTIONS.filter(({ pattern }) =>
  ['%{name}', '{{name}}', '%s', '{name}'].some((each) => each.search(pattern) === 0),
);

export const hasPlaceholder = (text: string): boolean => CONVENTIONS.some(({ pattern }) => text.search(pattern) >= 0);

/** Whether a syntax prints a placeholder that another would fill. */
export const leavesPlaceholder = (text: string, syntax: Syntax): boolean =>
  KNOWN.some((convention) => unfilledIn(text, convention, syntax));

/** An ambiguous convention counts if its texts are at least this share of the texts that have arguments. */
const LEAST_SHARE = 0.1;

/** Quotes the commonest kind of placeholder that a syntax does not fill, and says what works all the same. */
export function unfilledNotes(texts: string[], syntax: Syntax): string[] {
  const filled = texts.filter((text) => partsOf(text, syntax)?.some(({ type }) => type !== 'text')).length;
  const [commonest] = CONVENTIONS.map((convention) => ({
    ...convention,
    found: texts.flatMap((text) => unfilledIn(text, convention, syntax) ?? []),
  }))
    .filter(({ found, isAmbiguous }) => found.length > (isAmbiguous ? filled * LEAST_SHARE : 0))
    .sort((a, b) => b.found.length - a.found.length);
  if (!commonest) return [];
  const { found } = commonest;
  return [
    `The syntax "${syntax.name}" does not fill placeholders such as ${excerpt(found[0]!)}, found in ${count(found.length, 'text')}. ` +
      'So format() will not put their values in, and check and types do not know them. ' +
      'Packs, fallback, coverage and sync still work, and getString() and toObject() give each text as it is written, for your own library to fill.',
  ];
}

/** The first placeholder of a convention whose opening character would be printed. */
function unfilledIn(text: string, { pattern, isNeverFilled }: Convention, syntax: Syntax): string | undefined {
  const matches = [...text.matchAll(pattern)];
  if (!matches.length || isNeverFilled) return matches[0]?.[0];
  const isPrinted = new Uint8Array(text.length);
  for (const { start, end } of textSpansOf(text, syntax)) isPrinted.fill(1, start, end);
  return matches.find(({ index }) => isPrinted[index])?.[0];
}
