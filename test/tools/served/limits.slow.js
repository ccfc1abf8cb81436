import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import express from 'express';
import { servePacks } from 'localepack/http';
import {
  cli,
  folder,
  listen,
  read,
  rejectionOf,
  shop,
  shopPack,
  stop,
  thrownBy,
  under,
  write,
} from '../../support/fixtures.js';
import { servedPage, visit } from '../../support/served.js';
import { builtShop, packFiles, SOURCE } from '../../support/shipped.js';

const NAME = 'shop.Messages';
const some = (tag, number) => Object.fromEntries(['title', 'cart', 'pay'].slice(0, number).map((key) => [key, tag]));

/** German has 75%, Portuguese 25%, Brazilian 50% with its parent's text, and French 25%. */
const FILES = {
  'en.json': SOURCE,
  'de-DE.json': some('de-DE', 3),
  'pt.json': some('pt', 1),
  'pt-BR.json': { cart: 'pt-BR' },
  'fr.json': some('fr', 1),
};

describe('the locales of a build', () => {
  async function compiled(directory, ...args) {
    const { status, stderr } = cli(directory, 'compile', '--out', 'out', '--target', 'browser', ...args);
    expect(status, stderr).to.equal(0);
    return { ...(await import(pathToFileURL(path.join(directory, 'out/index.js')))), stderr };
  }
  const textsOf = async ({ loadBundle }, locale) => {
    const bundle = await loadBundle(NAME, locale);
    return ['title', 'cart'].map((key) => bundle.getString(key)).join();
  };

  it('are those that serve the listed ones, with their parents and the source text', async () => {
    const directory = shop(FILES);
    const page = await compiled(directory, '--locales', 'de,pt-BR,ja');
    expect(page.availableLocales(NAME).map(String)).to.deep.equal(['de-DE', 'en', 'pt', 'pt-BR']);
    expect(await textsOf(page, 'pt-BR')).to.equal('pt,pt-BR');
    expect(await textsOf(page, 'fr')).to.equal('Welcome to Shop,Your cart');
    expect(page.stderr).to.include('"locales" names ja');
  });

  it("count a parent's texts towards minCoverage, and no broken text or override", async () => {
    const override = shopPack('own', { 'fr.json': some('own', 3) }, { priority: 10 });
    const broken = { 'it.json': { title: 'it', hello: 'Ciao {name' } };
    const page = await compiled(shop({ ...FILES, ...broken }, {}, override), '--min-coverage', '50');
    expect(page.availableLocales(NAME).map(String)).to.deep.equal(['de-DE', 'en', 'fr', 'pt', 'pt-BR']);
    expect((await page.loadBundle(NAME, 'fr')).explain('title').map(({ value }) => value)).to.deep.equal([
      'own',
      SOURCE.title,
    ]);
  });

  it('refuse a wrong option', async () => {
    for (const options of [{ locales: 'de' }, { minCoverage: 101 }])
      expect((await rejectionOf(servedPage(shop(FILES), { ...options }))).message).to.match(/must be a/);
  });
});

describe('release --min-coverage', () => {
  it('names what it leaves out, which is in no pack and no list', () => {
    const directory = shop(FILES);
    const manifest = () => JSON.parse(read(directory, 'package.json'));
    write(directory, { 'package.json': { ...manifest(), version: '1.0.0' } });
    cli(directory, 'release', '--out', 'packs');
    expect(cli(directory, 'release', '--out', 'packs', '--min-coverage', '50').stdout).to.include(
      'Left out by --min-coverage: fr 25%\n',
    );
    const names = ['shop-locale-de', 'shop-locale-pt'];
    expect(manifest().localepack.packs).to.deep.equal({ [names[0]]: ['de-DE'], [names[1]]: ['pt', 'pt-BR'] });
    expect(JSON.parse(read(directory, 'packs/shop-locales/package.json')).dependencies).to.have.keys(names);
    expect(fs.existsSync(path.join(directory, 'packs/shop-locale-fr'))).to.equal(false);
    expect(cli(directory, 'release', '--out', 'packs', '--min-coverage', '90').status).to.equal(1);
  });
});

