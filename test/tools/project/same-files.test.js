// The tools see the files that the loader sees, or say that they cannot.
import path from 'node:path';
import { expect } from 'chai';
import {
  app,
  cli,
  contentsOf,
  folder,
  link,
  loaderOf,
  node,
  read,
  shop,
  shopPack,
  under,
  write,
} from '../../support/fixtures.js';

const problemsIn = (directory) =>
  cli(directory, 'check', '--json').json.problems.map(({ code, file }) => `${code} ${path.basename(file)}`);

describe('a control that a package provides', () => {
  const CONTROL = 'localepack.spi.ControlProvider';
  const withControl = (files, getControl) =>
    shop(
      { 'en.json': { hi: 'Hi {name}' }, ...files },
      { uses: ['shop.spi.MessagesProvider', CONTROL] },
      {
        ...under('plugins/control', {
          'package.json': { name: 'control', localepack: { provides: [{ service: CONTROL, with: './index.mjs' }] } },
          'index.mjs': `export default { getControl: ${getControl} }`,
        }),
        ...shopPack('italian', { 'it.ini': 'hi=Ciao {name} {nome}' }),
      },
    );
  const READS_INI = `() => ({
    getFormats: () => ['json', 'ini'],
    newBundle({ text }) {
      if (!text().includes('=')) throw new Error('Expected key=text');
      return [text().split('=')];
    },
  })`;

  it('lets check read the files of its format, in the consumer and in packs', () => {
    const directory = withControl({ 'de.ini': 'hi=Hallo {name}', 'fr.ini': 'broken', 'es.po': '' }, READS_INI);
    expect(problemsIn(directory)).to.have.members([
      'UNREACHABLE_FILE es.po',
      'MALFORMED_FILE fr.ini',
      'UNKNOWN_ARGUMENT it.ini',
    ]);
  });

  it('lets compile build them in, and refuse a broken one', () => {
    const directory = link(withControl({ 'de.ini': 'hi=Hallo {name}' }, READS_INI), 'localepack');
    expect(cli(directory, 'compile', '--out', 'out', '--target', 'browser')).to.include({ status: 0, stderr: '' });
    const main = `import { loadBundle } from './out/index.js'; console.log((await loadBundle('shop.Messages', 'de')).getString('hi'))`;
    expect(node(write(directory, { 'main.js': main }), ['main.js'])).to.equal('Hallo {name}');
    expect(cli(write(directory, { 'locales/fr.ini': 'broken' }), 'compile', '--out', 'out').stderr).to.match(
      /fr\.ini: Expected key=text/,
    );
  });

  it('is reported if it fails, with the files that cannot be read without it', () => {
    const directory = withControl({ 'de.ini': 'hi=Hallo' }, `() => { throw new Error('no database') }`);
    const { problems } = cli(directory, 'check', '--json').json;
    expect(problems.map(({ code }) => code)).to.have.members(['PROVIDER_FAILED', 'UNREAD_FORMAT', 'UNREAD_FORMAT']);
  });
});

describe('a translation in a format that localepack does not read', () => {
  it('is named by check, list and compile, also where a control in the code reads it', () => {
    const directory = shop(
      { 'en.json': { a: 'a' }, 'fr.toml': 'a = "un"' },
      {},
      shopPack('german', { 'de.ftl': 'a = ein' }),
    );
    const control = { getFormats: () => ['json', 'toml'], newBundle: () => ({ a: 'un' }) };
    expect(loaderOf(directory, { control }).getBundle('shop.Messages', 'fr').getString('a')).to.equal('un');
    expect(problemsIn(directory)).to.have.members(['UNREAD_FORMAT fr.toml', 'UNREAD_FORMAT de.ftl']);
    expect(cli(directory, 'list').stdout).to.match(/fr\.toml: localepack does not read \.toml files/);
    expect(cli(directory, 'list', '--json').json.unread).to.have.length(2);
    expect(cli(directory, 'compile', '--out', 'out').stderr)
      .to.match(/fr\.toml: Left out.*newBundle/)
      .and.include('de.ftl');
    expect(cli(directory, 'compile', '--out', 'out', '--strict').status).to.equal(1);
  });

  it("is named in Java's layout, and in a plain folder", () => {
    expect(problemsIn(app({ '': 'a=a', '_fr.xliff': '<xliff/>' }))).to.deep.equal(['UNREAD_FORMAT Messages_fr.xliff']);
    expect(problemsIn(folder({ 'en.json': { a: 'a' }, 'de.json': { a: 'b' }, 'fr.toml': '' }))).to.deep.equal([
      'UNREAD_FORMAT fr.toml',
    ]);
  });

  it('is not confused with localized pages, compiled copies and other files', () => {
    const others = {
      'fr.html': '',
      'fr.mo': '',
      'fr.json.bak': '',
      'index.ts': '',
      'README.md': '',
      'crowdin.yml': '',
      LICENSE: '',
    };
    expect(problemsIn(shop({ 'en.json': { a: 'a' }, 'fr.json': { a: 'un' }, ...others }))).to.deep.equal([]);
    expect(problemsIn(app({ '': 'a=a' }, [], { files: { 'resources/com/example/prices_fr.csv': '' } }))).to.deep.equal(
      [],
    );
  });

  for (const [names, ...args] of [
    [['src/locales/en.ts', 'src/locales/fr.ts']],
    [['src/locales/en.ts', 'src/locales/fr.ts'], 'src/locales'],
    [['i18n/de/app.ftl', 'i18n/en/app.ftl']],
  ]) {
    it(`stops init ${args}, which names ${names}`, () => {
      const files = [...names, `${names[0].split('/').slice(0, -1).join('/')}/index.js`].map((name) => [name, '']);
      const directory = folder({ 'package.json': { name: 'shop' }, ...Object.fromEntries(files) });
      const before = contentsOf(directory);
      const { status, stderr } = cli(directory, 'init', ...args);
      expect(status).to.equal(1);
      expect(stderr.replaceAll(path.sep, '/')).to.include(names.join(', ')).and.include('.json');
      expect(contentsOf(directory)).to.deep.equal(before);
    });
  }
});

describe('the keys of types', () => {
  it('are those that format takes, also for a plural with a single form', () => {
    const directory = shop({ 'en.json': { b_one: '{{count}} b', list_one: ['x'] } }, { syntax: 'i18next' });
    expect(loaderOf(directory).getBundle('shop.Messages', 'en').format('b', { count: 1 })).to.equal('1 b');
    cli(directory, 'types');
    expect(read(directory, 'localepack.d.ts'))
      .to.include('"b": [values: { "count": number | bigint }];')
      .and.include('"list": never;');
  });
});
