// The Czech texts here are model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, link, loaderOf, read, shop, shopPack, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const CZECH = 'nplurals=3; plural=(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2;';
const FORMS = ['%d soubor', '%d soubory', '%d souborů'];

const header = (rule) =>
  `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=UTF-8\\n"\n${rule ? `"Plural-Forms: ${rule}\\n"\n` : ''}`;
const entry = (id, text = '', flag = 'c-format') => `\n#, ${flag}\nmsgid "${id}"\nmsgstr "${text}"\n`;
const plural = (forms, noun = 'file') =>
  `\n#, c-format\nmsgid "%d ${noun}"\nmsgid_plural "%d ${noun}s"\n${forms.map((form, at) => `msgstr[${at}] "${form}"\n`).join('')}`;

const HI = entry('Hi %(name)s', '', 'python-format');
const POT = header('nplurals=INTEGER; plural=EXPRESSION;') + HI + plural(['', '']);
const CS = header(CZECH) + entry('Hi %(name)s', 'Ahoj %(name)s', 'python-format') + plural(FORMS);

const project = (files, others) => shop({ 'messages.pot': POT, ...files }, { syntax: 'printf' }, others);
const filesIn = (directory, locale, name = 'shop.Messages') =>
  [1, 3, 5].map((count) => loaderOf(directory).getBundle(name, locale).format('%d file', { count }));
const IN_CZECH = ['1 soubor', '3 soubory', '5 souborů'];
const IN_ENGLISH = ['1 file', '3 files', '5 files'];

const problemsOf = (directory) => cli(directory, 'check', '--json').json.problems;
const codesOf = (files, others) => problemsOf(project(files, others)).map(({ code }) => code);

describe("gettext's plurals", () => {
  it("follow the file's rule, and stay arrays", () => {
    const directory = project({ 'cs.po': CS });
    const bundle = loaderOf(directory).getBundle('shop.Messages', 'cs');
    expect(filesIn(directory, 'cs')).to.eql(IN_CZECH);
    expect(bundle.format('%d file', 2)).to.equal('2 soubory');
    expect(bundle.getStringArray('%d file')).to.eql(FORMS);
  });

  it("follow gettext's defaults without a rule, and where a form is lacking", () => {
    expect(filesIn(project({ 'de.po': header() + plural(['a', 'b']) }), 'de')).to.eql(['a', 'b', 'b']);
    expect(filesIn(project({ 'cs.po': header(CZECH) + plural(['a', 'b']) }), 'cs')).to.eql(['a', 'b', 'a']);
  });

  it('are English where the source file falls back to the msgid', () => {
    const source = header(CZECH) + plural(['', '', '']) + plural(['a', 'b', 'c'], 'dog');
    const directory = shop({ 'cs.po': source }, { syntax: 'printf', rootLocale: 'cs' });
    expect(filesIn(directory, 'cs')).to.eql(IN_ENGLISH);
    expect(loaderOf(directory).getBundle('shop.Messages', 'cs').format('%d dog', 5)).to.equal('c');
  });

  it('give way, with a warning, if the rule is broken', () => {
    const directory = project({ 'cs.po': CS.replace('(n==1)', 'exit(1)') });
    const loader = loaderOf(directory);
    expect(loader.getBundle('shop.Messages', 'cs').format('%d file', 5)).to.equal('5 files');
    expect(loader.warnings[0].message).to.match(/cs\.po.*plural rule/);
    expect(problemsOf(directory)[0]).to.include({ code: 'PLURAL_FORMS', line: 4 });
    expect(cli(directory, 'release', '--pack-version', '1.0.0', '--out', 'out').stderr).to.match(
      /cs\.po: The plural rule/,
    );
  });

  it('can be overridden in JSON', () => {
    const override = shopPack('mine', { 'cs.json': { '%d file': ['a', 'b', 'c'] } }, { priority: 10 });
    expect(filesIn(project({ 'cs.po': CS }, override), 'cs')).to.eql(['a', 'b', 'c']);
  });

  it('keep their rule in a released pack', () => {
    const directory = project({
      'cs.po': header('nplurals=3; plural=n==1 ? 2 : n<5 ? 1 : 0;') + plural(FORMS.toReversed()),
    });
    expect(cli(directory, 'release', '--pack-version', '1.0.0', '--out', 'plugins').status).to.equal(0);
    fs.rmSync(path.join(directory, 'locales/cs.po'));
    expect(filesIn(directory, 'cs')).to.eql(IN_CZECH);
  });
});

