// Short hashes that tell whether a text has changed. They are stored in packs, so their results must never change.
// They guard against no attacker, and loading node:crypto for them would slow every start.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Mixes a text into up to ten characters, of six bits each. */
export function fingerprint(text: string, length: number): string {
  const count = text.length;
  let [low, high] = [0x6c6f6361, count];
  // Three more rounds spread the last character over every bit.
  for (let index = 0; index < count + 3; index++) {
    low = Math.imul(low ^ (index < count ? text.charCodeAt(index) : high), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca77);
    high ^= high >>> 13;
  }
  let digits = '';
  for (let place = 0; place < length; place++) digits += DIGITS[((place < 5 ? high : low) >>> (6 * (place % 5))) & 63];
  return digits;
}
