import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { link, node, REPOSITORY, shop, shopPack, write } from './support/fixtures.js';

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

  it('stay unloaded for a message with a plural', () => {
    const directory = shop({ 'en.json': {}, 'de.json': { n: '{n, plural, one {# Datei} other {# Dateien}}' } });
    expect(outcomeOf(directory, `${GERMAN}.format('n', { n: 2 })`)).to.deep.equal({ text: '2 Dateien', files: ALWAYS });
  });

  for (const [syntax, pattern, text] of [
    ['java', '{n,number,#.0} {n,choice,0#kein|1<viele}', '2,0 viele'],
    ['formatjs', '{n, number, percent}', '200\u00a0%'],
    ['i18next', '{{n, number(minimumFractionDigits: 1)}} $t(other)', '2,0 mehr'],
    ['vue-i18n', 'eins | {n} @:other', '2 mehr'],
    ['printf', '%(n)03d', '002'],
    ['flutter', '{n, plural, =2{zwei} other{viele}}', 'zwei'],
  ]) {
    it(`bring the features of ${syntax} to a new process`, () => {
      const directory = shop({ 'de.json': { a: pattern, other: 'mehr' } }, { syntax });
      expect(outcomeOf(directory, `${GERMAN}.format('a', { n: 2 })`).text).to.equal(text);
    });
  }

  it('never need, as they load, a file that is still loading', () => {
    const dist = path.join(REPOSITORY, 'core/dist');
    const parts = fs.readdirSync(dist).filter((name) => /^part-.*\.cjs$/.test(name));
    const script = `const Module = require('node:module');
      const { join } = require('node:path');
      const { require: original } = Module.prototype;
      Module.prototype.require = function (id) {
        if (require.cache[join(this.path, id)]?.loaded === false) console.log(this.id, id);
        return original.call(this, id);
      };
      for (const part of ${JSON.stringify(parts)}) {
        for (const file in require.cache) delete require.cache[file];
        require('./' + part);
      }
      console.log('done');`;
    expect(parts).to.have.length.above(10);
    expect(node(dist, ['-e', script])).to.equal('done');
  });

  it('load when they are first needed', () => {
    const { text, files } = outcomeOf(shop({ 'en.yml': 'hi: Hi', 'de.yml': 'hi: Hallo' }), `${GERMAN}.getString('hi')`);
    expect(text).to.equal('Hallo');
    expect(files).to.include('part-yaml');
  });
});
