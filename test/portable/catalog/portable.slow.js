// The build for runtimes with no disk, run by Node under their export conditions.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { app, BASE, cli, link, node, pack, run, write } from '../../support/fixtures.js';

const FILES = {
  '': 'hi=Hi\nname=Shop\nat={0,time,short}',
  _de: 'hi=Hallo',
  _acme: 'name=Acme',
  _rival_fr: 'name=Rival',
};
const PACKS = [
  pack('fr', { _fr: 'hi=Salut', _pt_BR: 'hi=Oi', _zh_TW: 'hi=嗨' }),
  pack('wording', { _fr: 'hi=Coucou' }, { priority: 5 }),
];

function compiled(...flags) {
  const directory = link(app(FILES, PACKS, { manifest: { parents: { gl: 'pt-BR' } } }), 'i18next');
  expect(cli(directory, 'compile', '--out', 'out', ...flags).status).to.equal(0);
  return directory;
}

const HEAD = `import './out/register.js'; import * as localepack from 'localepack'; import { localizeRequest } from 'localepack/http';
  const { BundleLoader, Locale } = localepack; const NAME = '${BASE}'; const print = (value) => console.log(JSON.stringify(value));`;

const printed = (directory, condition, script) =>
  JSON.parse(node(write(directory, { 'main.js': HEAD + script }), [`--conditions=${condition}`, 'main.js']));

describe('the portable build', () => {
  for (const flags of [[], ['--branding', 'acme'], ['--fallback-locale', 'de']]) {
    it(`answers as a loader on Node does, at once, with ${flags.join(' ') || 'no options'}`, () => {
      const directory = compiled('--brandings', 'acme', 'rival', ...flags);
      const script = `Locale.setDefault('pt');
        const tags = [undefined, 'en', 'fr-CA', 'it', 'gl', 'zh-HK', 'deu', 'en-XA', 'fr-u-nu-arab'];
        const options = [{}, ...['', 'acme', 'rival', 'unknown'].map((branding) => ({ branding })), { fallbackLocale: null }, { fallbackLocale: 'fr', timeZone: 'Asia/Tokyo' }];
        const seen = (bundle) => [bundle.locale, bundle.toObject(), bundle.format('at', 0), bundle.explain('hi').map(({ value }) => value), bundle.parent?.locale];
        const loader = new BundleLoader();
        print([
          tags.flatMap((tag) => options.flatMap((each) => [loader.getBundle(NAME, tag, each), new BundleLoader(each).getBundle(NAME, tag)].map(seen))),
          ['fr', 'de-u-hc-h12'].map((tag) => localepack.withLocale(tag, () => [undefined, 'it'].map((each) => seen(localepack.getBundle(NAME, each))))),
          ['it, fr-CH;q=0.5', 'gl', 'zh-Hant', 'gsw', 'de;q=0', null].map((header) => loader.negotiate(NAME, header)),
          loader.availableLocales(NAME),
        ]);`;
      expect(printed(directory, 'workerd', script)).to.deep.equal(printed(directory, 'node', script));
    });
  }

  for (const condition of ['react-native', 'workerd', 'edge-light', 'browser']) {
    it(`has localizeRequest and the backend of i18next under ${condition}`, () => {
      const script = `import i18next from 'i18next'; import Backend from 'localepack/i18next';
        const started = i18next.use(Backend).init({ lng: 'de', initAsync: false });
        const atOnce = i18next.t('hi');
        const request = new Request('http://shop.test/', { headers: { 'accept-language': 'fr-CH' } });
        const { messages, headers } = await localizeRequest(request, { loader: new BundleLoader(), baseName: NAME });
        print([atOnce === 'Hallo', (await started)('hi'), messages.getString('hi'), headers['Content-Language']]);`;
      expect(printed(compiled(), condition, script)).to.deep.equal([condition !== 'browser', 'Hallo', 'Coucou', 'fr']);
    });
  }

  it('says what needs a disk', () => {
    const script = `const codeOf = (call) => { try { call() } catch ({ code }) { return code } };
      print([() => new BundleLoader({ control: {} }), () => new BundleLoader().getLocalizedFile(NAME, 'html')].map(codeOf));`;
    expect(printed(compiled('--target', 'portable'), 'workerd', script)).to.deep.equal([
      'UNSUPPORTED_RUNTIME',
      'UNSUPPORTED_RUNTIME',
    ]);
  });

  it('warns in a page of a branding that it cannot have', () => {
    const cwd = write(compiled(), {
      'main.js': `${HEAD} await new BundleLoader({ branding: 'acme' }).getBundleAsync(NAME, 'fr')`,
    });
    expect(run(process.execPath, ['--conditions=browser', 'main.js'], { cwd }).stderr).to.include(
      'only the branding that it was built with',
    );
  });

  it("knows each CLDR locale's direction, and negotiates alike, with no Intl.Locale", () => {
    const { full } = createRequire(import.meta.url)('cldr-core/availableLocales.json').availableLocales;
    // Node's ICU may be older than the table, and lack a language.
    const tags = full.filter((tag) => tag !== 'und' && new Intl.Locale(tag).maximize().region);
    const script = `const loader = new BundleLoader();
      print(${JSON.stringify(tags)}.map((tag) => [tag, Locale.parse(tag).direction, loader.negotiate(NAME, tag)].join()));`;
    const directory = compiled();
    expect(printed(directory, 'react-native', `delete Intl.Locale; ${script}`)).to.deep.equal(
      printed(directory, 'node', script),
    );
  });
});
