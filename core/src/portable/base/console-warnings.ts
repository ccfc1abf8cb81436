import { BoundedMap } from './bounded-map.js';
import type { LocalepackError } from './errors.js';

const told = new BoundedMap<string, boolean>(1000);

/** Tells of each problem once, where there is no loader with an `onWarning`. */
export function warnOnConsole(error: LocalepackError): void {
  if (told.get(error.message)) return;
  told.set(error.message, true);
  console.warn(error);
}
