import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import i18next from 'i18next';
import olderI18next from 'i18next-23';
import { app, cli, link, loaderOf, read, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const NAME = 'shop.Messages';

const filesOf = (languages) =>
  Object.fromEntries(Object.entries(languages).map(([tag, texts]) => [`${tag}.json`, texts]));
const project = (languages, packs) => loaderOf(shop(filesOf(languages), { syntax: 'i18next' }, packs));

function judge(languages, library = i18next, options = {}) {
  const resources = Object.fromEntries(Object.entries(languages).map(([tag, translation]) => [tag, { translation }]));
  const instance = library.createInstance();
  const settings = { fallbackLng: 'en', interpolation: { escapeValue: false }, initAsync: false, initImmediate: false };
  instance.init({ resources, ...settings, ...options });
  return instance;
}

/** Expects each call, which is a key and its values, to give in each language what i18next gives. */
function expectEqual(languages, calls, theirs = judge(languages)) {
  const loader = project(languages);
  for (const lng of Object.keys(languages))
    for (const [key, values = {}] of [...calls, ...calls])
      expect(loader.getBundle(NAME, lng).format(key, values), `${lng} ${key} ${JSON.stringify(values)}`).to.equal(
        theirs.t(key, { lng, ...values }),
      );
  // A plural that is formatted with no count gives way, with a warning that i18next does not have.
  expect(loader.warnings.filter(({ message }) => !message.includes('needs {count}'))).to.deep.equal([]);
}

describe("i18next's links", () => {
  const en = {
    brand: 'Shop',
    welcome: 'Welcome to $t(brand), {{name}}',
    girls_one: '{{count}} girl',
    girls_other: '{{count}} girls',
    friend: 'a friend',
    friend_male: 'a boyfriend',
    bare: '$t(girls, {"count": {{n}} }) and $t(girls, {"count": 1})',
    single: "$t(friend, {'context': 'male'})",
    quoted: '$t(welcome, {"name": "dear {{who}} (really)"})',
    inherited: 'All $t(girls)',
    chosen: '$t({{which}}) $t(menu.{{item}})',
    menu: { open: 'Open' },
    custom: '$t(brand, uppercase) $t(translation:brand)',
    open: '$t(brand',
    again_one: 'once',
    again_other: 'more than $t(again, {"count": 1})',
  };

  it('give what i18next gives', () => {
    const values = { name: 'Ana', n: 3, who: 'Bo', count: 2, which: 'brand', item: 'open' };
    const keys = ['welcome', 'bare', 'single', 'quoted', 'inherited', 'chosen', 'custom', 'open', 'again'];
    expectEqual(
      { en, fr: { brand: 'Boutique', girls_one: '{{count}} fille', girls_other: '{{count}} filles' } },
      keys.map((key) => [key, values]),
    );
  });

  it('go through the layers, so that one override changes all', () => {
    const override = shopPack('words', { 'en.json': { brand: 'Acme' } }, { priority: 1, locales: ['en'] });
    expect(project({ en }, override).getBundle(NAME, 'en').format('welcome', { name: 'Ana' })).to.equal(
      'Welcome to Acme, Ana',
    );
  });

  it("never read an argument's value as a link or as options", () => {
    const bundle = project({ en }).getBundle(NAME, 'en');
    expect(bundle.format('quoted', { who: '$t(brand)", "x": "' })).to.equal(
      'Welcome to Shop, dear $t(brand)", "x": " (really)',
    );
  });

  it('bring their tags into rich text', () => {
    const bundle = project({ en: { name: '<b>Shop</b>', hi: 'Try $t(name)!' } }).getBundle(NAME, 'en');
    expect(bundle.rich('hi', { b: (children) => ({ children }) })).to.deep.equal(['Try ', { children: ['Shop'] }, '!']);
  });

  it("reach another bundle, with each tenant's words", () => {
    const files = {
      'resources/shop/common.json': { brand: 'Shop' },
      'resources/shop/common_fr.json': { brand: 'Boutique' },
      'resources/shop/common_acme.json': { brand: 'Acme' },
      'resources/shop/cart.json': { title: '$t(common:brand) cart, $t(brand, {"ns": "common"})' },
    };
    const loader = loaderOf(app({}, [], { manifest: { uses: ['shop.*'], syntax: 'i18next' }, files }));
    const title = (tag, branding) => loader.getBundle('shop.cart', tag, { branding }).format('title');
    expect([title('en'), title('fr'), title('en', 'acme'), title('en')]).to.deep.equal([
      'Shop cart, Shop',
      'Boutique cart, Boutique',
      'Acme cart, Acme',
      'Shop cart, Shop',
    ]);
  });

  it("show each tenant's terms in the linked text", () => {
    const packs = ['acme', 'zenith'].map((branding) =>
      shopPack(branding, {}, { priority: 1, branding, locales: [], terms: { Shop: `${branding} $t(x)` } }),
    );
    const loader = project({ en }, Object.assign({}, ...packs));
    const welcome = (branding) => loader.getBundle(NAME, 'en', { branding }).format('welcome', { name: 'A' });
    expect(['acme', 'zenith', undefined].map(welcome)).to.deep.equal([
      'Welcome to acme $t(x), A',
      'Welcome to zenith $t(x), A',
      'Welcome to Shop, A',
    ]);
  });

  it('are an error in a cycle, unless another layer has a text', () => {
    const loader = project(
      { en: { a: '$t(b)', b: '$t(a)', c: 'C' } },
      shopPack('fr', { 'fr.json': { c: 'le $t(c)' } }),
    );
    const error = thrownBy(() => loader.getBundle(NAME, 'en').format('a'));
    expect([error.code, error.message]).to.satisfy(
      ([code, message]) => code === 'LINK_CYCLE' && message.includes('a → b → a'),
    );
    expect(loader.getBundle(NAME, 'fr').format('c')).to.equal('C');
    expect(loader.warnings.map(({ code }) => code)).to.deep.equal(['LINK_CYCLE']);
  });

  it('give way when they lead nowhere, and else show the key, with a warning', () => {
    const loader = project({ en: { a: 'A', b: 'see $t(gone)' }, fr: { a: '$t(gone)' } });
    expect(['a', 'b'].map((key) => loader.getBundle(NAME, 'fr').format(key))).to.deep.equal(['A', 'see gone']);
    expect(loader.warnings.map(({ code, key }) => `${code} ${key}`)).to.deep.equal([
      'UNKNOWN_LINK a',
      'UNKNOWN_LINK b',
    ]);
  });

  it('stop before they multiply without end', () => {
    const doubling = Object.fromEntries(
      Array.from({ length: 40 }, (_, at) => [`k${at}`, `$t(k${at + 1})$t(k${at + 1})`]),
    );
    const bundle = project({ en: { ...doubling, k40: 'x', long: '$t("'.repeat(200_000) } }).getBundle(NAME, 'en');
    expect(thrownBy(() => bundle.format('k0')).code).to.equal('LIMIT_EXCEEDED');
    expect(bundle.format('long')).to.have.length(800_000);
  });
});

describe("i18next's contexts and ordinals", () => {
  it('choose the key that i18next chooses, whichever keys each language has', () => {
    const suffixes = [
      '',
      '_zero',
      '_one',
      '_two',
      '_few',
      '_many',
      '_other',
      '_ordinal_one',
      '_ordinal_two',
      '_ordinal_other',
    ];
    const keys = ['', '_female'].flatMap((context) => suffixes.map((suffix) => `left${context}${suffix}`));
    const textsIn = (tag) =>
      fc.subarray(keys).map((some) => Object.fromEntries(some.map((key) => [key, `${tag} ${key}`])));
    const calls = [undefined, '', 'female', 'male'].flatMap((context) =>
      [undefined, 0, 1, 2, 3, 5, 22].flatMap((count) =>
        [undefined, true].map((ordinal) => ['left', { context, count, ordinal }]),
      ),
    );
    fc.assert(
      fc.property(textsIn('en'), textsIn('pl'), (en, pl) => expectEqual({ en: { ...en, left: 'en left' }, pl }, calls)),
      { seed: 24, numRuns: 12 },
    );
  });

  it('need no key of their own', () => {
    const en = { floor_ordinal_two: '{{count}}nd floor', floor_ordinal_other: '{{count}}th floor', pet_cat: 'Cat' };
    expectEqual({ en }, [
      ['floor', { count: 2, ordinal: true }],
      ['pet', { context: 'cat' }],
    ]);
  });

  it("keep a language's variant beside an override of the plain key", () => {
    const override = shopPack('words', { 'en.json': { left: 'Gone' } }, { priority: 1, locales: ['en'] });
    const bundle = project({ en: { left: 'Left', left_female: 'She left' } }, override).getBundle(NAME, 'en');
    expect(['female', 'male'].map((context) => bundle.format('left', { context }))).to.deep.equal(['She left', 'Gone']);
  });
});

describe("i18next's numbered plurals", () => {
  it('give what i18next 23 gives, in every language that numbers them', () => {
    const { rules } = judge({}, olderI18next, { compatibilityJSON: 'v3' }).services.pluralResolver;
    const numbered = Object.entries(rules).filter(
      ([tag, { numbers }]) => numbers.join() !== '1,2' && !['iw', 'yo'].includes(tag),
    );
    const languages = Object.fromEntries(
      numbered.map(([tag, { numbers }]) => [
        tag,
        Object.fromEntries(numbers.map((_, at) => [`day_${at}`, `${tag} ${at}`])),
      ]),
    );
    languages.en = { day: 'day', day_plural: 'days' };
    const counts = [...Array(32).keys(), 100, 101, 102, 111, 112, 120, 1000];
    expect(numbered.length).to.be.above(40);
    expectEqual(
      languages,
      counts.map((count) => ['day', { count }]),
      judge(languages, olderI18next, { compatibilityJSON: 'v3' }),
    );
  });

  it('are not seen in keys that are only numbered', () => {
    const steps = { step_0: 'a', step_1: 'b', step_2: 'c', step_3: 'd' };
    const loader = project({ en: { step: 'Step', ...steps }, fr: steps, pl: steps, ja: steps });
    for (const tag of ['en', 'fr', 'pl', 'ja'])
      expect(loader.getBundle(NAME, tag).format('step', { count: 2 })).to.equal('Step');
  });
});

describe("i18next's formats", () => {
  const date = new Date(Date.UTC(2026, 2, 4, 23));
  const cases = [
    ['{{v, relativetime}}', { v: -3 }],
    ['{{v, relativetime(quarter)}} {{v, RelativeTime(range: week; style: narrow; numeric: auto)}}', { v: 1 }],
    ['{{v, relativetime}}', { v: 2, range: 'hour' }],
    ['{{v, relativetime(eon)}}', { v: 2 }],
    ['{{v, currency}}', { v: 5, formatParams: { v: { currency: 'EUR' } } }],
    [
      '{{v, currency(USD)}} {{w, currency(USD)}}',
      { v: 5, w: 6, formatParams: { w: { currency: 'JPY', locale: 'de' } } },
    ],
    ['{{v, currency}}', { v: 5, currency: 'CHF', minimumFractionDigits: 3 }],
    ['{{v, number}}', { v: 0.256, formatParams: { v: { style: 'percent' } } }],
    ['{{v, number(style: unit)}}', { v: 3, unit: 'liter' }],
    ['{{v, number(style: unit)}}', { v: 3000 }],
    ['{{v, number(minimumFractionDigits: 2), uppercase}} {{v, mine, number}}', { v: 1234.5 }],
    ['{{v, number(maximumFractionDigits: 0), currency(USD)}} {{v, number, relativetime}}', { v: 12 }],
    ['{{v, datetime(timeZone: Asia/Tokyo; dateStyle: long)}}', { v: date }],
    [
      '{{v, datetime}}',
      { v: date, formatParams: { v: { weekday: 'long', calendar: 'hebrew', year: 'numeric', timeZone: 'UTC' } } },
    ],
    ['{{v, list}} {{v, list(type: disjunction)}}', { v: ['a', 'b', 'c'], formatParams: { v: { style: 'short' } } }],
    ['[{{v, number}}]', { v: null }],
  ];

  it('give what i18next gives', () => {
    const texts = Object.fromEntries(cases.map(([text], at) => [`k${at}`, text]));
    expectEqual(
      { en: texts, de: texts },
      cases.map(([, values], at) => [`k${at}`, values]),
    );
  });

  it("keep the text's options when an argument only has an option's name", () => {
    const bundle = project({ en: { a: '{{v, number}} {{unit}}' } }).getBundle(NAME, 'en');
    expect(bundle.format('a', { v: 1234, unit: 'kg' })).to.equal('1,234 kg');
  });
});

describe("an item of a list in i18next's syntax", () => {
  it('is a message', () => {
    const en = { steps: ['One', 'Two, {{name}}'], faq: [{ question: 'Why $t(steps.0)?' }] };
    expectEqual({ en, fr: { steps: ['Un'] } }, [['steps.0'], ['steps.1', { name: 'Ana' }], ['faq.0.question']]);
    expect(thrownBy(() => project({ en }).getBundle(NAME).format('steps.2')).code).to.equal('MISSING_KEY');
  });

  it('gets terms in its words alone', () => {
    const terms = shopPack('acme', {}, { priority: 1, locales: [], terms: { name: '{{x}}' } });
    const bundle = project({ en: { steps: ['A name', 'The name {{name}}'] } }, terms).getBundle(NAME, 'en');
    expect([bundle.format('steps.1', { name: 'Ana' }), bundle.getStringArray('steps')[0]]).to.deep.equal([
      'The {{x}} Ana',
      'A {{x}}',
    ]);
  });
});

describe("the tools, in i18next's syntax", () => {
  const en = {
    brand: 'Shop',
    hi: 'Hi, {{name}}',
    welcome: '$t(hi), from $t(brand)',
    left: 'Left',
    day: 'a day',
    day_plural: '{{count}} days',
    floor_ordinal_one: '{{count}}st',
    floor_ordinal_other: '{{count}}th',
    pet_cat: 'Cat',
    pet_dog: 'Dog {{name}}',
    price: '{{sum, currency}}',
    steps: ['One', 'Two {{n}}'],
  };
  const directoryOf = (languages) => link(shop(filesOf(languages), { syntax: 'i18next' }), 'localepack');
  const codesIn = (directory) =>
    cli(directory, 'check', '--json')
      .json.problems.map(({ key, code }) => `${key} ${code}`)
      .filter((each) => !each.startsWith('floor'));

  it('pass numbered forms, a context that only one language has, and a link that is written out', () => {
    const pl = {
      day_0: 'dzień',
      day_1: '{{count}} dni',
      day_2: '{{count}} dni',
      left_female: 'Wyszła',
      welcome: 'Cześć, {{name}}',
      hi: 'Hej, {{name}}',
    };
    const directory = directoryOf({ en, pl });
    expect(codesIn(directory)).to.deep.equal([]);
    write(directory, { 'package.json': { ...JSON.parse(read(directory, 'package.json')), version: '1.0.0' } });
    expect(cli(directory, 'release', '--out', 'packs').status).to.equal(0);
    fs.rmSync(path.join(directory, 'locales/pl.json'));
    fs.renameSync(path.join(directory, 'packs'), path.join(directory, 'plugins'));
    const installed = loaderOf(directory).getBundle(NAME, 'pl');
    expect([installed.format('day', { count: 5 }), installed.format('left', { context: 'female' })]).to.deep.equal([
      '5 dni',
      'Wyszła',
    ]);
  });

  it('report a missing form, a dead link and a cycle', () => {
    const pl = {
      day_0: 'dzień',
      day_1: '{{count}} dni',
      left: '$t(marka) $t(other:brand)',
      brand: '$t(welcome, {"name": "x"})',
    };
    expect(codesIn(directoryOf({ en, pl }))).to.deep.equal([
      'day_0 MISSING_PLURAL',
      'left UNKNOWN_LINK',
      'left UNKNOWN_LINK',
      'brand LINK_CYCLE',
    ]);
  });

  it('start a language with its own forms', () => {
    const directory = directoryOf({ en });
    cli(directory, 'create', 'pl');
    const keys = Object.keys(JSON.parse(read(directory, 'shop-locale-pl/resources/pl.json')));
    expect(keys.filter((key) => /^(day|floor)/.test(key))).to.deep.equal([
      'day_0',
      'day_1',
      'day_2',
      'floor_ordinal_other',
    ]);
  });

  it('write types for all of it', () => {
    const directory = write(directoryOf({ en, pl: { left_female: 'Wyszła' } }), {
      'main.ts': `import { getBundle } from 'localepack';
        const messages = getBundle('${NAME}');
        messages.format('welcome', { name: 'Ana' });
        messages.format('left');
        messages.rich('left');
        messages.format('left', { context: 'female' });
        messages.format('floor', { count: 2, ordinal: true });
        messages.format('pet', { context: 'dog', name: 'Rex' });
        messages.format('price', { sum: 5, formatParams: { sum: { currency: 'EUR' } } });
        messages.format('steps.1', { n: 2 });
        // @ts-expect-error The linked message needs a name.
        messages.format('welcome');
        // @ts-expect-error There are only ordinal forms.
        messages.format('floor', { count: 2 });
        // @ts-expect-error There is no text without a context.
        messages.format('pet');`,
    });
    cli(directory, 'types');
    expect(typeErrors(directory, 'main.ts', 'localepack.d.ts')).to.equal('');
  });
});
