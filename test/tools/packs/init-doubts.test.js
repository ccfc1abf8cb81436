import { expect } from 'chai';
import { cli, folder, read, shop } from '../../support/fixtures.js';

const project = (files) => folder({ 'package.json': { name: 'shop', private: true }, ...files });
const problemsIn = (directory) =>
  cli(directory, 'check', '--json').json.problems.map(({ code, file }) => `${code} ${file}`);

describe('init and check, where a project would be misread in silence', () => {
  const GERMAN = { 'Save changes': 'Speichern', 'Your cart is empty.': 'Leer.', 'Log in': 'Anmelden' };

  for (const english of [{}, { 'Save changes': '', 'Log in': '' }, { 'Log in': 'Log in' }]) {
    it(`does not take German for the source of English keys, beside ${JSON.stringify(english)}`, () => {
      const directory = project({ 'locales/en.json': english, 'locales/de.json': GERMAN });
      const { status, stderr } = cli(directory, 'init');
      expect([status, stderr]).to.satisfy(
        ([code, text]) => code === 2 && text.includes('The keys look like the English text'),
      );
      expect(read(directory, 'package.json')).not.to.include('localepack');
    });
  }

  it("names the files of a Rails folder's other layout", () => {
    const files = ['en', 'de', 'devise.en', 'devise.de'].map((name) => [
      `locales/${name}.yml`,
      `${name.slice(-2)}:\n  a: A\n`,
    ]);
    const directory = project({ ...Object.fromEntries(files), 'locales/config.yml': 'a: b' });
    expect(cli(directory, 'init', '--bundle-name', '{locale}').stdout).to.include('devise.de.yml');
    expect(problemsIn(directory)).to.have.members(
      ['de', 'en'].map((tag) => `UNREACHABLE_FILE locales/devise.${tag}.yml`),
    );
  });

  it('tells of a top key that is the locale, and prunes nothing under it', () => {
    const directory = project({ 'locales/en.json': { en: { hi: 'Hi' } }, 'locales/de.json': { de: { hi: 'Hallo' } } });
    expect(cli(directory, 'init').stdout).to.include('under a key that is its locale');
    cli(directory, 'sync', '--prune');
    expect(read(directory, 'locales/de.json')).to.include('Hallo');
  });

  it("finds Angular's folder, and tells of an extension's second one", () => {
    expect(cli(project({ 'src/assets/i18n/en.json': { a: 'A' } }), 'init', '--json').json.resources).to.equal(
      'src/assets/i18n',
    );
    const extension = project({ 'l10n/bundle.l10n.de.json': GERMAN, 'package.nls.json': { a: 'A' } });
    expect(cli(extension, 'init').stdout).to.include('The package.nls files');
  });

  for (const placeholder of ['{0:N2}', '%<n>.2f']) {
    it(`says that ${placeholder} is not filled`, () => {
      const directory = project({ 'locales/en.json': { a: `Sum: ${placeholder}`, b: "l'{0}" } });
      expect(cli(directory, 'init').stdout).to.include('does not fill placeholders');
    });
  }

  it("warns of a Western file that is read in another region's encoding", () => {
    const latin1 = (text) => Buffer.from(text, 'latin1');
    const files = { 'en.properties': 'a=A', 'fr.properties': latin1('a=fenêtre'), 'de.properties': latin1('a=schön') };
    expect(problemsIn(shop(files, { encoding: 'windows-1250' }))).to.deep.equal([
      'SUSPECT_ENCODING locales/fr.properties',
    ]);
  });
});
