/** Replaces the text from `start` to `end`. The two are equal for an insertion. */
export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** Applies edits that do not overlap, in one pass. Insertions at the same place keep the order that they are given in. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(text.slice(done, edit.start), edit.text);
    done = edit.end;
  }
  return pieces.join('') + text.slice(done);
}

/** The line end that a text uses. */
export const lineEndOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

/** The lines of a text, split at everything that some editor or parser takes for a line break. */
export const linesIn = (text: string): string[] => text.split(/\r\n|[\r\n\x85\u2028\u2029]/);

/** The edit that takes out a part of a text, with the white space before it. */
export function removalOf(text: string, { start, end }: Omit<TextEdit, 'text'>): TextEdit {
  let from = start;
  while (from > 0 && /\s/.test(text[from - 1]!)) from--;
  return { start: from, end, text: '' };
}