describe('a served page', () => {
  let output, server, warnings, packs, host;
  before(async () => (output = await builtShop()));
  beforeEach(() => {
    process.env.LOCALEPACK_PATH = packs = folder();
    host = folder({ 'package.json': { name: 'host' } });
  });
  afterEach(() => {
    delete process.env.LOCALEPACK_PATH;
    if (server) stop(server);
  });

  /** The clock moves on by a second for each call of `later`. */
  async function serve(options) {
    let skipped = 0;
    warnings = [];
    const clock = { now: () => Date.now() + skipped, after: () => () => {}, deadline: () => () => {} };
    const all = { build: output, module: host, application: host, onWarning: (error) => warnings.push(error), clock };
    const url = await listen((server = createServer(express().use(servePacks({ ...all, ...options })))));
    return { open: () => visit(output, `${url}/`), later: () => void (skipped += 2000), url };
  }

  const PLUGIN = under('notes', {
    'package.json': { name: 'notes', localepack: { uses: ['notes.*'], bundleName: '{simpleName}_{locale}' } },
    'resources/Text.json': { add: 'Add a note', count: '{n, number} notes' },
    'resources/Text_fr.json': { add: 'Ajouter' },
    'resources/Text_acme.json': { add: 'Secret of Acme' },
  });
  const PLUGIN_PACK = under(
    'notes-de',
    packFiles(
      'notes-de',
      '1.0.0',
      { Text_de: { add: 'Notiz' } },
      { service: 'notes.*', bundleName: '{simpleName}_{locale}' },
    ),
  );

  it('offers only the listed locales, though a parent still gives its texts', async () => {
    write(packs, under('all', packFiles('all', '1.0.0', { pt: some('pt', 1), 'pt-BR': { cart: 'pt-BR' }, it: '{' })));
    const page = await (await serve({ locales: ['pt-BR'] })).open();
    const bundle = await page.getBundleAsync(NAME, 'pt-BR');
    expect([bundle.getString('title'), bundle.getString('cart')]).to.deep.equal(['pt', 'pt-BR']);
    expect(page.availableLocales(NAME).map(String)).to.deep.equal(['en', 'pt-BR']);
    expect((await page.getBundleAsync(NAME, 'fr')).getString('title')).to.equal(SOURCE.title);
    expect(warnings).to.deep.equal([]);
    expect(thrownBy(() => servePacks({ build: output, locales: 'de' })).code).to.equal('INVALID_ARGUMENT');
  });

  it("gets a plugin's own text and packs, also while it is open", async () => {
    const { open, later } = await serve();
    const page = await open();
    await page.loadLocale('de');
    expect((await rejectionOf(page.getBundleAsync('notes.Text', 'de'))).code).to.equal('MISSING_BUNDLE');
    write(packs, { ...PLUGIN, ...PLUGIN_PACK });
    later();
    const bundle = await page.getBundleAsync('notes.Text', 'de');
    expect([bundle.getString('add'), bundle.format('count', { n: 1000 })]).to.deep.equal(['Notiz', '1.000 notes']);
    expect((await rejectionOf(page.getBundleAsync('notes.Text_acme', 'en'))).code).to.equal('MISSING_BUNDLE');

    const next = await open();
    await next.loadLocale('fr');
    expect([next.getBundle('notes.Text', 'fr').getString('add'), warnings]).to.deep.equal(['Ajouter', []]);
  });

  it('gets the same from refresh', () => {
    write(packs, { ...PLUGIN, ...PLUGIN_PACK });
    const copy = folder();
    fs.cpSync(output, copy, { recursive: true });
    expect(cli(host, 'refresh', copy, '--strict', '--json').json.locales).to.deep.equal(['de', 'en', 'fr']);
  });

  it("loses nothing to a plugin that is broken, and never has the server's own libraries", async () => {
    write(packs, { ...PLUGIN, 'notes/resources/Text.json': '{' });
    write(host, {
      'package.json': { name: 'host', dependencies: { mail: '*' } },
      'node_modules/mail/package.json': { name: 'mail', localepack: { uses: ['mail.*'], bundleName: '{locale}' } },
      'node_modules/mail/resources/en.json': { subject: 'Reset' },
    });
    const page = await (await serve()).open();
    expect((await page.getBundleAsync(NAME, 'fr')).getString('title')).to.equal('Bienvenue');
    expect((await rejectionOf(page.getBundleAsync('mail.Messages', 'en'))).code).to.equal('MISSING_BUNDLE');
    expect(warnings.map(({ code, package: name }) => `${code} ${name}`)).to.deep.equal(['MALFORMED_FILE notes']);
  });

  it('follows every kind of change, though it looks only at stamps while nothing changes', async () => {
    const { open, later } = await serve();
    const german = (title) => packFiles('de', '1.0.0', { de: { title } });
    const inHost = { 'package.json': { name: 'host', dependencies: { de: '*' } } };
    const changes = [
      ['installed', () => write(host, { ...inHost, ...under('node_modules/de', german('installed')) })],
      ['in the path', () => write(packs, under('@a/de', german('in the path')))],
      ['edited', () => write(packs, { '@a/de/resources/de.json': { title: 'edited' } })],
      ['new file', () => write(packs, { '@a/de/resources/de-AT.json': { title: 'new file' } })],
      ['installed', () => fs.rmSync(path.join(packs, '@a'), { recursive: true })],
      ['new path', () => (process.env.LOCALEPACK_PATH = folder(german('new path')))],
    ];
    for (const [title, change] of changes) {
      await (await open()).loadLocale('de-AT');
      change();
      later();
      expect((await (await open()).getBundleAsync(NAME, 'de-AT')).getString('title')).to.equal(title);
    }
  });

  it('is sent in the encoding with the highest weight, and not at all to a client that has any version', async () => {
    const { url } = await serve();
    const index = fs.readdirSync(path.join(output, 'localepack')).find((name) => name.startsWith('index.'));
    const get = (headers) => fetch(`${url}/localepack/${index}`, { headers });
    const CHOSEN = { 'gzip, br;q=0.1': 'gzip', 'br;Q=0, gzip': 'gzip', 'gzip, br': 'br', '*': 'br', 'gzip;q=0': null };
    for (const [accepted, encoding] of Object.entries(CHOSEN))
      expect((await get({ 'accept-encoding': accepted })).headers.get('content-encoding'), accepted).to.equal(encoding);
    expect((await get({ 'if-none-match': '*' })).status).to.equal(304);
  });
});
