import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import express from 'express';
import { getBundle, getBundleAsync, Locale, withLocale } from 'localepack';
import { localize, localizeRequest } from 'localepack/http';
import { app, BASE, listen, loaderOf, node, rejectionOf, stop } from '../../support/fixtures.js';
import { listeningHandler, postLate } from '../../support/late-body.js';

describe('a locale for a scope', () => {
  let directory;
  before(
    () =>
      (directory = app({
        '': 'hi=Hi\nat={0,date,short} {0,time,short}',
        _fr: 'hi=Salut',
        _de: 'hi=Hallo',
        _acme_fr: 'hi=Acme',
      })),
  );
  /** As a library would call it. */
  const hi = (locale) => getBundle(BASE, locale, directory).getString('hi');

  it('holds for all that the callback awaits, and for nothing else', async () => {
    const before = [hi(), hi('it')];
    const task = async (milliseconds) => {
      await sleep(milliseconds);
      const later = (await getBundleAsync(BASE, undefined, directory)).getString('hi');
      return [Locale.getDefault(), hi(), later, hi('it'), hi('en'), withLocale('de', hi)].join(' ');
    };
    expect(await Promise.all([withLocale('fr', () => task(5)), withLocale('de', () => task(1))])).to.deep.equal([
      'fr Salut Salut Salut Hi Hallo',
      'de Hallo Hallo Hallo Hi Hallo',
    ]);
    expect([hi(), hi('it')]).to.deep.equal(before);
  });

  it('keeps the extensions of its tag', () =>
    expect(
      withLocale('en-u-hc-h23', () => getBundle(BASE, undefined, directory).with({ timeZone: 'UTC' }).format('at', 0)),
    ).to.equal('1/1/70 00:00'));

  it('follows each of many interleaved requests, with its branding and formats', async () => {
    const loader = loaderOf(directory, { timeZone: 'Asia/Tokyo' });
    const server = createServer(
      express()
        .use(
          localize({ loader, baseName: BASE, scope: true, branding: ({ headers }) => headers.tenant }),
          express.json(),
        )
        .use(async ({ body }, response) => {
          await sleep(body.wait);
          response.end(`${hi()} ${getBundle(BASE, undefined, directory).format('at', 0)}`);
        }),
    );
    const url = await listen(server);
    const cases = [
      [{ 'accept-language': 'fr' }, 'Salut 01/01/1970 09:00'],
      [{ 'accept-language': 'fr', tenant: 'acme' }, 'Acme 01/01/1970 09:00'],
      [{ 'accept-language': 'de' }, 'Hallo 01.01.70 09:00'],
      [{ 'accept-language': 'en-GB' }, 'Hi 01/01/1970 09:00'],
    ];
    const requests = Array.from({ length: 60 }, async (_, index) => {
      const [headers, expected] = cases[index % cases.length];
      const body = JSON.stringify({ wait: (index * 7) % 20 });
      const response = await fetch(url, {
        method: 'POST',
        body,
        headers: { ...headers, 'content-type': 'application/json' },
      });
      expect(await response.text()).to.equal(expected);
    });
    await Promise.all(requests).finally(() => stop(server));
  });

  it('holds in the listeners of a request and its response, as the later of two middlewares has set it', async () => {
    const options = { loader: loaderOf(directory), baseName: BASE, scope: true };
    const closed = [];
    const watch = (_request, response, next) => {
      closed.push(new Promise((resolve) => response.on('close', () => resolve(hi()))));
      next();
    };
    const branded = localize({ ...options, branding: () => 'acme' });
    const server = createServer(express().use(branded, localize(options), watch, listeningHandler(hi)));
    const url = await listen(server);
    const answers = await Promise.all(['fr', 'de'].map((tag) => postLate(url, tag))).finally(() => stop(server));
    expect(answers).to.deep.equal(['Salut Salut', 'Hallo Hallo']);
    expect(await Promise.all(closed)).to.have.members(['Salut', 'Hallo']);
  });

  it('is refused where it could not hold', async () => {
    const options = { loader: loaderOf(directory), baseName: BASE, scope: true };
    expect((await rejectionOf(localizeRequest(new Request('http://localhost'), options))).message).to.include(
      'withLocale',
    );
  });

  it('makes no AsyncLocalStorage in a program that has no scope', () => {
    const script = `const hooks = require('node:async_hooks'); let made = 0;
      hooks.AsyncLocalStorage = class extends hooks.AsyncLocalStorage { id = made++ };
      const { getBundle, withLocale } = require('localepack'); require('localepack/http');
      getBundle('${BASE}'); console.log(made, withLocale('fr', () => made))`;
    expect(node(directory, ['--input-type=commonjs', '-e', script])).to.equal('0 1');
  });
});
