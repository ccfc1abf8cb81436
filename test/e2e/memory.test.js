import { expect } from 'chai';
import { app, BASE, codePack, node, pack, SERVICE } from '../support/fixtures.js';

describe('the cache', () => {
  it('stops growing under a flood of unknown tenants of an async provider', function () {
    this.timeout(300_000);
    const main = `import { BundleLoader } from 'localepack';
      const loader = new BundleLoader(), heaps = [];
      for (let i = 0; i <= 120000; i++) {
        await loader.getBundleAsync('${BASE}', 'en', { branding: 'b' + i });
        if (i % 40000 === 0) heaps.push((gc(), process.memoryUsage().heapUsed));
      }
      console.log(JSON.stringify(heaps.map((heap) => heap - heaps[0])));`;
    const directory = app({ '': 'a=1' }, [codePack('code', 'export default { async getBundle() {} }')], {
      files: { 'main.js': main },
    });
    const [, early, , late] = JSON.parse(node(directory, ['--expose-gc', 'main.js']));
    expect(late - early).to.be.below(2e6);
    expect(late).to.be.below(20e6);
  });

  it('keeps no copy of the bundle for each of 5,000 tenants with a term', function () {
    this.timeout(300_000);
    const texts = Array.from(
      { length: 1000 },
      (_, index) => `key${index}=Text number ${index} of ${index % 100 ? 'the page' : 'a Project'}`,
    );
    const provides = Array.from({ length: 5000 }, (_, index) => ({
      service: SERVICE,
      priority: 1,
      branding: `t${index}`,
      terms: { Project: `Matter${index}` },
    }));
    const main = `import { BundleLoader } from 'localepack';
  const loader = new BundleLoader(), heap = () => (gc(), process.memoryUsage().heapUsed);
  const readAll = (branding) => { const bundle = loader.getBundle('${BASE}', 'en', { branding });
    return Array.from(bundle.keySet(), (key) => bundle.getString(key) + bundle.format(key))[0]; };
  readAll('t0');
  const before = heap();
  for (let i = 0; i < 5000; i++) readAll('t' + i);
  console.log(JSON.stringify([(heap() - before) / 5000, readAll('t7')]));`;
    const directory = app({ '': texts.join('\n') }, [{ 'package.json': { name: 'terms', localepack: { provides } } }], {
      files: { 'main.js': main },
    });
    const [bytesEach, text] = JSON.parse(node(directory, ['--expose-gc', 'main.js']));
    expect(text).to.equal('Text number 0 of a Matter7'.repeat(2));
    // The keys and the texts alone come to more than this, and their compiled messages to many times more.
    expect(bytesEach).to.be.below(40_000);
  });

  it('grows by under 20 MB for 200,000 tags, and reads no file again', function () {
    this.timeout(300_000);
    const provider = `import { AbstractResourceBundleProvider as Base } from 'localepack'; export default class extends Base { constructor() { super(import.meta.url) } }`;
    const main = `import fs from 'node:fs'; import { BundleLoader } from 'localepack';
      const loader = new BundleLoader(), heap = () => (gc(), process.memoryUsage().heapUsed), { readFileSync } = fs;
      loader.negotiate('${BASE}', 'fr'); loader.getBundle('${BASE}', 'fr').format('a', 1);
      let reads = 0; fs.readFileSync = (...args) => (reads++, readFileSync(...args));
      const before = heap();
      for (let i = 0; i < 200000; i++) {
        const tag = 'fr-' + ['Latn', 'Cyrl', 'Grek', 'Arab', 'Hebr', 'Thai', 'Deva'][i % 7] + '-' + (100 + i % 900) + '-v' + String(i).padStart(6, '0');
        const bundle = loader.getBundle('${BASE}', tag, i % 4 ? undefined : { branding: 'b' + i });
        if (i > 190000) { bundle.format('a', i); loader.negotiate('${BASE}', tag); }
      }
      console.log(JSON.stringify({ growth: heap() - before, reads, text: loader.getBundle('${BASE}', 'fr').getString('a') }));`;
    const directory = app(
      { '': 'a=1' },
      [pack('fr', { _fr: 'a={0}' }), codePack('code', provider, {}, { _fr: 'b=1' })],
      { files: { 'main.js': main } },
    );
    const { growth, ...rest } = JSON.parse(node(directory, ['--expose-gc', 'main.js']));
    expect(growth).to.be.below(20e6);
    expect(rest).to.deep.equal({ reads: 0, text: '{0}' });
  });
});
