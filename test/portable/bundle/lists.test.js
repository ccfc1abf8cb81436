import { expect } from 'chai';
import { cli, link, loaderOf, node, shop, write } from '../../support/fixtures.js';

describe('a list that is translated in part', () => {
  const source = {
    blank: ['Open', 'Close'],
    half: ['Open', 'Close'],
    long: ['Open'],
    whole: ['Open', ''],
    cards: [{ title: 'A', size: 1 }],
  };
  const german = {
    blank: ['', ''],
    half: ['Öffnen', null],
    long: ['Öffnen', ''],
    whole: ['Öffnen', ''],
    cards: [{ title: '', size: 2 }],
  };
  const expected = {
    blank: ['Open', 'Close'],
    half: ['Öffnen', 'Close'],
    long: ['Öffnen'],
    whole: ['Öffnen', ''],
    cards: [{ title: 'A', size: 2 }],
  };
  const project = () => shop({ 'en.json': source, 'de.json': german }, { empty: 'missing' });

  it("has the source's texts for what is missing", () => {
    const bundle = loaderOf(project()).getBundle('shop.Messages', 'de');
    expect(bundle.toObject()).to.eql(expected);
    expect(bundle.getStringArray('half')).to.eql(expected.half);
  });

  it('has them in every build', () => {
    const main = `import './out/register.js'; import { getBundleAsync } from 'localepack';
      console.log(JSON.stringify((await getBundleAsync('shop.Messages', 'de')).toObject()))`;
    const directory = write(link(project(), 'localepack'), { 'main.js': main });
    cli(directory, 'compile', '--out', 'out');
    for (const target of ['node', 'browser'])
      expect(JSON.parse(node(directory, [`--conditions=${target}`, 'main.js']))).to.eql(expected);
  });

  it('does not count as translated', () =>
    expect(cli(project(), 'check', '--json').json.coverage[0]).to.include({ translated: 2, total: 5 }));

  it('keeps its empty texts where those are values, and fails check for an item of another type', () => {
    const directory = shop({ 'en.json': source, 'de.json': { blank: ['', null], half: ['a', 5] } });
    expect(loaderOf(directory).getBundle('shop.Messages', 'de').getStringArray('blank')).to.eql(['', 'Close']);
    expect(cli(directory, 'check', '--json').json.problems.map(({ code, key }) => [code, key])).to.eql([
      ['WRONG_TYPE', 'half'],
    ]);
  });
});
