// The keys that a file implies without having them.
import { MAX_NESTING } from '../../base/limits.js';
import type { Forms, Texts } from './syntax.js';

/** The most general form of a message that has only forms. */
export const generalForm = (forms: Forms, texts: Texts, key: string): unknown =>
  forms
    .keysOf(key, texts)
    .map((each) => texts.get(each))
    .find((value) => value !== undefined);

const withDots = (key: string): string => key.replace(/\[(\d+)\]/g, '.$1');

/** The key of the list that a key such as `steps.1`, `steps[1]` or `faq.0.question` leads into, if it does. */
export function listKeyOf(texts: Texts, key: string): string | undefined {
  const path = withDots(key);
  const ends = Array.from(path.matchAll(/\.\d+(?=\.|$)/g), ({ index }) => index).slice(0, MAX_NESTING);
  return ends.map((end) => path.slice(0, end)).find((list) => Array.isArray(texts.get(list)));
}

/** The text within a list that a key leads to. */
export function listItem(texts: Texts, key: string): string | undefined {
  const list = listKeyOf(texts, key);
  if (list === undefined) return undefined;
  let item = texts.get(list);
  for (const step of withDots(key)
    .slice(list.length + 1)
    .split('.'))
    item = typeof item === 'object' && item && Object.hasOwn(item, step) ? Reflect.get(item, step) : undefined;
  return typeof item === 'string' ? item : undefined;
}
