// Libraries that do not use the application's copy of localepack, or cannot say where they are.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { install, link, node, read, REPOSITORY, shop, shopPack, under, write } from '../../support/fixtures.js';

const LIBRARY = {
  'package.json': {
    name: 'uikit',
    type: 'module',
    main: 'index.js',
    localepack: { uses: ['uikit.*'], bundleName: '{locale}' },
  },
  'resources/en.json': { close: 'Close {0,time,short}' },
  'resources/de.json': { close: 'Zu {0,time,short}' },
  'index.js': `import { getBundle } from 'localepack'; import * as react from 'localepack/react'; import * as vue from 'localepack/vue';
    export const close = (locale) => getBundle('uikit.Messages', locale, import.meta.url).format('close', 0);
    export const InReact = () => react.useBundle('uikit.Messages', import.meta.url).format('close', 0);
    export const InVue = { setup() { const messages = vue.useBundle('uikit.Messages', import.meta.url); return () => messages.value.format('close', 0); } };`,
};
const FRENCH = shopPack('uikit-fr', { 'fr.json': { close: 'Fermer {0,time,short}' } }, { service: 'uikit.*' });

const application = () =>
  link(install(shop({ 'en.json': { a: 'A' } }, {}, FRENCH), LIBRARY), 'localepack', 'react', 'react-dom', 'vue');

function bundleLibrary(directory, options) {
  const entry = path.join(directory, 'node_modules/uikit/index.js');
  const common = { bundle: true, platform: 'node', logLevel: 'silent', allowOverwrite: true };
  buildSync({ ...common, entryPoints: [entry], outfile: entry, ...options });
}

const COPIES = {
  nested(directory) {
    for (const name of ['dist', 'package.json'])
      fs.cpSync(
        path.join(REPOSITORY, 'core', name),
        path.join(directory, 'node_modules/uikit/node_modules/localepack', name),
        { recursive: true },
      );
  },
  inlined: (directory) =>
    bundleLibrary(directory, {
      format: 'esm',
      external: ['react', 'vue'],
      banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
    }),
};

const MAIN = `import { BundleLoader, createLocaleStore, Locale, withLocale } from 'localepack'; import { localize } from 'localepack/http';
  import { LocaleProvider } from 'localepack/react'; import { localepack } from 'localepack/vue';
  import { createElement } from 'react'; import { renderToStaticMarkup } from 'react-dom/server';
  import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer';
  import { close, InReact, InVue } from 'uikit';
  const settings = { locale: 'fr', timeZone: 'Asia/Tokyo' };
  console.log(close().slice(0, 5));
  console.log(withLocale('fr', close));
  console.log(renderToStaticMarkup(createElement(LocaleProvider, settings, createElement(InReact))));
  console.log(await renderToString(createSSRApp(InVue).use(localepack(createLocaleStore(settings)))));
  const middleware = localize({ loader: new BundleLoader(settings), baseName: 'shop.Messages', scope: true });
  middleware({ headers: { 'accept-language': 'en-GB' } }, { getHeader() {}, setHeader() {} }, () => console.log(close()));
  Locale.setDefault('de');
  console.log(close());`;

describe('a library', () => {
  for (const [kind, makeCopy] of Object.entries(COPIES)) {
    it(`with its own ${kind} copy follows the application's locale and formats`, () => {
      const directory = write(application(), { 'main.js': MAIN });
      makeCopy(directory);
      expect(node(directory, ['main.js'], { TZ: 'UTC' }).split('\n')).to.deep.equal([
        'Close',
        'Fermer 00:00',
        'Fermer 09:00',
        'Fermer 09:00',
        'Close 09:00',
        'Zu 00:00',
      ]);
    });
  }

  describe('whose CommonJS output has no import.meta.url', () => {
    function printed(change = () => {}) {
      const directory = application();
      bundleLibrary(directory, { format: 'cjs', packages: 'external' });
      write(directory, {
        'node_modules/uikit/package.json': { ...LIBRARY['package.json'], type: 'commonjs' },
        'main.js':
          "import uikit from 'uikit'; try { console.log(uikit.close('fr')) } catch (error) { console.log(error.message) }",
      });
      change(directory);
      return node(directory, ['main.js'], { TZ: 'UTC' });
    }

    it('gets its own text and its packs', () => expect(printed()).to.equal('Fermer 00:00'));

    it('gets them below another library too', () => {
      const nest = (directory) => {
        const json = JSON.parse(read(directory, 'package.json'));
        write(directory, { 'package.json': { ...json, dependencies: {} } });
        install(directory, { 'package.json': { name: 'dialogs', dependencies: { uikit: '*' } } });
      };
      expect(printed(nest)).to.equal('Fermer 00:00');
    });

    it("leaves the application's own bundle of that name to the application", () => {
      const own = {
        'package.json': { name: 'shop', type: 'module', dependencies: { uikit: '*' } },
        ...under('resources/uikit', { 'Messages.properties': 'close=Mine' }),
      };
      expect(printed((directory) => write(directory, own))).to.equal('Mine');
    });

    it('gets an error that names the cause, if the application does not lead to it', () => {
      const unlisted = { 'package.json': { name: 'shop', type: 'module', localepack: {} } };
      expect(printed((directory) => write(directory, unlisted))).to.include(
        'In CommonJS output that is empty, so pass __filename',
      );
    });
  });
});
