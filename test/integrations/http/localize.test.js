import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { createAdaptorServer } from '@hono/node-server';
import { expect } from 'chai';
import express from 'express';
import { Hono } from 'hono';
import { Locale } from 'localepack';
import { localize, localizeRequest } from 'localepack/http';
import { app, BASE, codePack, listen, loaderOf, pack, stop } from '../../support/fixtures.js';

// The wait lets other requests run between the choice of a locale and its use.
const reply = async (locale, messages) => (await sleep(5), `${locale} ${messages.getString('a')}`);

const SERVERS = {
  'node:http'(options) {
    const middleware = localize({ ...options, branding: (request) => request.headers['x-tenant'] });
    return createServer((request, response) =>
      middleware(request, response, async (error) =>
        error ? response.writeHead(500).end() : response.end(await reply(request.locale, request.messages)),
      ),
    );
  },
  Express: (options) =>
    createServer(
      express()
        .set('env', 'test')
        .use(localize({ ...options, branding: (request) => request.get('x-tenant') }))
        .get('/', async (request, response) => response.send(await reply(request.locale, request.messages))),
    ),
  Hono(options) {
    const hono = new Hono()
      .onError((_, context) => context.body(null, 500))
      .get('/', async (context) => {
        const { locale, messages, headers } = await localizeRequest(context.req.raw, {
          ...options,
          branding: (request) => request.headers.get('x-tenant'),
        });
        return context.text(await reply(locale, messages), 200, headers);
      });
    return createAdaptorServer({ fetch: hono.fetch, overrideGlobalObjects: false });
  },
};

for (const [name, create] of Object.entries(SERVERS)) {
  describe(`choosing a locale on ${name}`, () => {
    let server;
    async function start(options) {
      const japanese = codePack(
        'ja',
        'export default { getBundle: async (name) => (name.endsWith("Messages") ? { a: "async" } : null) }',
        { locales: ['ja'] },
      );
      const loader = loaderOf(
        app({ '': 'a=Hello', _de: 'a=Hallo', _acme_de: 'a=Acme' }, [pack('fr', { _fr: 'a=Salut' }), japanese]),
        { compat: 'jdk' },
      );
      const address = await listen((server = create({ loader, baseName: BASE, ...options })));
      const get = (query, headers) => fetch(`${address}/${query}`, { headers });
      return Object.assign(async (...args) => (await get(...args)).text(), { get });
    }
    afterEach(() => stop(server));

    it('goes by the query, the cookie, then Accept-Language', async () => {
      const text = await start();
      const headers = { cookie: 'xlang=ja; lang="de"', 'accept-language': 'fr-CH, en;q=0.5' };
      Locale.setDefault('de');
      expect(await text('?lang=en_GB', headers)).to.equal('en Hello');
      for (const query of ['', '?lang=ko', '?lang=%', '?lang=../x', '?lang=', '?lang=en-XA'])
        expect(await text(query, headers), query).to.equal('de Hallo');
      expect(await text('', { ...headers, cookie: 'lang=%E0' })).to.equal('fr Salut');
      expect(await text('', { 'accept-language': 'ko' })).to.equal('en Hello');
    });

    it('sends Content-Language and Vary', async () => {
      const { headers } = await (await start({ vary: ['X-Tenant'] })).get('', { 'accept-language': 'de-AT' });
      expect([headers.get('content-language'), headers.get('vary')]).to.deep.equal([
        'de',
        'Accept-Language, Cookie, X-Tenant',
      ]);
    });

    it('takes other names, and pseudo-locales when told to', async () => {
      const text = await start({ query: 'hl', cookie: false, pseudoLocales: true });
      expect([await text('?lang=de&hl=fr'), await text('', { cookie: 'lang=de' })]).to.deep.equal([
        'fr Salut',
        'en Hello',
      ]);
      expect(await text('?hl=en-XA')).to.match(/^en-XA \[Ĥéļļö/);
      expect((await text.get('')).headers.get('vary')).to.equal('Accept-Language');
    });

    it('keeps concurrent requests apart, with their brandings and async providers', async () => {
      const text = await start();
      const kinds = [
        ['fr', 'acme', 'fr Salut'],
        ['de', 'acme', 'de Acme'],
        ['de', '../other', 'de Hallo'],
        ['ja', '', 'ja async'],
        ['en', 'de', 'en Hello'],
      ];
      const requests = Array.from({ length: 60 }, (_, index) => kinds[index % kinds.length]);
      const answers = await Promise.all(
        requests.map(([tag, tenant]) => text('', { 'accept-language': tag, 'x-tenant': tenant })),
      );
      expect(answers).to.deep.equal(requests.map(([, , expected]) => expected));
    });

    it('hands an error to the server', async () =>
      expect((await (await start({ baseName: 'Absent' })).get('')).status).to.equal(500));
  });
}

describe('localize', () => {
  it('adds to the Vary that is there', async () => {
    const before = (request, response, next) => (response.setHeader('Vary', request.query.vary), next());
    const server = createServer(
      express().use(before, localize({ loader: loaderOf(app({ '': '' })), baseName: BASE }), (_, response) =>
        response.end(),
      ),
    );
    const address = await listen(server);
    const vary = async (value) => (await fetch(`${address}/?vary=${value}`)).headers.get('vary');
    try {
      expect([await vary('Origin,cookie'), await vary('*')]).to.deep.equal(['Origin, cookie, Accept-Language', '*']);
    } finally {
      stop(server);
    }
  });

  it('says what it needs', () => expect(() => localize({ baseName: BASE })).to.throw('BundleLoader'));
});
