// `release --publish` against a real registry on loopback, and what users then install from it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { get } from 'node:http';
import path from 'node:path';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { CLI, folder, read, REPOSITORY, run, succeed, under, until, write } from '../support/fixtures.js';
import { freePort } from '../support/servers.js';
import { rootTool, tool } from '../support/tools.js';

describe('release, with a registry', function () {
  this.timeout(300_000);
  let registry, server, env, directory;

  before(async () => {
    const port = await freePort();
    registry = `http://127.0.0.1:${port}/`;
    // It has no uplink, so nothing that the test does can reach another registry.
    const home = folder({
      'config.yaml': `storage: ./storage\nweb: { enable: false }\nlog: { level: fatal }\npackages:\n  '**': { access: $all, publish: $all }\n`,
      npmrc: `registry=${registry}\n//127.0.0.1:${port}/:_authToken=test\nupdate-notifier=false\n`,
    });
    env = {
      npm_config_registry: registry,
      npm_config_userconfig: path.join(home, 'npmrc'),
      npm_config_cache: path.join(home, 'cache'),
    };
    server = spawn(
      process.execPath,
      [tool('verdaccio/bin/verdaccio'), '-c', 'config.yaml', '-l', `127.0.0.1:${port}`],
      { cwd: home, stdio: 'ignore' },
    );
    await until(
      () =>
        fetch(`${registry}-/ping`).then(
          ({ ok }) => ok,
          () => false,
        ),
      60_000,
    );

    directory = folder({
      'package.json': {
        name: 'tool',
        version: '1.0.0',
        license: 'MIT',
        bin: 'main.cjs',
        files: ['main.cjs', 'locales/en.json'],
        localepack: { uses: ['tool.spi.MessagesProvider'], resources: 'locales', bundleName: '{locale}' },
      },
      'main.cjs': `#!/usr/bin/env node
        const { getBundle, suggestedPack } = require(${JSON.stringify(path.join(REPOSITORY, 'core'))});
        const args = ['tool.Messages', process.argv[2], __filename];
        console.log(getBundle(...args).getString('delete'), suggestedPack(...args) ?? '');`,
      'locales/en.json': { delete: 'Delete' },
      'locales/de.json': { delete: 'Löschen' },
      'locales/fr.json': { delete: 'Supprimer' },
    });
  });
  after(() => server?.kill());

  const npm = (cwd, ...args) =>
    succeed('npm', [...args, '--registry', registry, '--no-audit', '--no-fund'], { cwd, env });
  const release = (...args) =>
    run(process.execPath, [CLI, 'release', '--out', 'packs', '--json', ...args], { cwd: directory, env });
  const publish = (...args) => JSON.parse(release('--publish', '--', '--registry', registry, ...args).stdout);
  const toolIn = (prefix, tag) => run(path.join(prefix, 'bin/tool'), [tag], { cwd: folder() });

  it('stops at a failure, skips what the registry has, and publishes the whole set last', () => {
    expect(publish('--tag', '1.0.0').error.message).to.include('could not publish tool-locale-de@1.0.0');
    npm(directory, 'publish', './packs/tool-locale-de');
    expect(publish().packs.map(({ name, outcome }) => [name, outcome])).to.eql([
      ['tool-locale-de', 'already published'],
      ['tool-locale-fr', 'published'],
      ['tool-locales', 'published'],
    ]);
    npm(directory, 'publish');
  });

  it('serves a global tool from its sibling, or from the package with every language', () => {
    const prefix = folder();
    npm(prefix, 'install', '--global', '--prefix', prefix, 'tool', 'tool-locale-fr');
    expect(['fr', 'de'].map((tag) => toolIn(prefix, tag).stdout.trim())).to.eql(['Supprimer', 'Delete tool-locale-de']);
    npm(prefix, 'install', '--global', '--prefix', prefix, 'tool-locales');
    expect(toolIn(prefix, 'de')).to.include({ stdout: 'Löschen \n', stderr: '' });
  });

  it('does so under pnpm', () => {
    const home = folder();
    const pnpmEnv = {
      ...env,
      PNPM_HOME: path.join(home, 'bin'),
      XDG_DATA_HOME: home,
      XDG_CACHE_HOME: home,
      XDG_STATE_HOME: home,
      PATH: `${path.join(home, 'bin')}${path.delimiter}${process.env.PATH}`,
    };
    succeed(rootTool('.bin/pnpm'), ['add', '--global', '--registry', registry, 'tool', 'tool-locale-fr'], {
      cwd: home,
      env: pnpmEnv,
    });
    expect(toolIn(home, 'fr').stdout.trim()).to.equal('Supprimer');
  });

  it('passes arguments on to npm, and keeps the next release from mislabelling the old one', () => {
    write(directory, {
      'package.json': read(directory, 'package.json').replace('1.0.0', '2.0.0'),
      'locales/en.json': { delete: 'Move to trash' },
      'locales/de.json': { delete: 'In den Papierkorb' },
    });
    expect(publish('--tag', 'next').packs.map(({ name }) => name)).to.eql(['tool-locale-de', 'tool-locales']);
    const prefix = folder();
    npm(prefix, 'install', '--global', '--prefix', prefix, 'tool', 'tool-locale-de@next');
    const { stdout, stderr } = toolIn(prefix, 'de');
    expect(stdout.trim()).to.equal('Delete');
    expect(stderr.match(/STALE_TRANSLATION/g)).to.have.length(1);
  });

  it('says that a dry run has published nothing', () => {
    const { packs } = JSON.parse(release('--pack-version', '3.0.0', '--publish', '--', '--dry-run').stdout);
    expect(packs.map(({ outcome }) => outcome)).to.eql(Array(2).fill('not published, in a dry run'));
  });

  it('refuses a version that npm would, or that would move latest back', () => {
    const failureWith = (version) => JSON.parse(release('--pack-version', version, '--publish').stdout).error.message;
    expect(failureWith('1.0.1-fr_1')).to.include('Use a version');
    expect(failureWith('0.9.0')).to.include('has tool-locale-de@1.0.0, which is later than 0.9.0');
    expect(npm(directory, 'view', 'tool-locale-de', 'versions')).not.to.include('0.9.0');
  });

  /** A package with one translation. */
  const translated = (fields) => ({
    'package.json': {
      version: '1.0.0',
      license: 'MIT',
      localepack: { uses: ['app.*'], resources: 'locales', bundleName: '{locale}' },
      ...fields,
    },
    'locales/en.json': { delete: 'Delete' },
    'locales/de.json': { delete: 'Löschen' },
  });
  /** The default registry is a closed port on loopback, so only a setting that is honoured reaches the real one. */
  async function publishIn(cwd, ...args) {
    const userconfig = path.join(folder(), 'npmrc');
    const lines = [
      `registry=http://127.0.0.1:${await freePort()}/`,
      `${registry.slice('http:'.length)}:_authToken=test`,
      'fetch-retries=0',
    ];
    fs.writeFileSync(userconfig, lines.join('\n'));
    const own = {
      ...env,
      npm_config_registry: undefined,
      NPM_CONFIG_REGISTRY: undefined,
      npm_config_userconfig: userconfig,
      npm_config_globalconfig: `${userconfig}.none`,
    };
    return run(process.execPath, [CLI, 'release', '--out', 'packs', '--publish', ...args], { cwd, env: own });
  }
  // It takes a new connection, since the registry may close an idle one while a command blocks this process.
  const tagsOf = async (name) => {
    const [response] = await once(get(registry + name, { agent: false }), 'response');
    return (await json(response))['dist-tags'];
  };

  it("publishes the packs of a workspace's member to the workspace's registry, and never the member", async () => {
    const root = folder({
      'package.json': { name: 'root', private: true, workspaces: ['apps/*'] },
      '.npmrc': `registry=${registry}`,
      ...under('apps/member', translated({ name: 'member' })),
    });
    const { status, stderr } = await publishIn(path.join(root, 'apps/member'));
    expect(status, stderr).to.equal(0);
    expect(await Promise.all(['member', 'member-locale-de', 'member-locales'].map(tagsOf))).to.eql([
      undefined,
      { latest: '1.0.0' },
      { latest: '1.0.0' },
    ]);
  });

  it('publishes the packs of a private package only to a registry that is named', async () => {
    const cwd = folder({ ...translated({ name: 'hidden', private: true }), '.npmrc': `registry=${registry}` });
    expect((await publishIn(cwd)).stderr).to.include('hidden is private');
    expect([await tagsOf('hidden-locale-de'), fs.existsSync(path.join(cwd, 'packs'))]).to.eql([undefined, false]);
    expect((await publishIn(cwd, '--', '--registry', registry)).status).to.equal(0);
    expect(await tagsOf('hidden-locale-de')).to.eql({ latest: '1.0.0' });
  });

  it("follows a scope's registry and a tag in publishConfig", async () => {
    const cwd = folder(
      translated({ name: '@acme/app', private: true, publishConfig: { '@acme:registry': registry, tag: 'next' } }),
    );
    expect((await publishIn(cwd)).stdout).to.include('@acme/app-locale-de@1.0.0: published');
    expect(await tagsOf('@acme/app-locale-de')).to.include({ next: '1.0.0' });
    expect((await publishIn(cwd)).stdout).to.include('@acme/app-locale-de@1.0.0: already published');
  });
});
