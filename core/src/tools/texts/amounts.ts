import type { Part } from '../../portable/message/tree.js';

/** Some parts, with each `*` of a printf conversion as an argument of its own, since a call passes it too. */
export const withAmounts = (parts: Part[]): Part[] =>
  parts.flatMap((part): Part[] => {
    if (part.type !== 'printf') return [part];
    const passed = [part.width, part.precision].filter((amount) => typeof amount === 'object');
    return [
      ...passed.map(({ name }): Part => ({ type: 'printf', name, placeholder: '*', letter: 'd', flags: '' })),
      part,
    ];
  });
