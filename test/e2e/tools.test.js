// The packed library under the tools that people ship and test with, with no plugin and no special flag.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { BASE, folder, node, pack, read, resources, run, SERVICE, succeed, under, write } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';
import { tool } from '../support/tools.js';

const require = createRequire(import.meta.url);

// Each line needs another dependency: glob, the XML parser, negotiator, the JSON line finder, tsyringe.
const BODY = `const lines = [];
  const loader = new BundleLoader({ onWarning: (error) => lines.push(error.code + ' ' + error.line) });
  lines.push(loader.getBundle('${BASE}', 'fr').format('a', 5));
  lines.push(loader.getBundle('${BASE}', 'de').getString('a'));
  lines.push(String(loader.negotiate('${BASE}', 'fr-CH, de;q=0.5')));
  lines.push(loader.getBundle('${BASE}', 'it').getString('a'));
  lines.push(loader.getBundle('${BASE}', 'ja').getString('a'));
  lines.push(loader.getBundle('${BASE}', 'nl').getString('a'));
  lines.push(typeof localize({ loader, baseName: '${BASE}' }));`;
const EXPECTED = 'é 05|xml|fr|MALFORMED_FILE 2|root|code|yaml|function';

const IMPORTS = "import { BundleLoader } from 'localepack';\nimport { localize } from 'localepack/http';";
const REQUIRES = "const { BundleLoader } = require('localepack');\nconst { localize } = require('localepack/http');";
const PRINT = "console.log(lines.join('|'));";

const DENO_ENV = { DENO_NO_UPDATE_CHECK: '1' };

const DATA = {
  ...resources({ '': 'a=root', '_de.xml': '<properties><entry key="a">xml</entry></properties>' }),
  ...under(
    'plugins/fr',
    pack('fr', { _fr: 'a=\\u00e9 {0,number,00}', '_it.json': '{\n,}', '_nl.yml': 'nl:\n  a: yaml' }),
  ),
  ...under('plugins/ja', {
    ...pack('ja', {}, { with: './provider.cjs', locales: ['ja'] }),
    'provider.cjs': "module.exports = class { getBundle() { return { a: 'code' } } }",
  }),
};

