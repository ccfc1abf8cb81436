import { expect } from 'chai';
import { app, BASE, codePack, loaderOf, pack, resources, SERVICE, thrownBy, write } from '../../support/fixtures.js';

const textOf = (loader, tag) => loader.getBundle(BASE, tag).getString('a');

describe('control', () => {
  it('chooses candidates and fallbacks, for providers too', () => {
    const control = {
      getCandidateLocales: (_, locale, usual) =>
        locale.language === 'gl' ? ['gl', 'pt', ...usual.slice(1)] : undefined,
      getFallbackLocale: (_, locale) => ({ oc: 'ca', ca: 'pt' })[locale.language] ?? null,
    };
    const loader = loaderOf(app({ '': 'a=root' }, [pack('pt', { _pt: 'a=pt' })]), { control });
    expect(['gl', 'oc', 'ja'].map((tag) => textOf(loader, tag))).to.deep.equal(['pt', 'pt', 'root']);
  });

  it('names bundles and reads a custom format, but cannot make a data-only pack run code', () => {
    const control = {
      getFormats: () => ['module', 'txt'],
      toBundleName: (baseName, locale) => `${baseName}-${locale}`,
      newBundle: ({ text }) => ({ a: text() }),
    };
    const loader = loaderOf(app({ '-und.txt': 'root' }, [pack('p', { '-fr.txt': '\ufefffr', '-fr.js': 'throw 1' })]), {
      control,
    });
    expect([textOf(loader, 'fr'), textOf(loader, 'de'), loader.warnings]).to.deep.equal(['fr', 'root', []]);
    expect(
      thrownBy(() => loaderOf(app({}), { control: { getFormats: () => ['txt'] } }).getBundle(BASE)).message,
    ).to.include('Unknown format "txt"');
  });

  it('sets the time to live, and decides on reloading', () => {
    const directory = app({ _fr: 'a=1', _de: 'a=1', _it: 'a=1' });
    const control = {
      getTimeToLive: (_, { language }) => (language === 'de' ? Infinity : 0),
      needsReload: (_, __, { file }) => !file.endsWith('_it.properties'),
    };
    const loader = loaderOf(directory, { control });
    const texts = () => ['fr', 'de', 'it'].map((tag) => textOf(loader, tag)).join('');
    expect(texts()).to.equal('111');
    write(directory, resources({ _fr: 'a=2', _de: 'a=2', _it: 'a=2' }));
    expect(texts()).to.equal('211');
    loader.clearCache();
    expect(texts()).to.equal('222');
  });

  it('can come from a package, if the consumer uses that service', () => {
    const service = 'localepack.spi.ControlProvider';
    const source =
      'export default { getControl: () => ({ getFallbackLocale: () => "pt", getTimeToLive() { throw new Error("boom") } }) }';
    const withUses = (uses, options) =>
      loaderOf(
        app({ '': 'a=root', _pt: 'a=pt' }, [codePack('rules', source, { service })], { manifest: { uses } }),
        options,
      );
    const loader = withUses([SERVICE, service]);
    expect([textOf(loader, 'gl'), textOf(withUses([SERVICE]), 'gl')]).to.deep.equal(['pt', 'root']);
    expect(loader.warnings.map(({ message }) => message)).to.deep.equal([
      "rules: Its control's getTimeToLive failed: boom",
    ]);
    expect(textOf(withUses([service], { control: { getFallbackLocale: () => null } }), 'gl')).to.equal('root');
  });
});
