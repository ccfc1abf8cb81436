// Which keys make a message, and what state it is in. Every command must agree on both.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { textChecker } from 'localepack/check';
import { CLI, cli, contentsOf, folder, loaderOf, read, run, shop, shopPack, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const I18NEXT = { syntax: 'i18next' };
const NAMESPACES = { ...I18NEXT, bundleName: '{locale}/{simpleName}' };

const textsIn = (directory, file) => JSON.parse(read(directory, 'locales', file));
const codesIn = (directory, ...flags) =>
  cli(directory, 'check', '--json', ...flags).json.problems.map(({ key, code }) => `${key} ${code}`);
const release = (directory) => cli(directory, 'release', '--out', 'plugins', '--pack-version', '1.0.0', '--json').json;

/** A project after one `sync`, whose source has changed since. */
function changed(files, manifest, changes) {
  const directory = shop(files, manifest);
  expect(cli(directory, 'sync').status).to.equal(0);
  write(path.join(directory, 'locales'), changes);
  return directory;
}

describe('a key that the source lacks', () => {
  for (const [title, syntax, source, translation] of [
    [
      'is a form in an object',
      'formatjs',
      { files: { one: 'a', other: 'b' } },
      { files: { one: '1', few: '2', many: '5', other: '0' } },
    ],
    ['has a context with an underscore', 'i18next', { s: 'State' }, { s: 'Stan', s_in_progress: 'W toku' }],
    [
      'stands in for a context',
      'i18next',
      { friend_male: 'He', friend_female: 'She' },
      { friend: 'Ktoś', friend_male: 'On' },
    ],
    ['is reached through two links', 'vue-i18n', { hi: 'Hi' }, { hi: 'Hej @:to', to: 'w @:shop', shop: 'sklepie' }],
  ]) {
    it(`is kept and released if it ${title}`, () => {
      const directory = shop({ 'en.json': source, 'pl.json': { ...translation, gone: 'x' } }, { syntax });
      expect(codesIn(directory)).to.deep.equal(['gone OBSOLETE_KEY']);
      expect(release(directory).leftOut.map(({ keys }) => keys)).to.deep.equal([['gone']]);
      expect(JSON.parse(read(directory, 'plugins/shop-locale-pl/resources/pl.json'))).to.deep.equal(translation);
      cli(directory, 'sync', '--prune');
      expect(textsIn(directory, 'pl.json')).to.deep.equal(translation);
    });
  }

  it('is obsolete if only obsolete texts link to it, or if a better variant hides it', () => {
    const polish = { user_name: 'Nazwa', user: 'Osoba', old: '$t(older)', older: '$t(old)' };
    const directory = shop({ 'en.json': { user_name: 'Name' }, 'pl.json': polish }, I18NEXT);
    expect(cli(directory, 'sync', '--prune', '--json').json.removed[0].keys).to.deep.equal(['user', 'old', 'older']);
  });

  it("is kept if another layer's text links to it", () => {
    const override = shopPack('acme', { 'pl.json': { hi: 'Witaj w $t(place)' } }, { priority: 10 });
    const directory = shop({ 'en.json': { hi: 'Hi' }, 'pl.json': { place: 'sklepie' } }, I18NEXT, override);
    expect(cli(directory, 'sync', '--prune', '--json').json.removed).to.deep.equal([]);
  });
});

describe('a renamed key', () => {
  it('takes its forms and contexts along, and links follow it', () => {
    const directory = changed(
      {
        'en.json': { left: '{{count}} left', brand: 'Shop', hi: 'Hi, $t(brand)' },
        'pl.json': {
          left: 'a {{count}}',
          left_few: 'b {{count}}',
          left_female: 'c {{count}}',
          hi: 'Hej, $t(brand) i brand',
        },
      },
      I18NEXT,
      { 'en.json': { gone: '{{count}} left', product: 'Shop', hi: 'Hi, $t(product)' } },
    );
    const moved = {
      gone: 'a {{count}}',
      gone_few: 'b {{count}}',
      gone_female: 'c {{count}}',
      hi: 'Hej, $t(product) i brand',
    };
    release(directory);
    expect(JSON.parse(read(directory, 'plugins/shop-locale-pl/resources/pl.json'))).to.deep.equal(moved);
    expect(cli(directory, 'sync', '--prune', '--json').json).to.deep.include({ stale: 0, removed: [] });
    expect(textsIn(directory, 'pl.json')).to.deep.equal(moved);
  });

  it('moves to another bundle, also out of one that is gone, and stays stale if it was', () => {
    const directory = changed(
      { 'en/cart.json': { pay: 'Pay', drop: 'Delete' }, 'fr/cart.json': { pay: 'Payer', drop: 'Supprimer' } },
      NAMESPACES,
      { 'en/cart.json': { pay: 'Pay', drop_one: 'Delete', drop_other: 'Archive' } },
    );
    cli(directory, 'sync');
    fs.renameSync(path.join(directory, 'locales/en/cart.json'), path.join(directory, 'locales/en/basket.json'));
    expect(cli(directory, 'sync', '--json').json.stale).to.equal(1);
    expect(textsIn(directory, 'fr/basket.json')).to.deep.equal({ pay: 'Payer', drop: 'Supprimer' });
  });

  it('is followed by an override, which takes no text of another bundle for its own', () => {
    const override = shopPack(
      'acme',
      { 'en/cart.json': { pay: 'Settle', save: 'Store', hi: '$t(brand)!' } },
      { priority: 10, bundleName: NAMESPACES.bundleName },
    );
    const source = {
      'en/cart.json': { pay: 'Pay', save: 'Save', hi: 'Hi', brand: 'Shop' },
      'en/common.json': { save: 'Save' },
    };
    const directory = shop(source, NAMESPACES, override);
    cli(directory, 'sync', 'plugins/acme');
    write(directory, {
      'locales/en/cart.json': { hi: 'Hi', product: 'Shop' },
      'locales/en/common.json': { save: 'Save', pay: 'Pay' },
    });
    cli(directory, 'sync', 'plugins/acme');
    const loader = loaderOf(directory);
    const texts = [
      ['common', 'pay'],
      ['common', 'save'],
      ['cart', 'hi'],
    ].map(([name, key]) => loader.getBundle(`shop.${name}`, 'en').format(key));
    expect(texts).to.deep.equal(['Settle', 'Save', 'Shop!']);
  });

  it('may be a group with a member `other`, or have a blank under its new name', () => {
    const kinds = { bug: 'Bug', other: 'Something else' };
    const polish =
      '{ "kind": { "bug": "Błąd", "other": "Inne" }, "a" : "Otw\\u00f3rz", "b": "", "c" : "Zamkn\\u0069j" }';
    const directory = changed(
      { 'en.json': { kind: kinds, a: 'Open', c: 'Close' }, 'pl.json': polish },
      { empty: 'missing' },
      { 'en.json': { type: kinds, b: 'Open', d: 'Close' } },
    );
    cli(directory, 'sync', '--prune');
    expect(textsIn(directory, 'pl.json')).to.deep.equal({
      type: { bug: 'Błąd', other: 'Inne' },
      b: 'Otwórz',
      d: 'Zamknij',
    });
    expect(read(directory, 'locales/pl.json')).to.include('"d" : "Zamkn\\u0069j"');
  });

  it('takes a fuzzy entry along, and one that is pruned is named', () => {
    const entry = (key) => `# ask Anna\n#, fuzzy\nmsgid "${key}"\nmsgstr "Otwórz"\n`;
    const directory = changed(
      { 'en.json': { a: 'Open', z: 'Zoom' }, 'pl.po': `${entry('a')}\n${entry('z')}` },
      {},
      { 'en.json': { b: 'Open' } },
    );
    expect(cli(directory, 'sync', '--prune', '--json').json.removed[0].keys).to.deep.equal(['z']);
    expect(read(directory, 'locales/pl.po')).to.equal(entry('b'));
  });
});

describe('sync --prune', () => {
  it('writes nothing if the source is saved while it runs', () => {
    const directory = shop({ 'en.json': { a: 'A' }, 'fr.json': { a: 'un', b: 'deux' } });
    write(directory, {
      'save.cjs': `const fs = require('node:fs'); const { fsyncSync } = fs;
        fs.fsyncSync = (descriptor) => (fs.writeFileSync('locales/en.json', '{ "a": "A", "b": "B" }'), fsyncSync(descriptor));`,
    });
    const before = contentsOf(directory);
    const { status, stderr } = run(process.execPath, ['-r', './save.cjs', CLI, 'sync', '--prune'], { cwd: directory });
    expect([status, /en\.json: Not written/.test(stderr)]).to.deep.equal([1, true]);
    expect(contentsOf(directory)).to.deep.equal({ ...before, 'locales/en.json': '{ "a": "A", "b": "B" }' });
  });
});

describe('a stale message', () => {
  const plural = { n_one: 'One file', n_other: '{{count}} files', brand: 'Shop', hi: 'Hi, $t(brand)' };
  const files = { 'en.json': plural, 'ja.json': { n_other: '{{count}}個', hi: 'ショップへようこそ' } };

  it('is one whose source has changed in a form that it lacks, or behind a link, and fails --min-coverage by name', () => {
    const directory = changed(files, I18NEXT, { 'en.json': { ...plural, n_one: 'One folder', brand: 'Bank' } });
    const { status, json } = cli(directory, 'check', '--min-coverage', '60', '--json');
    expect(status).to.equal(1);
    expect(json.problems.find(({ code }) => code === 'LOW_COVERAGE').message).to.match(/0 of 3 .* stale: n, hi$/);
    cli(directory, 'sync', '--accept', 'n', 'hi');
    expect(codesIn(directory, '--min-coverage', '60')).to.deep.equal([]);
  });

  it('is left out of a release with all its forms', () => {
    const polish = { n_one: 'plik', n_few: '{{count}} pliki', brand: 'Sklep' };
    const directory = changed({ 'en.json': plural, 'pl.json': polish }, I18NEXT, {
      'en.json': { ...plural, n_one: 'One folder' },
    });
    const { leftOut, packs } = release(directory);
    expect([leftOut[0].reason, leftOut[0].keys]).to.deep.equal(['stale', ['n_one', 'n_few']]);
    fs.rmSync(path.join(directory, 'locales/pl.json'));
    expect(cli(directory, 'list', '--json').json.packs[0].provides[0].locales).to.deep.equal(packs[0].coverage);
  });

  it('does not take along a key that only looks like its variant', () => {
    const files = { 'en.json': { user: 'User', user_name: 'Name' }, 'fr.json': { user: 'Personne', user_name: 'Nom' } };
    const directory = changed(files, I18NEXT, { 'en.json': { user: 'User' } });
    cli(directory, 'sync');
    expect(release(directory).leftOut.map(({ keys }) => keys)).to.deep.equal([['user_name']]);
  });

  it('of an override is in a build, as it is in the loader', async () => {
    const directory = shop(
      { 'en.json': { a: 'Delete' } },
      {},
      shopPack('acme', { 'en.json': { a: 'Remove' } }, { priority: 10 }),
    );
    cli(directory, 'sync', 'plugins/acme');
    write(directory, { 'locales/en.json': { a: 'Delete all' } });
    cli(directory, 'compile', '--out', 'out');
    const { loadBundle } = await import(pathToFileURL(path.join(directory, 'out/index.js')));
    expect((await loadBundle(NAME, 'en')).getString('a')).to.equal('Remove');
  });
});

describe('a translation of another type than its source', () => {
  const po = (plural) =>
    `msgid "a"\n${plural ? 'msgid_plural "%d as"\nmsgstr[0] ""\nmsgstr[1] ""' : 'msgstr "un"'}\n\nmsgid "b"\nmsgstr "${plural ? '' : 'deux'}"\n`;
  for (const [title, syntax, files, expected] of [
    ['a list for a text', 'formatjs', { 'en.json': { a: 'A', b: 'B' }, 'fr.json': { a: ['un'], b: 'deux' } }, 'A'],
    ['a singular for a plural', 'printf', { 'en.po': po(true), 'fr.po': po(false) }, '2 as'],
  ]) {
    it(`is broken, so the next layer serves with one warning: ${title}`, () => {
      const directory = shop(files, { syntax });
      const loader = loaderOf(directory);
      const format = () => loader.getBundle(NAME, 'fr').format('a', { 0: 2, count: 2 });
      expect([format(), format()]).to.deep.equal([expected, expected]);
      expect(loader.warnings.map(({ code, key }) => `${key} ${code}`)).to.deep.equal(['a WRONG_TYPE']);
      const { leftOut, packs } = release(directory);
      expect([leftOut[0].reason, leftOut[0].keys, packs[0].coverage[0].percent]).to.deep.equal(['broken', ['a'], 50]);
    });
  }
});

describe('brandings', () => {
  const files = {
    'en/user.json': { title: 'User', save: 'Save' },
    'en/user_edit.json': { title: 'Edit user', save: 'Save', undo: 'Undo' },
    'fr/user.json': { title: 'Personne', save: 'Garder' },
    'fr/user_edit.json': { title: 'Modifier', undo: 'Annuler', old: 'Vieux' },
  };

  it('are what the manifest declares', async () => {
    const directory = shop(files, { ...NAMESPACES, brandings: [] });
    expect(cli(directory, 'compile', '--out', 'out').stderr).to.equal('');
    const { loadBundle } = await import(pathToFileURL(path.join(directory, 'out/index.js')));
    expect((await loadBundle('shop.user_edit', 'fr')).getString('undo')).to.equal('Annuler');
    expect(release(directory).packs[0].coverage[0]).to.include({ translated: 4, total: 5 });
    for (const brandings of [['edit'], ['*']])
      expect(cli(shop(files, { ...NAMESPACES, brandings }), 'check', '--json').json)
        .to.deep.nested.include({ 'coverage[0].total': 2 })
        .and.not.have.property('notes');
  });

  it('are otherwise guessed, with the cure, and at no cost of a text', () => {
    const directory = shop(files, NAMESPACES);
    for (const command of [['check'], ['list'], ['sync', '--prune'], ['compile', '--out', 'out', '--strict']]) {
      const { status, stdout, stderr } = cli(directory, ...command);
      expect([status, (stdout + stderr).includes('"brandings": ["edit"]')], command[0]).to.deep.equal([0, true]);
    }
    expect(textsIn(directory, 'fr/user_edit.json')).to.deep.equal(files['fr/user_edit.json']);
    expect(release(directory).warnings.join()).to.include('"brandings"');
    fs.rmSync(path.join(directory, 'locales/fr'), { recursive: true });
    const released = loaderOf(directory).getBundle('shop.user_edit', 'fr');
    expect(['title', 'undo'].map((key) => released.getString(key))).to.deep.equal(['Modifier', 'Annuler']);
  });

  it('are written by init', () => {
    const brandingsOf = (texts) => {
      const directory = write(
        folder({ 'package.json': { name: 'shop' } }),
        Object.fromEntries(Object.entries(texts).map(([name, each]) => [`locales/${name}`, each])),
      );
      cli(directory, 'init');
      return JSON.parse(read(directory, 'package.json')).localepack.brandings;
    };
    expect(brandingsOf(files)).to.deep.equal([]);
    expect(brandingsOf({ ...files, 'en/user_acme.json': { title: 'Client' } })).to.deep.equal(['acme']);
  });
});

describe('textChecker', () => {
  it('says of a text what check says of it in a file', () => {
    const source = {
      who: '{{name}}',
      hi: 'Hi $t(who)',
      a: 'A',
      b: 'B',
      c: 'C',
      n_one: 'One',
      n_other: '{{count}} in {{dir}}',
    };
    const french = {
      hi: 'Salut {{name}}',
      a: '$t(nope)',
      b: '$t(b)',
      c: '{{x}}',
      n_one: '{{dir}}',
      n_other: '{{count}} {{dri}}',
    };
    const check = textChecker(shop({ 'en.json': source }, I18NEXT));
    const codes = Object.entries(french).flatMap(([key, text]) =>
      check({ baseName: NAME, key, text, locale: 'fr' }).map(({ code }) => `${key} ${code}`),
    );
    expect(codes).to.deep.equal([
      'a UNKNOWN_LINK',
      'b LINK_CYCLE',
      'c UNKNOWN_ARGUMENT',
      'n_other UNKNOWN_ARGUMENT',
      'n_other DROPPED_ARGUMENT',
    ]);
    expect(codesIn(shop({ 'en.json': source, 'fr.json': french }, I18NEXT))).to.deep.equal(codes);
  });
});

describe('a baseline with LOW_COVERAGE', () => {
  it('is a floor', () => {
    const texts = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, 'x']));
    const directory = shop({ 'en.json': texts(10), 'fr.json': texts(8) });
    const check = (...flags) =>
      cli(directory, 'check', '--min-coverage', '100', '--baseline', 'known.json', ...flags).status;
    check('--update-baseline');
    expect([8, 9, 1].map((count) => (write(directory, { 'locales/fr.json': texts(count) }), check()))).to.deep.equal([
      0, 0, 1,
    ]);
  });
});
