import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import {
  app,
  BASE,
  cli,
  folder,
  loaderOf,
  pack,
  read,
  resource,
  resources,
  SERVICE,
  write,
} from '../../support/fixtures.js';

const uncommented = (text) => text.replace(/^# /gm, '');

describe('localepack', () => {
  it('has help with an example for every command', () => {
    for (const name of ['init', 'split', 'create', 'sync', 'list', 'explain', 'check', 'types', 'compile']) {
      expect(cli(folder(), name, '--help'))
        .to.include({ status: 0 })
        .and.property('stdout')
        .match(new RegExp(`Examples?:\\n  localepack ${name}`))
        .and.include('--json');
    }
  });

  it('exits with 2 for wrong usage', () => {
    for (const args of [
      [],
      ['nope'],
      ['check'],
      ['check', '--nope'],
      ['check', 'absent'],
      ['check', '--min-coverage', 'x'],
      ['split', '.'],
      ['create', '../x'],
      ['create', 'fr'],
      ['explain', '../x', 'k'],
    ]) {
      expect(cli(folder(), ...args).status, args.join(' ')).to.equal(2);
    }
  });
});

describe('localepack split', () => {
  const names =
    'config config_de config_new config_new_de search-bar search-bar_pt-BR search-bar_pt_br_x a/only_fr user_id user_id_fr sign_in texts_iw texts_zh_Hant'.split(
      ' ',
    );
  const input = () =>
    folder({
      ...Object.fromEntries(
        names
          .filter((name) => !name.endsWith('_x'))
          .map((name) => [`${name}.properties`, Buffer.from(`from=${name}\r\n`)]),
      ),
      'config_fr.properties': Buffer.from('from=\xe9', 'latin1'),
      'logo.png': '',
      'log4j.xml': '<Configuration/>',
      LICENSE: 'terms',
    });

  it('makes packages that keep every byte, and lists what it cannot place', () => {
    const [source, out] = [input(), folder()];
    const { status, json } = cli(out, 'split', source, '--name', 'shop', '--out', 'node_modules', '--json');
    expect(status).to.equal(0);
    expect(json.packages.map(({ name }) => name).join(' ')).to.equal(
      'shop shop-locale-de shop-locale-fr shop-locale-he shop-locale-pt shop-locale-zh',
    );
    expect(json.unplaced.map(({ file }) => path.basename(file))).to.deep.equal(['log4j.xml', 'logo.png']);
    expect(fs.readFileSync(path.join(out, 'node_modules/shop-locale-fr/resources/config_fr.properties'))).to.deep.equal(
      fs.readFileSync(path.join(source, 'config_fr.properties')),
    );
    expect(read(out, 'node_modules/shop-locale-de/LICENSE')).to.equal('terms');

    write(out, { 'package.json': { dependencies: Object.fromEntries(json.packages.map(({ name }) => [name, '*'])) } });
    const loader = loaderOf(path.join(out, 'node_modules/shop'));
    const lookups = {
      config_de: 'config de',
      config_new: 'config_new fr',
      config_new_de: 'config_new de',
      'search-bar_pt-BR': 'search-bar pt-BR',
      'a/only_fr': 'a.only fr',
      user_id: 'user_id de',
      user_id_fr: 'user_id fr',
      sign_in: 'sign_in de',
      texts_iw: 'texts he',
      texts_zh_Hant: 'texts zh-TW',
    };
    for (const [file, lookup] of Object.entries(lookups))
      expect(loader.getBundle(...lookup.split(' ')).getString('from')).to.equal(file);
  });

  it('reads doubtful names as the loader would, and places localized files', () => {
    const names = ['M', 'M_es', 'M_es_la', 'M_en_uk', 'db_ms', 'shopping/Cart', 'shopping/Cart_es'].map(
      (name) => `${name}.properties`,
    );
    const source = folder(Object.fromEntries([...names, 'Help.html', 'Help_es.html'].map((name) => [name, ''])));
    const { packages, unplaced } = cli(source, 'split', '.', '--name', 'shop', '--out', '.', '--json').json;
    expect([...packages.map(({ files, locales }) => `${files} ${locales}`), ...unplaced]).to.deep.equal([
      '4 und',
      '1 en-UK',
      '4 es,es-LA',
    ]);
  });

  it('overwrites nothing without --force, and does not take its own output for input', () => {
    const source = input();
    const split = (...args) => cli(source, 'split', '.', '--name', 'shop', '--out', 'out', ...args);
    const first = split().stdout;
    write(source, { 'out/shop/resources/config.properties': 'edited' });
    expect([split().status, read(source, 'out/shop/resources/config.properties')]).to.deep.equal([1, 'edited']);
    expect([split('--force').stdout, read(source, 'out/shop/resources/config.properties')]).to.deep.equal([
      first,
      'from=config\r\n',
    ]);
  });
});

describe('localepack create and sync', () => {
  const SOURCE = '# Shown first.\na = Hi {0}: 100% #1!\nodd\\ key\\=\\: = \\ two\\nlines \\\\u\n';

  it('scaffold a pack that changes nothing until a line is uncommented, and then reads as the source', () => {
    const directory = app({ '': SOURCE }, [], { manifest: { plugins: ['app-locale-*'] } });
    expect(cli(directory, 'create', 'pt_br').status).to.equal(0);
    const file = path.join('app-locale-pt-br', resource('_pt_BR'));
    const layers = () =>
      [...loaderOf(directory).getBundle(BASE, '').keySet()].map((key) =>
        loaderOf(directory)
          .getBundle(BASE, 'pt-BR')
          .explain(key)
          .map(({ value }) => value),
      );
    expect(read(directory, file)).to.include('## Shown first.\n# a = Hi {0}: 100% #1!\n');
    expect(layers()).to.deep.equal([['Hi {0}: 100% #1!'], [' two\nlines \\u']]);
    expect(cli(directory, 'sync', 'app-locale-pt-br').stdout).to.include('up to date');

    write(directory, { [file]: uncommented(read(directory, file)) });
    expect(layers()).to.deep.equal([Array(2).fill('Hi {0}: 100% #1!'), Array(2).fill(' two\nlines \\u')]);
    expect(cli(directory, 'check', '--strict', '--min-coverage', '100').status).to.equal(0);
    expect([cli(directory, 'create', 'pt-BR').status, layers()[0].length]).to.deep.equal([1, 2]);
  });

  it('refuse a code that is not the language', () => {
    const directory = app({ '': 'a=1' });
    expect(
      ['rus', 'ua', 'russian'].map((code) => /(is|as) (\w\w)\b/.exec(cli(directory, 'create', code).stderr)[2]),
    ).to.deep.equal(['ru', 'uk', 'ru']);
  });

  it('make an override that wins, and that sync leaves sparse', () => {
    const directory = app({ '': 'a=1' }, [], { manifest: { plugins: ['words'] } });
    cli(directory, 'create', 'en', '--override', '--name', 'words');
    expect(JSON.parse(read(directory, 'words/package.json')).localepack.provides).to.deep.equal([
      { service: SERVICE, locales: ['und'], priority: 10 },
    ]);
    write(directory, { [`words/${resource('')}`]: 'a=mine', ...resources({ '': 'a=1\nb=2' }) });
    expect([
      cli(directory, 'sync', 'words', '--json').json.files,
      loaderOf(directory).getBundle(BASE, 'ja').toObject(),
    ]).to.deep.equal([[], { a: 'mine', b: '2' }]);
  });

  const saved = {
    'UTF-8': Buffer.from('# mine\nz=é\n\n! other\na=un\n'),
    'CRLF with a mark and no last line break': Buffer.from('\ufeffz=é\r\na=un'),
    'UTF-16 BE': Buffer.from('\ufeffz=é\na=un\n', 'utf16le').swap16(),
    'Windows-1252': Buffer.from('z=é\na=un\n', 'latin1'),
    'a dangling backslash': Buffer.from('z=é\na=un\\'),
    'a dangling backslash and a line break': Buffer.from('z=é\na=un\\\n'),
  };
  for (const [name, bytes] of Object.entries(saved)) {
    it(`sync appends the missing keys to a file in ${name}, once`, () => {
      const directory = app({ '': 'a=1\n# A note.\nb=→ 2\nz=3' }, [pack('fr', { _fr: bytes, _fr_CA: 'a=1' })]);
      const sync = () => cli(directory, 'sync', 'node_modules/fr', '--json').json.files.map(({ keys }) => keys);
      expect([sync(), sync()]).to.deep.equal([[['b']], []]);
      const after = fs.readFileSync(path.join(directory, 'node_modules/fr', resource('_fr')));
      expect(after.subarray(0, bytes.length)).to.deep.equal(bytes);
      expect(after.subarray(bytes.length).toString().replaceAll('\0', '')).to.match(
        /\n## A note\.\r?\n# b = .+ 2\r?\n$/,
      );
      expect(loaderOf(directory).getBundle(BASE, 'fr').toObject()).to.deep.equal({ a: 'un', z: 'é', b: '→ 2' });
    });
  }

  it('sync starts the file of a new family, and makes room in a JSON file', () => {
    const directory = app({ '': 'a=1\nb=2' }, [pack('fr', { '_fr.json': { a: 'un' } }, { service: '*' })], {
      manifest: { uses: ['*'] },
      files: { 'resources/New.properties': 'c=3' },
    });
    expect(cli(directory, 'sync', 'node_modules/fr').stdout).to.match(/Messages_fr\.json: added 1 key/);
    expect(JSON.parse(read(directory, 'node_modules/fr', resource('_fr.json')))).to.deep.equal({ a: 'un', b: null });
    expect(read(directory, 'node_modules/fr/resources/New_fr.properties')).to.include('# c = 3');
  });
});

describe('localepack list and explain', () => {
  const installed = () =>
    app({ '': 'a=root\nb=2' }, [
      pack('fr', { _fr: '\na=fr', _fr_CA: 'b=ca' }, { priority: 2 }),
      pack('lost', {}, { service: BASE }),
    ]);

  it('list shows packs, coverage, and why one is unused', () => {
    const [french, lost] = cli(installed(), 'list', '--json').json.packs.map(({ provides }) => provides[0]);
    expect(french).to.include({ service: SERVICE, priority: 2, unused: null });
    expect(french.locales.map(({ locale, percent }) => `${locale} ${percent}`)).to.deep.equal(['fr 50', 'fr-CA 100']);
    expect(lost.unused).to.include(`its service is ${SERVICE}`);
    expect(cli(installed(), 'list').stdout).to.match(/fr +█{10}░{10} +50% +1\/2/);
  });

  it('explain shows the search, the winner and what it hides', () => {
    const directory = installed();
    const { search, layers } = cli(directory, 'explain', BASE, 'a', '--locale', 'fr-BE', '--json').json;
    expect(search.map(({ packages }) => packages)).to.deep.equal([[], ['fr'], ['app']]);
    expect(layers.map(({ value, line, locale }) => [value, line, locale])).to.deep.equal([
      ['fr', 2, 'fr'],
      ['root', 1, 'und'],
    ]);
    expect(cli(directory, 'explain', BASE, 'a', '--locale', 'fr').stdout).to.match(/wins +fr[^]*hidden +root/);
    expect([
      cli(directory, 'explain', BASE, 'none').status,
      cli(directory, 'explain', 'None', 'a').status,
    ]).to.deep.equal([1, 1]);
  });
});
