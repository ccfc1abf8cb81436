/**
 * The bindings that render again when a dev server has changed the text. `listeners` exists only in a page of such a
 * server, so a store that a request forgets to unsubscribe from is never kept alive here.
 */
export const edits: { listeners?: Set<() => void> } = {};

/** Calls `listener` after each edit. Returns the function that unsubscribes it. */
export function followEdits(listener: () => void): () => void {
  edits.listeners?.add(listener);
  return () => void edits.listeners?.delete(listener);
}
