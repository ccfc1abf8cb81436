import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, link, loaderOf } from '../support/fixtures.js';
import { npm, tarballs } from '../support/npm.js';
import { typeErrors } from '../support/tsc.js';
import { adopted } from './shared.js';

const PROJECTS = {
  seerr: { syntax: 'formatjs', unplaced: [] },
  ipfs: { syntax: 'formatjs', unplaced: [] },
  excalidraw: { syntax: 'i18next', unplaced: ['kab-KAB.json', 'percentages.json'] },
  actual: { syntax: 'i18next', unplaced: [] },
  zulip: { syntax: 'flutter', unplaced: [] },
  phanpy: { syntax: 'formatjs', unplaced: ['pseudo-LOCALE.po'] },
};

for (const [name, expected] of Object.entries(PROJECTS)) {
  describe(`adopting ${name}`, () => {
    let project, german;
    before(() => {
      project = adopted(name);
      german = loaderOf(project.directory).getBundle(project.baseNames[0], 'de').toObject();
    });

    it('is detected, checked and typed', () => {
      const { directory, syntax, unplaced, rootLocale } = project;
      expect({ syntax, unplaced: unplaced.map(({ file }) => path.basename(file)) }).to.deep.equal(expected);
      const { problems, coverage } = cli(directory, 'check', '--json').json;
      expect(problems.filter(({ code }) => /EMPTY_VALUE|MALFORMED/.test(code))).to.deep.equal([]);
      expect([rootLocale, coverage.find(({ locale }) => /^de(-DE)?$/.test(locale)).percent > 50]).to.deep.equal([
        'en',
        true,
      ]);
      cli(directory, 'types');
      expect(typeErrors(link(directory, 'localepack'), 'localepack.d.ts')).to.equal('');
    });

    it('serves every locale that it lists, with no blank', () => {
      const loader = loaderOf(project.directory, { strict: true });
      const available = project.baseNames.flatMap((baseName) => loader.availableLocales(baseName).map(String));
      expect([...new Set(available)].sort()).to.deep.equal(project.locales);
      for (const baseName of project.baseNames) {
        const english = loader.getBundle(baseName, 'en');
        for (const locale of loader.availableLocales(baseName)) {
          const blanks = Object.entries(loader.getBundle(baseName, locale).toObject()).filter(
            ([key, text]) => text === '' && english.find(key) !== '',
          );
          expect(blanks, `${baseName} ${locale}`).to.deep.equal([]);
        }
      }
    });

    it('gains German from split, npm pack and npm install, in the new consumer and in the old', () => {
      const out = folder();
      expect(cli(project.directory, 'split', 'locales', '--name', name, '--out', out).status).to.equal(0);
      const [consumer, pack] = tarballs(path.join(out, name), path.join(out, `${name}-locale-de`));
      const textsIn = (directory) =>
        loaderOf(directory, { strict: true }).getBundle(project.baseNames[0], 'de').toObject();

      const application = folder({ 'package.json': { name: 'user' } });
      npm(application, 'install', consumer);
      expect(textsIn(path.join(application, 'node_modules', name))).not.to.deep.equal(german);
      npm(application, 'install', pack);
      expect(textsIn(path.join(application, 'node_modules', name))).to.deep.equal(german);
      expect(cli(application, 'list', '--json').json.packs[0].provides[0].stale).to.equal(0);

      const locales = path.join(project.directory, 'locales');
      for (const each of fs.readdirSync(locales))
        if (/^(app_)?de\b/.test(each)) fs.rmSync(path.join(locales, each), { recursive: true });
      npm(project.directory, 'install', pack);
      expect(textsIn(project.directory)).to.deep.equal(german);
    });
  });
}
