/** Goes through `items`, and may show how far it is. */
export type Progress = <T>(label: string, items: readonly T[]) => Iterable<T>;

export const silently: Progress = (_label, items) => items;
