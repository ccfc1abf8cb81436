// The digits of C's conversions. JavaScript's `toFixed` will not do: it rounds a tie up where C rounds it to even, and
// it changes to an exponent at 1e21. All the numbers here are finite and not negative.

/** A number as an exact fraction. */
interface Ratio {
  top: bigint;
  bottom: bigint;
}

function ratioOf(value: number | bigint): Ratio {
  if (typeof value === 'bigint') return { top: value, bottom: 1n };
  let [top, doublings] = [value, 0n];
  for (; !Number.isInteger(top); doublings++) top *= 2;
  return { top: BigInt(top), bottom: 1n << doublings };
}

const scaled = ({ top, bottom }: Ratio, power: number, base = 10n): Ratio =>
  power < 0 ? { top, bottom: bottom * base ** BigInt(-power) } : { top: top * base ** BigInt(power), bottom };

function roundedToEven({ top, bottom }: Ratio): bigint {
  const [whole, twiceRest] = [top / bottom, (top % bottom) * 2n];
  return twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

/** The power of a base that a number's first digit stands for. */
function exponentOf(ratio: Ratio, base: number): number {
  if (!ratio.top) return 0;
  const guess = ratio.top.toString(base).length - ratio.bottom.toString(base).length;
  const { top, bottom } = scaled(ratio, -guess, BigInt(base));
  return top < bottom ? guess - 1 : guess;
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  const padded = digits.padStart(places + 1, '0');
  const at = padded.length - places;
  return places || keepsPoint ? `${padded.slice(0, at)}.${padded.slice(at)}` : padded;
}

const signed = (exponent: number, digits: number): string =>
  (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(digits, '0');

/** `%f`. */
export const fixed = (value: number | bigint, places: number, keepsPoint: boolean): string =>
  withPoint(String(roundedToEven(scaled(ratioOf(value), places))), places, keepsPoint);

/** `%e`. */
export function scientific(value: number | bigint, places: number, keepsPoint: boolean): string {
  const ratio = ratioOf(value);
  const exponent = exponentOf(ratio, 10);
  const digits = String(roundedToEven(scaled(ratio, places - exponent)));
  const hasCarried = digits.length > places + 1;
  return `${withPoint(digits.slice(0, places + 1), places, keepsPoint)}e${signed(exponent + Number(hasCarried), 2)}`;
}

/** `%g`. */
export function general(value: number | bigint, significant: number, keepsZeros: boolean): string {
  const places = Math.max(significant - 1, 0);
  const long = scientific(value, places, keepsZeros);
  const exponent = Number(long.slice(long.indexOf('e') + 1));
  const text = exponent < -4 || exponent > places ? long : fixed(value, places - exponent, keepsZeros);
  return keepsZeros || !text.includes('.') ? text : text.replace(/\.?(?<!0)0*(?=e|$)/, '');
}

const HEX_PLACES = 13;
const LEAST_BINARY_EXPONENT = -1022;

/** `%a`, without its `0x`. With no `places`, it has as many as the number needs. */
export function hexadecimal(value: number | bigint, places: number | undefined, keepsPoint: boolean): string {
  const ratio = ratioOf(value);
  const exponent = Math.max(exponentOf(ratio, 2), LEAST_BINARY_EXPONENT);
  const most = places ?? HEX_PLACES;
  const all = roundedToEven(scaled(ratio, most * 4 - exponent, 2n))
    .toString(16)
    .padStart(most + 1, '0');
  const digits = places === undefined ? all.replace(/(?<=.)0+$/, '') : all;
  return `${withPoint(digits, digits.length - 1, keepsPoint)}p${signed(exponent, 1)}`;
}
