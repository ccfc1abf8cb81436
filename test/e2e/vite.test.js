import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { MessageFormat } from 'localepack';
import localepack from 'localepack/vite';
import { build, createServer, preview } from 'vite';
import { useBrowser } from '../support/browser.js';
import { app, BASE, cli, install, pack, rejectionOf, resources, stop, under, write } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';
import { typeErrors } from '../support/tsc.js';

const MAIN = `import { availableLocales, loadBundle } from 'virtual:localepack';
  import { Locale } from 'localepack';
  const messages = await loadBundle('${BASE}', new URLSearchParams(location.search).get('lang') ?? undefined);
  document.body.textContent = [messages.format('a', 1234), availableLocales('${BASE}'), messages.locale instanceof Locale].join(' | ');`;

const site = () =>
  app({ '': 'a=Hello {0}' }, [pack('de', { _de: 'a=<script>{0,number,0.0}' }), pack('fr', { _fr: 'a=Salut' })], {
    files: { 'index.html': '<!doctype html><script type="module" src="/main.ts"></script>', 'main.ts': MAIN },
  });

const config = (root) => ({ root, configFile: false, logLevel: 'silent', plugins: [localepack()] });
const shows = (page, text) => page.getByText(text, { exact: true }).waitFor({ timeout: 15_000 });

describe('the Vite plugin', function () {
  this.timeout(60_000);

  it('has types for its virtual module', () => {
    const directory = write(site(), {
      'wrong.ts':
        "import { loadBundle } from 'virtual:localepack';\n(await loadBundle('com.example.Messages')).format('b');",
      'env.d.ts': '/// <reference types="localepack/client" />',
    });
    cli(directory, 'types');
    const errors = typeErrors(directory, '--module', 'preserve', 'main.ts', 'wrong.ts', 'env.d.ts', 'localepack.d.ts');
    expect(errors.match(/^\S+?\(\d+/gm)).to.deep.equal(['wrong.ts(2']);
  });

  it('leaves out the code that no text needs', async () => {
    const main = `import { getBundle, loadLocale } from 'localepack'; await loadLocale(); getBundle('${BASE}').format('a');`;
    const directory = write(app({ '': 'a=Hello {0}' }), {
      'index.html': '<script type="module" src="/main.js"></script>',
      'main.js': main,
    });
    // Vite may treat a package that is only linked differently.
    fs.rmSync(path.join(directory, 'node_modules/localepack'));
    npm(directory, 'install', coreTarball());
    const { output } = await build({ ...config(directory), build: { write: false } });
    const modules = output.flatMap(({ moduleIds = [] }) => moduleIds).join();
    expect([modules.includes('features.java'), /printf|skeleton|negotiate/.test(modules)]).to.deep.equal([true, false]);
  });

  it('fails the build for what cannot be compiled', async () => {
    const directory = write(site(), resources({ '_it.js': 'export default { a() {} }' }));
    expect((await rejectionOf(build(config(directory)))).message).to.include('holds a function');
  });

  describe('in Chromium', () => {
    const open = useBrowser();

    it('builds a page that fetches only its own locale, under a strict CSP', async () => {
      const directory = site();
      await build(config(directory));
      const server = await preview({
        ...config(directory),
        preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': "default-src 'self'" } },
      });
      try {
        const page = await open(server.resolvedUrls.local[0], { locale: 'de-DE' });
        await shows(page, '<script>1234,0 | de,en,fr | true');
        expect(
          page.seen.requests.filter((name) => /^(de|fr|und)-/.test(name)).map((name) => name.split('-')[0]),
        ).to.have.members(['de', 'und']);
        expect(page.seen.errors).to.deep.equal([]);
      } finally {
        stop(server.httpServer);
      }
    });

    it('keeps a Latin name in order within Arabic text, with isolate', async () => {
      const page = await open('about:blank');
      const nameThenCount = (isolate) => {
        const text = new MessageFormat('مرحبا {name} {count} رسائل', 'ar-u-nu-latn', { isolate }).format({
          name: 'Ana',
          count: 3,
        });
        // Read from the right, the name must come before the count.
        return page.evaluate((content) => {
          const { document } = globalThis;
          document.body.dir = 'rtl';
          document.body.textContent = content;
          const leftOf = (character) => {
            const range = document.createRange();
            range.setStart(document.body.firstChild, content.indexOf(character));
            range.setEnd(document.body.firstChild, content.indexOf(character) + 1);
            return range.getBoundingClientRect().left;
          };
          return leftOf('A') > leftOf('3');
        }, text);
      };
      expect([await nameThenCount(false), await nameThenCount(true)]).to.deep.equal([false, true]);
    });

    it("updates the page in dev when a pack's file changes, or a pack is installed", async () => {
      const directory = site();
      const server = await (
        await createServer({ ...config(directory), server: { host: '127.0.0.1', port: 0 } })
      ).listen();
      try {
        const page = await open(`${server.resolvedUrls.local[0]}?lang=fr`);
        await shows(page, 'Salut | de,en,fr | true');
        write(directory, under('node_modules/fr', resources({ _fr: 'a=Bonjour' })));
        await shows(page, 'Bonjour | de,en,fr | true');
        install(directory, pack('it', { _it: 'a=Ciao' }));
        await shows(page, 'Bonjour | de,en,fr,it | true');
      } finally {
        await server.close();
      }
    });
  });
});
