import path from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { localepack } from 'localepack/esbuild';
import { folder, link, node, read, rejectionOf, REPOSITORY, shop, shopPack, write } from '../../support/fixtures.js';

const MAIN = `import { BundleLoader } from 'localepack';
const warnings = [];
const loader = new BundleLoader({ module: import.meta.url, onWarning: (error) => warnings.push(error.code + ': ' + error.message) });
console.log(JSON.stringify({ text: loader.getBundle('shop.Messages', 'de').getString('hi'), warnings }));`;

/** Only the `yaml` package has this text. */
const PARSER = 'BLOCK_IN_FLOW';
const ENGLISH = { 'en.json': { hi: 'Hi' } };
const GERMAN = shopPack('de', { 'de.yml': 'de:\n  hi: Hallo' });

/** Bundles a project into one file, and runs that in another folder, beside the packs in `late`. */
async function shipped(project, plugins, late = {}, main = MAIN) {
  const out = folder({ 'package.json': { name: 'shop', localepack: { plugins: ['plugins/*'] } }, ...late });
  await build({
    absWorkingDir: link(write(project, { 'main.js': main }), 'localepack'),
    nodePaths: [path.join(REPOSITORY, 'node_modules')],
    entryPoints: ['main.js'],
    outfile: path.join(out, 'main.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    logLevel: 'silent',
    plugins,
  });
  return { hasParser: read(out, 'main.mjs').includes(PARSER), ...JSON.parse(node(out, ['main.mjs'])) };
}

describe('the formats of a bundled program', () => {
  it('lack YAML unless the project has bundles in it, and a late pack that needs it gets a warning', async () => {
    const project = shop({ ...ENGLISH, 'settings.yml': 'port: 80' });
    const { warnings, ...rest } = await shipped(project, [localepack()], GERMAN);
    expect(rest).to.deep.equal({ hasParser: false, text: 'Hi' });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/^MISSING_FORMAT: .*de\.yml.*formats: \['yaml'\]/);
  });

  const WORKS = { hasParser: true, text: 'Hallo', warnings: [] };

  it('have YAML if the build asks for it', async () => {
    expect(await shipped(shop(ENGLISH), [localepack({ formats: ['yaml'] })], GERMAN)).to.deep.equal(WORKS);
  });

  it('have YAML if the project or an installed pack has it', async () => {
    expect(await shipped(shop({ 'en.yml': 'hi: Hi' }), [localepack()], GERMAN)).to.deep.equal(WORKS);
    expect(await shipped(shop(ENGLISH, {}, GERMAN), [localepack()])).to.deep.equal(WORKS);
  });

  it('are all there without the plugin', async () => {
    const files = { 'package.json': read(shop({}), 'package.json'), 'locales/en.json': { hi: 'Hi' }, ...GERMAN };
    expect(await shipped(shop(ENGLISH), [], files)).to.deep.equal(WORKS);
  });

  it('lack a syntax that the project does not use, unless the build asks for it', async () => {
    const late = shopPack('de', { 'de.json': { hi: 'Hallo' } }, {}, { syntax: 'printf' });
    const { text, warnings } = await shipped(shop(ENGLISH), [localepack()], late);
    expect([text, warnings.length]).to.deep.equal(['Hi', 1]);
    expect(warnings[0]).to.match(/^MISSING_FORMAT: de: .*formats: \['printf'\]/);
    const works = { text: 'Hallo', warnings: [] };
    expect(await shipped(shop(ENGLISH), [localepack({ formats: ['printf'] })], late)).to.deep.include(works);
    expect(await shipped(shop(ENGLISH, { syntax: 'printf' }), [localepack()], late)).to.deep.include(works);
  });

  it('include every other format for a late pack, in 250 kB', async () => {
    for (const [file, content] of Object.entries({
      'de.properties': 'h\\\n  i=Hallo',
      'de.xml': '<properties><entry key="hi">Hallo</entry></properties>',
      'de.arb': { hi: 'Hallo' },
      'de.po': 'msgid "hi"\nmsgstr "Hallo"\n',
    })) {
      const outcome = await shipped(shop(ENGLISH), [localepack()], shopPack('de', { [file]: content }));
      expect(outcome, file).to.deep.include({ text: 'Hallo', warnings: [] });
    }
    const { outputFiles } = await build({
      absWorkingDir: link(write(shop(ENGLISH), { 'main.js': MAIN }), 'localepack'),
      entryPoints: ['main.js'],
      bundle: true,
      minify: true,
      write: false,
      platform: 'node',
      format: 'esm',
      plugins: [localepack()],
    });
    expect(outputFiles[0].contents.length).to.be.below(250_000);
  });

  it('give built-in text in the order of its file, in any script', async () => {
    const keys = Array.from({ length: 400 }, (_, index) => `key${index}`);
    const german = Object.fromEntries(
      keys
        .toReversed()
        .slice(50)
        .concat('own')
        .map((key) => [key, `설정을 바꾸다 ${key} \ud800`]),
    );
    const project = shop({ 'en.json': Object.fromEntries(keys.map((key) => [key, key])), 'de.json': german });
    const main = `import { getBundle } from 'localepack';
      console.log(JSON.stringify({ entries: Object.entries(getBundle('shop.Messages', 'de').toObject()) }));`;
    const { entries } = await shipped(project, [localepack()], {}, main);
    expect(entries.slice(0, 351)).to.deep.equal(Object.entries(german));
  });

  it('must be known ones', async () => {
    const { message } = await rejectionOf(shipped(shop(ENGLISH), [localepack({ formats: ['yml'] })]));
    expect(message).to.contain('Unknown format "yml"');
  });

  it("read a late pack with the consumer's valueField", async () => {
    const project = shop({ 'en.json': { hi: { message: 'Hi' } } }, { valueField: 'message' });

    const late = shopPack('de', { 'de.json': { hi: { message: 'Hallo' } } });
    expect((await shipped(project, [localepack()], late)).text).to.equal('Hallo');
  });
});

