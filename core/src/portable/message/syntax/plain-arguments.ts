// Most texts that have arguments have only plain ones, as in "Hello, {name}!". A build need not parse each of them.
import type { Syntax } from './syntax.js';

/** Far below any parser's limit. */
const LONGEST = 1000;

/** These can quote an argument, begin a tag, or make braces another program's. */
const MARKS = /['<$#]/;
const ARGUMENT_OR_BRACE = /\{\w+\}|\{\{\w+\}\}|[{}]/g;

/**
 * The arguments of a text as they are written, without the words around them: `{name}` for `Hello, {name}!`. That parses
 * to the same arguments as the text. It is `undefined` if the text may have more syntax than plain arguments.
 */
export function plainArgumentsOf(text: string, { special, readsPlaceholders }: Syntax): string | undefined {
  if (special || readsPlaceholders || text.length > LONGEST || MARKS.test(text)) return undefined;
  const found = text.match(ARGUMENT_OR_BRACE);
  return found?.every((each) => each.length > 1) ? found.join(' ') : undefined;
}
