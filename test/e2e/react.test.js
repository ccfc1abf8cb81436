// React 18 and 19 in Chromium and in test runners, with a component library that has its own text.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import { useBrowser } from '../support/browser.js';
import { folder, node, write } from '../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
import { tool } from '../support/tools.js';
import { pack } from './builds/differential.js';
import { pluginOf, serve } from './builds/targets.js';

const LIBRARY = {
  'package.json': {
    name: 'uikit',
    version: '1.0.0',
    localepack: { uses: ['uikit.spi.MessagesProvider'], bundleName: '{locale}' },
  },
  'index.js': `const { createElement: h } = require('react'); const { Message, useBundle } = require('localepack/react');
    exports.Note = function Note() {
      const bundle = useBundle('uikit.Messages', typeof __filename === 'string' ? __filename : undefined);
      const values = { a: (children) => h('a', null, children), name: h('b', null, 'Ana'), at: 0 };
      return h('p', null, h(Message, { bundle, id: 'note', values }), bundle.rich('again', values));
    };`,
  'resources/en.json': { note: '<a>Hi {name}</a> {at,time,short}', again: ' <a>{name}!</a>' },
};

const APP = `import { Component, Suspense, startTransition, useEffect, useState } from 'react';
  import { LocaleProvider } from 'localepack/react'; import { Note } from 'uikit';
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render = () => this.state.error ? <button onClick={() => this.setState({ error: undefined })}>{this.state.error.code}</button> : this.props.children;
  }
  export function App({ first }) {
    const [locale, setLocale] = useState(first);
    useEffect(() => void (globalThis.choose = (next) => startTransition(() => setLocale(next))), []);
    const text = <Boundary><Suspense fallback="Loading"><Note /></Suspense></Boundary>;
    return locale ? <LocaleProvider locale={locale}>{text}</LocaleProvider> : text;
  }`;

const COMPONENT_TEST = `test('French', async () => {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    const main = document.createElement('main');
    await act(async () => createRoot(main).render(createElement(LocaleProvider, { locale: 'fr', timeZone: 'UTC' }, createElement(Note))));
    expect(main.textContent).toBe('Salut Ana 00:00 Ana!');
  });`;
const IMPORTS = {
  'act, createElement': 'react',
  createRoot: 'react-dom/client',
  LocaleProvider: 'localepack/react',
  Note: 'uikit',
};
const testFile = (line) =>
  Object.entries(IMPORTS)
    .map(([names, from]) => line(names, from))
    .join('\n') + COMPONENT_TEST;

