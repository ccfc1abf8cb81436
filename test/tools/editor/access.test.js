// Who gets into `localepack edit`.
import { createServer, request } from 'node:http';
import path from 'node:path';
import fs from 'node:fs';
import { expect } from 'chai';
import { startEditor, stopEditors } from '../../support/editor.js';
import { cli, contentsOf, folder, listen, read, rejectionOf, shop, stop, until } from '../../support/fixtures.js';

/** `fetch` sets `Host` itself, and tidies a path. */
const ask = (url, { body, ...options } = {}) =>
  new Promise((resolve, reject) => {
    const sent = request(url, options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });

describe('the server of localepack edit', () => {
  let directory, editor, list, save;
  before(async () => {
    directory = shop({ 'en.json': { a: 'Secret plan' }, 'de.json': {} });
    editor = await startEditor(directory);
    list = new URL('?call=list&locale=de', editor.url);
    const { place, version, sourceVersion } = await editor.open('de', 'a');
    const body = JSON.stringify({ ...place, version, sourceVersion, texts: { '': 'Plan' } });
    save = (headers, url = editor.url) => ask(new URL('?call=save', url), { method: 'POST', headers, body });
  });
  after(stopEditors);
  afterEach(() => expect(read(directory, 'locales/de.json')).to.equal('{}'));
  const PROOF = { 'x-localepack-editor': '1' };

  it('listens on loopback, at an address with a secret', async () => {
    expect(editor.url).to.match(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
    expect((await ask(list)).text).to.include('Secret plan');
    const wrong = editor.url.replace(/.\/$/, (end) => (end === 'a/' ? 'b/' : 'a/'));
    for (const url of [new URL('/', editor.url), wrong, new URL(`/${'é'.repeat(16)}/`, editor.url)]) {
      expect((await ask(new URL('?call=list&locale=de', url))).status).to.equal(403);
      expect((await save(PROOF, url)).status).to.equal(403);
    }
  });

  it('answers no other host name and no other origin', async () => {
    for (const headers of [
      { host: 'rebound.example' },
      { host: '127.0.0.1.example' },
      { origin: 'null' },
      { origin: 'http://localhost:1' },
    ]) {
      expect((await ask(list, { headers })).status, JSON.stringify(headers)).to.equal(403);
      expect((await save({ ...PROOF, ...headers })).status).to.equal(403);
    }
  });

  it('changes nothing for a form, or for a link', async () => {
    expect((await save({ 'content-type': 'text/plain' })).status).to.equal(403);
    expect((await ask(new URL('?call=save&locale=de&key=a', editor.url))).status).to.equal(404);
  });

  it('lets its page run only its own script, in no frame', async () => {
    const policy = (await ask(editor.url)).headers['content-security-policy'];
    expect(policy).to.include("default-src 'none'").and.include("frame-ancestors 'none'").and.not.include('unsafe');
  });

  it('limits the size of a request, and refuses one that makes no sense', async () => {
    const { place } = await editor.open('de', 'a');
    const statusOf = async (call) => (await rejectionOf(call)).status;
    expect(await statusOf(editor.write('save', { ...place, padding: 'x'.repeat(2 ** 20) }))).to.equal(413);
    expect(await statusOf(editor.write('review', { ...place, texts: { '': 'x'.repeat(60_000) } }))).to.equal(413);
    expect(await statusOf(editor.upload('de.csv', Buffer.alloc(33 * 2 ** 20)))).to.equal(413);
    for (const input of [null, [], { ...place, texts: { '': 1 } }, { ...place, key: {} }])
      expect(await statusOf(editor.write('review', input))).to.equal(400);
    expect(await statusOf(editor.write('constructor', {}))).to.equal(404);
  });

  it('reads and writes nothing that a request names outside its project', async () => {
    const before = contentsOf(directory);
    const { place, version, sourceVersion } = await editor.open('de', 'a');
    for (const change of [{ locale: '../../x' }, { baseName: '../x' }, { key: '__proto__' }]) {
      const input = { ...place, version, sourceVersion, texts: { '': 'x' }, ...change };
      expect((await rejectionOf(editor.write('save', input))).status).to.equal(404);
    }
    expect((await rejectionOf(editor.write('undo', { batch: '../../package' }))).status).to.equal(404);
    expect((await ask(editor.url, { path: `${new URL(editor.url).pathname}../package.json` })).status).to.equal(404);
    expect(contentsOf(directory)).to.deep.equal(before);
  });

  it('gives the browser an address that works once, since other users can read a command line', async function () {
    if (process.platform === 'win32') this.skip();
    const tools = folder({ browser: '#!/bin/sh\necho "$1" > "$0.tmp" && mv "$0.tmp" "$0.txt"\n' });
    fs.chmodSync(path.join(tools, 'browser'), 0o755);
    const opened = await startEditor(directory, [], { env: { BROWSER: path.join(tools, 'browser') }, opens: true });
    await until(() => fs.existsSync(path.join(tools, 'browser.txt')));
    const url = read(tools, 'browser.txt').trim();
    expect(url).not.to.include(new URL(opened.url).pathname.slice(0, -1));
    expect((await ask(url)).headers.location).to.equal(new URL(opened.url).pathname);
    expect((await ask(url)).status).to.equal(403);
  });

  it('says so if its port is taken, and stops cleanly', async () => {
    const server = createServer();
    const { port } = new URL(await listen(server));
    const { status, stderr } = cli(directory, 'edit', '--no-open', '--port', port);
    stop(server);
    expect([status, stderr.includes(`port ${port} is taken`)]).to.deep.equal([1, true]);
    expect(await (await startEditor(directory)).stop('SIGINT')).to.deep.equal({ status: 0, errors: '' });
  });
});
