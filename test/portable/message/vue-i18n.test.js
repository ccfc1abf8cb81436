import { expect } from 'chai';
import fc from 'fast-check';
import { createI18n } from 'vue-i18n';
import { cli, link, loaderOf, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const NAME = 'shop.Messages';

const project = (files, fields, packs) => loaderOf(shop(files, { syntax: 'vue-i18n', ...fields }, packs));

const judge = (messages, options) =>
  createI18n({
    legacy: false,
    fallbackLocale: 'en',
    missingWarn: false,
    fallbackWarn: false,
    warnHtmlMessage: false,
    messages,
    ...options,
  }).global;

/** vue-i18n logs each text that it refuses, and then throws. */
function quietly(call) {
  const { error, warn } = console;
  console.error = console.warn = () => {};
  try {
    return call();
  } catch {
    return undefined;
  } finally {
    Object.assign(console, { error, warn });
  }
}

describe('"syntax": "vue-i18n"', () => {
  const linked = { a: 'alpha Beta', b: { c: 'deep {name}' }, p: 'none | one | {n} many', list: ['x', 'y {name}'] };

  it('gives what vue-i18n gives for random messages, and refuses what it refuses', () => {
    const pieces = [
      'word',
      ' ',
      '  ',
      '\n',
      '\r\n',
      '\t',
      "'",
      '%',
      '$',
      '.',
      ':',
      '<b>',
      'é',
      '#',
      '|',
      ' | ',
      '{name}',
      '{ name }',
      '{n}',
      '{count}',
      '{absent}',
      '{a-b}',
      "{'@'}",
      "{'|'}",
      "{'\\''}",
      "{'\\u00e9'}",
      '\\@',
      '\\{',
      '\\|',
      '\\\\',
      '\\n',
      '@:a ',
      '@:b.c ',
      '@.upper:a ',
      '@.lower:a ',
      '@.capitalize:b.c ',
      "@:{'a'}",
      '@:{key}',
      '@:p ',
      '@:list[1] ',
      'a@b.c',
      ' } ',
      '{é}',
      '{{name}}',
      '{}',
    ];
    const texts = fc.sample(
      fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 }).map((some) => some.join('')),
      { seed: 24, numRuns: 600 },
    );
    const en = { ...linked, ...Object.fromEntries(texts.map((text, at) => [`k${at}`, text])) };
    const theirs = judge({ en });
    const loader = project({ 'en.json': en }, {}, {});
    const bundle = loader.getBundle(NAME, 'en');
    let refused = 0;
    for (const [at, text] of texts.entries()) {
      for (const count of [0, 1, 2, -1, 7]) {
        const values = { name: 'Ana', 'a-b': 1234.5, key: 'a' };
        const expected = quietly(() => theirs.t(`k${at}`, { ...values }, count));
        const given = bundle.format(`k${at}`, { ...values, count });
        const isRefused = loader.warnings.some(({ key, code }) => key === `k${at}` && code === 'MESSAGE_SYNTAX');
        expect(isRefused ? undefined : given, JSON.stringify(text)).to.equal(expected);
        refused += Number(isRefused);
      }
    }
    expect(refused).to.be.within(200, 2000);
  });

  it('takes the count as count, as n or alone, and the form for 1 without one', () => {
    const bundle = project({ 'en.json': { ...linked, posts: '{0} post|{0} posts' } }).getBundle(NAME, 'en');
    expect(
      [[{ count: 3 }], [{ n: 0 }], [5], [], [{ count: '1.2K', n: 1200 }]].map((args) => bundle.format('p', ...args)),
    ).to.deep.equal(['3 many', 'none', '5 many', 'one', '1200 many']);
    expect([bundle.format('posts', 1), bundle.format('posts', { 0: '1.2K', count: 1200 })]).to.deep.equal([
      '1 post',
      '1.2K posts',
    ]);
  });

  it('follows pluralForms, in a pack too, and keeps the default rule for fallback text', () => {
    const ru = { apples: '{n} яблоко | {n} яблока | {n} яблок', short: 'день | дни' };
    const en = { apples: 'none | one | {n} apples', short: 'day | days', pears: 'none | a pear | {n} pears' };
    const fields = { pluralForms: { ru: ['one', 'few', 'many'], pl: ['zero', 'one', 'few', 'many'] } };
    const loader = project(
      { 'en.json': en, 'pl.json': { apples: 'a|b|c|d' } },
      fields,
      shopPack('ru-RU', { 'ru-RU.json': ru }),
    );
    const pluralRules = { ru: (count) => ['one', 'few', 'many'].indexOf(new Intl.PluralRules('ru').select(count)) };
    const theirs = judge({ en, ru }, { locale: 'ru', pluralRules });
    const bundle = loader.getBundle(NAME, 'ru-RU');
    for (const count of [0, 1, 2, 5, 11, 21, 22]) {
      expect([bundle.format('apples', count), bundle.format('pears', count)]).to.deep.equal([
        theirs.t('apples', count),
        theirs.t('pears', count),
      ]);
    }
    expect([21, 5].map((count) => bundle.format('short', count))).to.deep.equal(['день', 'дни']);
    expect([0, 1, 2, 5].map((count) => loader.getBundle(NAME, 'pl').format('apples', count)).join('')).to.equal('abcd');
  });

  it('names the field of a pluralForms that is wrong', () => {
    const error = thrownBy(() => project({ 'en.json': {} }, { pluralForms: { ru: ['one', 'lots'] } }).getBundle(NAME));
    expect(error.message).to.match(/pluralForms\.ru\[1\] must be a plural category/);
  });

  it('lets a translation with a bare "@" give way', () => {
    const loader = project({ 'en.json': { mail: "Write to a{'@'}b.c" }, 'fr.json': { mail: 'Écrivez à a@b.c' } });
    expect(loader.getBundle(NAME, 'fr').format('mail')).to.equal('Write to a@b.c');
    expect(loader.warnings[0].message).to.include("{'@'}");
  });

  it("keeps a term's replacement plain text, also for vue-i18n itself", () => {
    const replacement = "A|B @home {x} \\ o'";
    const terms = shopPack('acme', {}, { priority: 1, locales: [], terms: { Shop: replacement } });
    const bundle = project({ 'en.json': { Shop: 'Shop', hi: 'Shop | @:Shop and Shop' } }, {}, terms).getBundle(
      NAME,
      'en',
    );
    const theirs = judge({ en: bundle.toObject() });
    const expected = `${replacement} and ${replacement}`;
    expect([bundle.format('hi', 2), theirs.t('hi', 2), bundle.getString('Shop')]).to.deep.equal([
      expected,
      expected,
      replacement,
    ]);
  });

  it('parses long texts in linear time', () => {
    const long = {
      gaps: `a${' '.repeat(300_000)}b|c`,
      bars: 'a|'.repeat(100_000) + 'a',
      slashes: '\\'.repeat(300_000),
    };
    const bundle = project({ 'en.json': long }).getBundle(NAME, 'en');
    expect(Object.keys(long).map((key) => bundle.format(key).length)).to.deep.equal([300_002, 1, 150_000]);
  });
});

