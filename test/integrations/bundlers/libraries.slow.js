// Consumers that the application does not depend on directly.
import { expect } from 'chai';
import { build } from 'esbuild';
import localepack from 'localepack/esbuild';
import { cli, folder, install, link, node, read, shop, shopPack, under, write } from '../../support/fixtures.js';

const consumer = (name, text = 'Close') => ({
  'package.json': {
    name,
    type: 'module',
    main: 'index.js',
    localepack: { uses: [`${name}.*`], bundleName: '{locale}' },
  },
  'resources/en.json': { close: text },
  'index.js': `import { getBundle } from 'localepack';
    export const close = () => getBundle('${name}.Messages', 'fr', import.meta.url).getString('close');`,
});
const middle = (fields) => ({
  'package.json': { name: 'dialogs', type: 'module', main: 'index.js', dependencies: { uikit: '*' }, ...fields },
  'index.js': "export { close } from 'uikit';",
  ...under('node_modules/uikit', consumer('uikit')),
});
const application = (files) =>
  link(
    shop(
      { 'en.json': { a: 'A' }, 'fr.json': { a: 'Ah' } },
      {},
      { ...shopPack('uikit-fr', { 'fr.json': { close: 'Fermer' } }, { service: 'uikit.*' }), ...files },
    ),
    'localepack',
  );

const TARGETS = { node: { platform: 'node' }, browser: {}, portable: { conditions: ['workerd'] } };

/** Bundles a program that loads a library after its locale, and runs it in an empty folder. */
async function bundled(directory, specifier, target = 'node') {
  const contents = `import { getBundle, loadLocale } from 'localepack'; await loadLocale('fr');
    console.log(getBundle('shop.Messages', 'fr').getString('a'), (await import('${specifier}')).close());`;
  const outdir = folder({ 'package.json': { type: 'module' } });
  const { warnings } = await build({
    ...{
      stdin: { contents, resolveDir: directory },
      absWorkingDir: directory,
      bundle: true,
      splitting: true,
      format: 'esm',
    },
    ...{ outdir, plugins: [localepack()], logLevel: 'silent', ...TARGETS[target] },
  });
  return { text: node(outdir, ['stdin.js']), warnings: warnings.map(({ text }) => text) };
}

function asDevelopmentDependency(directory) {
  const { dependencies, ...rest } = JSON.parse(read(directory, 'package.json'));
  return write(directory, { 'package.json': { ...rest, devDependencies: dependencies } });
}

describe("a library's library", () => {
  for (const target of Object.keys(TARGETS)) {
    it(`is built in for the target ${target}`, async () =>
      expect(await bundled(install(application(), middle()), 'dialogs', target)).to.deep.equal({
        text: 'Ah Fermer',
        warnings: [],
      }));

    it(`is built in for the target ${target}, though no package.json leads to it`, async () => {
      const directory = application({
        ...under('libs/uikit', consumer('uikit')),
        ...under('libs/other', consumer('other', 'Shut')),
      });
      write(directory, {
        'libs/both.js':
          "import * as a from './uikit/index.js'; import * as b from './other/index.js'; export const close = () => a.close() + b.close();",
      });
      const { text, warnings } = await bundled(directory, './libs/both.js', target);
      expect([text, warnings.length]).to.deep.equal(['Ah FermerShut', target === 'browser' ? 2 : 0]);
    });
  }

  it('is known to check and compile, even below a development dependency', () => {
    const directory = asDevelopmentDependency(install(application(), middle()));
    expect(cli(directory, 'check', '--strict', '--json').json.problems).to.deep.equal([]);
    cli(directory, 'compile', '--out', 'out');
    expect(read(directory, 'out/locales/fr.js')).to.include('Fermer');
  });

  it('is left out if it belongs to a development tool, unless its code is in the bundle', async () => {
    const directory = asDevelopmentDependency(install(application(), middle({ bin: 'index.js' })));
    cli(directory, 'compile', '--out', 'out');
    expect(read(directory, 'out/registered/node.js')).not.to.include('Close');
    expect((await bundled(directory, 'dialogs')).text).to.equal('Ah Fermer');
  });

  it('cannot stop a build that may not use it', () => {
    const directory = install(application(), { ...middle(), 'node_modules/uikit/resources/en.json': '{ "close": ' });
    const { status, stderr } = cli(directory, 'compile', '--out', 'out');
    expect([status, stderr.includes('Its text is left out')]).to.deep.equal([0, true]);
  });
});
