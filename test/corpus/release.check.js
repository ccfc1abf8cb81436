// Real projects, released as packs: the packs must give what the repository does.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, loaderOf, read, write } from '../support/fixtures.js';
import { adopted } from './shared.js';

const sizeOf = (directory) =>
  fs
    .readdirSync(directory, { recursive: true })
    .reduce(
      (sum, name) =>
        sum + (fs.statSync(path.join(directory, name)).isFile() ? fs.statSync(path.join(directory, name)).size : 0),
      0,
    );

describe('release, on real projects', () => {
  for (const name of ['seerr', 'ipfs', 'excalidraw', 'actual', 'zulip', 'phanpy', 'elk']) {
    it(`${name}: the packs serve every text that is not broken, with no warning, and the lock file is small`, () => {
      const { directory, baseNames, locales, rootLocale } = adopted(name);
      const { status, json } = cli(directory, 'release', '--out', 'packs', '--json');
      expect(status, json.error?.message).to.equal(0);
      expect(fs.statSync(path.join(directory, 'localepack.lock')).size).to.be.below(
        sizeOf(path.join(directory, 'locales')) / 3,
      );

      const own = loaderOf(directory, { fallbackLocale: null });
      const user = folder({ 'package.json': read(directory, 'package.json') });
      for (const baseName of baseNames) {
        const source = own.getBundle(baseName, rootLocale);
        const [{ file }] = source.explain([...source.keySet()][0]);
        write(user, { [path.relative(directory, file)]: fs.readFileSync(file) });
      }
      fs.cpSync(path.join(directory, 'packs'), path.join(user, 'node_modules'), { recursive: true });
      const released = loaderOf(user, { fallbackLocale: null, strict: true });
      const broken = json.leftOut.filter(({ reason }) => reason === 'broken');
      const isBroken = (bundle, key) =>
        broken.some(({ file, keys }) => keys.includes(key) && bundle.explain(key)[0].file.endsWith(file));
      for (const baseName of baseNames) {
        const keys = [...own.getBundle(baseName, rootLocale).keySet()];
        for (const tag of locales) {
          const [ours, theirs] = [released, own].map((loader) => loader.getBundle(baseName, tag));
          expect(
            keys.filter((key) => String(ours.find(key)) !== String(theirs.find(key)) && !isBroken(theirs, key)),
            `${baseName} ${tag}`,
          ).to.eql([]);
        }
      }
    });
  }
});
