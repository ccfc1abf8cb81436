// A lookup and each command under Windows's own node.exe, which Wine runs.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import {
  BASE,
  folder,
  pack,
  read,
  resource,
  resources,
  run,
  SERVICE,
  succeed,
  under,
  write,
} from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';

/** The node.exe that `WINDOWS_NODE` names, or else the one of conda-forge. */
function windowsNode() {
  if (process.env.WINDOWS_NODE) return path.resolve(process.env.WINDOWS_NODE);
  const prefix = path.join(folder(), 'node');
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64'];
  succeed('micromamba', ['create', '--yes', '--prefix', prefix, ...source, '--no-deps', 'nodejs>=20.19,<21']);
  return path.join(prefix, 'node.exe');
}

describe("under Windows's node.exe", () => {
  let directory, env, exe;

  /** Wine cannot give Node a pipe, so what it prints goes to files. */
  function windows(...args) {
    const logs = folder({ in: '' });
    const stdio = ['in', 'out', 'err'].map((name, index) => fs.openSync(path.join(logs, name), index ? 'w' : 'r'));
    const { status } = run('wine', [exe, ...args], { cwd: directory, env, stdio });
    stdio.forEach((descriptor) => fs.closeSync(descriptor));
    expect(status, read(logs, 'out') + read(logs, 'err')).to.equal(0);
    return read(logs, 'out').trim();
  }
  const cli = (...args) => JSON.parse(windows('node_modules\\localepack\\dist\\cli.cjs', ...args, '--json'));

  before(() => {
    exe = windowsNode();
    env = { WINEPREFIX: folder(), WINEDEBUG: '-all' };
    // Left to itself the server stops between runs, and a run that meets it stopping fails.
    run('wineserver', ['--persistent'], { env, stdio: 'ignore' });
    run('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });

    directory = folder({ 'package.json': {} });
    npm(directory, 'install', coreTarball());
    const localepack = { uses: [SERVICE], plugins: ['plugins\\*', 'app-locale-*'] };
    write(directory, {
      'package.json': { name: 'app', type: 'module', dependencies: { fr: '*' }, localepack },
      ...resources({ '': 'a=Hello {0}\r\nb=Bye\r\n' }),
      ...under('node_modules/fr', pack('fr', { _fr: 'a=Salut {0}\r\n' })),
      ...under('plugins/de', pack('de', { '_de.json': { a: 'Hallo {0}' } })),
      ...under('plugins/ja', {
        ...pack('ja', { _ja: 'a=やあ {0}' }, { with: './provider.js', locales: ['ja'] }),
        'provider.js': `module.exports = class extends require('localepack').AbstractResourceBundleProvider { constructor() { super(__filename) } }`,
      }),
      'main.js': `import { getBundle } from 'localepack';
        console.log(process.platform, ...['fr', 'de', 'ja'].map((tag) => getBundle('${BASE}', tag, import.meta.url).format('a', 1)));`,
    });
  });
  after(() => env && run('wineserver', ['-k'], { env }));

  it('looks text up in a dependency, a plugins folder and a provider', () =>
    expect(windows('main.js')).to.equal('win32 Salut 1 Hallo 1 やあ 1'));

  it('runs list, explain and check', () => {
    expect(cli('list').packs.map(({ name }) => name)).to.deep.equal(['de', 'fr', 'ja']);
    expect(cli('explain', BASE, 'a', '--locale', 'fr').layers[0]).to.include({
      file: `node_modules/fr/${resource('_fr')}`.replaceAll('/', '\\'),
      line: 1,
    });
    expect(cli('check', '--strict').coverage.map(({ percent }) => percent)).to.deep.equal([50, 50, 50]);
  });

  it('runs create, sync and split', () => {
    expect(cli('create', 'it').keys).to.equal(2);
    expect(cli('sync', 'node_modules\\fr').files[0].keys).to.deep.equal(['b']);
    expect(read(directory, 'node_modules/fr', resource('_fr'))).to.include('# b = Bye\r\n');
    expect(cli('split', 'plugins\\de\\resources', '--name', 'old', '--out', 'parts').packages).to.have.length(2);
  });

  it('runs init', () => {
    write(directory, {
      'web/package.json': { name: 'web' },
      'web/src/text/en/a.json': {},
      'web/src/text/fr/a.json': { a: 'b' },
    });
    expect(cli('init', 'web\\src\\text', '--root-locale', 'en')).to.include({
      resources: 'src/text',
      bundleName: '{locale}/{simpleName}',
    });
    expect(windows('-p', "require('localepack').getBundle('web.a', 'fr', 'web').getString('a')")).to.equal('b');
  });

  it('runs types and compile', () => {
    expect(cli('types').keys).to.equal(2);
    cli('compile', '--out', 'out');
    write(directory, {
      'compiled.js': `import { loadBundle } from './out/index.js';
        console.log((await loadBundle('${BASE}', 'fr')).explain('a')[0].file);`,
    });
    expect(windows('compiled.js')).to.equal(resource('_fr'));
  });
});
