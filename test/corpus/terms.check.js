// On every corpus, a term changes its own word and nothing else.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, loaderOf, read, write } from '../support/fixtures.js';
import { adopted } from './shared.js';

/** A word that each project's texts have in many languages. */
const WORDS = {
  seerr: 'Seerr',
  ipfs: 'IPFS',
  excalidraw: 'Excalidraw',
  actual: 'Actual',
  zulip: 'Zulip',
  phanpy: 'Phanpy',
  elk: 'Elk',
  jmeter: 'JMeter',
  tomcat: 'Tomcat',
};
const REPLACEMENT = "Bob's {shop} <b>#";

function projectOf(name) {
  if (!['jmeter', 'tomcat'].includes(name)) return adopted(name);
  const directory = folder({ 'package.json': { name, private: true } });
  const corpus = path.resolve(process.env.SHARED, 'corpus', name);
  for (const file of fs.readdirSync(corpus, { recursive: true }).filter((each) => each.endsWith('.properties')))
    write(directory, { [`resources/${file}`]: fs.readFileSync(path.join(corpus, file)) });
  return { directory, ...cli(directory, 'init', 'resources', '--json').json };
}

/** Every argument is 1, which any type takes. */
const values = new Proxy(
  {},
  {
    get: (_, name) => (name === 'constructor' ? Object : 1),
    getOwnPropertyDescriptor: () => ({ value: 1, configurable: true }),
  },
);

function shown(bundle, key) {
  try {
    return bundle.format(key, values);
  } catch (error) {
    return error.code;
  }
}

describe('a term, on real projects', () => {
  for (const [name, word] of Object.entries(WORDS)) {
    it(`${name}: the texts differ only by ${word}`, () => {
      const { directory, baseNames, locales } = projectOf(name);
      const { localepack, ...json } = JSON.parse(read(directory, 'package.json'));
      const provides = localepack.uses.map((service) => ({
        service,
        priority: 100,
        branding: 'acme',
        terms: { [word]: REPLACEMENT },
      }));
      write(directory, {
        'package.json': { ...json, localepack: { ...localepack, plugins: ['terms'] } },
        'terms/package.json': { name: 'terms', localepack: { provides } },
      });
      const loader = loaderOf(directory, { fallbackLocale: null });
      const counts = { changed: 0, left: 0 };
      for (const baseName of baseNames) {
        for (const tag of locales.filter((each) =>
          loader.availableLocales(baseName).some((locale) => `${locale}` === each),
        )) {
          const [plain, ours] = [undefined, 'acme'].map((branding) => loader.getBundle(baseName, tag, { branding }));
          for (const key of plain.keySet()) {
            if (!String(plain.find(key)).includes(word)) {
              if (ours.find(key) !== plain.find(key)) expect(ours.find(key), key).to.eql(plain.find(key));
              continue;
            }
            const [before, after] = [shown(plain, key), shown(ours, key)];
            expect(after.replaceAll(REPLACEMENT, word), `${baseName} ${tag} ${key}`).to.equal(before);
            counts.changed += Number(after !== before);
            counts.left += Number(after.includes(` ${word} `));
          }
        }
      }
      expect(counts.changed).to.be.above(5);
      expect(counts.left).to.equal(0);
    });
  }
});
