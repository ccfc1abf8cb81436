import fs from 'node:fs';
import { createServer, get } from 'node:http';
import path from 'node:path';
import zlib from 'node:zlib';
import { expect } from 'chai';
import express from 'express';
import i18next from 'i18next';
import { packsResponse, servePacks } from 'localepack/http';
import {
  cli,
  contentsOf,
  folder,
  listen,
  loaderOf,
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

const NAME = 'shop.Messages';
const en = { title: 'This is Shop', files: '{n, plural, one {# file} other {# files}}', old: 'Delete' };
const fr = { title: 'Voici Shop', old: 'Supprimer' };

const UIKIT = under('node_modules/uikit', {
  'package.json': { name: 'uikit', localepack: { uses: ['uikit.*'], bundleName: '{locale}', syntax: 'i18next' } },
  'resources/en.json': { rows_one: '{{count}} row', rows_other: '{{count}} rows', menu: { close: 'Close' } },
});

function vendor(texts = en) {
  const directory = shop({ 'en.json': texts, 'fr.json': fr }, { syntax: 'formatjs' }, UIKIT);
  return write(directory, {
    'package.json': { ...JSON.parse(read(directory, 'package.json')), dependencies: { uikit: '*' } },
  });
}

/** A server's project, which has neither the application nor its library. */
const operator = (...packs) =>
  folder(Object.assign({ 'package.json': { name: 'host', localepack: { plugins: ['plugins/*'] } } }, ...packs));

const POLISH = shopPack('pl', {
  'pl.json': { files: '{n, plural, one {# plik} few {# pliki} many {# plików} other {?}}' },
});
const TENANTS = {
  ...shopPack('tenants', {}, { with: 'index.mjs', live: true, priority: 10, bundleName: undefined }),
  'plugins/tenants/index.mjs': `const texts = (globalThis.tenantTexts = new Map());
    export default {
      attachLoader: (link) => void (globalThis.tenantLink = link),
      getBundle: (name, locale) => texts.get(name + ' ' + locale),
      availableLocales: (name) => [...texts.keys()].filter((key) => key.startsWith(name + ' ')).map((key) => key.split(' ')[1]),
    };`,
};

describe('a page that was built with "served"', () => {
  let output, server, warnings, requests;
  before(async () => (output = await servedPage(vendor(), { timeZone: 'UTC' })));
  afterEach(() => server && stop(server));

  /** Serves a page under a sub-path, and gives its URL. With no `host`, there is only a file server. */
  async function serve(host, options, build = output) {
    [warnings, requests] = [[], []];
    const app = express().use((request, _response, next) => (requests.push(request.url), next()));
    const onWarning = (error) => warnings.push(error);
    app.use(
      '/shop',
      host ? servePacks({ build, application: host, onWarning, ...options }) : [],
      express.static(build),
    );
    return `${await listen((server = createServer(app)))}`.replace(/\/?$/, '/shop/');
  }
  const textIn = async (url, tag, key, values, name = NAME) =>
    (await (await visit(output, url)).getBundleAsync(name, tag)).format(key, values ?? {});
  const fileOf = (id, build = output) =>
    `localepack/${fs.readdirSync(path.join(build, 'localepack')).find((name) => name.startsWith(`${id}.`))}`;

  it('works from a plain file server, with two requests', async () => {
    const page = await visit(output, await serve());
    expect(thrownBy(() => page.getBundle(NAME, 'fr')).code).to.equal('ASYNC_REQUIRED');
    await page.loadLocale('fr-CA');
    expect([
      page.getBundle(NAME, 'fr-CA').getString('title'),
      page.getBundle('uikit.Messages', 'fr-CA').format('rows', { count: 2 }),
    ]).to.deep.equal(['Voici Shop', '2 rows']);
    expect(requests).to.have.length(2);
  });

  it('gains a language, for the application and for a library that is only in the bundle', async () => {
    const library = shopPack('uikit-pl', { 'pl.json': { rows_few: '{{count}} wiersze' } }, { service: 'uikit.*' });
    const page = await visit(output, await serve(operator(POLISH, library)));
    expect(page.availableLocales(NAME).join()).to.equal('en,fr');
    await page.loadLocale('pl-PL');
    expect([22, 5].map((n) => page.getBundle(NAME, 'pl-PL').format('files', { n }))).to.deep.equal([
      '22 pliki',
      '5 plików',
    ]);
    expect(page.getBundle('uikit.Messages', 'pl').format('rows', { count: 3 })).to.equal('3 wiersze');
    expect([page.availableLocales(NAME).join(), requests.length, warnings]).to.deep.equal(['en,fr,pl', 2, []]);
  });

  it('sees a pack that is installed while the server runs', async () => {
    const host = operator();
    const url = await serve(host, { ttl: 0 });
    expect(await textIn(url, 'pl', 'files', { n: 1 })).to.equal('1 file');
    write(host, POLISH);
    expect(await textIn(url, 'pl', 'files', { n: 1 })).to.equal('1 plik');
  });

  it('loads a syntax and a feature that no built text had', async () => {
    const german = shopPack('de', { 'de.json': { title: '{when,date,dd.MM.yyyy}' } }, {}, { syntax: 'java' });
    expect(await textIn(await serve(operator(german)), 'de', 'title', { when: 0 })).to.equal('01.01.1970');
  });

  it('shows an override and terms in the built languages', async () => {
    const acme = shopPack('acme', { 'fr.json': { old: 'Effacer' } }, { priority: 100, terms: { Shop: "O'Neil {x}" } });
    const url = await serve(operator(acme));
    expect([
      await textIn(url, 'fr', 'old'),
      await textIn(url, 'fr', 'title'),
      await textIn(url, 'en', 'title'),
    ]).to.deep.equal(['Effacer', "Voici O'Neil {x}", "This is O'Neil {x}"]);
  });

  it('skips what a pack translated from another source text than the build has', async () => {
    const other = shop(
      { 'en.json': { ...en, old: 'Archive' }, 'de.json': { title: 'Das ist Shop', old: 'Archivieren' } },
      { syntax: 'formatjs' },
    );
    write(other, { 'package.json': { ...JSON.parse(read(other, 'package.json')), version: '2.0.0' } });
    const host = operator();
    expect(cli(other, 'release', '--out', path.join(host, 'plugins')).status).to.equal(0);
    const url = await serve(host);
    expect([await textIn(url, 'de', 'title'), await textIn(url, 'de', 'old')]).to.deep.equal([
      'Das ist Shop',
      'Delete',
    ]);
    expect(warnings.map(({ code }) => code)).to.deep.equal(['STALE_TRANSLATION']);
  });

  it('loses only the layer of a broken pack, and warns once', async () => {
    const host = operator(POLISH, shopPack('broken', { 'pl.json': '{ "title": ', 'it.json': '[' }, { priority: 5 }));
    const past = new Date(Date.now() - 60_000);
    for (const name of ['pl', 'it'])
      fs.utimesSync(path.join(host, `plugins/broken/resources/${name}.json`), past, past);
    const url = await serve(host, { ttl: 0 });
    for (let visits = 0; visits < 2; visits++) expect(await textIn(url, 'pl', 'files', { n: 1 })).to.equal('1 plik');
    expect(warnings.map((each) => `${each.code} ${path.basename(each.file)}`).sort()).to.deep.equal([
      'MALFORMED_FILE it.json',
      'MALFORMED_FILE pl.json',
    ]);
  });

  it('leaves out a pack that needs a feature which an older page cannot load', async () => {
    const older = folder();
    fs.cpSync(output, older, { recursive: true });
    const stored = JSON.parse(read(older, 'localepack/build.json'));
    write(older, {
      'localepack/build.json': { ...stored, features: stored.features.filter((name) => name !== 'lists.js') },
    });
    const url = await serve(
      operator(shopPack('fix', { 'fr.json': { title: '{all, list}' } }, { priority: 1 })),
      {},
      older,
    );
    expect(await textIn(url, 'fr', 'title')).to.equal('Voici Shop');
    expect(warnings.map(({ message }) => message).join()).to.match(/fix: .*"lists"/);
  });

  it("shows a live provider's change to its own tenant at the next load, and lets no shared cache keep it", async () => {
    const url = await serve(operator(TENANTS), {
      branding: (request) => request.headers['x-tenant'],
      vary: ['X-Tenant'],
    });
    const french = (tenant, headers) => fetch(url + fileOf('fr'), { headers: { 'X-Tenant': tenant, ...headers } });
    const before = await french('acme');
    globalThis.tenantTexts.set(`${NAME}_acme fr`, { title: 'Chez Acme' });
    globalThis.tenantLink.changed(NAME, 'acme');
    const after = await french('acme', { 'If-None-Match': before.headers.get('ETag') });
    expect(await after.text()).to.include('Chez Acme');
    expect(Object.fromEntries(after.headers))
      .to.include({ 'cache-control': 'private, no-cache', vary: 'Accept-Encoding, X-Tenant' })
      .and.not.have.property('access-control-allow-origin');
    for (const tenant of ['other', '../acme', 'fr', ''])
      expect(await (await french(tenant)).text(), tenant)
        .to.include('Voici Shop')
        .and.not.include('Acme');
  });

  it('compresses its answers, and gives 304 for one that has not changed', async () => {
    const url = (await serve(operator())) + fileOf('fr');
    const encodingFor = async (accepted) =>
      (await fetch(url, { headers: { 'Accept-Encoding': accepted } })).headers.get('Content-Encoding');
    expect([
      await encodingFor('gzip, br'),
      await encodingFor('gzip, br;q=0'),
      await encodingFor('identity'),
    ]).to.deep.equal(['br', 'gzip', null]);
    const first = await fetch(url);
    expect(await first.text()).to.equal(read(output, fileOf('fr')));
    expect((await fetch(url, { headers: { 'If-None-Match': first.headers.get('ETag') } })).status).to.equal(304);
    expect(await (await fetch(url, { method: 'HEAD' })).text()).to.equal('');
  });

  it("answers only for its own files, and keeps the build's file to itself", async () => {
    const url = new URL(await serve(operator()));
    const statusOf = (written) =>
      new Promise((resolve) =>
        get({ host: url.hostname, port: url.port, path: `/shop/${written}` }, (response) =>
          resolve(response.resume().statusCode),
        ),
      );
    const unknown = fileOf('fr').replace('fr.', 'xx.');
    for (const written of [
      'localepack/build.json',
      'localepack//%62uild.json?x',
      'x/../localepack/./build.json',
      unknown,
    ])
      expect(await statusOf(written), written).to.equal(404);
    expect([await statusOf('page.js'), await statusOf('localepack/%E0')]).to.deep.equal([200, 404]);
  });

  it('fails with LOAD_FAILED after a new deployment, and keeps the text that it has', async () => {
    const deployed = folder();
    fs.cpSync(output, deployed, { recursive: true });
    const url = await serve(operator(POLISH), {}, deployed);
    const page = await visit(output, url);
    await page.loadLocale('fr');
    const next = await servedPage(vendor({ ...en, old: 'Archive' }));
    fs.rmSync(deployed, { recursive: true });
    fs.cpSync(next, deployed, { recursive: true });
    expect((await rejectionOf(page.loadLocale('pl'))).code).to.equal('LOAD_FAILED');
    expect(page.getBundle(NAME, 'fr').getString('old')).to.equal('Supprimer');
    expect((await (await visit(next, url)).getBundleAsync(NAME, 'pl')).toObject()).to.include({ old: 'Archive' });
  });

  it('gives i18next the late packs', async () => {
    const library = shopPack('uikit-pl', { 'pl.json': { menu: { close: 'Zamknij' } } }, { service: 'uikit.*' });
    const { Backend } = await visit(output, await serve(operator(library)));
    const instance = i18next.createInstance().use(Backend);
    await instance.init({ lng: 'pl', fallbackLng: 'en', ns: 'uikit.Messages' });
    expect([instance.t('menu', { returnObjects: true }), instance.t('rows', { count: 5 })]).to.deep.equal([
      { close: 'Zamknij' },
      '5 rows',
    ]);
  });

  it('gets the same from packsResponse', async () => {
    const host = operator(POLISH);
    const answer = (file) =>
      packsResponse(new Request(`https://shop.test/a/${file}`), { build: output, application: host, onWarning() {} });
    expect(await (await answer(fileOf('fr').replace('fr.', 'pl.'))).text()).to.include('plików');
    expect([await answer('page.js'), await answer('localepack/fr.0123456789.json')]).to.deep.equal([
      undefined,
      undefined,
    ]);
  });

  it('says what is wrong with a folder that has no such page, or a later one', () => {
    expect(thrownBy(() => servePacks({ build: folder() })).message).to.include('served: true');
    const later = folder({ 'localepack/build.json': { format: 99, id: 'a', packages: [] } });
    expect(thrownBy(() => servePacks({ build: later })).message).to.include('update localepack');
  });

  it('has in its folder no other branding than those that were asked for', async () => {
    const terms = (branding) =>
      shopPack(branding, {}, { priority: 1, locales: [], branding, terms: { Shop: `${branding}-word` } });
    const directory = write(vendor(), { ...terms('acme'), ...terms('rival') });
    const build = await servedPage(directory, { brandings: ['acme'] });
    expect(read(build, fileOf('tenants', build)))
      .to.include('acme-word')
      .and.not.include('rival-word');
    const page = await visit(build, await serve(operator(), { branding: 'acme' }, build));
    expect((await page.getBundleAsync(NAME, 'fr')).toObject()).to.deep.equal(
      loaderOf(directory, { branding: 'acme' }).getBundle(NAME, 'fr').toObject(),
    );
  });

  it("leads to a tenant's text from no public file, and never serves the file that has it", async () => {
    const directory = shop(
      { 'en/Messages.json': en, 'en/Messages_acme.json': { title: 'Secret title' }, 'fr/Messages_acme.json': fr },
      { bundleName: '{locale}/{simpleName}', brandings: ['acme'] },
      shopPack('acme-wording', {}, { priority: 1, locales: [], branding: 'acme', terms: { Delete: 'Secret word' } }),
    );
    const build = await servedPage(directory, { brandings: ['acme'] });
    const secret = fileOf('tenants', build);
    const { [secret]: hidden, ...others } = contentsOf(build);
    expect(hidden).to.include('Secret title').and.include('Secret word');
    expect(Object.values(others).join()).not.to.match(new RegExp(`Secret|acme|${/\w{32}/.exec(secret)[0]}`));

    const url = await serve(operator(), { branding: 'acme' }, build);
    expect((await fetch(url + secret)).status).to.equal(404);
    const titleNow = async () => (await (await visit(build, url)).getBundleAsync(NAME, 'en')).getString('title');
    expect(await titleNow()).to.equal('Secret title');
    stop(server);
    fs.rmSync(path.join(build, secret));
    await serve(operator(), { branding: 'acme' }, build);
    expect(warnings.map(({ message }) => message).join()).to.include('lacks the file tenants.');
  });

  it('gives each control its own text', async () => {
    const host = operator(
      shopPack(
        'own',
        { 'a_fr.json': { title: 'A' }, 'b_fr.json': { title: 'B' }, 'fr.json': {} },
        { priority: 1, locales: ['fr'], bundleName: '{name}' },
      ),
    );
    const controls = ['a', 'b'].map((tenant) => ({ toBundleName: (_, locale) => `${tenant}_${locale}` }));
    const titles = [];
    for (const control of [...controls, { ...controls[0] }]) {
      const request = new Request(`http://localhost/${fileOf('fr')}`);
      const { bundles } = await (await packsResponse(request, { build: output, application: host, control })).json();
      titles.push(bundles[0].layers[0].values[0]);
    }
    expect(titles).to.deep.equal(['A', 'B', 'A']);
  });

  it('is refreshed with its compressed twins, and keeps a language whose file is half saved', () => {
    const build = folder();
    fs.cpSync(output, build, { recursive: true });
    const host = operator(POLISH);
    cli(host, 'refresh', build);
    const polish = path.join(build, fileOf('pl', build));
    const saved = read(polish);
    fs.writeFileSync(`${polish}.gz`, zlib.gzipSync(saved));
    fs.writeFileSync(`${polish}.br`, zlib.brotliCompressSync(saved));
    fs.writeFileSync(`${polish}.zst`, 'old');

    for (const half of [
      { 'plugins/pl/resources/pl.json': '{ "files": ' },
      { 'plugins/pl/resources/pl.json': '' },
      { 'plugins/pl/package.json': '{ "name": "p' },
    ]) {
      const { status, stderr } = cli(write(host, { ...POLISH, ...half }), 'refresh', build);
      expect([status, read(polish)], stderr).to.deep.equal([1, saved]);
      expect(stderr).to.include('Nothing was written');
    }
    cli(write(host, { ...POLISH, 'plugins/pl/resources/pl.json': { title: 'Nowy' } }), 'refresh', build);
    const twins = [
      zlib.gunzipSync(fs.readFileSync(`${polish}.gz`)),
      zlib.brotliDecompressSync(fs.readFileSync(`${polish}.br`)),
    ];
    expect([...twins.map(String), fs.existsSync(`${polish}.zst`)]).to.deep.equal([read(polish), read(polish), false]);
    expect(read(polish)).to.include('Nowy');

    fs.rmSync(path.join(host, 'plugins'), { recursive: true });
    expect(cli(host, 'refresh', build).status).to.equal(0);
    expect(fs.readdirSync(path.dirname(polish)).filter((name) => name.startsWith('pl.'))).to.deep.equal([]);
  });

  it('is not refreshed in silence from a folder that is no project', async () => {
    const build = await servedPage(shop({ 'en.json': { a: 'A' } }));
    expect(cli(folder(), 'refresh', build).stderr).to.include('is in no project');
    expect(cli(folder(), 'refresh', build, '--strict').status).to.equal(1);
  });

  it('is refreshed for a file server, again and again, with no live text', async () => {
    const build = folder();
    fs.cpSync(output, build, { recursive: true });
    const host = operator(POLISH, TENANTS, {
      'plugins/tenants/index.mjs': "export default { getBundle: () => ({ title: 'Live' }) };",
    });
    const refresh = () => cli(host, 'refresh', build, '--json').json;
    const filesNow = () =>
      Object.fromEntries(
        fs.readdirSync(path.join(build, 'localepack')).map((name) => [name, read(build, 'localepack', name)]),
      );
    const built = filesNow();
    const url = await serve(undefined, {}, build);

    expect(refresh().locales).to.deep.equal(['en', 'fr', 'pl']);
    expect([await textIn(url, 'pl', 'files', { n: 2 }), await textIn(url, 'pl', 'title')]).to.deep.equal([
      '2 pliki',
      'This is Shop',
    ]);
    expect(refresh()).to.deep.include({ written: [], removed: [] });
    const open = await visit(output, url);
    await open.loadLocale('fr');

    fs.rmSync(path.join(host, 'plugins/pl'), { recursive: true });
    expect(refresh().removed).to.have.length(1);
    expect(filesNow()).to.deep.equal(built);
    // A page that was open has an index which names the pack, and asks for a new one after the failure.
    expect((await rejectionOf(open.loadLocale('pl'))).code).to.equal('LOAD_FAILED');
    expect((await open.getBundleAsync(NAME, 'pl')).getString('title')).to.equal('This is Shop');
  });
});
