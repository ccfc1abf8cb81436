// The expected texts follow Flutter's guide to internationalization and the reference of Dart's intl package.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import localepack from 'localepack/esbuild';
import { reviveBundle } from 'localepack/internal';
import { cli, folder, link, loaderOf, node, read, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const DAY = new Date('1959-07-09T17:08:05.042Z');

const project = (files, others, syntax = 'flutter') => shop(files, { syntax, empty: 'missing' }, others);
const bundleOf = (directory, tag = 'en') => loaderOf(directory, { strict: true, timeZone: 'UTC' }).getBundle(NAME, tag);
const plainly = (text) => text.replace(/\s/g, ' ');
const declared = (key, text, placeholders) => ({ [key]: text, [`@${key}`]: { placeholders } });
const problemsIn = (directory) =>
  cli(directory, 'check', '--json').json.problems.map(({ code, key, message }) => `${code} ${key} ${message}`);

function shown(placeholder, value, tag) {
  return plainly(
    bundleOf(project({ 'en.arb': declared('a', '{v}', { v: placeholder }) }), tag).format('a', { v: value }),
  );
}

describe('the syntax "flutter"', () => {
  const formsIn = (tag, text, counts) => {
    const bundle = bundleOf(project({ 'en.arb': { a: text }, [`${tag}.arb`]: { a: text } }), tag);
    return counts.map((n) => bundle.format('a', { n })).join(' ');
  };

  it('has no quotes, no # and no default number format', () => {
    const texts = { a: "Photo d'{name}, '{name}' and ''", b: '{n, plural, other{Rank #{n}}}', c: '{ n }' };
    const bundle = bundleOf(project({ 'en.arb': texts }));
    expect(Object.keys(texts).map((key) => bundle.format(key, { name: 'Ana', n: 1234.5 }))).to.eql([
      "Photo d'Ana, 'Ana' and ''",
      'Rank #1234.5',
      '1234.5',
    ]);
  });

  it('takes =0, =1 and =2 for zero, one and two, and those for the numbers too', () => {
    expect(formsIn('ru', '{n, plural, =0{z} =1{o} few{f} other{x}}', [0, 1, 2, 5, 21])).to.equal('z o f x o');
    expect(formsIn('ja', '{n, plural, zero{z} one{o} two{t} other{x}}', [0, 1, 2, 3])).to.equal('z o t x');
    expect(formsIn('fr', '{n, plural, =1{o} other{x}}', [0, 1.5, 2])).to.equal('o o x');
    expect(formsIn('sl', '{n, plural, few{f} other{x}}', [1, 2, 3])).to.equal('x f f');
    expect(formsIn('de', '{n, plural, few{f} other{x}}', [2])).to.equal('x');
  });

  it('takes the later of two branches with one meaning', () => {
    expect(formsIn('de', '{n, plural, =1{a} one{b} other{x}}', [1])).to.equal('b');
    expect(formsIn('de', '{n, select, m{a} m{b} other{x}}', ['m', 'f'])).to.equal('b x');
  });

  it('refuses what gen-l10n refuses', () => {
    const texts = [
      '{n, plural, =3{a} other{b}}',
      '{n, number}',
      '{n, plural, offset:1 other{b}}',
      'a }',
      "'{'",
      '{d, date, short}',
      '{n, select, a{b}}',
    ];
    const problems = problemsIn(
      project({ 'en.arb': Object.fromEntries(texts.map((text, index) => [`k${index}`, text])) }),
    );
    expect(problems.map((each) => each.split(' ', 2).join(' '))).to.eql(
      texts.map((_, index) => `MESSAGE_SYNTAX k${index}`),
    );
  });

  it('shows any text without braces as it is', () => {
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."a '#|<>$\\\n"), minLength: 1 }), {
      seed: 1,
      numRuns: 200,
    });
    const file = Object.fromEntries(texts.map((text, index) => [`k${index}`, `${text}{n, plural, other{${text}{n}}}`]));
    const bundle = bundleOf(project({ 'en.arb': file }));
    texts.forEach((text, index) => expect(bundle.format(`k${index}`, { n: 7 })).to.equal(`${text}${text}7`));
  });

  it('reads quotes as use-escaping does, under the name "flutter-escaping"', () => {
    const texts = { a: "Hello! '{Isn''t}' this {n, plural, =1{it''s #{n}} other{}}", b: "it's" };
    const bundle = bundleOf(project({ 'en.arb': texts }, {}, 'flutter-escaping'));
    expect(bundle.format('a', { n: 1 })).to.equal("Hello! {Isn't} this it's #1");
    expect(thrownBy(() => bundle.format('b', {})).message).to.include('An apostrophe is not closed');
  });
});

