import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { globSync } from 'glob';
import { BundleLoader } from 'localepack';
import { shop, under, write } from '../support/fixtures.js';

const FOLDERS = {
  'p/a': 'de',
  'p/aba': 'fr',
  'p/.a': 'es',
  'p/a b': 'it',
  'p/@s/a': 'nl',
  'q/a/a': 'sv',
  'q/b+': 'da',
};
const STEPS = ['*', 'a', 'a*', '*a', 'a*a', '.*', '@*', '.', '..', 'b+', 'link', 'none'];

describe('a glob with no syntax but "*"', () => {
  it('finds the packs that the glob package finds', () => {
    const directory = shop({ 'en.json': { a: 'en' } });
    for (const [name, tag] of Object.entries(FOLDERS)) {
      const localepack = { provides: [{ service: 'shop.*' }], bundleName: '{locale}' };
      const files = { 'package.json': { name: tag, localepack }, [`resources/${tag}.json`]: { a: tag } };
      write(directory, under(name, files));
    }
    fs.symlinkSync(path.join(directory, 'q/a'), path.join(directory, 'p/link'), 'junction');
    const manifest = JSON.parse(fs.readFileSync(path.join(directory, 'package.json'), 'utf8'));
    const starts = ['p/', './q/', '*/', `${directory}/p/`, 'p\\'];
    const tails = STEPS.flatMap((step) => [step, `${step}/`, `${step}/*`, `${step}/a`]);
    const found = new Set();
    for (const pattern of starts.flatMap((start) => tails.map((tail) => start + tail))) {
      write(directory, { 'package.json': { ...manifest, localepack: { ...manifest.localepack, plugins: [pattern] } } });
      const expected = globSync(pattern, { cwd: directory, absolute: true, windowsPathsNoEscape: true }).flatMap(
        (each) => FOLDERS[path.relative(directory, fs.realpathSync(each)).replaceAll('\\', '/')] ?? [],
      );
      const locales = new BundleLoader({ module: directory }).availableLocales('shop.Messages').map(String);
      expect(locales, pattern).to.have.members([...new Set(['en', ...expected])]);
      for (const tag of expected) found.add(tag);
    }
    expect([...found]).to.have.members(Object.values(FOLDERS));
  });
});
