// A call's `context` and `ordinal` make i18next look for other keys first, such as `left_female` for `left`.
import type { Values } from '../compile/formatter.js';
import type { Variants } from './syntax.js';

const areAsked = ({ context, ordinal }: Values): boolean => context !== undefined || ordinal !== undefined;

/** The keys that can serve a call, the best first. */
function keysFor(key: string, { context, ordinal, count }: Values): string[] {
  const hasContext = typeof context === 'number' || (typeof context === 'string' && context !== '');
  const keys = hasContext ? [`${key}_${context}`, key] : [key];
  return ordinal && count !== undefined ? keys.flatMap((each) => [`${each}_ordinal`, each]) : keys;
}

export const i18nextVariants: Variants = {
  areAsked,
  unlessAsked: (formatter) => (values, conventions) => (areAsked(values) ? undefined : formatter(values, conventions)),
  choose(key, values, textsOf, stack) {
    // Any text in a nearer language wins over a better variant in another.
    let rank = 0;
    const languages = stack.layers.map((layer) => stack.textsOf(layer).language);
    const ranks = new Map(
      stack.layers.map((layer, index) => [layer, languages[index]!.equals(languages[index - 1]) ? rank : ++rank]),
    );
    return keysFor(key, values)
      .flatMap((each) => [...textsOf(each)])
      .sort((a, b) => ranks.get(a.layer)! - ranks.get(b.layer)!);
  },
  baseOf: (key) => /^(?<base>.+)_[^_\s.]+$/s.exec(key)?.groups?.base,
};
