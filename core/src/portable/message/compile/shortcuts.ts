// Most messages are text around one or two strings, or around one number. Those skip the general machinery.
import { isArgument, type Message } from '../tree.js';
import { type Formatter, keyOf } from './formatter.js';

/**
 * Wraps `general` in a fast path if the message has one of those forms, and otherwise returns it unchanged. `texts`
 * holds the literal text before, between and after the arguments.
 */
export function withShortcut(message: Message, texts: string[], general: Formatter): Formatter {
  if (message.some(({ type }) => type === 'link')) return general;
  const parts = message.filter(isArgument);
  const [before = '', between = '', after = ''] = texts;
  const [first = '', second = ''] = parts.map(({ name }) => keyOf(name));
  const form = parts
    .map((part) => (part.type === 'number' && (part.style || part.offset) ? 'styled' : part.type))
    .join();

  if (form === 'argument,argument') {
    return (values, conventions) => {
      const one = values[first];
      const two = values[second];
      if (typeof one !== 'string' || typeof two !== 'string' || conventions.isolate)
        return general(values, conventions);
      // V8 copies two short strings but only links longer ones, so the likely longer pair is joined first.
      const middle = one + between;
      return (before ? before + middle : middle) + two + after;
    };
  }
  if (form !== 'argument' && form !== 'number') return general;
  const takesText = form === 'argument';
  const [only] = parts;
  const isVerbatim = only?.type === 'argument' && only.verbatim;
  const takesFractions = !(only?.type === 'number' && only.roundsHalfUp);
  return (values, conventions) => {
    const value = values[first];
    let text: string;
    // `values` may be an array, whose `length` is the only number in it that the caller did not pass.
    const isNumber = typeof value === 'number' && first !== 'length' && (takesFractions || Number.isInteger(value));
    if (isNumber) text = isVerbatim ? String(value) : conventions.decimal(value);
    else if (takesText && typeof value === 'string' && !conventions.isolate) text = value;
    else return general(values, conventions);
    return (before ? before + text : text) + between;
  };
}
