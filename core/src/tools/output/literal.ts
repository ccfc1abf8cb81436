import { unicodeEscape } from '../../portable/base/escapes.js';
import { isPlainObject } from '../../portable/base/values.js';

/** JSON that is also safe inside an HTML script element. */
export const jsonCode = (value: unknown): string => JSON.stringify(value).replace(/[<\u2028\u2029]/g, unicodeEscape);

export const quote: (text: string) => string = jsonCode;

/** JavaScript code for a piece of data. `refuse` is told what it met that is not data. */
export function literal(value: unknown, refuse: (what: string) => never, around: unknown[] = []): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return refuse(`a ${typeof value}`);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (around.includes(value)) return refuse('an object that contains itself');

  const inner = (item: unknown): string => literal(item, refuse, [...around, value]);
  if (Array.isArray(value)) return `[${Array.from(value, inner).join(', ')}]`;
  if (!isPlainObject(value)) return refuse(`an instance of ${value.constructor.name}`);
  // Written plainly, `__proto__` would set the prototype.
  const property = ([key, item]: [string, unknown]): string =>
    `${key === '__proto__' ? `[${quote(key)}]` : quote(key)}: ${inner(item)}`;
  return `{ ${Object.entries(value).map(property).join(', ')} }`;
}
