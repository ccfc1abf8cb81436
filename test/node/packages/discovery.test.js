import path from 'node:path';
import { expect } from 'chai';
import { Locale, ServiceLoader } from 'localepack';
import {
  app,
  BASE,
  codePack,
  folder,
  link,
  loaderOf,
  node,
  pack,
  resources,
  SERVICE,
  under,
  write,
} from '../../support/fixtures.js';

const suppliers = (loader) =>
  loader
    .getBundle(BASE, 'fr')
    .explain('a')
    .map((layer) => layer.package);
const french = (name, provision) => pack(name, { _fr: 'a=1' }, provision);
const library = { 'package.json': { name: 'lib', localepack: { uses: [SERVICE] } }, ...resources({ '': 'a=1' }) };

describe('discovery', () => {
  it('follows every kind of direct dependency, and onward only the runtime ones of a package with a manifest', () => {
    const onward = (name, localepack, [runtime, development]) =>
      under(`node_modules/${name}`, {
        'package.json': { name, localepack, dependencies: { [runtime]: '*' }, devDependencies: { [development]: '*' } },
      });
    const kinds = {
      dependencies: { a: '*', all: '*', plain: '*', absent: '*' },
      devDependencies: { '@s/b': '*' },
      peerDependencies: { c: '*' },
      optionalDependencies: { d: '*' },
    };
    const directory = write(app({}), {
      'package.json': { name: 'app', localepack: { uses: [SERVICE] }, ...kinds },
      ...Object.assign(
        {},
        ...['a', '@s/b', 'c', 'd', 'e', 'no1', 'no2', 'no3'].map((name) => under(`node_modules/${name}`, french(name))),
      ),
      ...onward('all', {}, ['e', 'no1']),
      ...onward('plain', undefined, ['no2', 'no3']),
    });
    expect(suppliers(loaderOf(directory))).to.deep.equal(['@s/b', 'a', 'c', 'd', 'e']);
  });

  it('counts a package once, and reads one whose exports hide its package.json', () => {
    const files = french('p');
    files['package.json'].exports = {};
    expect(
      suppliers(
        loaderOf(app({}, [files], { manifest: { plugins: ['node_modules/p', 'copy'] }, files: under('copy', files) })),
      ),
    ).to.deep.equal(['p']);
  });

  it('matches services by wildcard, on either side', () => {
    const packs = [french('wide', { service: 'com.*' }), french('other', { service: 'org.*' }), french('exact')];
    expect(suppliers(loaderOf(app({}, packs, { manifest: { uses: ['com.example.*'] } })))).to.deep.equal([
      'exact',
      'wide',
    ]);
  });

  it("passes over a build folder's package.json", () => {
    const directory = app({ '': 'a=1' }, [french('p')], { files: { 'dist/package.json': { type: 'module' } } });
    expect(suppliers(loaderOf(path.join(directory, 'dist/main.js')))).to.deep.equal(['p', 'app']);
  });

  it('takes the application from an option, and never from an unrelated working directory', () => {
    const main = `require('localepack').getBundle('${BASE}', 'fr', __filename).explain('a').forEach((layer) => console.log(layer.package))`;
    const standalone = link(folder({ ...library, 'main.js': main }), 'localepack');
    const other = app({}, [french('p')]);
    expect(node(other, [path.join(standalone, 'main.js')])).to.equal('lib');
    expect(suppliers(loaderOf(standalone, { application: other }))).to.deep.equal(['p', 'lib']);
  });

  it("finds the project's bundles under a test runner", () => {
    const runner = {
      'package.json': { name: 'runner' },
      'run.js': `console.log(require('localepack').getBundle('${BASE}', 'fr').explain('a').length)`,
    };
    expect(node(app({ '': 'a=1' }, [runner, french('p')]), ['node_modules/runner/run.js'])).to.equal('2');
  });

  it('loads no dependency, and builds no formatter, for a string from a data-only pack', () => {
    const main = `import { createRequire } from 'node:module';
      for (const name of ['NumberFormat', 'DateTimeFormat', 'PluralRules']) Intl[name] = undefined;
      const { getBundle } = await import('localepack');
      console.log(getBundle('${BASE}', 'fr').format('a', 'x'), Object.keys(createRequire(import.meta.url).cache).filter((file) => !/dist.(index|library)\\.cjs$/.test(file)).length);`;
    expect(
      node(app({ '': 'a=1' }, [pack('p', { _fr: 'a={0}' })], { files: { 'main.js': main } }), ['main.js']),
    ).to.equal('x 0');
  });
});

describe('ServiceLoader', () => {
  const service = 'com.example.spi.Exporter';
  const exporter = (name, priority, body = '') =>
    codePack(name, `${body}; export default class { name = '${name}' }`, { service, priority });

  it('builds the providers of any service, by priority, each when it is reached', () => {
    const warnings = [];
    const directory = app({}, [exporter('a', 0), exporter('broken', 1, 'throw new Error()'), exporter('z', 2)], {
      manifest: { uses: [service] },
    });
    const loader = ServiceLoader.load(service, directory, { onWarning: (error) => warnings.push(error.package) });
    const first = loader.findFirst();
    expect([first.name, warnings]).to.deep.equal(['z', []]);
    expect([[...loader].map(({ name }) => name), warnings]).to.deep.equal([['z', 'a'], ['broken']]);
    expect(loader.findFirst()).to.equal(first);
    loader.reload();
    expect(loader.findFirst()).not.to.equal(first);
  });

  it('gives none without uses', () =>
    expect([...ServiceLoader.load(service, app({}, [exporter('a', 0)]))]).to.deep.equal([]));

  it('gives a data-only pack as a provider', () => {
    const [provider] = ServiceLoader.load(SERVICE, app({}, [french('p')]));
    expect([
      provider.getBundle(BASE, Locale.of('fr')).getString('a'),
      provider.getBundle(BASE, Locale.of('de')),
    ]).to.deep.equal(['1', undefined]);
  });
});
