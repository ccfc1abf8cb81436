// Exported files in the tools that translators use. It needs xmllint, translate-toolkit, OmegaT, gettext and LibreOffice.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { changed, exported, filled, imported, rowsOfCsv } from '../support/exchange.js';
import { cli, contentsOf, folder, loaderOf, read, shop, succeed, write } from '../support/fixtures.js';
import { adopted } from './shared.js';

const XLIFF = path.resolve(process.env.SHARED, 'xliff');
const RISKY = ['=SUM(1)', '+{count}', '-10%', "'s avonds", '007', ' a\nb ', 'False', '1/2', 'a;b\t"c"'];
const SOURCE = {
  ...Object.fromEntries(RISKY.map((text, index) => [`k${index}`, text])),
  save: 'Save',
  hi: 'Hello, <b>{name}</b>. Good to see you.',
  files: '{n, plural, one {# file} other {# files}}',
};
const project = (files) => shop({ 'en.json': SOURCE, ...files }, { syntax: 'formatjs' });
const textsOf = (directory, locale) => JSON.parse(read(directory, `locales/${locale}.json`));
const UNTOUCHED = { status: 0, imported: 0 };

/** Real projects with plurals, tags, notes and links, each with a locale that has some of its texts. */
const REAL = { zulip: 'pl', phanpy: 'pl-PL', elk: 'pl-PL', jmeter: 'de' };

describe('XLIFF', () => {
  const SCHEMAS = { xliff: 'xliff-core-1.2-strict.xsd', xliff2: 'xliff_core_2.0.xsd' };

  it('is valid in both versions', () => {
    const odd = shop({ 'en.json': { 'a "b"\u0004<c>': 'Ring\u0007 & {0}{0}' }, 'de.json': { x: 'y' } });
    const done = project({ 'de.json': SOURCE });
    const cases = [
      ...Object.entries(REAL).map(([name, locale]) => [adopted(name).directory, locale]),
      [odd, 'de'],
      [done, 'de', '--todo'],
    ];
    for (const [format, schema] of Object.entries(SCHEMAS)) {
      const files = cases.map(([directory, locale, ...flags]) => exported(directory, locale, format, ...flags));
      succeed('xmllint', ['--nonet', '--noout', '--schema', path.join(XLIFF, 'schemas', schema), ...files], {
        env: { XML_CATALOG_FILES: pathToFileURL(path.join(XLIFF, 'catalog.xml')).href },
      });
    }
  });

  it("of OASIS's suite is read, and refused as that of another project", () => {
    const directory = project();
    const before = contentsOf(directory);
    for (const name of fs.readdirSync(path.join(XLIFF, 'valid'))) {
      const { error, imported: count } = imported(directory, path.join(XLIFF, 'valid', name));
      if (error) expect(error.message, name).to.match(/for another project|which language it is translated into/);
      else expect(count, name).to.equal(0);
    }
    expect(contentsOf(directory)).to.eql(before);
  });

  /** Turns a file into PO, lets a function translate that, and turns the result into XLIFF again. */
  function throughToolkit(file, translate = (text) => text) {
    const [po, merged] = ['work.po', 'merged.xlf'].map((name) => path.join(path.dirname(file), name));
    succeed('xliff2po', ['--progress=none', file, po]);
    changed(po, translate);
    succeed('po2xliff', ['--progress=none', po, merged]);
    return merged;
  }

  it('goes through translate-toolkit', () => {
    const directory = project({ 'de.json': { k5: ' c\nd ' } });
    const translate = (text) =>
      text.replace(/(?:#, fuzzy\n)?(msgid "(Hello.*|# files?)"\nmsgstr )".*"/g, (_, start, source) => {
        return `${start}"${source.replace('Hello', 'Hallo').replace('files', 'Dateien').replace('file', 'Datei')}"`;
      });
    expect(imported(directory, throughToolkit(exported(directory, 'de', 'xliff'), translate)).refused).to.eql([]);
    expect(textsOf(directory, 'de')).to.eql({
      k5: ' c\nd ',
      hi: 'Hallo, <b>{name}</b>. Good to see you.',
      files: '{n, plural, one {# Datei} other {# Dateien}}',
    });
    for (const [name, locale] of Object.entries(REAL)) {
      const real = adopted(name).directory;
      const file = throughToolkit(exported(real, locale, 'xliff'));
      for (const each of [file, path.join(path.dirname(file), 'work.po')])
        expect(imported(real, each), name).to.include(UNTOUCHED);
    }
  });

  it("takes the targets that a script sets with translate-toolkit's library", () => {
    const directory = project();
    const file = exported(directory, 'de', 'xliff');
    const script = `import sys
from translate.storage import xliff
store = xliff.xlifffile.parsefile(sys.argv[1])
for unit in store.units: unit.target = 'De ' + unit.source
store.savefile(sys.argv[1])`;
    // Debian's package is for Debian's Python.
    succeed('/usr/bin/python3', ['-c', script, file]);
    expect(imported(directory, file).refused).to.eql([]);
    expect(textsOf(directory, 'de')).to.include({
      hi: `De ${SOURCE.hi}`,
      k1: 'De +{count}',
      files: '{n, plural, one {De # file} other {De # files}}',
    });
  });

  it('goes through OmegaT', () => {
    const directory = project();
    const entry = (source, target) =>
      `<tu><tuv lang="en"><seg>${source}</seg></tuv><tuv lang="de"><seg>${target}</seg></tuv></tu>`;
    const folders = { source: 'source', target: 'target', tm: 'tm', glossary: 'glossary', dictionary: 'dictionary' };
    const work = folder({
      'omegat.project': `<omegat><project version="1.0">${Object.keys(folders)
        .map((name) => `<${name}_dir>__DEFAULT__</${name}_dir>`)
        .join(
          '',
        )}<source_lang>en</source_lang><target_lang>de</target_lang><sentence_seg>true</sentence_seg></project></omegat>`,
      'source/de.xlf': read(exported(directory, 'de', 'xliff')),
      'omegat/project_save.tmx': `<tmx version="1.1"><header creationtool="OmegaT" segtype="sentence" srclang="en"/><body>${[
        entry('Save', 'Speichern'),
        entry('Good to see you.', 'Schön, dich zu sehen.'),
        entry('file', 'Datei'),
        entry('files', 'Dateien'),
      ].join('')}</body></tmx>`,
    });
    for (const name of Object.keys(folders)) fs.mkdirSync(path.join(work, name), { recursive: true });
    // Debian's script splits a path at its spaces.
    succeed('omegat', ['.', '--mode=console-translate', '--config-dir=settings', '--quiet'], { cwd: work });
    expect(imported(directory, path.join(work, 'target/de.xlf')).refused).to.eql([]);
    expect(textsOf(directory, 'de')).to.eql({
      save: 'Speichern',
      hi: 'Hello, <b>{name}</b>. Schön, dich zu sehen.',
      files: '{n, plural, one {# Datei} other {# Dateien}}',
    });
  });
});

