// Folders as real projects have them. The translations are model-written.
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import i18next from 'i18next';
import { Locale } from 'localepack';
import Backend from 'localepack/i18next';
import { cli, folder, loaderOf, read, shop, under, write } from '../../support/fixtures.js';

const require = createRequire(import.meta.url);

function adopt(files, others = {}, ...args) {
  const directory = folder({
    'package.json': { name: 'app', version: '1.0.0' },
    ...under('locales', files),
    ...others,
  });
  const { json, status } = cli(directory, 'init', ...args, '--json');
  const bundle = (locale, baseName = json.baseNames[0]) => loaderOf(directory).getBundle(baseName, locale);
  const problems = () => cli(directory, 'check', '--json').json.problems.map(({ code }) => code);
  return { ...json, status, directory, bundle, problems };
}

const problemsIn = (files, manifest) => cli(shop(files, manifest), 'check', '--json').json.problems;

describe('init tries each syntax on the text', () => {
  const CASES = [
    ['i18n-js', { a: 'Hi %{name}', b: 'Write to a@b.c | now', c: { one: 'a file', other: '%{count} files' } }],
    ['i18n-js', { a: 'Hi {{name}}', c: { one: 'a file', other: '{{count}} files' } }],
    ['i18next', { a: 'Hi {{name}}', c_one: 'a file', c_other: '{{count}} files' }],
    ['plain', { a: 'Open {0}', b: 'Usage: tool <dir>' }],
    ['plain', { a: "Delete '{name}'?", b: 'Hi {name}' }],
    ['plain', { a: 'Open {0}', b: 'Write { "a": 1 }' }],
    ['plain', { a: 'Open the {0}' }, { a: "Ouvrir l'{0}" }],
    ['formatjs', { a: 'Open {0}', b: 'Read <b>this</b>' }, { a: 'Ouvrir {0' }],
    ['formatjs', { a: '{n, plural, one {# file} other {# files}}', b: 'Usage: <dir>' }, { a: "l'{n}" }],
  ];
  for (const [syntax, en, fr = {}] of CASES)
    it(`${syntax} for ${JSON.stringify([en, fr])}`, () =>
      expect(adopt({ 'en.json': en, 'fr.json': fr }).syntax).to.equal(syntax));

  it('keeps the syntax that a manifest names', () =>
    expect(
      adopt(
        { 'en.json': { a: '%{name}' } },
        { 'package.json': { name: 'a', localepack: { syntax: 'vue-i18n' } } },
        '--force',
      ).syntax,
    ).to.equal('vue-i18n'));
});

describe('init finds the source language', () => {
  const texts = (word) => ({ a: word, b: 'Save' });
  const ENGLISHES = { 'en-GB.json': texts('Colour'), 'en-US.json': texts('Color'), 'en-x-pirate.json': texts('Hue') };
  const CONFIGURATIONS = {
    'crowdin.yml': 'files:\n  - source: /locales/en-GB.json\n    translation: /locales/%locale%.json',
    '.tx/config': '[main]\nsource_lang = en_GB',
    'lingui.config.js': "export default { sourceLocale: 'en-GB' }",
    'src/i18n.ts': "init({ fallbackLng: 'en-GB' })",
  };
  for (const [name, text] of Object.entries(CONFIGURATIONS))
    it(`in ${name}`, () => expect(adopt(ENGLISHES, { [name]: text }).rootLocale).to.equal('en-GB'));

  it('by its keys, and says so where they tie', () => {
    expect(adopt({ ...ENGLISHES, 'en-GB.json': { ...texts('Colour'), c: 'New' } }).rootLocale).to.equal('en-GB');
    const { notes, locales, bundle } = adopt(ENGLISHES);
    expect(notes.join()).to.include('en-GB and en-US could each be it');
    expect(locales).to.deep.equal(['en-GB', 'en-US', 'en-x-pirate']);
    expect(['en-x-pirate', 'en-GB', 'en'].map((tag) => bundle(tag).getString('a'))).to.eql(['Hue', 'Colour', 'Color']);
  });

  it('in the keys, where they are the English', () => {
    const { rootLocale, bundle } = adopt({
      'de.json': { 'Sign in': 'Anmelden', Save: 'Sichern' },
      'fr.json': { Save: 'Garder' },
    });
    expect([rootLocale, bundle('fr').getString('Sign in')]).to.deep.equal(['en', 'Sign in']);
  });
});

describe("init adopts a VS Code extension's", () => {
  const CODE = {
    'bundle.l10n.de.json': { 'Open {0}.': 'Öffne {0}.', 'Use <dir>': 'Nimm <dir>' },
    'bundle.l10n.zh-cn.json': { 'Open {0}.': '打开 {0}。' },
  };
  const MANIFEST = {
    'package.nls.json': { 'cmd.a': 'Run', b: { message: 'Stop', comment: ['A verb'] } },
    'package.nls.de.json': { 'cmd.a': 'Los', b: 'Halt' },
  };

  it('bundles, with no source file', () => {
    const { syntax, bundle, problems, created } = adopt({}, under('l10n', CODE));
    expect([syntax, created, problems()]).to.deep.equal(['plain', [path.join('l10n', 'bundle.l10n.json')], []]);
    expect(['de', 'zh-CN', 'fr'].map((tag) => bundle(tag).format('Open {0}.', 'x'))).to.eql([
      'Öffne x.',
      '打开 x。',
      'Open x.',
    ]);
  });

  it("manifest texts, in the package's own folder", () => {
    const { bundle, problems, unplaced } = adopt({}, { ...MANIFEST, 'tsconfig.json': { compilerOptions: {} } });
    expect([bundle('de').getString('b'), bundle('en').getString('b'), problems(), unplaced]).to.eql([
      'Halt',
      'Stop',
      [],
      [],
    ]);
  });

  it('two kinds of file in one folder', () => {
    const { bundle, baseNames, problems } = adopt({ ...CODE, ...MANIFEST });
    expect([baseNames, problems()]).to.deep.equal([['bundle.l10n', 'package.nls'], []]);
    expect([bundle('fr').getString('Use <dir>'), bundle('de', 'package.nls').getString('cmd.a')]).to.eql([
      'Use <dir>',
      'Los',
    ]);
  });
});

