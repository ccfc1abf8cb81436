// Most messages are text around one or two strings, or around one number. Those skip the general machinery.
import type { Formatter } from './formatter.js';
import type { Message } from './tree.js';

/** An argument's index, or its name as an object's key: interned, which V8 would otherwise see to at every look-up. */
export const keyOf = (name: string): string | number =>
  /^\d/.test(name) ? Number(name) : Object.keys({ [name]: 0 })[0]!;

/** `general`, with a fast path if the message has that form. `texts` is what stands around its arguments. */
export function withShortcut(message: Message, texts: string[], general: Formatter): Formatter {
  const parts = message.filter((part) => part.type !== 'text');
  const [before = '', between = '', after = ''] = texts;
  const [first = '', second = ''] = parts.map(({ name }) => keyOf(name));
  const form = parts
    .map((part) => (part.type === 'number' && (part.style || part.offset) ? 'styled' : part.type))
    .join();

  if (form === 'argument,argument') {
    return (values, conventions) => {
      const one = values[first];
      const two = values[second];
      if (typeof one !== 'string' || typeof two !== 'string') return general(values, conventions);
      // V8 copies two short strings but only links longer ones, so the likely longer pair is joined first.
      const middle = one + between;
      return (before ? before + middle : middle) + two + after;
    };
  }
  if (form !== 'argument' && form !== 'number') return general;
  const takesText = form === 'argument';
  return (values, conventions) => {
    const value = values[first];
    // An inherited `length` is the one number that no caller passed.
    const text = typeof value === 'number' && first !== 'length' ? conventions.decimal(value) : takesText && value;
    return typeof text === 'string' ? (before ? before + text : text) + between : general(values, conventions);
  };
}
