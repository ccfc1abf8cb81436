// Finds what is left of a word that a term was to replace.
import { folded } from '../../portable/message/terms/visible.js';
import { isWordBoundary, proseAmong, type Stretch } from '../../portable/message/terms/words.js';

/** What shows a term in any case, and with any mark or none between its words, as `acme-watch` shows `Acme Watch`. */
export function traceOf(term: string): { clue: string; pattern: RegExp } {
  const words = foldCase(folded(term)).split(/(?<=[^ ])[ -](?=[^ ])/);
  const escaped = words.map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return { clue: /[\p{L}\p{Nd}]*/u.exec(words[0]!)![0], pattern: new RegExp(escaped.join('[ _.–-]?'), 'g') };
}

/** The words of a visible text that have a trace of a term in them, and that no term replaces. */
export function remainsOf(trace: RegExp, text: string, replaced: Stretch[]): string[] {
  const places: Stretch[] = [];
  for (const { 0: found, index } of foldCase(text).matchAll(trace)) {
    // A compound with hyphens is named whole.
    const isWithin = (offset: number): boolean =>
      !isWordBoundary(text, offset) ||
      (found.includes('-') && /^(\S-|-\S)$/.test(text.slice(Math.max(offset - 1, 0), offset + 1)));
    let [start, end] = [index, index + found.length];
    if (start < (places.at(-1)?.end ?? 0)) continue;
    while (isWithin(start)) start--;
    while (isWithin(end)) end++;
    places.push({ start, end });
  }
  let next = 0;
  const left = places.filter(({ start, end }) => {
    while (next < replaced.length && replaced[next]!.end <= start) next++;
    return next === replaced.length || replaced[next]!.start >= end;
  });
  return proseAmong(left, text).map(({ start, end }) => text.slice(start, end));
}

/** Lower case with the same offsets. Only the Turkish "İ" would become two characters. */
export const foldCase = (text: string): string => text.replaceAll('İ', 'i').toLowerCase();
