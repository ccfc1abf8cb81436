export interface Run {
  text: string;
  change: 'none' | 'removed' | 'added';
}

/** Comparing takes the product of two lengths. Beyond this, a text is shown as replaced whole. */
const MOST_CELLS = 1_000_000;

const wordsOf = (text: string): string[] =>
  Array.from(new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text), ({ segment }) => segment);

/** The words that two texts share, with those that went and came between them. */
export function differencesOf(before: string, after: string): Run[] {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  if (old.length * now.length > MOST_CELLS)
    return [
      { text: before, change: 'removed' },
      { text: after, change: 'added' },
    ];
  // `shared[i][j]` is how many words `old` from i on and `now` from j on have in common.
  const shared = Array.from({ length: old.length + 1 }, () => new Uint16Array(now.length + 1));
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = now.length - 1; j >= 0; j--)
      shared[i]![j] = old[i] === now[j] ? shared[i + 1]![j + 1]! + 1 : Math.max(shared[i + 1]![j]!, shared[i]![j + 1]!);

  const runs: Run[] = [];
  function add(text: string, change: Run['change']): void {
    if (runs.at(-1)?.change === change) runs.at(-1)!.text += text;
    else runs.push({ text, change });
  }
  for (let [i, j] = [0, 0]; i < old.length || j < now.length;) {
    if (old[i] === now[j]) {
      add(now[j++]!, 'none');
      i++;
    } else if (j === now.length || (i < old.length && shared[i + 1]![j]! >= shared[i]![j + 1]!))
      add(old[i++]!, 'removed');
    else add(now[j++]!, 'added');
  }
  return runs;
}
