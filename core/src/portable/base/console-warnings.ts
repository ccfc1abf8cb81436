import { BoundedMap } from './bounded-map.js';
import type { LocalepackError } from './errors.js';

const told = new BoundedMap<string, boolean>(1000);

/** Logs each distinct problem once. It is for code that has no loader, and so no `onWarning`. */
export function warnOnConsole(error: LocalepackError, topic = error.message): void {
  if (told.get(topic)) return;
  told.set(topic, true);
  console.warn(error);
}
