import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect } from 'chai';
import { servePacks } from 'localepack/http';
import { cli, folder, listen, loaderOf, read, stop, write } from '../support/fixtures.js';
import { servedPage, visit } from '../support/served.js';
import { adopted } from './shared.js';

/** Every key of a bundle, as text and formatted. */
const dump = (bundle) =>
  [...bundle.keySet()].sort().map((key) => {
    const value = bundle.getObject(key);
    const values = {
      ...Object.fromEntries(Array.from(String(value).matchAll(/\w+/g), ([name]) => [name, 3])),
      context: undefined,
      ordinal: undefined,
    };
    try {
      return [key, value, bundle.format(key, values)];
    } catch (error) {
      return [key, value, error.code];
    }
  });

describe('a page that was built with only its source text', () => {
  const { warn } = console;
  // The page tells the console of each translation that does not parse.
  before(() => (console.warn = () => {}));
  after(() => (console.warn = warn));

  for (const name of ['seerr', 'ipfs', 'actual', 'zulip', 'phanpy', 'elk']) {
    it(`gives what the server gives for every key of ${name}, once its packs are installed`, async () => {
      const { directory, baseNames } = adopted(name);
      const host = folder({ 'package.json': { name: 'host', localepack: { plugins: ['packs/*'] } } });
      expect(cli(directory, 'release', '--out', path.join(host, 'packs')).status).to.equal(0);
      const locales = path.join(directory, 'locales');
      for (const entry of fs.readdirSync(locales))
        if (!/^(app_)?en(\.|$)/.test(entry)) fs.rmSync(path.join(locales, entry), { recursive: true });
      const build = await servedPage(directory, { fallbackLocale: null });

      const json = JSON.parse(read(directory, 'package.json'));
      write(directory, { 'package.json': { ...json, localepack: { ...json.localepack, plugins: ['packs/*'] } } });
      fs.cpSync(path.join(host, 'packs'), path.join(directory, 'packs'), { recursive: true });
      const loader = loaderOf(directory, { fallbackLocale: null });
      const packs = servePacks({ build, application: host, onWarning() {} });
      const server = createServer((request, response) => packs(request, response, () => response.writeHead(404).end()));
      try {
        const page = await visit(build, (await listen(server)).replace(/\/?$/, '/'));
        const tags = loader.availableLocales(baseNames[0]).map(String);
        expect(tags.length).to.be.above(8);
        for (const tag of tags)
          for (const baseName of baseNames)
            expect(dump(await page.getBundleAsync(baseName, tag)), `${baseName} ${tag}`).to.deep.equal(
              dump(loader.getBundle(baseName, tag)),
            );
        expect(page.availableLocales(baseNames[0]).map(String)).to.deep.equal(tags);
      } finally {
        await stop(server);
      }
    });
  }
});
