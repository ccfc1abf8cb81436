import { expect } from 'chai';
import fc from 'fast-check';
import { app, cli } from '../../support/fixtures.js';

const awkward = fc.string({ unit: fc.constantFrom(...'a"\\{}[],: é\n'), maxLength: 5 });
const space = fc.constantFrom('', ' ', '\t', '\n', '\r\n', '\r', '\n\n ');
const list = fc.array(fc.oneof(awkward, fc.array(awkward), fc.record({ a: awkward })), { maxLength: 3 });
const leaf = fc.oneof(awkward, list, fc.constantFrom(true, -1.5e30, 0));
const member = fc.record({ name: awkward, leaf, isNested: fc.boolean(), before: space, after: space });

describe('the entries of a JSON file', () => {
  it('have their keys and lines, whatever the strings, lists and white space around them', () => {
    const expected = [];
    let text = '{"known":"A"';
    for (const [index, { name, leaf, isNested, before, after }] of fc
      .sample(member, { seed: 1, numRuns: 500 })
      .entries()) {
      text += `,${before}${isNested ? `"in${index}":${after}{"none":null,"empty":{${before}},` : ''}`;
      expected.push([`${isNested ? `in${index}.` : ''}${index}${name}`, text.split(/\r\n?|\n/).length]);
      text += `${JSON.stringify(index + name)}${after}:${before}${JSON.stringify(leaf, null, index % 2)}${after}${isNested ? '}' : ''}`;
    }
    const directory = app({ '.json': { known: 'A' }, '_fr.json': `${text}}` });
    const { problems } = cli(directory, 'check', '--json').json;
    expect(problems.map(({ key, line }) => [key, line])).to.eql(expected);
  });
});
