import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { BASE, folder, node, REPOSITORY, succeed } from '../support/fixtures.js';
import { npm } from '../support/npm.js';
import { dependencies } from './packages.js';

const tool = (...parts) => path.join(REPOSITORY, 'node_modules', ...parts);

// Negotiation, glob and `require` each load another dependency, which a strict package manager must allow.
const EVERYTHING = `const { BundleLoader } = require('localepack');
  console.log(String(new BundleLoader({ module: require.resolve('tool') }).negotiate('${BASE}', 'fr-CH')));`;

const application = () =>
  folder({
    'package.json': {
      name: 'app',
      type: 'module',
      dependencies: dependencies('localepack', 'greeter', 'tool', 'all-languages', 'lang-ja', 'wording'),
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
    node(directory, [tool('pnpm/bin/pnpm.cjs'), 'install', '--no-frozen-lockfile', '--prefer-offline']);
    expectTranslations(directory, (args) => node(folder(), args));
  });

  it('under Yarn PnP', () => {
    const directory = application();
    const env = {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      YARN_ENABLE_TELEMETRY: 'false',
      YARN_NODE_LINKER: 'pnp',
    };
    const yarn = (...args) => node(directory, [tool('@yarnpkg/cli-dist/bin/yarn.js'), ...args], env);
    yarn('install');
    expect(fs.existsSync(path.join(directory, 'node_modules'))).to.equal(false);
    expectTranslations(directory, (args) => yarn('node', ...args));
    expect(yarn('localepack', 'list')).to.include('lang-fr');
  });

  it('under Bun', () => {
    const directory = application();
    const bun = tool('.bin/bun');
    succeed(bun, ['install', '--registry', registry], { cwd: directory });
    expectTranslations(directory, (args) => succeed(bun, args, { cwd: folder() }));
    expectTranslations(directory, (args) => node(folder(), args));
  });
});