describe("the tools, in vue-i18n's syntax", () => {
  const en = {
    brand: 'Shop',
    hi: 'Hi, {name}',
    both: '@:hi and @:brand',
    cars: 'a car | {n} cars',
    mail: "a{'@'}b.c",
    or: "A {'|'} B",
    posts: '{0} post | {0} posts',
  };
  const codesIn = (files, fields) =>
    cli(shop({ 'en.json': en, ...files }, { syntax: 'vue-i18n', ...fields }), 'check', '--json').json.problems.map(
      ({ key, code }) => `${key} ${code}`,
    );

  it('pass what vue-i18n reads rightly', () => {
    const fr = { hi: "L'ami d'{name}", both: "{name} et @.upper:{'brand'}.", cars: "aucune | l'auto | {count} autos" };
    expect(codesIn({ 'fr.json': fr, 'ja.json': { cars: '{count}台' } })).to.deep.equal([]);
  });

  it('report what vue-i18n refuses or shows wrongly', () => {
    const fr = {
      brand: '@.majuscule:mail',
      hi: 'Salut, {nom}',
      both: '@:hi et @:brand.',
      mail: 'a@b.c',
      or: 'A | B',
      cars: '@:cars',
    };
    expect(codesIn({ 'fr.json': fr })).to.have.members([
      'brand UNKNOWN_MODIFIER',
      'hi UNKNOWN_ARGUMENT',
      'hi DROPPED_ARGUMENT',
      'both UNKNOWN_LINK',
      'mail MESSAGE_SYNTAX',
      'or MESSAGE_SYNTAX',
      'cars LINK_CYCLE',
      'cars DROPPED_ARGUMENT',
    ]);
  });

  it("hold a plural against its language's pluralForms, and ask for them once", () => {
    const files = { 'ru.json': { cars: 'a|b|c|{n}', posts: 'a|b|c|{0}' }, 'pl.json': { cars: 'a|{n}' } };
    expect(codesIn(files)).to.deep.equal(['cars UNREACHED_FORM']);
    const pluralForms = { ru: ['zero', 'one', 'few', 'many'], pl: ['one', 'few', 'many'] };
    expect(codesIn(files, { pluralForms })).to.deep.equal(['cars MISSING_PLURAL']);
  });

  it('write types for the count and for linked arguments', () => {
    const directory = write(link(shop({ 'en.json': en }, { syntax: 'vue-i18n' }), 'localepack'), {
      'main.ts': `import { getBundle } from 'localepack';
        const messages = getBundle('${NAME}');
        messages.format('cars', 2);
        messages.format('cars', { n: 2 });
        messages.rich('cars', { count: 2 });
        messages.format('posts', { 0: '1.2K', count: 1200 });
        messages.format('both', { name: 'Ana' });
        messages.format('mail');
        // @ts-expect-error The linked message needs a name.
        messages.format('both');
        // @ts-expect-error The count is missing.
        messages.format('cars');`,
    });
    cli(directory, 'types');
    expect(typeErrors(directory, 'main.ts', 'localepack.d.ts')).to.equal('');
  });
});
