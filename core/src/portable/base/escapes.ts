/** Writes one UTF-16 code unit as JavaScript, JSON and `.properties` files do, such as `\u001b`. */
export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