describe("an ARB placeholder's format", () => {
  const NUMBERS = [
    ['compact', {}, 1200000, '1.2M'],
    ['compact', {}, 1234567, '1.23M'],
    ['compact', { explicitSign: true }, 999999, '+1M'],
    ['compact', {}, 1234, '1234', 'ja'],
    ['compactLong', {}, 1200000, '1.2 million'],
    ['compactCurrency', {}, 1200000, '$1.2M'],
    ['compactCurrency', { symbol: 'kr', decimalDigits: 2 }, 1200000, 'kr1.2M'],
    ['compactSimpleCurrency', { name: 'EUR' }, 12.3, '€12.30'],
    ['currency', {}, 1200000, 'USD1,200,000.00'],
    ['currency', {}, 5, '5,00 EUR', 'de'],
    ['simpleCurrency', {}, 6, '6,00 €', 'fi'],
    ['currency', { name: 'JPY' }, 1234.5, 'JPY1,235'],
    ['currency', { symbol: '$&', decimalDigits: 1 }, -5, '-$&5.0'],
    ['currency', { name: 'Gold' }, 5, 'Gold5.00'],
    ['currency', { symbol: '€', decimalDigits: 0, customPattern: '#,##0.00 ¤' }, 1234, '1,234 €'],
    ['simpleCurrency', { name: 'CAD' }, 5, '$5.00'],
    ['simpleCurrency', { decimalDigits: 0 }, 1200000, '$1,200,000'],
    ['decimalPattern', {}, 1200000, '1,200,000'],
    ['decimalPattern', {}, 1234, '1.234', 'es'],
    ['decimalPatternDigits', { decimalDigits: 2 }, 0.125, '0.13'],
    ['percentPattern', {}, 1200000, '120,000,000%'],
    ['decimalPercentPattern', { decimalDigits: 1 }, 0.256, '25.6%'],
    ['scientificPattern', {}, 1200000, '1E6'],
  ];
  for (const [format, optionalParameters, value, text, tag] of NUMBERS)
    it(`${format} writes ${value} as ${text}`, () =>
      expect(shown({ type: 'num', format, optionalParameters }, value, tag)).to.equal(text));

  const DATES = [
    ['yMd', '7/9/1959'],
    ['yMd', '09.07.1959', 'ru'],
    ['yMMMMEEEEd', 'Thursday, July 9, 1959'],
    ['yMd+jm', '7/9/1959 5:08 PM'],
    ['Hms', '17:08:05'],
    ['yMd', '9/7/1959', 'th'],
    ['yyyy-MM-ddTHH:mm:ss.S', '1959-07-09T17:08:05.042'],
    ["EEEEE, ccc d MMM 'at' h a", 'T, Thu 9 Jul at 5 PM'],
  ];
  for (const [format, text, tag] of DATES)
    it(`${format} writes a date as ${text}`, () =>
      expect(shown({ type: 'DateTime', format, isCustomDateFormat: 'true' }, DAY, tag)).to.equal(text));

  it('may be in the text for a date, and needs no type for a count', () => {
    const count = declared('b', '{n, plural, =1{one} other{{n}}}', { n: { format: 'compact' } });
    const bundle = bundleOf(project({ 'en.arb': { a: '{d, date, ::yMd} {d, time, ::Hm}', ...count } }));
    expect([bundle.format('a', { d: DAY }), bundle.format('b', { n: 1000 })]).to.eql(['7/9/1959 17:08', '1K']);
    expect(shown({ type: 'String', format: 'compact' }, 1000)).to.equal('1000');
  });

  it('is reported once if it is wrong', () => {
    const wrong = [
      [{ type: 'int', format: 'short' }, '"short" is not one of'],
      [{ type: 'int', format: 'currency', optionalParameters: { decimalDigits: 99 } }, 'from 0 to 20'],
      [{ type: 'int', format: 'currency', optionalParameters: { symbol: {} } }, '"symbol" must be a string'],
      [{ type: 'DateTime', format: 'dd/MM' }, 'isCustomDateFormat'],
      [{ type: 'DateTime', format: 'yQQQ' }, 'A quarter'],
    ];
    const source = Object.assign({}, ...wrong.map(([v], index) => declared(`k${index}`, '{v}', { v })));
    const problems = problemsIn(project({ 'en.arb': source, 'fr.arb': { k0: '{v} !' } }));
    expect(problems).to.have.length(wrong.length);
    wrong.forEach(([, reason], index) =>
      expect(problems[index]).to.include(`MESSAGE_SYNTAX k${index}`).and.include(reason),
    );
  });
});

