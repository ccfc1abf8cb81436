// Short hashes that tell whether a text has changed. They are stored in packs, so their results must never change.
// They guard against no attacker, and loading node:crypto for them would slow every start.

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';

/** Mixes some numbers into up to ten characters, of six bits each. */
function mix(count: number, numberAt: (index: number) => number, length: number): string {
  let [low, high] = [0x6c6f6361, count];
  // Three more rounds spread the last number over every bit.
  for (let index = 0; index < count + 3; index++) {
    low = Math.imul(low ^ (index < count ? numberAt(index) : high), 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca77);
    high ^= high >>> 13;
  }
  let text = '';
  for (let place = 0; place < length; place++) text += DIGITS[((place < 5 ? high : low) >>> (6 * (place % 5))) & 63];
  return text;
}

export const fingerprint = (text: string, length: number): string =>
  mix(text.length, (index) => text.charCodeAt(index), length);

/** The fingerprint of a whole file. It takes four bytes at a step, since this runs when a program starts. */
export function fingerprintOfBytes(bytes: Uint8Array): string {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length >>> 2;
  const rest = bytes.subarray(whole * 4).reduce((word, byte) => (word << 8) | byte, 1);
  return mix(whole + 1, (index) => (index < whole ? words.getInt32(index * 4) : rest), 10);
}
