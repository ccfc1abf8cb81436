/** Iterates over `items`, and may show the user how far it has got. */
export type Progress = <T>(label: string, items: readonly T[]) => Iterable<T>;

export const silently: Progress = (_label, items) => items;
