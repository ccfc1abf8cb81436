import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import { textChecker } from 'localepack/check';
import { app, BASE, cli, codePack, containerWith, loaderOf, node } from '../../support/fixtures.js';

describe('a provider that is attached to its loader', () => {
  async function attached(firstLoad, options) {
    const provider = {
      texts: {},
      asked: [],
      attachLoader: (link) => ((provider.link = link), firstLoad),
      getBundle: (name, locale) => (provider.asked.push(name), provider.texts[`${name} ${locale}`]),
      availableLocales: (name) =>
        Object.keys(provider.texts).flatMap((each) => (each.startsWith(`${name} `) ? each.split(' ')[1] : [])),
    };
    const loader = loaderOf(app({ '': 'hi=Hi' }), { container: await containerWith(provider), ...options });
    return { provider, loader, get: (branding) => loader.getBundle(BASE, 'fr', { branding }) };
  }

  it('has only the affected bundles built again, and listeners told once', async () => {
    const { provider, loader, get } = await attached();
    const [acme, other] = [get('acme'), get('other')];
    let heard = 0;
    const watcher = loader.watch(() => heard++);
    Object.assign(provider, { asked: [], texts: { [`${BASE}_acme fr`]: { hi: 'Acme' } } });
    provider.link.changed(BASE, 'acme');
    provider.link.changed('some.Other');
    expect([get('acme').getString('hi'), acme.getString('hi'), get('other') === other]).to.deep.equal([
      'Acme',
      'Hi',
      true,
    ]);
    expect(new Set(provider.asked)).to.deep.equal(new Set([`${BASE}_acme`]));

    expect(String(loader.negotiate(BASE, 'fr'))).to.equal('en');
    provider.texts[`${BASE} fr`] = { hi: 'Salut' };
    provider.link.changed(BASE);
    expect([get('other').getString('hi'), get().getString('hi'), String(loader.negotiate(BASE, 'fr'))]).to.deep.equal([
      'Salut',
      'Salut',
      'fr',
    ]);
    await turn();
    watcher.close();
    expect(heard).to.equal(1);
  });

  it('is waited for up to the timeout, and serves when it has loaded', async () => {
    let finish;
    const { provider, loader, get } = await attached(new Promise((resolve) => (finish = resolve)), {
      timeout: 20,
      strict: true,
    });
    expect([get().getString('hi'), (await loader.getBundleAsync(BASE, 'fr')).getString('hi')]).to.deep.equal([
      'Hi',
      'Hi',
    ]);
    provider.texts[`${BASE} fr`] = { hi: 'Salut' };
    finish();
    await turn();
    expect([get().getString('hi'), loader.warnings.map(({ code }) => code)]).to.deep.equal([
      'Salut',
      ['PROVIDER_TIMEOUT'],
    ]);
  });

  it('is attached once, and closed with its loader or when its module is replaced', () => {
    const source = (name) =>
      `export default class { getBundle() {} attachLoader({ signal }) { console.log('attach ${name}'); signal.onabort = () => console.log('abort') } async close() { console.log('close ${name}') } }`;
    const directory = app({ '': 'hi=Hi' }, [codePack('live', source('old'))]);
    const script = `import fs from 'node:fs'; import { BundleLoader } from 'localepack';
      const loader = new BundleLoader(), reload = () => { loader.clearCache(); loader.getBundle('${BASE}') };
      reload(); reload();
      fs.writeFileSync('node_modules/live/provider.mjs', ${JSON.stringify(source('new'))});
      reload(); await loader.close();`;
    expect(node(directory, ['--input-type=module', '-e', script]).split('\n')).to.deep.equal([
      'attach old',
      'abort',
      'close old',
      'attach new',
      'abort',
      'close new',
    ]);
  });

  it('is left out of a build, without running, if it is live', () => {
    const directory = app({ '': 'hi=Hi' }, [codePack('live', 'throw new Error("It ran")', { live: true })]);
    expect(cli(directory, 'compile', '--out', 'out')).to.include({ status: 0, stderr: '' });
  });

  it('can check a text against the source', () => {
    const check = textChecker(app({ '': 'hi=Hi {name}' }));
    const codes = (key, text) =>
      check({ baseName: BASE, key, text, locale: 'fr' })
        .map(({ code }) => code)
        .join();
    expect([codes('hi', '{name}'), codes('hi', '{name'), codes('hi', '{name} {x}'), codes('gone', '')]).to.deep.equal([
      '',
      'MESSAGE_SYNTAX',
      'UNKNOWN_ARGUMENT',
      'OBSOLETE_KEY',
    ]);
  });
});
