// v1/ is what `split`, `create` and `types` wrote at commit 713d257, format version 1. Never regenerate it.
// Its Portuguese and German are model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { BASE, cli, folder, link, loaderOf, read, REPOSITORY, resource, write } from '../support/fixtures.js';
import { typeErrors } from '../support/tsc.js';

const FIXTURES = path.join(REPOSITORY, 'test/released/v1');

function installed() {
  const dependencies = Object.fromEntries(fs.readdirSync(FIXTURES).map((name) => [name, '*']));
  const directory = folder({ 'package.json': { name: 'app', dependencies } });
  fs.cpSync(FIXTURES, path.join(directory, 'node_modules'), { recursive: true });
  return link(directory, 'localepack');
}

const loaderIn = (directory) => loaderOf(path.join(directory, 'node_modules/shop'), { strict: true });

describe('what format version 1 wrote', () => {
  it('serves every text and file of the packages from split', () => {
    const loader = loaderIn(installed());
    const greetings = ['en', 'de', 'de-CH', 'pt-BR'].map((tag) => loader.getBundle(BASE, tag).format('greeting', 'A'));
    expect(greetings).to.deep.equal(['Hello, A!', 'Hallo, A!', 'Grüezi, A!', 'Olá, A!']);
    expect(loader.getBundle(BASE, 'de-CH').format('files', { count: 2 })).to.equal('2 Dateien');
    expect(fs.readFileSync(loader.getLocalizedFile('com.example.Help', 'html', 'de'), 'utf8')).to.include('Hilfe');
  });

  it('serves the pack and the override from create, once a line is filled in', () => {
    const directory = installed();
    const fill = (name, suffix, text) => {
      const file = `node_modules/${name}/${resource(suffix)}`;
      write(directory, { [file]: read(directory, file).replace('# greeting = Hello', `greeting = ${text}`) });
    };
    fill('shop-locale-fr', '_fr', 'Salut');
    fill('shop-override-en', '', 'Welcome');
    const greetings = ['fr', 'en'].map((tag) => loaderIn(directory).getBundle(BASE, tag).format('greeting', 'A'));
    expect(greetings).to.deep.equal(['Salut, A!', 'Welcome, A!']);
    expect(cli(directory, 'sync', 'node_modules/shop-locale-fr', '--json').json.files).to.deep.equal([]);
  });

  it('passes check', () => expect(cli(installed(), 'check', '--strict', '--json').json.problems).to.deep.equal([]));

  it('has a types file that still checks keys and arguments, and counts as up to date', () => {
    const directory = write(installed(), {
      'main.mts': `import { getBundle } from 'localepack';
        const messages = getBundle('${BASE}');
        messages.format('price', 1, new Date()) + messages.format('files', { count: 1 });
        // @ts-expect-error There is no such key.
        messages.getString('absent');
        // @ts-expect-error The count is missing.
        messages.format('files');`,
    });
    expect(typeErrors(directory, 'main.mts', 'node_modules/shop/localepack.d.ts')).to.equal('');
    expect(cli(directory, 'types', 'node_modules/shop', '--check').status).to.equal(0);
  });
});
