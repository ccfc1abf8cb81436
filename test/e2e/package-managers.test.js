import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { BASE, folder, node, REPOSITORY, run, succeed, write } from '../support/fixtures.js';
import { npm } from '../support/npm.js';
import { rootTool, tool } from '../support/tools.js';
import { dependencies, specifiers } from './packages.js';

// Negotiation, glob and `require` each load another dependency, which a strict package manager must allow.
const EVERYTHING = `const { BundleLoader } = require('localepack');
  console.log(String(new BundleLoader({ module: require.resolve('tool') }).negotiate('${BASE}', 'fr-CH')));`;

const application = (...others) =>
  folder({
    'package.json': {
      name: 'app',
      type: 'module',
      dependencies: dependencies('localepack', 'greeter', 'tool', 'all-languages', 'lang-ja', 'wording', ...others),
    },
    'main.js': "import 'greeter';",
    'everything.cjs': EVERYTHING,
  });

function expectTranslations(directory, start) {
  const says = (script, ...args) => start([path.join(directory, script), ...args]);
  expect([says('main.js', 'fr'), says('main.js', 'ja'), says('everything.cjs')]).to.deep.equal([
    'Salut Ciao',
    'やあ Bye',
    'fr',
  ]);
}

describe("a library, translated by its application's packs", function () {
  this.timeout(240_000);
  let registry;
  before(() => (registry = npm(REPOSITORY, 'config', 'get', 'registry')));

  it('under pnpm', () => {
    const directory = application();
    node(directory, [rootTool('pnpm/bin/pnpm.cjs'), 'install', '--no-frozen-lockfile', '--prefer-offline']);
    expectTranslations(directory, (args) => node(folder(), args));
  });

  const PNPMS = { 10: () => [process.execPath, rootTool('pnpm/bin/pnpm.cjs')], 12: () => [tool('.bin/pnpm')] };
  const sharedStores = {
    ...Object.fromEntries(
      Object.entries(PNPMS).map(([version, pnpm]) => [
        `pnpm ${version}`,
        (cwd) => {
          const [command, ...args] = pnpm();
          write(cwd, { 'pnpm-workspace.yaml': 'enableGlobalVirtualStore: true' });
          succeed(command, [...args, 'install', '--no-frozen-lockfile'], { cwd, env: { CI: 'false' } });
        },
      ]),
    ),
    Bun(cwd) {
      write(cwd, { 'bunfig.toml': '[install]\nlinker = "isolated"\nglobalStore = true' });
      succeed(rootTool('.bin/bun'), ['install', '--registry', registry], { cwd });
    },
  };
  for (const [name, install] of Object.entries(sharedStores)) {
    it(`in the shared store of ${name}, under an installed tool`, () => {
      const directory = application('runner');
      install(directory);
      expect(fs.realpathSync(path.join(directory, 'node_modules/greeter'))).not.to.include(directory);
      const says = (bin, ...args) => succeed(path.join(directory, 'node_modules/.bin', bin), args, { cwd: directory });
      expect([says('runner', 'fr', 'main.js'), says('greeter', 'fr')]).to.deep.equal(['Salut Ciao', 'Salut Ciao']);

      // Started by its real path from elsewhere, nothing leads to the project.
      const runner = fs.realpathSync(path.join(directory, 'node_modules/runner/main.js'));
      const { stderr } = run(process.execPath, [runner, 'fr', path.join(directory, 'main.js')], { cwd: folder() });
      expect(stderr).to.include('UNKNOWN_APPLICATION');
    });
  }

  for (const [version, pnpm] of Object.entries(PNPMS)) {
    it(`as a global install of pnpm ${version}, with sibling packs`, () => {
      const home = folder();
      const env = { PNPM_HOME: home, PATH: [home, path.join(home, 'bin'), process.env.PATH].join(path.delimiter) };
      const [command, ...args] = pnpm();
      succeed(command, [...args, 'add', '-g', specifiers().tool, specifiers()['lang-fr']], { cwd: home, env });
      expect(succeed('tool', ['fr'], { cwd: folder(), env })).to.equal('Salut Adieu');
    });
  }

  it('under Yarn PnP', () => {
    const directory = application();
    const env = {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      YARN_ENABLE_TELEMETRY: 'false',
      YARN_NODE_LINKER: 'pnp',
    };
    const yarn = (...args) => node(directory, [rootTool('@yarnpkg/cli-dist/bin/yarn.js'), ...args], env);
    yarn('install');
    expect(fs.existsSync(path.join(directory, 'node_modules'))).to.equal(false);
    expectTranslations(directory, (args) => yarn('node', ...args));
    expect(yarn('localepack', 'list')).to.include('lang-fr');
  });

  it('under Bun', () => {
    const directory = application();
    const bun = rootTool('.bin/bun');
    succeed(bun, ['install', '--registry', registry], { cwd: directory });
    expectTranslations(directory, (args) => succeed(bun, args, { cwd: folder() }));
    expectTranslations(directory, (args) => node(folder(), args));
  });
});
