import fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { app, BASE, folder, link, listen, stop, write } from '../support/fixtures.js';
import { listeningHandler, postLate } from '../support/late-body.js';
import { coreTarball, npm } from '../support/npm.js';
import { tool } from '../support/tools.js';
import { typeErrors } from '../support/tsc.js';

const require = createRequire(import.meta.url);

async function nest(answer, adapter, configure) {
  require(tool('reflect-metadata'));
  const { Controller, Module, Post, Req } = require(tool('@nestjs/common'));
  class Shop {
    order(request) {
      return answer(request);
    }
  }
  class Root {}
  Req()(Shop.prototype, 'order', 0);
  Post()(Shop.prototype, 'order', Object.getOwnPropertyDescriptor(Shop.prototype, 'order'));
  Controller()(Shop);
  Module({ controllers: [Shop] })(Root);
  const server = await require(tool('@nestjs/core')).NestFactory.create(Root, adapter, { logger: false });
  await configure(server);
  await server.listen(0, '127.0.0.1');
  return { url: await server.getUrl(), close: () => server.close() };
}

/** Each starts a server whose handler passes the holder of `locale` and `messages` to `answer`. */
const SERVERS = {
  async Fastify({ localizeFastify }, options, answer) {
    const server = require(tool('fastify'))({ forceCloseConnections: true });
    server.register(localizeFastify(options));
    server.register(async (child) => child.post('/', answer));
    return { url: await server.listen({ host: '127.0.0.1', port: 0 }), close: () => server.close() };
  },
  async Koa({ localizeKoa }, options, answer) {
    const koa = new (require(tool('koa')))()
      .use(localizeKoa(options))
      .use(async (context) => void (context.body = await answer(context.state)));
    const server = createServer(koa.callback());
    return { url: await listen(server), close: () => stop(server) };
  },
  'NestJS on Express': ({ localize }, options, answer) =>
    nest(answer, new (require(tool('@nestjs/platform-express')).ExpressAdapter)(), (server) =>
      server.use(localize(options)),
    ),
  'NestJS on Fastify': ({ localizeFastify }, options, answer) =>
    nest(answer, new (require(tool('@nestjs/platform-fastify')).FastifyAdapter)(), (server) =>
      server.register(localizeFastify(options)),
    ),
};

/** Each makes a server that passes the request and the response of `node:http` to `handler`, with the body unread. */
const RAW_SERVERS = {
  async Fastify({ localizeFastify }, options, handler) {
    const fastify = require(tool('fastify'))().register(localizeFastify(options));
    fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
    fastify.post('/', (request, reply) => handler(request.raw, reply.hijack().raw));
    return (await fastify.ready()).server;
  },
  Koa({ localizeKoa }, options, handler) {
    const koa = new (require(tool('koa')))().use(localizeKoa(options)).use((context) => {
      context.respond = false;
      handler(context.req, context.res);
    });
    return createServer(koa.callback());
  },
};

describe('server frameworks', function () {
  this.timeout(120_000);
  let installed;
  before(() => npm((installed = folder({ 'package.json': { type: 'module' } })), 'install', coreTarball()));

  for (const [name, start] of Object.entries(SERVERS)) {
    it(`${name} answers interleaved requests each in its own language`, async () => {
      const from = createRequire(path.join(installed, 'main.js'));
      const { BundleLoader, getBundle } = from('localepack');
      const module = app({ '': 'hi=Hi', _fr: 'hi=Salut', _acme_fr: 'hi=Acme' });
      const options = {
        loader: new BundleLoader({ module }),
        baseName: BASE,
        scope: true,
        vary: ['Tenant'],
        branding: ({ headers }) => headers.tenant,
      };
      let count = 0;
      const { url, close } = await start(from('localepack/http'), options, async ({ locale, messages }) => {
        await sleep((count++ * 7) % 20);
        return `${locale} ${messages.getString('hi')} ${getBundle(BASE, undefined, module).getString('hi')}`;
      });
      const cases = [
        ['fr-CH', 'none', 'fr Salut Salut'],
        ['fr', 'acme', 'fr Acme Acme'],
        ['it', 'acme', 'en Hi Hi'],
      ];
      const requests = Array.from({ length: 45 }, async (_, index) => {
        const [tag, tenant, expected] = cases[index % cases.length];
        const headers = { 'accept-language': tag, tenant, 'content-type': 'application/json' };
        const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(['x'.repeat(80_000)]) });
        expect([
          await response.text(),
          response.headers.get('content-language'),
          response.headers.get('vary'),
        ]).to.deep.equal([expected, expected.slice(0, 2), 'Accept-Language, Cookie, Tenant']);
      });
      await Promise.all(requests).finally(close);
    });
  }

  for (const [name, serverOf] of Object.entries(RAW_SERVERS)) {
    it(`${name} keeps the scope in the listeners of a request`, async () => {
      const from = createRequire(path.join(installed, 'main.js'));
      const { BundleLoader, getBundle } = from('localepack');
      const module = app({ '': 'hi=Hi', _fr: 'hi=Salut', _de: 'hi=Hallo' });
      const options = { loader: new BundleLoader({ module }), baseName: BASE, scope: true };
      const handler = listeningHandler(() => getBundle(BASE, undefined, module).getString('hi'));
      const server = await serverOf(from('localepack/http'), options, handler);
      const url = await listen(server);
      const answers = await Promise.all(['fr', 'de'].map((tag) => postLate(url, tag))).finally(() => stop(server));
      expect(answers).to.deep.equal(['Salut Salut', 'Hallo Hallo']);
    });
  }

  it('have types, which need neither framework', () => {
    const head = `import { BundleLoader } from 'localepack'; import { localizeFastify, localizeKoa } from 'localepack/http';
      const options = { loader: new BundleLoader(), baseName: 'a' };`;
    link(write(installed, { 'alone.ts': head }), '@types/node');
    expect(typeErrors(installed, '--types', 'node', 'alone.ts')).to.equal('');

    for (const name of ['fastify', 'koa', '@types/koa'])
      fs.symlinkSync(tool(name), path.join(installed, 'node_modules', name));
    write(installed, {
      'main.ts': `${head} import Fastify from 'fastify'; import Koa from 'koa';
      Fastify().register(localizeFastify({ ...options, branding: (request) => request.headers.host }))
        .get('/', async (request) => request.messages.getString('a') + request.locale.direction);
      new Koa().use(localizeKoa({ ...options, branding: (context: Koa.Context) => context.hostname })).use((context) => {
        // @ts-expect-error
        context.state.messages.noSuchMethod();
      });`,
    });
    expect(typeErrors(installed, '--types', 'node', '--skipLibCheck', 'main.ts')).to.equal('');
  });
});