describe('the dependencies of a bundled program', () => {
  const late = shopPack('de', { 'de.json': { hi: 'Hallo' } });
  const withPlugins = (plugins) => ({ ...late, 'package.json': { name: 'shop', localepack: { plugins } } });

  it('lack glob unless the project needs it, and a later pattern that does gets a warning', async () => {
    const { text, warnings } = await shipped(
      shop(ENGLISH, { plugins: [] }),
      [localepack()],
      withPlugins(['plugins/{de,fr}']),
    );
    expect([text, warnings.length]).to.deep.equal(['Hi', 1]);
    expect(warnings[0]).to.contain('bundled without the code that reads "plugins/{de,fr}"');
    const project = shop(ENGLISH, { plugins: ['plugins/{de,fr}'] });
    expect(await shipped(project, [localepack()], withPlugins([]))).to.deep.include({ text: 'Hallo', warnings: [] });
  });

  it('need no tsyringe for a provider that comes later', async () => {
    const provider = {
      'plugins/de/package.json': { name: 'de', localepack: { provides: [{ service: 'shop.*', with: 'p.cjs' }] } },
      'plugins/de/p.cjs': 'module.exports = class { getBundle() { return { hi: "Hallo" }; } };',
    };
    expect(await shipped(shop(ENGLISH), [localepack()], provider)).to.deep.include({ text: 'Hallo', warnings: [] });
  });

  const INJECTED = `import 'reflect-metadata'; import { container } from 'tsyringe';
    container.register('shop.spi.MessagesProvider', { useValue: { getBundle: () => ({ hi: 'Registered' }) } });
    ${MAIN}`;

  it('have tsyringe if the application lists it', async () => {
    const project = shop(ENGLISH);
    write(project, {
      'package.json': { ...JSON.parse(read(project, 'package.json')), dependencies: { tsyringe: '*' } },
    });
    expect((await shipped(project, [localepack()], {}, INJECTED)).text).to.equal('Registered');
  });

  it('see the container of an application that imports tsyringe without listing it', async () => {
    expect((await shipped(shop(ENGLISH), [localepack()], {}, INJECTED)).text).to.equal('Registered');
  });
});
