/**
 * Goes up whenever something changes that any bundle in the process may depend on: the default locale, or the text that
 * a build has registered. A cache can tell by comparing two numbers.
 */
export let generation = 0;

export function beginGeneration(): void {
  generation++;
}
