import { expect } from 'chai';
import fc from 'fast-check';
import { MessageFormat } from 'localepack';

describe('the fast paths for short messages', () => {
  it('give what a long message gives', () => {
    const name = fc.constantFrom('0', '1', 'a', 'b', 'length', 'constructor', '__proto__');
    const argument = fc
      .tuple(name, fc.constantFrom('', '', ',number', ',number,integer'))
      .map((parts) => `{${parts.join('')}}`);
    const value = fc.constantFrom('x', '', 0, 1234.5, 7n, null, undefined, false);
    const args = fc.oneof(
      fc.array(value, { maxLength: 2 }),
      fc.array(fc.tuple(name, value)).map((entries) => [Object.fromEntries(entries)]),
    );
    const outcome = (pattern, values) => {
      try {
        return new MessageFormat(pattern, 'de').format(...values);
      } catch (error) {
        return error.code;
      }
    };
    fc.assert(
      fc.property(fc.array(fc.oneof(argument, fc.constantFrom('a', ' ')), { maxLength: 5 }), args, (parts, values) => {
        // Three arguments that are never passed make a message too long for any shortcut.
        const long = outcome(`${parts.join('')}{z}{z}{z}`, values);
        expect(outcome(parts.join(''), values)).to.equal(long.replaceAll('{z}', ''));
      }),
      { seed: 1, numRuns: 10_000 },
    );
  });
});