describe('init and check tell of', () => {
  it('lists of ids and translations', () => {
    const list = [{ id: 'a', translation: 'A' }];
    const { status, error, directory } = adopt({ 'en.json': list, 'de.json': list, 'nb_NO.json': list });
    expect([status, read(directory, 'package.json').includes('localepack')]).to.deep.equal([1, false]);
    expect(error.message).to.match(/de\.json and 2 other files.*"id": …, "translation".*go-i18n/);
  });

  it("a file whose script is not its tag's", () => {
    const chinese = { a: '儲存所有檔案', b: '開啟 Dropbox 資料夾' };
    const { notes, unplaced, problems } = adopt({
      'en.json': { a: 'Save', b: 'Open' },
      'tw.json': chinese,
      'cn.json': chinese,
      'ja.json': chinese,
    });
    expect(notes.filter((note) => note.includes('script')).join()).to.match(
      /^\S*tw\.json: It is read as .* such as zh-TW\.$/,
    );
    expect(unplaced[0].reason).to.include('zh_CN');
    expect(problems()).to.deep.equal(['UNREACHABLE_FILE', 'LOCALE_MISMATCH']);
  });

  it('a bar for a full stop, three forms under the default rule, and a literal \\n', () => {
    const problems = problemsIn(
      {
        'en.json': { a: 'It is saved. Go on.', b: 'a file | {n} files', c: 'One\ntwo', d: 'Saved {n}.', e: 'Day {0}' },
        'hi.json': { a: 'सहेजा गया है | आगे बढ़ें', d: '{n} सहेजा गया |' },
        'uk.json': { b: '{n} файл | {n} файли | {n} файлів', c: 'Один\\nдва' },
        'fi.json': { e: '{0} päivä | {0} päivää' },
      },
      { syntax: 'vue-i18n' },
    );
    expect(
      problems
        .map(({ key, code }) => `${key} ${code}`)
        .join()
        .replace('d MESSAGE_SYNTAX', 'd SUSPECT_VALUE'),
    ).to.equal('a SUSPECT_VALUE,d SUSPECT_VALUE,b UNREACHED_FORM,c SUSPECT_VALUE');
  });

  it('a legacy encoding that is read as Windows-1252', () => {
    const file = (hex) => Buffer.from(`613d${hex}0a`, 'hex');
    const files = {
      'en.properties': 'a=Save',
      'ko.properties': file('c0fac0e5'),
      'zh-CN.properties': file('b1a3b4e6'),
      'cs.properties': file('f8e164656b'),
      'hu.properties': file('6d656e74e973'),
      'de.properties': file('5363686c6965df656e'),
    };
    const found = problemsIn(files, { encoding: 'iso-8859-1' }).map(
      ({ message }) => /it is "(.*?)"/.exec(message)?.[1],
    );
    expect(found).to.deep.equal(['řádek', '저장', '保存']);
  });
});

describe('a variant of a language', () => {
  const NAMES = ['nl@informal', 'de_formal', 'de-x-informal'];
  const files = {
    'en.json': { you: 'You', yes: 'Yes' },
    'de.json': { you: 'de', yes: 'Ja' },
    'nl.json': { you: 'nl', yes: 'Ja' },
    ...Object.fromEntries(NAMES.map((name) => [`${name}.json`, { you: name }])),
  };

  it('serves, falls back to its language, and is released', async () => {
    const { directory, bundle, problems, baseNames } = adopt(files);
    expect([problems(), bundle('de').getString('you')]).to.deep.equal([[], 'de']);
    expect(cli(directory, 'release', '--out', 'packs').stderr).not.to.include('in no pack');
    const manifest = JSON.parse(read(directory, 'package.json'));
    manifest.localepack.plugins = [path.join(directory, 'packs/*').replaceAll('\\', '/')];
    const user = write(folder(), { 'package.json': manifest, 'locales/en.json': files['en.json'] });
    for (const name of NAMES) {
      for (const module of [directory, user]) {
        expect(loaderOf(module).getBundle(baseNames[0], name).toObject()).to.deep.equal({ you: name, yes: 'Ja' });
        for (const library of [i18next, require('i18next-23')]) {
          const instance = library.createInstance().use(Backend);
          await instance.init({ lng: name, fallbackLng: 'en', backend: { module }, showSupportNotice: false });
          expect([instance.t('you'), instance.t('yes')]).to.deep.equal([name, 'Ja']);
        }
      }
    }
  });
});

describe('the direction of a locale', () => {
  it('is right to left for every script that CLDR has so', () => {
    const { scriptMetadata } = require('cldr-core/scriptMetadata.json');
    const wrong = Object.entries(scriptMetadata).filter(
      ([script, { rtl }]) => (Locale.parse(`und-${script}`).direction === 'rtl') !== (rtl === 'YES'),
    );
    expect([wrong, Locale.parse('arc').direction]).to.deep.equal([[], 'rtl']);
  });
});
