// Whatever a text has in it, it leaves and comes back as it is.
import { expect } from 'chai';
import fc from 'fast-check';
import { EXCHANGE_FORMATS, exported, filled, imported } from '../../support/exchange.js';
import { contentsOf, read, shop } from '../../support/fixtures.js';

const PIECES = [
  ...'a1 ,;"\\&<>=+-@#|%é字😀\t\n\u00a0',
  '\r\n',
  "''",
  '{x}',
  '<b>y</b>',
  ']]>',
  '&amp;',
  'TRUE',
  '\u200f',
];
const text = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => pieces.join(''))
  .filter((each) => each.trim());
const keyed = (seed) => {
  const keys = fc.sample(text, { seed: 1, numRuns: 300 });
  return Object.fromEntries(
    fc.sample(text, { seed, numRuns: 300 }).map((each, index) => [`${keys[index]}${index}`, each]),
  );
};

for (const format of EXCHANGE_FORMATS) {
  describe(`random keys and texts in ${format}`, () => {
    it('change no byte on their way out and back', () => {
      const directory = shop({ 'en.json': keyed(2), 'de.json': keyed(3) });
      const before = contentsOf(directory);
      expect(imported(directory, exported(directory, 'de', format))).to.eql({
        status: 0,
        imported: 0,
        unchanged: 300,
        refused: [],
      });
      expect(contentsOf(directory)).to.eql(before);
    });

    it('come in as they were written', () => {
      const source = keyed(4);
      const directory = shop({ 'en.json': source });
      const file = filled(exported(directory, 'de', format), format, (each) => each);
      expect(imported(directory, file).refused).to.eql([]);
      expect(JSON.parse(read(directory, 'locales/de.json'))).to.eql(source);
    });
  });
}
