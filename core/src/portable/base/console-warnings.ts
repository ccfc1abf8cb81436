import { BoundedMap } from './bounded-map.js';
import type { LocalepackError } from './errors.js';

const told = new BoundedMap<string, boolean>(1000);

/** Logs each distinct problem once. It is for code that has no loader, and so no `onWarning`. */
export function warnOnConsole(error: LocalepackError): void {
  if (told.get(error.message)) return;
  told.set(error.message, true);
  console.warn(error);
}