describe('a Flutter project', () => {
  const SOURCE = {
    ...declared('views', '{n} views', { n: { type: 'int', format: 'compact' } }),
    ...declared('due', 'Due {d}', { d: { type: 'DateTime', format: 'yMd' } }),
  };
  const FRENCH = {
    views: '{n} vues',
    ...declared('due', "Jusqu'au {d}", { d: { type: 'DateTime', format: 'MMMMd' } }),
  };
  const FILES = { 'en.arb': SOURCE, 'fr.arb': FRENCH, 'de.arb': { views: '{n} Aufrufe', due: 'Bis {d}' } };
  const EXPECTED = { fr: "1,2 M vues, Jusqu'au 9 juillet", de: '1,2 Mio. Aufrufe, Bis 9.7.1959' };
  const textsOf = (bundle, due = 'due') =>
    plainly(`${bundle.format('views', { n: 1200000 })}, ${bundle.format(due, { d: DAY })}`);
  const expectTexts = (bundleFor) =>
    expect({ fr: textsOf(bundleFor('fr')), de: textsOf(bundleFor('de')) }).to.eql(EXPECTED);

  it("gives a pack the source's formats, unless it has its own, also after serialize()", () => {
    const directory = project({ 'en.arb': SOURCE }, shopPack('more', { 'fr.arb': FRENCH, 'de.json': FILES['de.arb'] }));
    expectTexts((tag) => bundleOf(directory, tag));
    expectTexts((tag) => reviveBundle(JSON.parse(JSON.stringify(bundleOf(directory, tag).serialize()))));
  });

  for (const platform of ['browser', 'node']) {
    it(`keeps its formats in a build for ${platform}`, async () => {
      const directory = link(
        project({ 'en.arb': SOURCE }, shopPack('more', { 'fr.arb': FRENCH, 'de.json': FILES['de.arb'] })),
        'localepack',
      );
      const main = `import { getBundleAsync } from 'localepack';
        const bundle = await getBundleAsync('${NAME}', process.argv[2], import.meta.url);
        console.log(bundle.format('views', { n: 1200000 }) + ', ' + bundle.format('due', { d: '1959-07-09' }));`;
      write(directory, { 'main.js': main });
      const outdir = folder({ 'package.json': { type: 'module' } });
      const plugins = [localepack()];
      await build({
        absWorkingDir: directory,
        entryPoints: ['main.js'],
        bundle: true,
        splitting: true,
        format: 'esm',
        platform,
        outdir,
        plugins,
      });
      fs.rmSync(directory, { recursive: true });
      for (const tag of ['fr', 'de']) expect(plainly(node(outdir, ['main.js', tag]))).to.equal(EXPECTED[tag]);
    });
  }

  it('keeps its formats through release', () => {
    const directory = project(FILES);
    write(directory, { 'package.json': { ...JSON.parse(read(directory, 'package.json')), version: '1.0.0' } });
    expect(cli(directory, 'release', '--out', 'plugins')).to.include({ status: 0 });
    for (const tag of ['fr', 'de']) fs.rmSync(path.join(directory, `locales/${tag}.arb`));
    expectTexts((tag) => bundleOf(directory, tag));
    expect(JSON.parse(read(directory, 'plugins/shop-locale-de/resources/de.json'))).to.eql(FILES['de.arb']);
  });

  it('keeps its formats through split', () => {
    const directory = project(FILES);
    expect(cli(directory, 'split', 'locales', '--name', 'shop', '--out', 'out')).to.include({ status: 0 });
    const consumer = path.join(directory, 'out/shop');
    const json = JSON.parse(read(consumer, 'package.json'));
    write(consumer, { 'package.json': { ...json, localepack: { ...json.localepack, plugins: ['../shop-locale-*'] } } });
    expectTexts((tag) => bundleOf(consumer, tag));
  });

  it("gives a pack from create the source's formats, and moves a pack's own when sync renames a key", () => {
    const directory = project({ 'en.arb': SOURCE });
    expect(cli(directory, 'create', 'fr', '--out', 'plugins/fr')).to.include({ status: 0 });
    const file = 'plugins/fr/resources/fr.arb';
    write(directory, { [file]: { ...JSON.parse(read(directory, file)), ...FRENCH } });
    expect(cli(directory, 'sync', 'plugins/fr')).to.include({ status: 0 });
    expect(textsOf(bundleOf(directory, 'fr'))).to.equal(EXPECTED.fr);
    write(directory, { 'locales/en.arb': read(directory, 'locales/en.arb').replaceAll('due"', 'until"') });
    expect(cli(directory, 'sync', 'plugins/fr')).to.include({ status: 0 });
    expect(textsOf(bundleOf(directory, 'fr'), 'until')).to.equal(EXPECTED.fr);
  });

  it('is checked by what the source declares', () => {
    const source = {
      ...declared('a', 'Hi {name}', { name: { type: 'String' }, gender: { type: 'String' } }),
      ...declared('b', '{name}', { name: { type: 'String' } }),
      c: '{n, plural, =1{one file} other{{n} files}}',
      d: '{n, plural, other{{n} files}}',
    };
    const russian = {
      a: "{gender, select, other{d'{name}}}",
      b: '{name, plural, one{{name}} few{{name}} many{{name}} other{{name}}}',
      c: '{n, plural, =1{a} few{{n}} many{{n}} other{{n}}}',
      d: '{n, plural, other{#}}',
    };
    expect(problemsIn(project({ 'en.arb': source, 'ru.arb': russian }))).to.eql([
      'ARGUMENT_TYPE b {name} is a string in the source, not a number',
      'DROPPED_ARGUMENT c The "=1" or "one" branch does not show the number, but it is also used for 21; add {n} to it',
      'DROPPED_ARGUMENT d The source message shows {n}, and this one does not',
    ]);
  });

  it('has each @@locale held against the name of its file', () => {
    const files = { en: 'en_US', fr: 'de', pt_BR: 'pt_BR', it: 7 };
    const directory = project(
      Object.fromEntries(Object.entries(files).map(([name, tag]) => [`${name}.arb`, { a: 'a', '@@locale': tag }])),
    );
    const { problems } = cli(directory, 'check', '--json').json;
    expect(
      problems.map(({ severity, code, file, line }) => `${severity} ${code} ${path.basename(file)}:${line}`),
    ).to.eql(['warning LOCALE_MISMATCH en.arb:3', 'error LOCALE_MISMATCH fr.arb:3', 'error LOCALE_MISMATCH it.arb:3']);
  });

  it('is typed by its placeholders', () => {
    const types = { n: { type: 'int' }, s: { type: 'String' }, d: { type: 'DateTime', format: 'y' }, o: {} };
    const directory = project({ 'en.arb': declared('a', "d'{n} {d} {o}", types) });
    cli(directory, 'types');
    expect(read(directory, 'localepack.d.ts').replace(/["']/g, '')).to.include(
      'a: [values: { n: number | bigint; s: string; d: Date | number; o: string | number | bigint | boolean | Date }]',
    );
  });
});