describe('PO', () => {
  it('passes msgfmt -c, and comes back unchanged from msgmerge', () => {
    const edges = project({ 'de.json': { ...SOURCE, save: '\nSpeichern\n' } });
    for (const [directory, locale] of [
      [edges, 'de'],
      ...Object.entries(REAL).map(([name, tag]) => [adopted(name).directory, tag]),
    ]) {
      const file = exported(directory, locale, 'po');
      succeed('msgfmt', ['-c', '-o', `${file}.mo`, file]);
      succeed('msgmerge', ['--quiet', '--previous', '-o', `${file}.po`, file, file]);
      expect(imported(directory, `${file}.po`)).to.include(UNTOUCHED);
    }
  });

  it("keeps a translator's work through msgmerge with a later export", () => {
    const directory = project();
    const earlier = filled(exported(directory, 'de', 'po'), 'po', { save: 'Speichern', k6: 'Falsch' });
    write(directory, { 'locales/en.json': { ...SOURCE, save: 'Save it', saves: 'Saves' } });
    succeed('msgmerge', ['--quiet', '--previous', '--update', earlier, exported(directory, 'de', 'po')]);
    imported(directory, earlier);
    expect(textsOf(directory, 'de')).to.eql({ k6: 'Falsch', save: 'Speichern' });
    const { rows } = cli(directory, 'status', '--locale', 'de', '--json').json;
    expect(rows.find(({ key }) => key === 'save').state).to.equal('stale');
  });
});

describe('CSV', () => {
  /** Opens a file in Calc, with formulas and special numbers on, and saves it with another separator. */
  function throughCalc(file) {
    const out = folder();
    succeed('soffice', [
      `-env:UserInstallation=${pathToFileURL(folder())}`,
      '--headless',
      '--infilter=CSV:44,34,76,1,,1031,false,true,false,false,false,0,true',
      '--convert-to',
      'csv:Text - txt - csv (StarCalc):59,34,76,1',
      '--outdir',
      out,
      file,
    ]);
    return path.join(out, fs.readdirSync(out)[0]);
  }

  it('keeps its texts through LibreOffice Calc', () => {
    const directory = project();
    const file = filled(exported(directory, 'de', 'csv'), 'csv', (source, name) =>
      name[0] === 'k' ? source : undefined,
    );
    expect(rowsOfCsv(read(file))).to.have.length(RISKY.length + 5);
    expect(imported(directory, throughCalc(file))).to.include({ status: 0, imported: RISKY.length });
    const german = loaderOf(directory).getBundle('shop.Messages', 'de');
    expect(RISKY.map((_, index) => german.explain(`k${index}`)[0]).map(({ value }) => value)).to.eql(RISKY);

    const real = adopted('phanpy').directory;
    expect(imported(real, throughCalc(exported(real, 'pl-PL', 'csv')))).to.include(UNTOUCHED);
  });
});
