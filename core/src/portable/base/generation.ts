/**
 * This counter goes up whenever something changes that any bundle in the process may depend on: the default locale, or
 * the text that a build has registered. A cache compares it with the value that it last saw to learn that it is stale.
 */
export let generation = 0;

export function beginGeneration(): void {
  generation++;
}
