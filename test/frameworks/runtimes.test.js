// The runtimes that have no disk.
import { createRequire } from 'node:module';
import vm from 'node:vm';
import { expect } from 'chai';
import { filesIn } from '../e2e/builds/targets.js';
import { read, write } from '../support/fixtures.js';
import { frameworks, movedAway, prepare, shopProject } from '../support/recipes.js';
import { amend, ENGLISH, FRENCH, installLibrary } from './pages.js';

describe('Cloudflare Workers', () => {
  async function withWorker({ directory, build }, compatibilityFlags, use) {
    build();
    const { Miniflare } = createRequire(frameworks('package.json'))('miniflare');
    const script = read(movedAway(directory, 'dist'), 'worker.js');
    const worker = new Miniflare({
      script,
      modules: true,
      compatibilityDate: '2026-01-01',
      compatibilityFlags,
      cf: false,
    });
    await use((headers) => worker.dispatchFetch('http://shop.test/', { headers })).finally(() => worker.dispose());
  }

  it('follows the recipe', () =>
    withWorker(prepare('Cloudflare Workers'), [], async (ask) => {
      const response = await ask({ 'accept-language': 'it, fr-CH;q=0.8' });
      expect([await response.text(), response.headers.get('content-language')]).to.deep.equal([FRENCH, 'fr']);
      expect(await (await ask({ 'accept-language': 'it' })).text()).to.equal(ENGLISH);
    }));

  it('has tenants, and gives a CommonJS library the locale of each request', () => {
    const project = prepare('Cloudflare Workers');
    const library =
      "exports.close = () => require('localepack').getBundle('uikit.Messages').format('close', { at: 0 });";
    installLibrary(project.directory, { 'index.js': library }, { type: 'commonjs' });
    project.shell(`npx localepack create --override --term Bonjour=Salut --name acme-wording
      npm pkg set --prefix acme-wording 'localepack.provides[0].branding=acme'
      npm pkg set 'localepack.plugins[0]=acme-wording'
      npx localepack compile --out messages --brandings acme`);
    amend(project.directory, 'worker.js', {
      'import { BundleLoader }': "import { close } from 'uikit';\nimport { BundleLoader, withLocale }",
      "baseName: 'shop.Messages'": "baseName: 'shop.Messages', branding: ({ headers }) => headers.get('x-tenant')",
      '{ messages, headers }': '{ locale, messages, headers }',
      "{ name: 'Ana' })": "{ name: 'Ana' }) + (await withLocale(locale, () => scheduler.wait(50).then(close)))",
    });
    return withWorker(project, ['nodejs_compat'], async (ask) => {
      const visitors = [
        { 'accept-language': 'fr', 'x-tenant': 'acme' },
        { 'accept-language': 'fr', 'x-tenant': 'other' },
        {},
      ];
      const texts = await Promise.all(visitors.map(async (headers) => (await ask(headers)).text()));
      expect(texts.map((text) => text.replace(/\d.*/, ''))).to.deep.equal([
        'Salut, Ana !Fermer à ',
        `${FRENCH}Fermer à `,
        `${ENGLISH}Close at `,
      ]);
    });
  });
});

