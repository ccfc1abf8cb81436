import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { CLI, cli, contentsOf, loaderOf, run, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';

const RELEASE = ['release', '--out', 'packs', '--pack-version', '1.0.0'];

const product = (manifest, tenant = { a: 'SECRET' }) =>
  shop(
    {
      'en/M.json': { a: 'A', b: 'B' },
      'fr/M.json': { a: 'Un' },
      'en/M_acme.json': tenant,
      'fr/M_acme.json': tenant,
      'en/Help.html': 'Help',
      'fr/Help.html': 'Aide',
      'fr/Help_acme.html': 'SECRET',
    },
    { bundleName: '{locale}/{simpleName}', ...manifest },
  );
const allOf = (directory, name) => Object.entries(contentsOf(path.join(directory, name))).join();

describe("a tenant's text", () => {
  for (const brandings of [['acme'], ['*'], undefined]) {
    it(`is in no pack unless it is asked for, with the brandings ${brandings}`, () => {
      const directory = product({ brandings });
      const { stdout, stderr } = cli(directory, ...RELEASE);
      expect(stdout).to.include('M_acme.json: 1 text, a branding that is not in --brandings');
      expect(stderr).to.include('Help_acme.html is in no pack');
      expect(allOf(directory, 'packs'))
        .to.include('Aide')
        .and.not.match(/SECRET|acme/);
      cli(directory, ...RELEASE, '--brandings', 'acme');
      expect(allOf(directory, 'packs').match(/SECRET/g)).to.have.length(2);
      expect(cli(directory, ...RELEASE, '--brandings', 'acne').status).to.equal(2);
    });
  }

  it('is in no build if it is declared, however few keys it shares', () => {
    const terms = shopPack('terms', {}, { priority: 1, locales: [], branding: 'acme', terms: { A: 'SECRET' } });
    const directory = write(product({ brandings: ['acme'] }, { x: 'SECRET', y: 'SECRET' }), terms);
    expect(cli(directory, 'compile', '--out', 'out').status).to.equal(0);
    expect(allOf(directory, 'out')).not.to.include('SECRET');
  });

  it("cannot be reached by another tenant's name", () => {
    const loader = loaderOf(product({ brandings: ['acme'] }));
    for (const branding of ['acme_de', 'acme_pt_BR', 'acme_zh_Hant', 'acme_es-419', 'acme_fil'])
      expect(thrownBy(() => loader.getBundle('shop.M', 'en', { branding })).code, branding).to.equal(
        'INVALID_ARGUMENT',
      );
    for (const branding of ['acme-de', 'acme_new', 'de_luxe', 'acme_us'])
      expect(loader.getBundle('shop.M', 'en', { branding }).getString('a')).to.equal('A');
  });
});

describe('a release that is killed', () => {
  it('leaves nothing in the way of the next', () => {
    const files = { 'en.json': { a: 'A' }, 'fr.json': { a: 'Un' }, 'de.json': { a: 'Eins' } };
    const whole = shop(files);
    cli(whole, ...RELEASE);
    for (const renames of [0, 1, 4]) {
      const directory = write(shop(files), {
        'kill.cjs': `const fs = require('node:fs'); const { renameSync } = fs; let left = ${renames};
          fs.renameSync = (...args) => (left-- ? renameSync(...args) : process.kill(process.pid, 'SIGKILL'));`,
      });
      expect(run(process.execPath, ['-r', './kill.cjs', CLI, ...RELEASE], { cwd: directory }).status).to.equal(null);
      fs.rmSync(path.join(directory, 'kill.cjs'));
      expect([cli(directory, ...RELEASE, '--strict').status, contentsOf(directory)]).to.deep.equal([
        0,
        contentsOf(whole),
      ]);
    }
  });
});
