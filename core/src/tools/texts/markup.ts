// The markup that a program may turn into elements, so that a reader does not see it.

export const TAG = /<\/?[\p{L}\d_][^<>]*>/gu;

/** Tags, and Markdown's marks around a link, a bold text or code. */
export const MARKUP = new RegExp(String.raw`${TAG.source}|\[(?=[^[\]]*\]\()|\]\([^()\s]*\)|\*\*|\x60`, 'gu');

const LINE_BREAK = /<br\s*\/?>|<\/(?:p|li|div|h\d)>/gi;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  hellip: '…',
};

export const withoutMarkup = (text: string): string =>
  text
    .replace(LINE_BREAK, ' ')
    .replace(MARKUP, '')
    .replace(/&(\w+);/g, (written, name: string) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name]! : written));
