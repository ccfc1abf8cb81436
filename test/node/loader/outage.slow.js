import { expect } from 'chai';
import { testClock, turn } from '../../support/clock.js';
import { app, BASE, containerWith, loaderOf, thrownBy } from '../../support/fixtures.js';

/** A loader with one provider, which gives what `source.answer` does and counts its calls. */
async function served(answer, options) {
  const source = { answer, calls: 0 };
  const container = await containerWith({ getBundle: (...args) => (source.calls++, source.answer(...args)) });
  const clock = testClock();
  return {
    source,
    clock,
    loader: loaderOf(app({ '': 'a=root' }), { container, clock, fallbackLocale: null, ...options }),
  };
}

const down = () => Promise.reject(new Error('down'));
const hung = () => new Promise(() => {});
const byTenant = async (name, locale) =>
  /_t\d+$/.test(name) && `${locale}` === 'fr' ? { a: name.split('_')[1] } : null;
const textOf = async (loader, branding) => (await loader.getBundleAsync(BASE, 'fr', { branding })).getString('a');

describe('a provider that fails', () => {
  it('is not asked again for each request, by either API', async () => {
    const { source, loader } = await served(down, { ttl: 0 });
    for (let request = 0; request < 200; request++) {
      await textOf(loader);
      loader.getBundle(BASE, 'fr');
    }
    expect([source.calls, loader.warnings.length]).to.deep.equal([6, 1]);
  });

  it('is not asked for each tenant either, and is back soon after it recovers', async () => {
    const { source, loader, clock } = await served(down);
    for (let tenant = 0; tenant < 1000; tenant++) await textOf(loader, `t${tenant}`);
    expect(source.calls).to.be.below(30);
    source.answer = byTenant;
    clock.advance(1000);
    expect([await textOf(loader, 't999'), await textOf(loader, 't0')]).to.deep.equal(['t999', 't0']);
  });

  it('gets pauses that grow, vary and have a ceiling', async () => {
    const { source, loader, clock } = await served((_, locale) => (locale.language ? down() : null));
    await textOf(loader);
    const pauses = [];
    for (let waited = 0; pauses.length < 60;) {
      const { calls } = source;
      waited += 50;
      clock.advance(50);
      loader.getBundle(BASE, 'fr');
      await turn();
      if (source.calls === calls) continue;
      pauses.push(waited);
      waited = 0;
    }
    expect(pauses[0]).to.be.within(500, 1050);
    for (const pause of pauses.slice(-10)) expect(pause).to.be.within(5000, 10_050);
    expect(new Set(pauses.slice(-10)).size).to.be.above(3);
  });

  it("for one tenant does not cost another's text", async () => {
    const { loader, clock } = await served((name, locale) => (name.endsWith('_bad') ? down() : byTenant(name, locale)));
    for (let round = 0; round < 50; round++, clock.advance(500)) await textOf(loader, 'bad');
    expect(await textOf(loader, 't1')).to.equal('t1');
  });

  it('by hanging is waited for in full only once, and its late answer still counts', async () => {
    const { source, loader, clock } = await served(hung, { timeout: 100 });
    const waits = [];
    // Each deadline passes as soon as the lookup has nothing else to do.
    clock.deadline = (delay, callback) => {
      waits.push(delay);
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    };
    for (let request = 0; request < 100; request++) await textOf(loader, request % 2 ? `t${request}` : undefined);
    expect(waits.filter((delay) => delay === 100)).to.have.length(2);
    expect(waits).to.have.length.below(50);

    const answers = [];
    source.answer = () => new Promise((resolve) => answers.push(resolve));
    for (let pause = 0; pause < 2; pause++) {
      clock.advance(10_000);
      expect(await textOf(loader)).to.equal('root');
    }
    for (const resolve of answers) resolve({ a: 'late' });
    await turn();
    clock.advance(10_000);
    expect(loader.getBundle(BASE, 'fr').getString('a')).to.equal('late');
  });
});

describe('a slow provider', () => {
  it('has its newest finished answer served, however often the cache is cleared', async () => {
    const pending = [];
    const { source, loader } = await served(async () => ({ a: 'first' }));
    await loader.getBundleAsync(BASE, '');
    source.answer = () => new Promise((resolve) => pending.push(resolve));
    const text = () => loader.getBundle(BASE, '').getString('a');
    const seen = [];
    for (const finishing of [[], [], [0], [2], [1]]) {
      loader.clearCache();
      text();
      for (const index of finishing) pending[index]({ a: `v${index}` });
      await turn();
      seen.push(text());
    }
    for (const resolve of pending) resolve(null);
    expect(seen).to.deep.equal(['first', 'first', 'v0', 'v2', 'v2']);
  });
});

describe('tenants', () => {
  it('are all kept, 10,000 of them, through a flood of unknown names and an outage', async function () {
    this.timeout(60_000);
    const { source, loader } = await served(byTenant);
    const tenants = Array.from({ length: 10_000 }, (_, index) => `t${index}`);
    for (const branding of tenants) await loader.getBundleAsync(BASE, 'fr-CA', { branding });
    for (let index = 0; index < 21_000; index++) await loader.getBundleAsync(BASE, '', { branding: `unknown${index}` });
    const texts = () => tenants.map((branding) => loader.getBundle(BASE, 'fr-CA', { branding }).getString('a')).join();
    expect(texts()).to.equal(tenants.join());
    source.answer = () => {
      throw new Error('down');
    };
    loader.clearCache();
    expect(texts()).to.equal(tenants.join());
  });

  it('beyond maxBrandings are loaded again', async () => {
    const { loader } = await served(byTenant, { maxBrandings: 10 });
    for (let tenant = 0; tenant < 3000; tenant++) await textOf(loader, `t${tenant}`);
    for (let index = 0; index < 5000; index++) await textOf(loader, `unknown${index}`);
    expect(loader.getBundle(BASE, 'fr', { branding: 't2990' }).getString('a')).to.equal('t2990');
    expect(thrownBy(() => loader.getBundle(BASE, 'fr', { branding: 't0' })).code).to.equal('ASYNC_REQUIRED');
    expect(thrownBy(() => loaderOf(app({}), { maxBrandings: 0 })).code).to.equal('INVALID_ARGUMENT');
  });
});
