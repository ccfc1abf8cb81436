import { expect } from 'chai';
import { link, node, shop, shopPack, write } from './support/fixtures.js';

/** What a new process prints for an expression, and the files of the library that it has loaded by then. */
function outcomeOf(directory, expression) {
  const main = `const { getBundle } = require('localepack');
    const text = ${expression};
    const files = Object.keys(require.cache).flatMap((file) => /dist[\\\\/]([^.]*)/.exec(file)?.[1] ?? []);
    console.log(JSON.stringify({ text, files }));`;
  return JSON.parse(node(link(write(directory, { 'main.cjs': main }), 'localepack'), ['main.cjs']));
}

const GERMAN = "getBundle('shop.Messages', 'de', __filename)";
const ALWAYS = ['index', 'library'];

describe('the parts of the library', () => {
  for (const [file, content] of [
    ['de.json', { hi: 'Hallo' }],
    ['de.properties', 'hi=Hallo'],
  ]) {
    it(`stay unloaded for a string from ${file}`, () => {
      const directory = shop({ 'en.json': { hi: 'Hi' } }, {}, shopPack('de', { [file]: content }));
      expect(outcomeOf(directory, `${GERMAN}.getString('hi')`)).to.deep.equal({ text: 'Hallo', files: ALWAYS });
    });
  }

  it('load when they are first needed', () => {
    const { text, files } = outcomeOf(shop({ 'en.yml': 'hi: Hi', 'de.yml': 'hi: Hallo' }), `${GERMAN}.getString('hi')`);
    expect(text).to.equal('Hallo');
    expect(files).to.include('part-yaml');
  });
});
