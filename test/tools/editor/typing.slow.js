// What is typed in a box is what readers get, in every syntax.
import { expect } from 'chai';
import fc from 'fast-check';
import { startEditor, stopEditors } from '../../support/editor.js';
import { loaderOf, shop } from '../../support/fixtures.js';

/** For each syntax: how an argument is written, and a message with a plural. */
const SYNTAXES = {
  formatjs: ['{name}', '{count, plural, one {{count} of {name}} other {{count} of {name}}}'],
  flutter: ['{name}', '{count, plural, one {{count} of {name}} other {{count} of {name}}}'],
  'flutter-escaping': ['{name}', '{count, plural, one {{count} of {name}} other {{count} of {name}}}'],
  java: ['{0}', '{count, plural, one {{count} of {0}} other {{count} of {0}}}'],
  i18next: ['{{name}}'],
  'vue-i18n': ['{name}', '{count} of {name} | {count} of {name}'],
  printf: ['%(name)s'],
  'i18n-js': ['%{name}'],
  plain: ['{name}'],
};
const SIGNS = [
  "'",
  "''",
  '’',
  '"',
  '{',
  '}',
  '#',
  '|',
  '@',
  '%',
  '$',
  '\\',
  '<',
  '>',
  '&',
  ':',
  '=',
  '\n',
  ' ',
  'l',
  'é',
  '語',
  '5',
];

describe('a text that is typed into the editor', function () {
  this.timeout(120_000);
  after(stopEditors);

  for (const [syntax, [code, plural]] of Object.entries(SYNTAXES))
    it(`reaches readers as it is, or is refused, in ${syntax}`, async () => {
      const source = { plain: 'Open it', one: `Open ${code}`, ...(plural && { many: plural }) };
      const directory = shop({ 'en.json': source, 'de.json': {} }, { syntax });
      const editor = await startEditor(directory);
      const words = fc.array(fc.constantFrom(...SIGNS), { maxLength: 4 }).map((some) => some.join(''));
      const counts = { saved: 0, refused: 0, unchanged: 0 };
      const property = fc.asyncProperty(
        fc.constantFrom(...Object.keys(source)),
        words,
        words,
        async (key, before, after) => {
          const sentence = (value, count) =>
            `${key === 'many' ? count : ''}A${before}${key === 'plain' ? '·' : value}${after}z`;
          const text = await editor.open('de', key);
          const { outcome } = await text.save(
            Object.fromEntries(text.boxes.map(({ form }) => [form, sentence(code, '{count}')])),
          );
          counts[outcome]++;
          if (outcome === 'refused')
            return void expect(before + after, 'only what looks like a code is refused').to.match(/[{}]|<\p{L}|@:/u);
          const bundle = loaderOf(directory).getBundle('shop.Messages', 'de');
          expect(bundle.format(key, { name: 'Ana', 0: 'Ana', count: 2 })).to.equal(sentence('Ana', 2));
          expect((await editor.open('de', key)).boxes.at(-1).text).to.equal(sentence(code, '{count}'));
        },
      );
      await fc.assert(property, { seed: 36, numRuns: 150 });
      expect(counts.saved).to.be.above(75);
    });
});
