import { createServer } from 'node:http';
import { expect } from 'chai';
import { AbstractResourceBundleProvider, getBundleAsync } from 'localepack';
import {
  app,
  BASE,
  codePack,
  containerWith,
  listen,
  loaderOf,
  rejectionOf,
  stop,
  thrownBy,
  until,
} from '../../support/fixtures.js';

describe('an async provider behind an HTTP server', () => {
  let server, source, create;
  const FRENCH = '/com/example/Messages_fr.properties';
  const textOf = async (loader) => (await loader.getBundleAsync(BASE, 'fr')).getString('a');

  beforeEach(async () => {
    source = { mode: 'up', text: 'a=1', requests: [], stalled: [] };
    server = createServer((request, response) => {
      const { mode, text } = source;
      const answer = () => response.writeHead(mode === 'down' ? 500 : request.url === FRENCH ? 200 : 404).end(text);
      source.requests.push(request.url);
      if (mode === 'stall') source.stalled.push(answer);
      else answer();
    });
    const address = await listen(server);
    const locator = {
      async read(path) {
        const response = await fetch(`${address}/${path}`);
        if (response.status === 500) throw new Error('HTTP 500');
        return response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
      },
    };
    const directory = app({ '': 'a=root' });
    const container = await containerWith(
      new (class extends AbstractResourceBundleProvider {})(directory, { locator, formats: ['properties'] }),
    );
    create = (options) => loaderOf(directory, { container, fallbackLocale: null, ...options });
  });
  afterEach(() => stop(server));

  it('is asked once for concurrent callers, after which getBundle has the bundle', async () => {
    const loader = create();
    expect(thrownBy(() => loader.getBundle(BASE, 'fr')))
      .to.include({ code: 'ASYNC_REQUIRED' })
      .and.property('message')
      .include('getBundleAsync');
    const bundles = await Promise.all(Array.from({ length: 20 }, () => loader.getBundleAsync(BASE, 'fr')));
    expect(new Set([...bundles, loader.getBundle(BASE, 'fr')]).size).to.equal(1);
    expect([bundles[0].getString('a'), source.requests.length]).to.deep.equal(['1', 2]);
  });

  for (const [mode, code] of [
    ['down', 'PROVIDER_FAILED'],
    ['stall', 'PROVIDER_TIMEOUT'],
  ]) {
    it(`is skipped while it is ${mode}, and that is not remembered as a miss`, async () => {
      const loader = create({ timeout: 500 });
      source.mode = mode;
      expect([await textOf(loader), await textOf(loader), loader.getBundle(BASE, 'fr').getString('a')]).to.deep.equal([
        'root',
        'root',
        'root',
      ]);
      expect(loader.warnings.map((error) => error.code)).to.deep.equal([code]);
      source.mode = 'up';
      expect([await textOf(loader), loader.getBundle(BASE, 'fr').getString('a')]).to.deep.equal(['1', '1']);
    });
  }

  it('has its last good bundle served through an outage, and a broken answer', async () => {
    const loader = create({ ttl: 0, timeout: 500 });
    const seen = [];
    for (const [mode, text] of [['up', 'a=1'], ['down'], ['stall'], ['up', 'a=\\u'], ['up', 'a=2'], ['down']]) {
      Object.assign(source, { mode, text });
      seen.push(await textOf(loader));
    }
    expect(seen.join('')).to.equal('111122');
    expect(loader.warnings.map(({ code }) => code)).to.deep.equal([
      'PROVIDER_FAILED',
      'MALFORMED_FILE',
      'PROVIDER_FAILED',
    ]);
  });

  it('is refreshed behind getBundle, which does not wait', async () => {
    const loader = create();
    await textOf(loader);
    source.text = 'a=2';
    loader.clearCache();
    expect(loader.getBundle(BASE, 'fr').getString('a')).to.equal('1');
    await until(() => loader.getBundle(BASE, 'fr').getString('a') === '2');
  });

  it('recovers for callers of getBundle alone', async () => {
    const loader = create();
    source.mode = 'down';
    await textOf(loader);
    source.mode = 'up';
    await until(() => loader.getBundle(BASE, 'fr').getString('a') === '1');
  });

  it('cannot overwrite a reload with an answer that was asked for before it', async () => {
    const loader = create();
    source.mode = 'stall';
    const slow = textOf(loader);
    await until(() => source.stalled.length === 2);
    Object.assign(source, { mode: 'up', text: 'a=2' });
    loader.clearCache();
    expect(await textOf(loader)).to.equal('2');
    for (const answer of source.stalled) answer();
    expect([await slow, await textOf(loader), loader.getBundle(BASE, 'fr').getString('a')]).to.deep.equal([
      '1',
      '2',
      '2',
    ]);
  });

  it('keeps its first answer when a reload overtakes it and then fails', async () => {
    const loader = create();
    source.mode = 'stall';
    const first = textOf(loader);
    await until(() => source.stalled.length === 2);
    source.mode = 'down';
    loader.clearCache();
    await textOf(loader);
    for (const answer of source.stalled) answer();
    expect([await first, await textOf(loader)]).to.deep.equal(['1', '1']);
  });

  it('rejects when strict', async () => {
    const loader = create({ strict: true });
    source.mode = 'down';
    expect((await rejectionOf(textOf(loader))).message).to.include('HTTP 500');
    source.mode = 'up';
    expect(await textOf(loader)).to.equal('1');
  });
});

describe('getBundleAsync', () => {
  it('layers an async pack with the others', async () => {
    const source =
      'export default { getBundle: async (_, locale) => (locale.language === "fr" ? { a: "async" } : null) }';
    expect(
      (await getBundleAsync(BASE, 'fr', app({ '': 'a=1\nb=2' }, [codePack('p', source)]))).toObject(),
    ).to.deep.equal({ a: 'async', b: '2' });
  });

  it('names the failure when there is nothing else', async () => {
    const loader = loaderOf(
      app({}, [codePack('p', 'export default { getBundle: () => Promise.reject(new Error("no database")) }')]),
    );
    expect(await rejectionOf(loader.getBundleAsync(BASE, 'fr')))
      .to.include({ code: 'MISSING_BUNDLE' })
      .and.property('message')
      .include('no database');
  });

  it('keeps what it loaded for getBundle through a flood of other locales', async () => {
    const loader = loaderOf(app({ '': 'a=1' }), {
      container: await containerWith({ getBundle: async (_, locale) => (`${locale}` === 'fr' ? { a: 'fr' } : null) }),
    });
    await loader.getBundleAsync(BASE, 'fr-CA');
    for (let index = 0; index < 6000; index++) await loader.getBundleAsync(BASE, `de-v${10000 + index}`);
    expect(loader.getBundle(BASE, 'fr-CA').getString('a')).to.equal('fr');
  });
});
