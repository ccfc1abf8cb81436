import { unicodeEscape } from '../../portable/base/escapes.js';

export const PROBLEMS_FOUND = 1;
export const WRONG_USAGE = 2;

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

function hasColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? Boolean(process.stdout.isTTY) && TERM !== 'dumb' : FORCE_COLOR !== '0';
}

export const paint = (style: keyof typeof CODES, text: string): string =>
  hasColour() ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;

/** Text from a file, with its control characters written out so that it cannot steer the terminal. */
export const plain = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) => (character === '\n' ? '\\n' : unicodeEscape(character)));

export const plainLines = (text: string): string => text.split('\n').map(plain).join('\n');

export const print = (...lines: string[]): void => void process.stdout.write(lines.map((line) => `${line}\n`).join(''));

export const printJson = (report: unknown): void => print(JSON.stringify(report, null, 2));

export const printWarning = (error: Pick<Error, 'message'>): void =>
  void process.stderr.write(`warning: ${plainLines(error.message)}\n`);

export function bar(percent: number): string {
  const filled = Math.floor(percent / 5);
  return `${paint(percent >= 90 ? 'green' : 'yellow', '█'.repeat(filled))}${paint('dim', '░'.repeat(20 - filled))} ${`${Math.floor(percent)}%`.padStart(4)}`;
}

/** Goes through `items`. On a terminal, work that takes a while shows how far it is. */
export function* withProgress<T>(label: string, items: readonly T[]): Generator<T> {
  let shownAt = Date.now();
  let visible = false;
  try {
    for (const [index, item] of items.entries()) {
      if (process.stderr.isTTY && Date.now() - shownAt > 100) {
        process.stderr.write(`\r${label} ${index}/${items.length}`);
        [shownAt, visible] = [Date.now(), true];
      }
      yield item;
    }
  } finally {
    if (visible) process.stderr.write('\r\x1b[K');
  }
}
