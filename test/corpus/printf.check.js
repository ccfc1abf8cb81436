// Compares the syntax `printf` and gettext's plurals with C, Python, y18n and gettext's own tools.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import y18n from 'y18n';
import { cli, folder, loaderOf, read, REPOSITORY, run, shop, succeed, write } from '../support/fixtures.js';

const bundleOf = (files, locale = 'en') =>
  loaderOf(shop(files, { syntax: 'printf' })).getBundle('shop.Messages', locale);

/** Picks an item from a list, in the same order on every run. */
function picker(seed) {
  return (items) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length];
  };
}

const INTEGERS = [0, 1, 7, 42, 255, 1000, 65536, 2147483647];
const FRACTIONS = [0, 0.5, 1.5, 2.5, 0.125, 1.005, 9.9999, 99999.95, 1e-5, 0.0001234, 1e6, 1e21, 5e-324, 1.7e308];

/** Messages with one conversion each. `flagsFor` leaves out the flags that a judge treats in its own way. */
function randomCases(seed, letters, flagsFor) {
  const pick = picker(seed);
  return Array.from({ length: 5000 }, () => {
    const letter = pick(letters);
    const flags = [...flagsFor(letter)].filter(() => pick([true, false, false])).join('');
    const precision = letter === 'c' ? '' : pick(['', '', '.', '.0', '.1', '.2', '.7', '.20']);
    const sign = 'uoxX'.includes(letter) ? 1 : pick([1, -1]);
    let value = sign * (pick(FRACTIONS) * pick([1, 1, 1 / 3, 0.7])) || 0;
    if ('diuoxX'.includes(letter)) value = sign * pick(INTEGERS) || 0;
    if ('sra'.includes(letter) && !(letter === 'a' && letters.includes('A'))) value = pick(['', 'a', "it's", 'a b\n']);
    if (letter === 'c') value = pick([65, 122]);
    return { letter, value, layout: flags + pick(['', '', '1', '6', '14']) + precision };
  });
}

function differences(texts, calls, expected) {
  const bundle = bundleOf({ 'en.json': { ...texts } });
  expect(expected).to.have.length(texts.length);
  return texts
    .map((text, index) => ({
      text,
      call: calls[index],
      ours: bundle.format(`${index}`, calls[index]),
      theirs: expected[index],
    }))
    .filter(({ ours, theirs }) => ours !== theirs)
    .slice(0, 10);
}

const python = (code, input) => JSON.parse(succeed('python3', ['-c', code], { input: JSON.stringify(input) }));

describe('printf', () => {
  it('equals C on random conversions', () => {
    const cases = randomCases(1, [...'diuoxXfFeEgGaAsc'], (letter) => ('sc'.includes(letter) ? '-' : '-+ #0'));
    const texts = cases.map(({ layout, letter }) => `[%${layout}${letter}] 5%%`);
    const literal = ({ letter, value }) => (/[fega]/i.test(letter) ? value.toExponential() : JSON.stringify(value));
    const calls = cases.map((each, index) => `printf("${texts[index]}|", ${literal(each)});`);
    const cwd = folder({ 'a.c': `#include <stdio.h>\nint main(void) {\n${calls.join('\n')}\n}\n` });
    succeed('gcc', ['-w', 'a.c'], { cwd });
    const expected = succeed('./a.out', [], { cwd }).split('|').slice(0, -1);
    expect(
      differences(
        texts,
        cases.map(({ value }) => ({ 0: value })),
        expected,
      ),
    ).to.eql([]);
  });

  it('equals Python on random named conversions', () => {
    const flagsFor = (letter) => ('sra'.includes(letter) ? '-' : 'uoxX'.includes(letter) ? '-' : '-+ #');
    // Python prints 0 where C prints no digit for `%.0d`.
    const cases = randomCases(2, [...'diuoxXfFeEgGsra'], flagsFor).filter(
      ({ value, layout }) => value !== 0 || !/\.0?$/.test(layout),
    );
    const texts = cases.map(({ layout, letter }) => `[%(v)${layout}${letter}] 5%%`);
    const calls = cases.map(({ value }) => ({ v: value }));
    const code = 'import json,sys; print(json.dumps([t % v for t, v in zip(*json.load(sys.stdin))]))';
    expect(differences(texts, calls, python(code, [texts, calls]))).to.eql([]);
  });

  it("equals y18n on yargs's catalogs", () => {
    const directory = path.join(REPOSITORY, 'node_modules/yargs/locales');
    const names = fs.readdirSync(directory).filter((name) => name !== 'pirate.json');
    const loader = loaderOf(
      shop(Object.fromEntries(names.map((name) => [name, read(directory, name)])), { syntax: 'printf' }),
    );
    expect(names.length).to.be.above(20);
    for (const name of names) {
      const locale = path.basename(name, '.json');
      const [ours, theirs] = [
        loader.getBundle('shop.Messages', locale),
        y18n({ directory, locale, updateFiles: false }),
      ];
      for (const [key, value] of Object.entries(JSON.parse(read(directory, name)))) {
        const argumentsOf = (text) => ['a', 'b', 'c'].slice(0, text.split('%s').length - 1);
        if (typeof value === 'string')
          expect(ours.format(key, ...argumentsOf(value)), name).to.equal(theirs.__(key, ...argumentsOf(value)));
        else
          for (const count of [0, 1, 2, 21]) {
            const rest = argumentsOf(value[count === 1 ? 'one' : 'other']);
            expect(ours.format(key, count, ...rest), name).to.equal(theirs.__n(key, key, count, ...rest));
          }
      }
    }
  });
});

