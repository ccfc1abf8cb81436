import { expect } from 'chai';
import { cli, contentsOf, folder, loaderOf, read, under, write } from '../../support/fixtures.js';

const project = (files, json = {}) => folder({ 'package.json': { name: 'shop', ...json }, ...under('text', files) });
const po = (text) => `msgid "a"\nmsgstr "${text}"\n`;
const EN = { a: 'en' };
const FR = { a: 'fr' };

describe('localepack init', () => {
  // The files, the template, the first base name and the locales.
  const layouts = [
    [
      { 'en.json': EN, 'fr.json': FR, 'pt_BR.json': EN, 'zh_Hans.json': EN, 'es_419.json': EN },
      '{locale}',
      'shop.Messages',
      'en es-419 fr pt-BR zh-Hans',
    ],
    [{ 'en_US.json': EN, 'fr_FR.json': FR }, '{locale}', 'shop.Messages', 'en-US fr-FR'],
    [
      { 'en/cart.json': EN, 'fr/cart.json': FR, 'sr-latn/menu.json': EN, 'en/menu.json': EN },
      '{locale}/{simpleName}',
      'shop.cart',
      'en fr sr-Latn',
    ],
    [{ 'cart/en.json': EN, 'cart/fr.json': FR }, '{simpleName}/{locale}', 'shop.cart', 'en fr'],
    [{ 'cart.en.json': EN, 'cart.fr-FR.json': FR }, '{simpleName}.{locale}', 'shop.cart', 'en fr-FR'],
    [{ 'en-cart.json': EN, 'fr-cart.json': FR }, '{locale}-{simpleName}', 'shop.cart', 'en fr'],
    [{ 'cart.json': EN, 'cart.fr.json': FR, 'cart.de.json': EN }, '{simpleName}.{locale}', 'shop.cart', 'de en fr'],
    [
      { 'en/admin/users.json': EN, 'fr/admin/users.json': FR, 'en/top.json': EN },
      '{locale}/{baseName}',
      'admin.users',
      'en fr',
    ],
    [
      { 'app_en.arb': EN, 'app_fr.arb': FR, 'app_zh_Hant_TW.arb': EN },
      '{simpleName}_{locale}',
      'shop.app',
      'en fr zh-Hant-TW',
    ],
    [
      { 'en/LC_MESSAGES/app.po': po('en'), 'fr/LC_MESSAGES/app.po': po('fr'), 'sr@latin/LC_MESSAGES/app.po': po('x') },
      '{locale}/LC_MESSAGES/{simpleName}',
      'shop.app',
      'en fr sr-Latn',
    ],
    [
      { 'en.cjs': "module.exports = { a: 'en' }", 'fr.mjs': "export default { a: 'fr' }" },
      '{locale}',
      'shop.Messages',
      'en fr',
    ],
    [{ 'M.properties': 'a=en', 'M_fr.properties': 'a=fr' }, '{simpleName}_{locale}', 'shop.M', 'en fr'],
    [{ 'de/acme/M.properties': 'a=en', 'de/acme/M_fr.properties': 'a=fr' }, '{name}', 'de.acme.M', 'en fr'],
  ];
  for (const [files, template, baseName, locales] of layouts) {
    it(`adopts ${Object.keys(files).join(', ')} as they are`, () => {
      const directory = project(files);
      const before = contentsOf(directory, 'text/');
      const { json } = cli(directory, 'init', 'text', '--json');
      expect([json.bundleName, json.baseNames[0], json.locales.join(' '), json.unplaced]).to.deep.equal([
        template,
        baseName,
        locales,
        [],
      ]);
      expect(contentsOf(directory, 'text/')).to.deep.equal(before);

      const loader = loaderOf(directory, { strict: true });
      const layers = (tag) =>
        loader
          .getBundle(baseName, tag)
          .explain('a')
          .map(({ value }) => value);
      expect(['fr', 'en-US', 'ja'].map(layers)).to.deep.equal([['fr', 'en'], ['en'], ['en']]);
      expect(cli(directory, 'check', '--strict').status).to.equal(0);
    });
  }

  it('names a file that is no locale, and never reads it as source text', () => {
    const files = {
      'en.json': EN,
      'aii.json': FR,
      'app.json': { name: 'x' },
      'jp.json': FR,
      'kab-KAB.json': FR,
      'percentages.json': { fr: 9 },
    };
    const directory = project(files);
    const { locales, unplaced } = cli(directory, 'init', 'text', '--json').json;
    expect(locales).to.deep.equal(['aii', 'en']);
    expect(unplaced.map(({ reason }) => reason)).to.have.members([
      '"app" is no locale',
      '"jp" is a country; the language is ja',
      '"kab-KAB" is no locale, since "KAB" is no region or script',
      '"percentages" is no locale',
    ]);
    expect(cli(directory, 'types', '--json').json).to.deep.include({ bundles: ['shop.Messages'], keys: 1 });
  });

  it('detects the source language, the syntax and empty texts, and takes a flag for each', () => {
    const decided = (files, ...args) => {
      const { rootLocale, syntax, empty, baseNames } = cli(
        project(files, { name: '@acme/ui' }),
        'init',
        'text',
        '--json',
        ...args,
      ).json;
      return [rootLocale, syntax, empty, baseNames].join(' ');
    };
    const german = { 'de.json': { a: '{{n}}', b: 'b', c: 'c' }, 'en.json': { a: '{{n}}', b: '' } };
    expect(decided(german)).to.equal('de i18next missing acme.ui.Messages');
    expect(decided({ 'en.json': { a: '{n, plural, other {{n}}}', b: '' }, 'fr.json': { b: '' } })).to.equal(
      'en formatjs value acme.ui.Messages',
    );
    expect(decided(german, ...'--root-locale en --syntax java --empty value --prefix x'.split(' '))).to.equal(
      'en java value x.Messages',
    );
  });

  it('stops where the layout or the source language is ambiguous, as split and check do', () => {
    const cases = [
      [{ 'en/de.json': EN, 'fr/it.json': FR }, '--bundle-name', '{locale}/{simpleName}'],
      [{ 'en.json': EN, 'fr.json': FR, 'de/a.json': EN, 'it/a.json': EN }, '--bundle-name', '{locale}'],
      [{ 'de.json': EN, 'fr.json': FR }, '--root-locale', 'de'],
    ];
    for (const [files, flag, value] of cases) {
      const directory = project(files);
      const before = contentsOf(directory);
      for (const args of [['init'], ['check'], ['split', '--name', 's', '--out', 'out']])
        expect(cli(directory, ...args, 'text'))
          .to.include({ status: 2 })
          .and.property('stderr')
          .match(/ambiguous/)
          .and.include(flag);
      expect(contentsOf(directory)).to.deep.equal(before);
      expect(cli(directory, 'init', 'text', flag, value).status).to.equal(0);
    }
  });

  it('keeps the rest of package.json as it is, and an earlier manifest unless forced', () => {
    const original = '\ufeff{\r\n\t"name": "shop",\r\n\t"files": [ "dist" ]\r\n}';
    const directory = write(project({ 'en.json': EN }), { 'package.json': original });
    expect(cli(directory, 'init', 'text').stdout).to.include('Add "text" to "files"');
    const written = read(directory, 'package.json');
    expect(written.replace(/,\r\n\t"localepack": \{(\r\n\t\t.*)+\r\n\t\}/, '')).to.equal(original);
    const statuses = [[], ['--syntax', 'i18next']].map((args) => cli(directory, 'init', 'text', ...args).status);
    expect([statuses, read(directory, 'package.json')]).to.deep.equal([[0, 1], written]);
    cli(directory, 'init', 'text', '--syntax', 'i18next', '--force');
    expect(read(directory, 'package.json')).to.equal(written.replace('formatjs', 'i18next'));
  });

  it('starts a project where there are no files', () => {
    const directory = folder({ 'package.json': { name: 'shop' } });
    expect(cli(directory, 'init', '--json').json.baseNames).to.deep.equal(['shop.Messages']);
    expect(loaderOf(directory).getBundle('shop.Messages').format('greeting', { name: 'A' })).to.equal('Hello, A!');
  });
});

describe('split and check on a plain folder', () => {
  it('detect as init does', () => {
    const files = { 'en.json': { a: '{{n}}', b: 'b' }, 'pt_BR.json': { a: 'pt {{n}}', b: '' }, 'uz.json': { a: '' } };
    const directory = folder(under('text', files));
    const { problems, coverage } = cli(directory, 'check', 'text', '--json').json;
    expect([problems, coverage.map(({ locale, percent }) => `${locale} ${percent}`)]).to.deep.equal([
      [],
      ['pt-BR 50', 'uz 0'],
    ]);

    const { packages } = cli(directory, 'split', 'text', '--name', 'shop', '--out', 'node_modules', '--json').json;
    expect(packages.map(({ name }) => name)).to.deep.equal(['shop', 'shop-locale-pt']);
    write(directory, { 'package.json': { dependencies: { shop: '*', 'shop-locale-pt': '*' } } });
    const bundle = loaderOf(`${directory}/node_modules/shop`).getBundle('shop.Messages', 'pt');
    expect([bundle.format('a', { n: 1000 }), bundle.getString('b')]).to.deep.equal(['pt 1000', 'b']);
  });
});
