import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { folderStore, textEditor } from 'localepack/editor';
import { localize } from 'localepack/http';
import { page } from './page.js';
import { loader, MESSAGES, type Messages } from './text.js';

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; frame-src 'self'; form-action 'self'";
const withLocale = localize({ loader, baseName: MESSAGES, pseudoLocales: true });

const EDITOR = '/admin/texts';
const editor = textEditor({
  module: import.meta.url,
  store: folderStore(new URL('../data/texts', import.meta.url)),
  // The example has no accounts, and answers only this computer. A real product asks here who is signed in.
  authorize: ({ headers }) => /^(127\.0\.0\.1|localhost):/.test(headers.host ?? '') && { user: 'You' },
  locked: ['page.package'],
});

async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
  const send = (status: number, type: string, body: string | Buffer, policy = POLICY): void =>
    void response
      .writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Content-Security-Policy': policy })
      .end(body);

  if (pathname === '/style.css')
    return send(200, 'text/css', await readFile(new URL('../public/style.css', import.meta.url)));
  if (pathname === '/help') {
    // A pack's page is someone else's markup, so it runs in a sandbox.
    const file = loader.getLocalizedFile('com.example.app.Help', 'html', request.locale, { fallbackLocale: null });
    return send(200, 'text/html', await readFile(file), `${POLICY}; sandbox`);
  }
  // This stands in for signing in. Only the pages of staff get the script for Alt-clicks.
  if (pathname === '/staff')
    return void response.writeHead(303, { Location: '/', 'Set-Cookie': 'staff=1; Path=/; SameSite=Lax' }).end();
  if (pathname !== '/') return send(404, 'text/plain', 'Not found');

  if (searchParams.has('lang')) response.setHeader('Set-Cookie', `lang=${request.locale}; Path=/; SameSite=Lax`);
  const count = Number(searchParams.get('count') ?? 3);
  const name = searchParams.get('name') || 'Ana';
  const isStaff = /\bstaff=1\b/.test(request.headers.cookie ?? '');
  send(
    200,
    'text/html',
    page(request.messages as Messages, request.locale, name, Number.isFinite(count) ? count : 0, isStaff).source,
  );
}

const server = createServer((request, response) => {
  const fail = (error: unknown): void => {
    console.error(error);
    response.writeHead(500).end();
  };
  if (request.url?.startsWith(EDITOR)) return editor(request, response, fail);
  withLocale(request, response, (error) => (error ? fail(error) : void respond(request, response).catch(fail)));
});

// Edit a pack's file, or install a pack, and the next request has it.
loader.watch();
server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(`${origin}/`);
  console.error(`To reword it, open ${origin}/staff and Alt-click a sentence, or open ${origin}${EDITOR}`);
});
