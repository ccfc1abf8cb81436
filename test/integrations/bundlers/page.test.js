import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';
import localepack from 'localepack/esbuild';
import { app, link, loaderOf, rejectionOf, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

/** Builds a page that exports the library, and imports it. `modules` names the files of the library in its own code. */
async function page(directory, { names = 'getBundle, getBundleAsync, loadLocale', before = '', ...options } = {}) {
  if (!fs.existsSync(path.join(directory, 'node_modules/localepack'))) link(directory, 'localepack');
  write(directory, { 'page.js': `${before}\nexport { ${names} } from 'localepack';` });
  const { metafile, warnings } = await build({
    ...{ absWorkingDir: directory, entryPoints: ['page.js'], outdir: 'out', plugins: [localepack(options)] },
    ...{ bundle: true, splitting: true, format: 'esm', metafile: true, logLevel: 'silent' },
  });
  expect(warnings).to.deep.equal([]);
  const own = new Set(['out/page.js']);
  for (const file of own)
    for (const each of metafile.outputs[file].imports) if (each.kind === 'import-statement') own.add(each.path);
  const modules = [...own].flatMap((file) =>
    Object.keys(metafile.outputs[file].inputs).map((each) => path.basename(each)),
  );
  return { ...(await import(pathToFileURL(path.join(directory, 'out/page.js')))), modules };
}

const featuresOf = ({ modules }) => modules.flatMap((name) => /^features\.(.+)\.js$/.exec(name)?.[1] ?? []).sort();

describe("a page's code", () => {
  const en = { hi: 'Hi, {name}', files: '{n, plural, one {# file} other {# files}}' };

  it('has no search, and only the features of the source text, while a translation brings its own', async () => {
    const fr = { hi: '<b>{name}</b>, {name, select, other {le}} {when, date, long}' };
    const built = await page(shop({ 'en.json': en, 'fr.json': fr }, { syntax: 'formatjs' }), { timeZone: 'UTC' });
    expect(featuresOf(built)).to.deep.equal(['formatjs']);
    expect(built.modules).not.to.include.members(['search.search.js']);
    await built.loadLocale('fr');
    expect(
      built.getBundle(NAME, 'fr').rich('hi', { name: 'Ana', when: 0, b: (children) => ({ children }) }),
    ).to.deep.equal([{ children: ['Ana'] }, ', le 1 janvier 1970']);
  });

  const date = new Date(1e12);
  const values = {
    0: 1.5,
    1: date,
    n: 2,
    count: 2,
    name: 'Ana',
    when: date,
    all: ['a', 'b'],
    user: { id: 7 },
    context: 'x',
  };
  const terms = shopPack('acme', {}, { priority: 1, locales: [], terms: { Shop: "A{c}'me" } });
  /** Each text is alone in its page, so that it must bring all that it needs. */
  const cases = [
    ['java', '{0} {1} {n, plural, other {#}}'],
    ['java', '{0,number,currency} {0,choice,0#none|1#some}'],
    ['java', '{0,number,#,##0.00 ¤} {1,date,yyyy}'],
    ['java', '{all, list} {n, relative, day}'],
    ['formatjs', '{0, plural, offset:1 other {# {0, number}}} {when}'],
    ['formatjs', '{0, number, ::currency/EUR} {0, number, percent}'],
    ['formatjs', 'Shop of {name}', terms],
    ['formatjs', '{1}', {}, { compat: 'jdk' }],
    ['i18next', { k_one: 'one', k_other: '$t(other) {{user.id}} {{count}}', other: 'O' }],
    ['i18next', { k: 'k', k_x: '{{n, currency}} {{when, datetime}} {{all, list}} {{n, relativetime}}' }],
    ['vue-i18n', { k: 'a | @.upper:other {n}', other: 'o' }],
    ['printf', { k: { one: '%(name)s', other: '%(count)05.1f %(name)s' } }],
    ['flutter', { k: '{n, plural, =1{a} few{b} other{{n} #}} {when, date, ::yMd}' }],
    ['formatjs', { k: ['{n} file', '{n} files'] }, {}, {}, { pluralForms: { en: 'nplurals=2; plural=n!=1' } }],
  ];
  for (const [syntax, given, packs, options = {}, fields] of cases) {
    it(`gives what the loader gives for ${JSON.stringify(given)}`, async () => {
      const directory = shop(
        { 'en.json': typeof given === 'string' ? { k: given } : given },
        { syntax, ...fields },
        packs,
      );
      const built = await page(directory, { timeZone: 'UTC', ...options });
      const all = (bundle) => [
        bundle.format('k', values),
        bundle.rich('k', values),
        bundle.toObject(),
        bundle.explain('k').length,
      ];
      for (const tag of ['en-US', 'th-TH', 'en-XA']) {
        const expected = loaderOf(directory, { timeZone: 'UTC', strict: true, ...options }).getBundle(NAME, tag);
        expect(all(await built.getBundleAsync(NAME, tag)), tag).to.deep.equal(all(expected));
      }
    });
  }

  it('completes a list that is translated in part', async () => {
    const built = await page(shop({ 'en.json': { k: ['a', 'b'] }, 'fr.json': { k: [null, 'B'] } }));
    expect((await built.getBundleAsync(NAME, 'fr')).getStringArray('k')).to.deep.equal(['a', 'B']);
  });

  it('keeps texts with line breaks, backticks and spaces in their keys', async () => {
    const texts = {
      'a b.c': '`${x}` \\n \\',
      'line\nkey': 'one\ntwo\r\n',
      '': '',
      'a.b': '\u2028</script>\ud800',
      z: '',
    };
    const built = await page(shop({ 'en.json': texts }));
    expect((await built.getBundleAsync(NAME, 'en')).toObject()).to.deep.equal(texts);
  });

  it('formats what map makes, and says what to import for a feature that no text had', async () => {
    const directory = () => shop({ 'en.json': en }, { syntax: 'formatjs' });
    const bundle = await (await page(directory())).getBundleAsync(NAME, 'en');
    expect(bundle.map((text) => text.replaceAll('file', 'doc')).format('files', { n: 2 })).to.equal('2 docs');
    const tagged = (each) =>
      each.map((text) => `<b>${text}</b>`).rich('hi', { name: 'A', b: (children) => ({ children }) });
    expect(thrownBy(() => tagged(bundle)).message).to.include('localepack/styles');
    const styled = await page(directory(), { before: "import 'localepack/styles';" });
    expect(tagged(await styled.getBundleAsync(NAME, 'en'))).to.deep.equal([{ children: ['Hi, A'] }]);
  });

  it('brings the default syntax with MessageFormat and the bundle classes', async () => {
    const names = 'getBundleAsync, MessageFormat, ListResourceBundle, ResourceBundle';
    const built = await page(shop({ 'en.json': en }, { syntax: 'formatjs' }), { names });
    expect(new built.MessageFormat('{0,number,currency} {0,choice,0#a|1#b}', 'en-US').format(2)).to.equal('$2.00 b');
    const parent = await built.getBundleAsync(NAME, 'en');
    const own = new built.ListResourceBundle({ a: '{0}' }, { parent });
    expect([
      own.format('a', 1234.5),
      own.format('files', { n: 1 }),
      parent instanceof built.ResourceBundle,
    ]).to.deep.equal(['1,234.5', '1 file', true]);
  });
});

describe('the option "separate"', () => {
  const files = {
    'resources/shop/Home.json': { title: 'Home' },
    'resources/shop/Home_fr.json': { title: 'Accueil' },
    'resources/shop/Admin.json': { title: 'Secret' },
    'resources/shop/Admin_fr.json': { title: 'Réservé' },
  };
  const project = () => app({}, [], { manifest: { uses: ['shop.*'] }, files });

  it('gives a bundle chunks of its own, which load only when it is named', async () => {
    const directory = project();
    const { getBundle, getBundleAsync, loadLocale } = await page(directory, { separate: ['shop.Adm*'] });
    await loadLocale('fr');
    expect(getBundle('shop.Home', 'fr').getString('title')).to.equal('Accueil');
    expect(thrownBy(() => getBundle('shop.Admin', 'fr')).message).to.include('loadLocale("fr", ["shop.Admin"])');
    await loadLocale('fr', ['shop.Admin']);
    expect(
      [getBundle('shop.Admin', 'fr'), await getBundleAsync('shop.Admin', 'en')].map((each) => each.getString('title')),
    ).to.deep.equal(['Réservé', 'Secret']);
    const outputs = fs
      .readdirSync(path.join(directory, 'out'))
      .map((name) => fs.readFileSync(path.join(directory, 'out', name), 'utf8'));
    expect(outputs.filter((text) => text.includes('Accueil') && text.includes('serv'))).to.deep.equal([]);
  });

  it('refuses a name that is no bundle', async () => {
    expect((await rejectionOf(page(project(), { separate: ['shop.Amdin'] }))).message).to.include(
      '"separate" names shop.Amdin',
    );
  });
});
