import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { startEditor, stopEditors } from '../../support/editor.js';
import { CLI, cli, contentsOf, folder, loaderOf, read, run, under, write } from '../../support/fixtures.js';
import { builtShop, packFiles, shipped } from '../../support/shipped.js';

const GERMAN = packFiles('shop-locale-de', '1.0.0', { de: { title: 'Willkommen', hello: 'Hallo, {name}!' } });

describe('the commands, in a product that has only its build', () => {
  let output;
  before(async () => (output = await builtShop()));
  afterEach(stopEditors);

  const SHAPES = {
    'a package.json of its own': { 'package.json': { name: 'shop-server' } },
    "the vendor's manifest": {
      'package.json': { name: 'shop', localepack: { uses: ['shop.*'], resources: 'locales' } },
    },
    'no package.json': {},
  };
  for (const [shape, files] of Object.entries(SHAPES)) {
    it(`read the build, with ${shape}`, () => {
      const { directory, packs, command } = shipped(output, files);
      write(packs, under('de', GERMAN));
      const [listed] = command('list', '--json').json.packs;
      expect(listed.provides[0]).to.deep.include({ usedBy: ['shop'], unused: null });
      expect(listed.provides[0].locales[0]).to.include({ locale: 'de', percent: 50 });
      expect(command('check', '--strict', '--json').json.problems).to.deep.equal([]);
      const { layers } = command('explain', 'shop.Messages', 'title', '--locale', 'de', '--json').json;
      expect(layers.map(({ value }) => value)).to.deep.equal(['Willkommen', 'Welcome to Shop']);
      expect(command('find', 'Hallo, Ana!', '--json').json.matches[0]).to.include({ key: 'hello', locale: 'de' });
      const figures = command('status', '--json').json.locales.map(({ locale, current }) => `${locale} ${current}`);
      expect(figures).to.deep.equal(['de 2', 'fr 2']);

      write(packs, { 'de/resources/de.json': { hello: 'Hallo, {nom}!' } });
      for (const args of [[], ['dist'], [path.join(packs, 'de')]])
        expect(command('check', ...args, '--json').json.problems.map(({ key }) => key)).to.include('hello');

      expect(command('create', 'pl', '--out', path.join(packs, 'pl')).status).to.equal(0);
      expect(command('export', path.join(packs, 'pl'), '--locale', 'pl', '--out', 'pl.csv').status).to.equal(0);
      write(directory, { 'pl.csv': read(directory, 'pl.csv').replace(/(Your cart"?,)("")?/, '$1Koszyk') });
      const before = contentsOf(directory);
      expect(command('import', 'pl.csv').stderr).to.include('has only its build here');
      expect(command('sync').stderr).to.include('has only its build here');
      expect(contentsOf(directory)).to.deep.equal(before);
      expect(command('import', 'pl.csv', path.join(packs, 'pl'), '--json').json.imported).to.equal(1);
      expect(command('find', 'Koszyk', '--json').json.matches[0]).to.include({ key: 'cart', locale: 'pl' });
    });
  }

  it('take the product from --consumer, by its folder, its build or its name', () => {
    const { directory, packs, command, commandIn } = shipped(output, {});
    const pack = write(path.join(packs, 'de'), GERMAN);
    for (const consumer of [directory, path.join(directory, 'dist')])
      expect(commandIn(pack, 'status', '--consumer', consumer, '--json').json.locales[0]).to.include({ missing: 2 });
    expect(command('sync', pack, '--consumer', 'shop').status).to.equal(0);
  });

  it('find the build of a product that npm has installed', () => {
    const host = folder({
      'package.json': { name: 'host', dependencies: { shop: '*', 'shop-locale-de': '*' } },
      'node_modules/shop/package.json': { name: 'shop', localepack: { uses: ['shop.*'] } },
      ...under('node_modules/shop-locale-de', GERMAN),
    });
    fs.cpSync(output, path.join(host, 'node_modules/shop/dist'), { recursive: true });
    expect(cli(host, 'list', '--json').json.packs[0].provides[0].locales[0]).to.include({ percent: 50 });
  });

  it('start a pack in the editor', async () => {
    const { directory } = shipped(output);
    const editor = await startEditor(directory);
    await editor.write('addLanguage', { locale: 'pl' });
    expect(fs.readdirSync(directory)).to.include('shop-locale-pl');
  });

  it('name each mistake in LOCALEPACK_PATH, with its cure', () => {
    const { directory, packs } = shipped(output);
    const version = (number) => packFiles('shop-locale-de', number, { de: { title: number } });
    write(packs, {
      ...Object.assign({}, ...['1.10.0', '1.9.0', '2.0.0'].map((number) => under(`de-${number}`, version(number)))),
      ...under('pl/package', packFiles('shop-locale-pl', '1.0.0', {})),
      'shop-locale-uk-1.0.0.tgz': '',
    });
    const env = { LOCALEPACK_PATH: [packs, packs.replace(/packs$/, 'pakcs')].join(path.delimiter) };
    for (const name of ['list', 'check']) {
      const { stdout } = run(process.execPath, [CLI, name], { cwd: directory, env });
      expect(stdout).to.match(
        /Only 1\.10\.0 in .* is used\. To keep the newest, remove .*de-1\.10\.0 and .*de-1\.9\.0/,
      );
      expect(stdout).to.match(/still packed\. Run: localepack add .*shop-locale-uk-1\.0\.0\.tgz --into/);
      expect(stdout).to.match(/pakcs, which is not there\. Did you mean .*packs\?/);
      expect(stdout).to.include('lies too deep');
    }
  });

  it('ask which build is meant if there are several, and refresh --strict stops if the folder of packs is missing', async () => {
    const { directory, packs, command } = shipped(output);
    expect(command('refresh', 'dist', '--strict').stderr).to.match(/Nothing was written.*which is not there/);
    write(packs, { 'notes/package.json': { name: 'notes', localepack: {} }, 'notes/resources/Text.json': { a: 'A' } });
    fs.cpSync(await builtShop({ locales: [] }), path.join(directory, 'dist.old'), { recursive: true });
    expect(command('check').stderr).to.include('There are several builds here: dist, dist.old');
  });

  it('refresh names a broken text, and with --strict writes nothing', () => {
    const { directory, packs, command } = shipped(output);
    write(packs, under('de', packFiles('de', '1.0.0', { de: { title: 'Willkommen', hello: 'Hallo, {name' } })));
    const before = contentsOf(directory);
    const strict = command('refresh', 'dist', '--strict');
    expect([strict.status, contentsOf(directory)]).to.deep.equal([1, before]);
    expect(strict.stderr).to.match(/de\.json:3.*"hello" is broken/);
    expect(command('refresh', 'dist', '--strict', '--locales', 'en,fr').status).to.equal(0);
    const lenient = command('refresh', 'dist', '--json');
    expect([lenient.status, lenient.json.locales]).to.deep.equal([0, ['de', 'en', 'fr']]);
    expect(lenient.stderr).to.include('"hello" is broken');
  });
});

describe('init, for a package with a command', () => {
  for (const name of ['tool', '@acme/tool']) {
    it(`lets ${name} use the packs of others that are installed beside it`, () => {
      const modules = path.join(folder(), 'node_modules');
      const tool = write(path.join(modules, name), {
        'package.json': { name, bin: 'main.js' },
        'locales/en.json': { hi: 'Hi' },
      });
      const { notes, baseNames } = cli(tool, 'init', '--json').json;
      expect(notes.join()).to.include('tool-locale-*').and.include('run code');
      const { uses } = JSON.parse(read(tool, 'package.json')).localepack;
      const packs = { de: 'tool-locale-de', fr: '@marie/tool-locale-fr', pl: 'other-locale-pl' };
      for (const [locale, pack] of Object.entries(packs))
        write(modules, under(pack, packFiles(pack, '1.0.0', { [locale]: { hi: locale } }, { service: uses[0] })));
      expect(loaderOf(tool).availableLocales(baseNames[0]).map(String)).to.deep.equal(['de', 'en', 'fr']);
    });
  }
});
