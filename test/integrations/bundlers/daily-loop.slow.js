import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import forEsbuild from 'localepack/esbuild';
import forVite from 'localepack/vite';
import { createServer } from 'vite';
import { cli, folder, link, read, run, shop, until, write } from '../../support/fixtures.js';
import { servedPage } from '../../support/served.js';

const application = (manifest) =>
  link(
    shop({ 'en.json': { hi: 'Hi <b>{name}</b>' }, 'fr.json': { hi: 'Salut <b>{name}</b>' } }, manifest),
    'localepack',
  );

const PROGRAM = `import { createLocaleStore, formatHtml } from 'localepack';
  const store = createLocaleStore({ locale: 'fr-CA' });
  await store.ready;
  const messages = store.now.getBundle('shop.Messages');
  console.log(formatHtml(messages, 'hi', { name: '<', b: (content) => '[' + content + ']' }), messages.format('hi'));
  console.log(messages.format('no.such.key'), messages.getString('no.such.key'));`;

const TARGETS = { node: { platform: 'node' }, browser: {}, portable: { conditions: ['workerd'] } };

/** Bundles the program, and runs it in an empty folder. */
async function outcomeOf(directory, target, plugins, head = '') {
  const outdir = folder({ 'package.json': { type: 'module' } });
  const stdin = { contents: head + PROGRAM, resolveDir: directory };
  const common = { stdin, absWorkingDir: directory, bundle: true, splitting: true, format: 'esm', logLevel: 'silent' };
  const { warnings } = await build({ ...common, outdir, plugins, ...TARGETS[target] });
  return { ...run(process.execPath, ['stdin.js'], { cwd: outdir }), warnings: warnings.map(({ text }) => text) };
}

describe('"missingKey": "key", a missing argument and formatHtml', function () {
  this.timeout(60_000);

  function expectForgiving({ stdout, stderr }) {
    expect(stdout).to.equal('Salut [&lt;] Salut <b>{name}</b>\nno.such.key no.such.key\n');
    expect(stderr.match(/No key "no.such.key" in shop.Messages for locale fr-CA/g)).to.have.length(1);
    expect(stderr.match(/It needs \{name\}/g)).to.have.length(1);
  }

  for (const target of Object.keys(TARGETS)) {
    it(`work with a plugin and with compile, for the target ${target}`, async () => {
      const directory = application({ missingKey: 'key' });
      expectForgiving(await outcomeOf(directory, target, [forEsbuild()]));
      cli(directory, 'compile', '--out', 'built', '--target', target);
      expectForgiving(await outcomeOf(directory, target, [], "import './built/register.js';"));
    });

    it(`leave a missing key an error by default, for the target ${target}`, async () =>
      expect(await outcomeOf(application(), target, [forEsbuild()])).to.include({ status: 1 }));
  }

  it("stay in a served page's index when it is refreshed", async () => {
    const output = await servedPage(application({ missingKey: 'key' }));
    const index = path.join(
      output,
      'localepack',
      fs.readdirSync(`${output}/localepack`).find((name) => name.startsWith('index.')),
    );
    fs.rmSync(index);
    cli(folder({ 'package.json': { name: 'host' } }), 'refresh', output);
    expect(JSON.parse(read(index)).groups[0].families[0].missingKey).to.equal('key');
  });
});

describe("the plugins' option types", function () {
  this.timeout(60_000);

  it('writes what the command does, where it is told to, and nothing by default', async () => {
    const directory = application();
    await outcomeOf(directory, 'node', [forEsbuild()]);
    expect(cli(directory, 'types', '--check').status).to.equal(1);
    for (const [types, flags] of [
      [true, []],
      ['types/text.d.ts', ['--out', 'types/text.d.ts']],
      [{ strict: true }, ['--strict']],
      // A file stays strict unless the option says otherwise.
      [true, ['--strict']],
    ]) {
      await outcomeOf(directory, 'node', [forEsbuild({ types })]);
      expect(cli(directory, 'types', '--check', ...flags).status, flags.join()).to.equal(0);
    }
  });

  it("warns, and does not fail the build, if the file is somebody else's", async () => {
    const directory = write(application(), { 'localepack.d.ts': '// Mine' });
    const { warnings } = await outcomeOf(directory, 'node', [forEsbuild({ types: true })]);
    expect([warnings.length, read(directory, 'localepack.d.ts')]).to.deep.equal([1, '// Mine']);
  });

  it("follows the text under Vite's dev server, and leaves the last good file for a half typed one", async () => {
    const directory = application();
    const warnings = [];
    const server = await createServer({
      ...{ root: directory, configFile: false, logLevel: 'silent', plugins: [forVite({ types: true })] },
      server: { middlewareMode: true, ws: false },
    });
    server.config.logger.warn = (message) => warnings.push(message);
    const declared = () => read(directory, 'localepack.d.ts');
    try {
      const good = declared();
      write(directory, { 'locales/en.json': { hi: 'Hi {na' } });
      await until(() => warnings.length);
      expect(declared()).to.equal(good);
      write(directory, { 'locales/en.json': { hi: 'Hi {nick}' } });
      await until(() => declared().includes('"nick"'));
    } finally {
      await server.close();
    }
  });
});
