import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import {
  app,
  BASE,
  cli,
  codePack,
  folder,
  loaderOf,
  node,
  pack,
  read,
  rejectionOf,
  REPOSITORY,
  write,
} from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

async function compiled(directory, ...args) {
  const out = folder();
  expect(cli(directory, 'compile', '--out', out, ...args)).to.include({ status: 0, stderr: '' });
  return { out, ...(await import(pathToFileURL(path.join(out, 'index.js')))) };
}

const installed = () =>
  app(
    {
      '': "n={0,plural,one{# file}other{# files}}\nd={0,date,long} {0,number}\nq=it's {0}\n__proto__=</script>\\u2028`${0}`",
      _zh_TW: 'q=tw',
      _war: 'q=war',
      _acme_fr: 'q=acme',
    },
    [
      pack('fr', {
        _fr: 'n={0,plural,one{# fichier}other{# fichiers}}\nq=fr',
        '_fr_CA.json': { d: '{0,date,yyyy} {0,number,0.0}' },
      }),
      pack('top', { _fr: 'q=top' }, { priority: 1 }),
      codePack(
        'code',
        'export default { getBundle: async (name) => (name.endsWith("Messages") ? { q: "de" } : null) }',
        { locales: ['de'] },
      ),
    ],
  );

describe('localepack compile', () => {
  const variants = [
    [['--no-fallback-locale'], { fallbackLocale: null }],
    [['--fallback-locale', 'fr', '--branding', 'acme'], { fallbackLocale: 'fr', branding: 'acme' }],
    [['--fallback-locale', 'de', '--compat', 'jdk'], { fallbackLocale: 'de', compat: 'jdk' }],
  ];
  for (const [args, options] of variants) {
    it(`gives the same results as the loader, with ${args.join(' ')}`, async () => {
      const directory = installed();
      const { loadBundle, availableLocales } = await compiled(directory, '--time-zone', 'Asia/Tokyo', ...args);
      const loader = loaderOf(directory, { timeZone: 'Asia/Tokyo', ...options });
      const describe = (bundle) =>
        bundle && {
          locale: `${bundle.locale}`,
          keys: [...bundle.keySet()].map((key) => [
            key,
            bundle.format(key, 1.5),
            bundle.explain(key).map((layer) => `${layer.package} ${layer.locale} ${layer.value}`),
          ]),
          parent: describe(bundle.parent),
        };
      for (const tag of ['', 'en', 'fr', 'fr_ca', 'de-CH', 'zh-Hant', 'ja', 'war', 'en-XA', 'ar-XB']) {
        expect(describe(await loadBundle(BASE, tag)), tag).to.deep.equal(
          describe(await loader.getBundleAsync(BASE, tag)),
        );
      }
      expect(availableLocales(BASE).map(String)).to.deep.equal(loader.availableLocales(BASE).map(String));
      expect((await rejectionOf(loadBundle('Other', 'fr'))).code).to.equal('MISSING_BUNDLE');
    });
  }

  it('writes a module for each locale, with text as text, no build paths, and styles only where they are used', async () => {
    const directory = installed();
    const { out } = await compiled(directory);
    const chunks = fs.readdirSync(path.join(out, 'locales'));
    expect(chunks).to.deep.equal(['de.js', 'fr-CA.js', 'fr.js', 'und.js', 'war.js', 'zh-TW.js']);
    expect(chunks.filter((name) => read(out, 'locales', name).includes('styles.js'))).to.deep.equal(['fr-CA.js']);
    for (const name of chunks)
      expect(read(out, 'locales', name))
        .not.to.include('</script')
        .and.not.include(path.basename(directory));
  });

  it('writes what esbuild bundles for a browser, and tsc understands', async () => {
    const directory = installed();
    cli(directory, 'compile', '--out', 'out');
    const main = `import { loadBundle } from './out/index.js';\nconsole.log((await loadBundle('${BASE}', 'fr-CA')).format('d', 86400000));`;
    write(directory, { 'main.ts': main });
    buildSync({
      absWorkingDir: directory,
      entryPoints: ['main.ts'],
      bundle: true,
      splitting: true,
      format: 'esm',
      outdir: 'built',
    });
    expect(node(directory, ['--disallow-code-generation-from-strings', 'built/main.js']).replace(/\s/g, ' ')).to.equal(
      '1970 86400000,0',
    );
    expect(typeErrors(directory, 'main.ts')).to.equal('');
  });

  it('keeps values that are data, and refuses the rest clearly', async () => {
    const { loadBundle } = await compiled(
      app({ '.js': 'export default { v: { ["__proto__"]: [1n, NaN, null, new Date(5)] } }' }),
    );
    expect(Object.entries((await loadBundle(BASE, '')).getObject('v'))).to.deep.equal([
      ['__proto__', [1n, NaN, null, new Date(5)]],
    ]);

    const failures = [
      [app({ '': '' }, [codePack('p', 'export default {', { locales: ['fr'] })]), /p: .*did not load/],
      [app({ '.js': 'export default { v: { f() {} } }' }), /Messages\.js: The value of "v" is or holds a function/],
      [app({ '': '' }, [codePack('p', 'export default { getBundle() {} }')]), /p: .*lists no locales/],
      [
        app({ '': '' }, [
          codePack('p', 'export default { getBundle: () => Promise.reject(new Error("down")) }', { locales: ['fr'] }),
        ]),
        /down/,
      ],
    ];
    for (const [directory, message] of failures) {
      expect(cli(directory, 'compile', '--out', 'out'))
        .to.include({ status: 1 })
        .and.property('stderr')
        .match(message);
      expect(fs.existsSync(path.join(directory, 'out'))).to.equal(false);
    }
  });

  it("includes a library's bundles, and replaces an earlier run", async () => {
    const library = {
      'package.json': { name: 'lib', localepack: { uses: ['spi.*'] } },
      'resources/Lib.properties': 'a=en',
    };
    const directory = app({ '': '' }, [
      library,
      { ...pack('de', {}, { service: 'spi.LibProvider' }), 'resources/Lib_de.properties': 'a=de' },
    ]);
    const { loadBundle, out } = await compiled(directory);
    expect((await loadBundle('Lib', 'de')).getString('a')).to.equal('de');
    fs.rmSync(path.join(directory, 'node_modules/de'), { recursive: true });
    const runs = [['--check'], ['--check'], [], ['--force'], ['--check']];
    expect(runs.map((args) => cli(directory, 'compile', '--out', out, ...args).status)).to.deep.equal([1, 1, 0, 0, 0]);
    expect(fs.readdirSync(path.join(out, 'locales'))).to.deep.equal(['und.js']);
  });
});

describe('the browser entry', () => {
  it('has the same types in a compiled folder as in the virtual module', () => {
    const tokens = (file) => read(REPOSITORY, file).replace(/\s+/g, ' ');
    expect(tokens('core/client.d.ts')).to.include(`{ ${tokens('core/static/browser/index.d.ts')}}`);
  });

  it('has no Node API', () => {
    expect(read(REPOSITORY, 'core/dist/browser/runtime.js')).not.to.match(
      /\bimport\b.*from|require\(|node:|Buffer|\beval\b|new Function/,
    );
  });
});