describe('React Native', () => {
  /** There is no device, so React renders to a string. Everything else is resolved as Expo would. */
  const METRO = `const config = require('expo/metro-config').getDefaultConfig(__dirname);
    config.watchFolders = [require('path').join(__dirname, '../node_modules')];
    config.resolver.resolveRequest = (context, name, platform) =>
      context.resolveRequest(context, context.originModulePath === __dirname + '/index.js' && /^(expo|react-native)$/.test(name) ? './device.js' : name, platform);
    module.exports = config;`;
  const DEVICE = `import { createElement } from 'react'; import * as localepack from 'localepack'; import { close } from 'uikit';
    import { renderToStaticMarkup } from '../node_modules/react-dom/cjs/react-dom-server-legacy.browser.production.js';
    export const Text = 'p';
    export const registerRootComponent = (App) => Object.assign(globalThis, localepack, { close, render: () => renderToStaticMarkup(createElement(App)) });`;

  let code;
  before(() => {
    const directory = write(shopProject(), {
      'metro.config.js': METRO,
      'device.js': DEVICE,
      'app.json': { name: 'shop', slug: 'shop' },
      'locales/en.json': {
        greeting: 'Hello, {name}!',
        files: '{n, plural, one {# file} other {# files}}',
        sum: '{0,number,#.0} {0,number,::.0} {1,date,EEEE}',
      },
      'locales/zh-TW.json': { greeting: '你好，{name}！' },
    });
    installLibrary(
      directory,
      { 'index.js': "exports.close = () => require('localepack').getBundle('uikit.Messages').getString('close');" },
      { type: 'commonjs' },
    );
    prepare('React Native', directory).build();
    code = read(filesIn(movedAway(directory, 'dist')).find((file) => file.endsWith('.js')));
  });

  /** Runs the bundle with what Hermes has of `Intl`, and gives its global object. */
  function started(polyfills = {}) {
    const { Collator, DateTimeFormat, NumberFormat, getCanonicalLocales } = Intl;
    const context = vm.createContext({
      console,
      Intl: { Collator, DateTimeFormat, NumberFormat, getCanonicalLocales },
    });
    vm.runInContext(code, context);
    Object.assign(context.Intl, polyfills);
    return context;
  }

  it("follows the recipe, and gives a library the application's locale", () => {
    const app = started();
    app.Locale.setDefault('fr-CA');
    expect([app.render(), app.close()]).to.deep.equal([`<p>${FRENCH}</p>`, 'Fermer à {at,time,short}']);
  });

  it('falls back, negotiates and knows the direction with no Intl.Locale', () => {
    const { getBundle, BundleLoader, Locale } = started();
    Locale.setDefault('en');
    const greetings = ['it', 'fil', 'fra', 'zh-HK'].map((tag) =>
      getBundle('shop.Messages', tag).format('greeting', { name: 'Ana' }),
    );
    expect(greetings).to.deep.equal([ENGLISH, ENGLISH, FRENCH, '你好，Ana！']);
    expect(`${new BundleLoader().negotiate('shop.Messages', ['it', 'zh-Hant-US', 'fr'])}`).to.equal('zh-TW');
    expect(['fr', 'he', 'ur', 'pa-PK'].map((tag) => Locale.parse(tag).direction).join()).to.equal('ltr,rtl,rtl,rtl');
  });

  describe('on iOS', () => {
    class NumberFormat extends Intl.NumberFormat {
      constructor(locales, options) {
        const isKnown = ([name]) => !/^(notation|signDisplay|rounding)/.test(name);
        super(locales, Object.fromEntries(Object.entries(options ?? {}).filter(isKnown)));
      }
    }
    NumberFormat.prototype.formatToParts = undefined;
    class DateTimeFormat extends Intl.DateTimeFormat {
      formatToParts(time) {
        return super
          .formatToParts(time)
          .flatMap(({ type, value }) =>
            value.split(/([ -])/).map((piece, index) => ({ type: index % 2 ? 'literal' : type, value: piece })),
          );
      }
    }
    const formatted = (app, pattern, tag, value) => new app.MessageFormat(pattern, tag).format(value);
    const [NUMBER, DAY] = [1234567.891, Date.UTC(2024, 0, 1, 12)];

    it('writes what other runtimes do, where it can', () => {
      const [apple, other] = [started({ NumberFormat, DateTimeFormat }), started()];
      for (const tag of ['en-US', 'de-CH', 'fr-FR', 'ar-EG', 'hi-IN', 'ja-JP'])
        for (const pattern of ['{0,number,#,##0.00}', '{0,number,¤#,##0.00}', '{0,number,¤¤ 0}', '{0,number}'])
          expect(formatted(apple, pattern, tag, NUMBER)).to.equal(formatted(other, pattern, tag, NUMBER));
      for (const tie of [0.25, -0.35, 125])
        for (const pattern of ['{0,number,::.0}', '{0,number,::@@}'])
          expect(formatted(apple, pattern, 'en', tie)).to.equal(formatted(other, pattern, 'en', tie));
      expect(formatted(apple, '{0,date,EEEE d MMMM}', 'en', DAY)).to.equal('Monday 1 January');
    });

    it('names the polyfill for what it would write wrongly', () => {
      const apple = started({ NumberFormat, DateTimeFormat });
      for (const skeleton of ['compact-short', 'sign-always', '.0 rounding-mode-floor', 'scientific']) {
        const pattern = `{0,number,::${skeleton}}`;
        expect(() => formatted(apple, pattern, 'en', NUMBER), skeleton).to.throw('@formatjs/intl-numberformat');
        expect(formatted(started(), pattern, 'en', NUMBER)).to.match(/\d/);
      }
      expect(() => formatted(apple, '{0,date,EEEE}', 'pt', DAY)).to.throw('@formatjs/intl-datetimeformat');
    });
  });

  it('names the polyfill for plurals, and uses one that loads later', () => {
    const files = (app) => app.getBundle('shop.Messages', 'en').format('files', { n: 2 });
    expect(() => files(started())).to.throw('Install the polyfill @formatjs/intl-pluralrules');
    expect(files(started({ PluralRules: Intl.PluralRules }))).to.equal('2 files');
  });
});