describe('the packed library', function () {
  this.timeout(240_000);
  let directory;
  before(() => {
    directory = folder({
      'package.json': { name: 'app', localepack: { uses: [SERVICE], plugins: ['plugins/*'] } },
      ...DATA,
      'main.mjs': [IMPORTS, BODY, PRINT].join('\n'),
      'main.cjs': [REQUIRES, BODY, PRINT].join('\n'),
    });
    npm(directory, 'install', coreTarball());
  });

  /** A folder with the application's package.json and text, and no node_modules. */
  const shipment = () => folder({ ...DATA, 'package.json': read(directory, 'package.json') });

  function bundled(entry, format) {
    const outfile = path.join(shipment(), format === 'esm' ? 'main.mjs' : 'main.cjs');
    const options = { bundle: true, platform: 'node', format, outfile, logLevel: 'silent' };
    expect(buildSync({ absWorkingDir: directory, entryPoints: [entry], ...options }).warnings).to.deep.equal([]);
    return outfile;
  }

  for (const entry of ['main.mjs', 'main.cjs']) {
    for (const format of ['cjs', 'esm']) {
      it(`runs from esbuild's ${format} bundle of ${entry}`, () =>
        expect(node(folder(), [bundled(entry, format)])).to.equal(EXPECTED));
    }

    it(`runs from what @vercel/nft traces for ${entry}`, async () => {
      const { fileList } = await require(tool('@vercel/nft')).nodeFileTrace([path.join(directory, entry)], {
        base: directory,
      });
      const copy = shipment();
      for (const file of fileList) fs.cpSync(path.join(directory, file), path.join(copy, file));
      expect(node(folder(), [path.join(copy, entry)])).to.equal(EXPECTED);
    });
  }

  it("runs from webpack's bundle", async () => {
    const output = { path: shipment(), filename: 'main.cjs' };
    const config = { context: directory, entry: './main.mjs', target: 'node', mode: 'production', output };
    const stats = await new Promise((resolve, reject) =>
      require(tool('webpack'))(config, (error, result) => (error ? reject(error) : resolve(result))),
    );
    expect([...stats.compilation.errors, ...stats.compilation.warnings]).to.deep.equal([]);
    expect(node(folder(), [path.join(output.path, 'main.cjs')])).to.equal(EXPECTED);
  });

  it("finds a provider in a bundle's own tsyringe container", () => {
    write(directory, {
      'injected.mjs': `import 'reflect-metadata'; import { container } from 'tsyringe'; import { getBundle } from 'localepack';
        container.register('${SERVICE}', { useValue: { getBundle: () => ({ a: 'registered' }) } });
        console.log(getBundle('${BASE}', 'en').getString('a'));`,
    });
    expect(node(folder(), [bundled('injected.mjs', 'esm')])).to.equal('registered');
  });

  it('keeps two versions apart in one bundle', () => {
    const other = path.join(directory, 'node_modules/other');
    fs.cpSync(path.join(directory, 'node_modules/localepack'), other, { recursive: true });
    write(other, { 'dist/library.cjs': read(other, 'dist/library.cjs').replace('is not a locale', 'is from other') });
    write(directory, {
      'two.mjs': `import { Locale } from 'localepack'; import { Locale as Other } from 'other';
        for (const each of [Locale, Other]) try { each.parse('?') } catch (error) { console.log(error.message) }`,
    });
    for (const format of ['cjs', 'esm'])
      expect(node(folder(), [bundled('two.mjs', format)])).to.match(/is not a locale.*\n.*is from other/);
  });

  it('has source maps that lead to the TypeScript', () => {
    const { stderr } = run(
      process.execPath,
      ['--enable-source-maps', '-e', "require('localepack').Locale.parse('?')"],
      {
        cwd: directory,
      },
    );
    expect(stderr).to.match(/src\/portable\/locale\/locale\.ts:\d+/);
  });

  for (const environment of ['node', 'jsdom']) {
    it(`works under Jest with ${environment}, where a warning is only a warning`, () => {
      write(directory, {
        'main.test.js': `${REQUIRES}\nrequire('localepack/styles');
          test('everything', () => { ${BODY} expect(lines.join('|')).toBe(${JSON.stringify(EXPECTED)}); });
          test('a warning', () => expect(require('localepack').getBundle('${BASE}', 'it', require('url').pathToFileURL(__filename)).getString('a')).toBe('root'));
          test('watch', () => new BundleLoader().watch().close());`,
      });
      const args = [tool('jest/bin/jest.js'), '--env', tool(`jest-environment-${environment}/build/index.js`)];
      const { status, stderr } = run(process.execPath, args, { cwd: directory });
      expect(stderr).to.include('3 passed').and.include('[MALFORMED_FILE]');
      expect(status).to.equal(0);
    });
  }

  describe('with read access to the application alone', () => {
    let nested;
    before(() => {
      // A dependency that is not installed sends the search up through the parents.
      const json = { ...JSON.parse(read(directory, 'package.json')), devDependencies: { absent: '*', es: '*' } };
      nested = path.join(folder({ 'node_modules/.keep': '', 'package.json': {} }), 'app');
      fs.cpSync(directory, nested, { recursive: true });
      write(nested, {
        'package.json': json,
        ...under('node_modules/es', pack('es', { _es: 'a=es' })),
        'main.mjs': [IMPORTS, BODY, `lines.push(loader.getBundle('${BASE}', 'es').getString('a'));`, PRINT].join('\n'),
      });
    });

    it("finds every pack under Node's permission model", () => {
      const flag = process.allowedNodeEnvironmentFlags.has('--permission')
        ? '--permission'
        : '--experimental-permission';
      expect(node(nested, [flag, `--allow-fs-read=${nested}`, 'main.mjs'])).to.equal(`${EXPECTED}|es`);
    });

    it('lets Deno exit while it is watched', () => {
      write(nested, { 'watch.mjs': `${IMPORTS}\nnew BundleLoader().watch(); console.log('done');` });
      const args = ['run', '--no-prompt', '--allow-read=.', 'watch.mjs'];
      expect(succeed(tool('.bin/deno'), args, { cwd: nested, env: DENO_ENV, timeout: 20_000 })).to.equal('done');
    });

    it('finds every pack under Deno', () => {
      const args = ['run', '--no-prompt', '--allow-read=.', 'main.mjs'];
      expect(succeed(tool('.bin/deno'), args, { cwd: nested, env: DENO_ENV })).to.equal(`${EXPECTED}|es`);
    });
  });
});
