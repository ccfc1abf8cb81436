/** Returns the entry of `known` that `name` is probably a misspelling of, or `undefined` if none is close. */
export function closest(name: string, known: readonly string[]): string | undefined {
  const allowed = name.length > 5 ? 2 : 1;
  for (let edits = 0; edits <= allowed; edits++) {
    const found = known.find((each) => within(name.toLowerCase(), each.toLowerCase(), edits));
    if (found) return found;
  }
  return undefined;
}

function within(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (!edits || Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const after = (skipA: number, skipB: number): boolean =>
    within(a.slice(same + skipA), b.slice(same + skipB), edits - 1);
  return (
    after(1, 1) || after(1, 0) || after(0, 1) || (a[same] === b[same + 1] && a[same + 1] === b[same] && after(2, 2))
  );
}
