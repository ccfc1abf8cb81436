import { once } from '../../../portable/base/values.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import { tagUseOf } from '../../../portable/message/tag-use.js';
import type { MessageContext } from './messages.js';
import { about, error, type Finding, warning } from './problem.js';

const namesIn = (texts: string[], pattern: RegExp): Set<string> =>
  new Set(texts.flatMap((text) => Array.from(text.matchAll(pattern), ([, name]) => name!)));

const asTags = (names: Iterable<string>): string[] => Array.from(names, (name) => `<${name}>`);
const listed = (names: Iterable<string>): string => asTags(names).join(', ');

/**
 * Checks the tags of a message, against its source text if it is a translation. Only FormatJS takes all that looks like
 * a tag for one. Elsewhere `<file>` may be a word, and `<p>` or `<a href="…">` a page's own HTML.
 */
export function checkTags(text: string, source: string | undefined, context: MessageContext): Finding[] {
  if (!text.includes('<') && !source?.includes('<') && !context.forms) return [];
  const sources = source === undefined ? [] : [source, ...(context.forms ?? [])];
  const texts = [text, ...sources];
  // Swing shows a text that starts with `<html>` as HTML, and forgives what is not closed.
  if (!texts.some((each) => each.includes('<')) || texts.some((each) => /^\s*<html>/i.test(each))) return [];
  const message = tryParseText(text, context.syntax);
  if (!message) return [];

  const isStrict = context.syntax.hasStrictTags;
  const own = tagUseOf(message);
  const ofSource = context.parseSource(source ?? '').tags();
  const original = context.forms
    ? tagUseOf(sources.flatMap((each) => context.parseSource(each).message ?? []))
    : ofSource;
  const inSource = new Set(original.all.map(({ name }) => name));
  const withAttributes = once(() => namesIn(texts, /<([^\s<>]+) /g));
  const written = once(() => namesIn([text], /<([^\s<>]+)>/g));
  const looksLikeTag = (name: string): boolean =>
    !withAttributes().has(name) && (isStrict || (written().has(name) && written().has(`/${name}`)));
  const odd = own.unbalanced((name) => original.paired.has(name) || (!inSource.has(name) && looksLikeTag(name)));
  const report = isStrict || original.paired.size ? error : warning;
  const findings = odd
    ? [about([odd.written], report('UNBALANCED_TAG', `The tag ${odd.written} does not balance`))]
    : [];
  if (source === undefined) return findings;

  const absent = [...ofSource.paired].filter((name) => !own.paired.has(name));
  const afterApostrophe = once(() => namesIn([text], /'<([^\s<>]+)>/g));
  const quoted = isStrict ? absent.filter((name) => afterApostrophe().has(name)) : [];
  const unknown = [...own.paired].filter((name) => !inSource.has(name));
  if (quoted.length)
    return [
      error(
        'QUOTED_TAG',
        `An apostrophe quotes ${listed(quoted)}, so it is shown as text; write the apostrophe twice: ''`,
      ),
    ];

  if (unknown.length)
    findings.push(
      about(
        asTags(unknown),
        report(
          'UNKNOWN_TAG',
          `The source message has no ${listed(unknown)}; it has ${listed(original.paired) || 'no tags'}`,
        ),
      ),
    );
  const dropped = absent.filter((name) => name !== 'br');
  if (dropped.length && !findings.length)
    findings.push(
      about(
        asTags(dropped),
        warning('DROPPED_TAG', `The source message has ${listed(dropped)}, and this one does not`),
      ),
    );
  return findings;
}
