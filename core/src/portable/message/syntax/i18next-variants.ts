// A call's `context` and `ordinal` make i18next look for other keys first, such as `left_female` for `left`.
import type { Variants } from './syntax.js';

export const i18nextVariants: Variants = {
  areAsked: ({ context, ordinal }) => context !== undefined || ordinal !== undefined,
  keysFor(key, { context, ordinal, count }) {
    const hasContext = typeof context === 'number' || (typeof context === 'string' && context !== '');
    const keys = hasContext ? [`${key}_${context}`, key] : [key];
    return ordinal && count !== undefined ? keys.flatMap((each) => [`${each}_ordinal`, each]) : keys;
  },
  baseOf: (key) => /^(?<base>.+)_[^_\s.]+$/s.exec(key)?.groups?.base,
};