for (const version of [18, 19]) {
  describe(`React ${version}`, function () {
    this.timeout(120_000);
    const open = useBrowser();
    let directory, out;
    before(async () => {
      directory = folder({
        'package.json': { name: 'shop', localepack: {} },
        'app.jsx': APP,
        'server.jsx': `import { renderToString } from 'react-dom/server'; import { App } from './app.jsx';
          console.log(renderToString(<App first={process.argv[2]} />));`,
        'main.jsx': `import { StrictMode } from 'react'; import { createRoot, hydrateRoot } from 'react-dom/client'; import { App } from './app.jsx';
          const main = document.querySelector('main'), app = <App first={main.dataset.locale} />;
          if (main.firstChild) hydrateRoot(main, app); else createRoot(main).render(<StrictMode>{app}</StrictMode>);`,
      });
      const notes = {
        'fr.json': { note: '<a>Salut {name}</a> {at,time,short}' },
        'de.json': { note: 'Hallo {at,time,short}' },
      };
      const packs = [LIBRARY, pack('uikit-all', 'uikit.*', notes)].map((each) => folder(each));
      npm(directory, 'install', coreTarball(), ...tarballs(...packs), `react@${version}`, `react-dom@${version}`);
      out = folder();
      await build('main.jsx', 'server.jsx', 'server.cjs');
    });

    /** Bundles a page into `out`, and its server into one file. */
    async function build(page, server, outfile) {
      const common = { absWorkingDir: directory, bundle: true, jsx: 'automatic', logLevel: 'error' };
      await esbuild.build({
        ...common,
        entryPoints: [page],
        outdir: out,
        format: 'esm',
        splitting: true,
        plugins: [await pluginOf(directory, 'esbuild')],
      });
      await esbuild.build({ ...common, entryPoints: [server], outfile, platform: 'node', packages: 'external' });
    }

    /** Opens a page in a German browser in Paris, and runs `steps` on it. Gives the console's errors. */
    async function visit(html, steps, fails, script = 'main.js') {
      write(out, {
        'index.html': `<!doctype html>${html}<meta charset="utf-8"><script type="module" src="/${script}"></script>`,
      });
      const { url, close } = await serve(out, fails);
      try {
        const page = await open('about:blank', { locale: 'de-DE', timezoneId: 'Europe/Paris' });
        page.on(
          'console',
          (message) =>
            message.type() === 'error' && !message.text().includes('404') && page.seen.errors.push(message.text()),
        );
        await page.goto(url);
        await steps(page, (text) =>
          page.waitForFunction(
            (wanted) => globalThis.document.querySelector('main').textContent.startsWith(wanted),
            text,
          ),
        );
        return page.seen.errors;
      } finally {
        close();
      }
    }

    it('needs no provider, and keeps the old text in a transition, with no warning', async () => {
      expect(await visit('<main></main>', (_page, shows) => shows('Hallo 01:00'))).to.deep.equal([]);
      const errors = await visit('<main data-locale="de"></main>', async (page, shows) => {
        await shows('Hallo');
        const requested = new Promise((resolve) => page.route(/fr-\w+\.js/, resolve));
        await page.evaluate(() => globalThis.choose('fr'));
        const held = await requested;
        expect(await page.innerText('main')).to.equal('Hallo 01:00 Ana!');
        await held.continue();
        await shows('Salut Ana 01:00');
      });
      expect(errors).to.deep.equal([]);
    });

    it('takes a failed load to an error boundary, and can try again', async () => {
      let isDown = true;
      const steps = async (page, shows) => {
        await page.getByText('LOAD_FAILED').click({ delay: 300 });
        await page.waitForTimeout(300);
        await shows('LOAD_FAILED');
        isDown = false;
        await page.getByText('LOAD_FAILED').click({ delay: 300 });
        await shows('Salut');
      };
      await visit('<main data-locale="fr"></main>', steps, (file) => /fr-\w+\.js/.test(file) && isDown);
    });

    for (const [locale, final] of [
      ['fr', 'Salut Ana 01:00'],
      ['it', 'Hi Ana 01:00'],
      [undefined, 'Hallo 01:00'],
    ]) {
      it(`hydrates what a French server in Tokyo rendered for ${locale ?? 'no provider'}`, async () => {
        const html = node(directory, ['server.cjs', ...(locale ? [locale] : [])], {
          LANG: 'fr_FR.UTF-8',
          TZ: 'Asia/Tokyo',
        });
        const page = `<html lang="${locale ?? 'fr'}"><main ${locale ? `data-locale="${locale}"` : ''}>${html}</main>`;
        expect(await visit(page, (_page, shows) => shows(final))).to.deep.equal([]);
      });
    }

    it("keeps the server's HTML in a Suspense whose code is late, with no timeZone", async () => {
      write(directory, {
        'shell.jsx': `import { Suspense } from 'react'; import { LocaleProvider, useBundle, useLocale } from 'localepack/react';
          const Layout = ({ Content }) => <><i>{useBundle('uikit.Messages').format('note', { name: useLocale().language, at: 0 })}</i><Suspense fallback="Loading"><Content /></Suspense></>;
          export const Shell = (props) => <LocaleProvider locale="de"><Layout {...props} /></LocaleProvider>;`,
        'shell-server.jsx': `import { renderToString } from 'react-dom/server'; import { Note } from 'uikit'; import { Shell } from './shell.jsx';
          console.log(renderToString(<Shell Content={Note} />));`,
        'shell-main.jsx': `import { lazy, useEffect } from 'react'; import { hydrateRoot } from 'react-dom/client'; import { Note } from 'uikit'; import { Shell } from './shell.jsx';
          const Content = lazy(() => new Promise((resolve) => (globalThis.arrive = () => resolve({ default: Note }))));
          const Root = () => (useEffect(() => void setTimeout(() => (globalThis.isSettled = true), 300), []), <Shell Content={Content} />);
          hydrateRoot(document.querySelector('main'), <Root />);`,
      });
      await build('shell-main.jsx', 'shell-server.jsx', 'shell.cjs');
      const html = `<main>${node(directory, ['shell.cjs'], { TZ: 'Asia/Tokyo' })}</main>`;
      const steps = async (page, shows) => {
        await page.waitForFunction(() => globalThis.isSettled);
        expect(await page.innerText('main')).to.match(/Hallo 00:00 Ana!$/);
        await page.evaluate(() => globalThis.arrive());
        await shows('Hallo 01:00Hallo 01:00');
      };
      expect(await visit(html, steps, undefined, 'shell-main.js')).to.deep.equal([]);
    });

    it('works under Jest and Vitest with no plugin', () => {
      write(directory, {
        'a.test.js': testFile((names, from) => `const { ${names} } = require('${from}');`),
        'b.spec.mjs': testFile((names, from) => `import { ${names} } from '${from}';`),
      });
      node(directory, [tool('jest/bin/jest.js'), '--env', tool('jest-environment-jsdom'), 'a.test.js']);
      fs.symlinkSync(tool('jsdom'), path.join(directory, 'node_modules/jsdom'));
      node(directory, [tool('vitest/vitest.mjs'), 'run', '--globals', '--environment', 'jsdom', 'b.spec']);
    });
  });
}
