import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { folder, link, node, read, REPOSITORY, succeed } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';
import { typeErrors } from '../support/tsc.js';

const bin = (name) => path.join(REPOSITORY, 'node_modules/.bin', name);

const TYPED = `import { getBundle, Locale } from 'localepack';
  import { localize } from 'localepack/http';
  import type { IncomingMessage } from 'node:http';
  export const text = (request: IncomingMessage): string => request.messages.getString('a') + request.locale.direction + typeof localize;
  // @ts-expect-error A locale is no number.
  getBundle('M', Locale.ROOT).getString('a') + getBundle('M', 5);`;

const BOTH = `import { createRequire } from 'node:module';
  const require = createRequire(import.meta.url);
  for (const name of ['localepack', 'localepack/http', 'localepack/vite']) {
    const [imported, required] = [await import(name), require(name)];
    console.log(Object.keys(imported).join() === Object.keys(required).sort().join() && Object.keys(required).every((key) => imported[key] === required[key]));
  }
  console.log(require('localepack').getBundle('M').format('a', 5));`;

function expectWorkingInstall(specifier) {
  const directory = folder({
    'package.json': { name: 'user' },
    'both.mjs': BOTH,
    'a.mts': TYPED,
    'b.cts': TYPED,
    'resources/M.properties': 'a={0,number,00}',
  });
  npm(directory, 'install', '--allow-git=all', specifier);
  expect(node(directory, ['both.mjs']).split('\n')).to.deep.equal(['true', 'true', 'true', '05']);
  expect(succeed(path.join(directory, 'node_modules/.bin/localepack'), ['--version'])).to.equal(
    JSON.parse(read(REPOSITORY, 'package.json')).version,
  );
  expect(typeErrors(link(directory, '@types/node'), '--types', 'node', 'a.mts', 'b.cts')).to.equal('');
}

describe('the localepack package', function () {
  this.timeout(600_000);

  it('installs from its tarball, as one copy for import and require, with types', () =>
    expectWorkingInstall(coreTarball()));

  it('unpacks to under 5 MB, with the list of what it vendors', () => {
    const options = { cwd: path.join(REPOSITORY, 'core') };
    const [packed] = Object.values(
      JSON.parse(succeed('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], options)),
    );
    expect(packed.unpackedSize).to.be.below(5_000_000);
    expect(packed.files.map((file) => file.path)).to.include('vendored.json');
  });

  it('installs from a git URL', () => {
    const repository = folder();
    const skipped = /^(\.git|\.nx|node_modules|dist)$/;
    fs.cpSync(REPOSITORY, repository, {
      recursive: true,
      filter: (file) => file === REPOSITORY || !skipped.test(path.basename(file)),
    });
    const git = (...args) =>
      succeed(
        'git',
        ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
        { cwd: repository },
      );
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) git(...args);
    expectWorkingInstall(`git+${pathToFileURL(repository)}`);
  });

  it('passes publint and attw', () => {
    succeed(bin('publint'), ['--strict', coreTarball()]);
    succeed(bin('attw'), [coreTarball()]);
  });
});
