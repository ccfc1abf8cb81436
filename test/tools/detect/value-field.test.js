import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import {
  app,
  BASE,
  cli,
  codePack,
  filesOf,
  folder,
  install,
  loaderOf,
  read,
  shop,
  shopPack,
  thrownBy,
  under,
  write,
} from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const MESSAGE = { valueField: 'message' };
const SOURCE = { hi: { message: 'Hi', description: 'A greeting' }, bye: { message: 'Bye' } };

function succeeds(directory, ...args) {
  const { status, stdout, stderr } = cli(directory, ...args);
  expect(status, stdout + stderr).to.equal(0);
}

function textsOf(directory, locale) {
  const bundle = loaderOf(directory).getBundle(NAME, locale);
  return Object.fromEntries([...bundle.keySet()].map((key) => [key, bundle.getString(key)]));
}

describe('valueField', () => {
  it('makes an object one message, in JSON and YAML, with flat translations beside it', () => {
    const files = {
      'en.json': { ...SOURCE, message: 'Top', menu: { message: { message: 'Inner' } } },
      'fr.json': { hi: 'Salut', bye: { message: null, description: 'To do' } },
      'de.yml': 'de:\n  hi:\n    message: Hallo\n    description: Gruß\n  bye: Tschüss',
    };
    const directory = shop(files, MESSAGE);
    const rest = { message: 'Top', 'menu.message': 'Inner' };
    expect(textsOf(directory, 'fr')).to.deep.equal({ hi: 'Salut', bye: 'Bye', ...rest });
    expect(textsOf(directory, 'de')).to.deep.equal({ hi: 'Hallo', bye: 'Tschüss', ...rest });
    expect(cli(directory, 'check', '--json').json.problems).to.deep.equal([]);
  });

  it("is the consumer's, unless a pack sets its own", () => {
    const directory = shop({ 'en.json': SOURCE }, MESSAGE, {
      ...shopPack('fr', { 'fr.json': { hi: { message: 'Salut' } } }),
      ...shopPack('de', { 'de.json': { hi: { string: 'Hallo' } } }, {}, { valueField: 'string' }),
      ...shopPack('it', { 'it.json': { error: { message: 'Errore' } } }, {}, { valueField: false }),
    });
    expect([textsOf(directory, 'fr').hi, textsOf(directory, 'de').hi]).to.deep.equal(['Salut', 'Hallo']);
    expect(textsOf(directory, 'it')).to.include({ 'error.message': 'Errore' });
  });

  it("reaches a provider's files", () => {
    const source = `import { AbstractResourceBundleProvider } from 'localepack';
      export default class extends AbstractResourceBundleProvider { constructor() { super(import.meta.url); } }`;
    const french = codePack('fr', source, {}, { '_fr.json': { hi: { message: 'Salut' } } });
    const directory = app({ '.json': SOURCE }, [french], { manifest: MESSAGE });
    expect(loaderOf(directory).getBundle(BASE, 'fr').getString('hi')).to.equal('Salut');
  });

  it('must be a name or false', () => {
    const { code, message } = thrownBy(() => textsOf(shop({ 'en.json': SOURCE }, { valueField: true }), 'en'));
    expect(code).to.equal('INVALID_MANIFEST');
    expect(message).to.contain('valueField must be the name of a field');
  });

  const evidence = [
    ['FormatJS', { hi: { defaultMessage: 'Hi', description: 'x' }, flat: 'Flat' }, 'defaultMessage'],
    ['Chrome', { hi: { message: 'Hi', placeholders: { a: { content: '$1' } } }, bye: { message: 'Bye' } }, 'message'],
    ['Docusaurus', { 'theme.hi': { message: 'Hi', description: 'x' } }, 'message'],
    ['Transifex', { menu: { hi: { string: 'Hi', developer_comment: 'x', character_limit: 9 } } }, 'string'],
    ['a title beside a message', { error: { title: 'Oh', message: 'No' } }, undefined],
    ['a few messages among texts', { a: 'A', b: 'B', toast: { message: 'Saved', description: 'All' } }, undefined],
    ['nested messages', { errors: { lost: { message: 'Lost' }, late: { message: 'Late' } } }, undefined],
    ['names of types', { types: { string: 'Text', number: 'Number' } }, undefined],
  ];
  for (const [name, source, expected] of evidence) {
    it(`is ${expected ?? 'not set'} after init, for ${name}`, () => {
      const directory = folder({
        'package.json': { name: 'shop' },
        ...under('locales', { 'en.json': source, 'fr.json': { hi: 'Salut' } }),
      });
      succeeds(directory, 'init');
      expect(JSON.parse(read(directory, 'package.json')).localepack.valueField).to.equal(expected);
    });
  }

  it('can be decided for init', () => {
    const fieldWith = (...flags) =>
      cli(folder({ 'package.json': { name: 'shop' }, 'locales/en.json': SOURCE }), 'init', '--json', ...flags).json
        .valueField;
    expect([fieldWith('--value-field', 'text'), fieldWith('--no-value-field')]).to.deep.equal(['text', undefined]);
  });

  it("has create write the source's shape, or the description as a comment", () => {
    const directory = shop({ 'en.json': SOURCE }, MESSAGE);
    succeeds(directory, 'create', 'fr', '--out', 'plugins/fr');
    succeeds(directory, 'create', 'de', '--out', 'plugins/de', '--format', 'properties');
    succeeds(directory, 'create', 'it', '--out', 'plugins/it', '--format', 'yaml');
    expect(JSON.parse(read(directory, 'plugins/fr/resources/fr.json'))).to.deep.equal({
      hi: { message: null, description: 'A greeting' },
      bye: { message: null },
    });
    expect(read(directory, 'plugins/de/resources/de.properties')).to.contain('A greeting');
    expect(read(directory, 'plugins/it/resources/it.yaml')).to.contain(
      'hi:\n  message:\n  description: "A greeting"\n',
    );
    for (const locale of ['fr', 'it']) expect(textsOf(directory, locale)).to.deep.equal({ hi: 'Hi', bye: 'Bye' });
  });

  it("has sync keep each file's shape, and move a renamed message whole", () => {
    const directory = shop({ 'en.json': { hi: SOURCE.hi } }, MESSAGE, {
      ...shopPack('all', {
        'fr.json': { hi: { message: 'Salut', note: 'Mine' } },
        'de.json': { hi: 'Hallo' },
        'it.yml': 'hi:\n  message: Ciao\n  note: Mine\n',
      }),
    });
    succeeds(directory, 'sync', 'plugins/all');
    write(directory, {
      'locales/en.json': { hello: SOURCE.hi, error: { message: { message: 'Oh' } }, bye: SOURCE.bye },
    });
    succeeds(directory, 'sync', 'plugins/all');
    const fileOf = (name) => read(directory, 'plugins/all/resources', name);
    const error = { message: { message: null } };
    expect(JSON.parse(fileOf('fr.json'))).to.deep.equal({
      hello: { message: 'Salut', note: 'Mine' },
      error,
      bye: { message: null },
    });
    expect(JSON.parse(fileOf('de.json'))).to.deep.equal({ hello: 'Hallo', error, bye: null });
    expect(fileOf('it.yml')).to.match(/^hello:\n {2}message: Ciao\n {2}note: Mine\n[^]*\nbye:\n {2}message:\n$/);
  });

  it('survives release and split', () => {
    const withError = (message) => ({ error: { message: { message } } });
    const files = {
      'en.json': { ...SOURCE, ...withError('Oh') },
      'fr.json': { hi: { message: 'Salut' }, ...withError('Aïe') },
    };
    const expected = { hi: 'Salut', bye: 'Bye', 'error.message': 'Aïe' };
    const directory = shop(files, MESSAGE);
    write(directory, { 'package.json': { ...JSON.parse(read(directory, 'package.json')), version: '1.0.0' } });
    succeeds(directory, 'split', 'locales', '--name', 'shop', '--out', 'parts');
    succeeds(directory, 'release', '--out', 'plugins');
    fs.rmSync(path.join(directory, 'locales/fr.json'));
    expect(textsOf(directory, 'fr')).to.deep.equal(expected);
    const parts = path.join(directory, 'parts');
    const loader = loaderOf(install(path.join(parts, 'shop'), filesOf(path.join(parts, 'shop-locale-fr'))));
    expect(['hi', 'bye'].map((key) => loader.getBundle(NAME, 'fr').getString(key))).to.deep.equal(['Salut', 'Bye']);
  });
});
