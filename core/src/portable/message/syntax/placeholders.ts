import type { Placeholder } from './syntax.js';

/** The kind of value that a placeholder's Dart type stands for. It is `undefined` for `Object` and an application's own types. */
export function kindOfPlaceholder({ type }: Placeholder): 'number' | 'date' | 'string' | undefined {
  if (type === 'int' || type === 'double' || type === 'num') return 'number';
  if (type === 'DateTime') return 'date';
  return type === 'String' ? 'string' : undefined;
}