const TEMPLATE = `msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n"

#. A note
#: main.c:1
#, c-format, range: 0..500
msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""
`;

describe('gettext', () => {
  const languages =
    'be bg cs da de el eo es et fi fo fr ga he hr hu it ja ko lt lv nb nl nn pl pt pt_BR ro ru sk sl sr sv tr uk vi';

  it('create writes what msginit writes, and msgfmt accepts it when it is filled in', () => {
    const cwd = shop({ 'messages.pot': TEMPLATE }, { syntax: 'printf' });
    const ruleIn = (text) => /Plural-Forms: .*/.exec(text)[0];
    const entriesIn = (text) => text.slice(text.indexOf('\n\n')).trim();
    for (const language of [...languages.split(' '), 'ar', 'cy', 'zh']) {
      expect(cli(cwd, 'create', language, '--out', language).status).to.equal(0);
      const ours = read(cwd, language, `resources/${language}.po`);
      if (languages.includes(language)) {
        const theirs = succeed(
          'msginit',
          ['--no-translator', '--no-wrap', '-l', language, '-i', 'locales/messages.pot', '-o', '-'],
          { cwd },
        );
        expect([ruleIn(ours), entriesIn(ours)], language).to.eql([ruleIn(theirs), entriesIn(theirs)]);
      }
      write(cwd, { 'filled.po': ours.replaceAll('] ""', '] "%d x"') });
      expect(run('msgfmt', ['-c', '-o', 'filled.mo', 'filled.po'], { cwd }), language).to.include({
        status: 0,
        stderr: '',
      });
    }
  });

  it("chooses the forms that Python's gettext does, in the catalogs of this system", function () {
    const root = '/usr/share/locale';
    const catalogs = fs
      .readdirSync(root, { recursive: true })
      .filter((name) => /\/(apt|dpkg|bash|tar|grep|git)\.mo$/.test(name));
    if (!catalogs.length) this.skip();
    const counts = [0, 1, 2, 3, 5, 11, 21, 22, 100, 101, 111];
    const code = `import gettext,json,sys
files, counts = json.load(sys.stdin)
def forms(file):
    try: t = gettext.GNUTranslations(open(file, 'rb'))
    except ValueError: return {} # Python refuses a header that is not UTF-8.
    return {k[0]: [t.ngettext(k[0], '', n) for n in counts] for k in t._catalog if type(k) is tuple}
print(json.dumps([forms(file) for file in files]))`;
    const expected = python(code, [catalogs.map((name) => path.join(root, name)), counts]);
    let compared = 0;
    for (const [index, name] of catalogs.entries()) {
      const { stdout } = run('msgunfmt', [path.join(root, name)], { encoding: 'buffer' });
      const bundle = bundleOf({ 'en.json': {}, 'de.po': stdout }, 'de');
      const byText = bundleOf({ 'en.json': { ...Object.values(expected[index]).flat() } });
      for (const [row, [key, forms]] of Object.entries(expected[index]).entries()) {
        // Python answers with the empty plural above where gettext takes the first form.
        if (!bundle.containsKey(key) || forms.includes('')) continue;
        const values = (count) => ({ count, ...Array(20).fill(65) });
        expect(
          counts.map((count) => bundle.format(key, values(count))),
          `${name} ${key}`,
        ).to.eql(counts.map((count, at) => byText.format(`${row * counts.length + at}`, values(count))));
        compared++;
      }
    }
    expect(compared).to.be.above(0);
  });
});