describe('a .pot file', () => {
  for (const [template, translation] of [
    ['po/messages.pot', 'po/cs.po'],
    ['locale/messages.pot', 'locale/cs/LC_MESSAGES/messages.po'],
    ['locale/templates/LC_MESSAGES/app.pot', 'locale/cs/LC_MESSAGES/app.po'],
    ['locale/base.pot', 'locale/cs/LC_MESSAGES/app.po'],
    ['locale/app.pot', 'locale/app-cs.po'],
  ])
    it(`is the source text as ${template} beside ${translation}`, () => {
      const directory = folder({ 'package.json': { name: 'shop' }, [template]: POT, [translation]: CS });
      const { baseNames, syntax, unplaced } = cli(directory, 'init', '--json').json;
      expect({ syntax, unplaced, families: baseNames.length }).to.eql({ syntax: 'printf', unplaced: [], families: 1 });
      expect(filesIn(directory, 'en', baseNames[0])).to.eql(IN_ENGLISH);
      expect(filesIn(directory, 'cs', baseNames[0])).to.eql(IN_CZECH);
      expect(problemsOf(directory)).to.eql([]);

      expect(cli(directory, 'split', template.split('/')[0], '--name', 'shop', '--out', 'out').status).to.equal(0);
      expect(filesIn(path.join(directory, 'out/shop'), 'en', baseNames[0])).to.eql(IN_ENGLISH);
    });

  it('shows init the conversions of its plurals', () => {
    const directory = folder({ 'package.json': { name: 'shop' }, 'po/shop.pot': plural(['', '']) });
    expect(cli(directory, 'init', '--json').json.syntax).to.equal('printf');
  });

  it('gives way to a file in the source language', () => {
    expect(filesIn(project({ 'en.po': header() + plural(['a', 'b']) }), 'en')).to.eql(['a', 'b', 'b']);
  });

  it('is reported if another could be the source as well', () => {
    const directory = shop({ 'a.pot': POT, 'b.pot': POT, 'cs.po': CS });
    expect(problemsOf(directory).filter(({ code }) => code === 'UNREACHABLE_FILE')).to.have.length(2);
  });
});

describe('create and sync for gettext', () => {
  it("write the language's rule, its slots and the flags", () => {
    const directory = project({});
    cli(directory, 'create', 'cs', '--out', 'plugins/cs');
    const file = 'plugins/cs/resources/cs.po';
    expect(read(directory, file))
      .to.include(`"Plural-Forms: ${CZECH}\\n"`)
      .and.include(HI + plural(['', '', '']));

    write(directory, { [file]: header() + plural(['', '']), 'locales/messages.pot': POT + plural(['', ''], 'dog') });
    expect(cli(directory, 'sync', 'plugins/cs').status).to.equal(0);
    expect(read(directory, file)).to.equal(header(CZECH) + HI + plural(['', '', '']) + plural(['', '', ''], 'dog'));
  });

  it('put the rule in the manifest of a pack in JSON', () => {
    const directory = project({ 'cs.po': CS });
    cli(directory, 'create', 'cs', '--override', '--match', 'soubor', '--format', 'json', '--out', 'mine');
    expect(JSON.parse(read(directory, 'mine/package.json')).localepack.pluralForms).to.eql({ cs: CZECH });
    expect(JSON.parse(read(directory, 'mine/resources/cs.json'))).to.eql({ '%d file': FORMS });
  });
});

describe('check for gettext', () => {
  it('compares the conversions', () => {
    const rows = [
      ['Hi %(name)s', 'Ahoj %(imie)s', ['UNKNOWN_ARGUMENT', 'DROPPED_ARGUMENT']],
      ['Open %s', 'Otevřít', ['DROPPED_ARGUMENT']],
      ['%s has %d', '%d má %s', ['ARGUMENT_TYPE']],
      ['%s had %d', '%2$i měl %1$s', []],
      ['All of %s', '100% z %s', []],
      ['%a %d %B', '%d. %B', []],
      ['Use %s', 'Použijte', [], 'no-c-format'],
    ];
    const textOf = (isSource) =>
      header() + rows.map(([id, text, , flag]) => entry(id, isSource ? '' : text, flag)).join('');
    const problems = problemsOf(project({ 'messages.pot': textOf(true), 'cs.po': textOf(false) }));
    for (const [id, , codes] of rows)
      expect(
        problems.filter(({ key }) => key === id).map(({ code }) => code),
        id,
      ).to.have.members(codes);
  });

  it('checks the number of forms, and each form', () => {
    const codesFor = (forms, rule = CZECH) => codesOf({ 'cs.po': header(rule) + plural(forms) });
    expect(codesFor(FORMS.slice(1))).to.eql(['PLURAL_FORMS']);
    expect(codesFor(FORMS, 'nplurals=3; plural=n;')).to.eql(['PLURAL_FORMS']);
    expect(codesFor(FORMS.with(0, 'jeden soubor'))).to.eql([]);
    expect(codesFor(FORMS.with(2, 'soubory'))).to.eql(['DROPPED_ARGUMENT']);
    expect(codesFor(FORMS.with(1, '%s soubory'))).to.eql(['ARGUMENT_TYPE']);
  });
});

describe('types for gettext', () => {
  it('accept the calls that format fills, and no others', function () {
    this.timeout(60_000);
    const right = ["'%d file', 2", "'%d file', { count: 2 }", "'Hi %(name)s', { name: 'Ana' }", "'%s: %.1f', 'a', 1"];
    const wrong = ["'%d file'", "'%d file', 'two'", "'Hi %(name)s', { imie: 'Ana' }", "'%s: %.1f', 'a', 'b'"];
    const code = [
      "import { getBundle } from 'localepack';\nconst m = getBundle('shop.Messages');",
      ...right.map((call) => `m.format(${call});`),
      ...wrong.map((call) => `// @ts-expect-error\nm.format(${call});`),
    ];
    const directory = link(
      project({ 'messages.pot': POT + entry('%s: %.1f') }, { 'a.ts': code.join('\n') }),
      'localepack',
    );
    cli(directory, 'types');
    expect(typeErrors(directory, 'a.ts', 'localepack.d.ts')).to.equal('');
  });
});
