// The life of a pack: version 1 says "Delete", and version 2 says "Move to trash".
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import i18next from 'i18next';
import { suggestedPack } from 'localepack';
import Backend from 'localepack/i18next';
import {
  app,
  BASE,
  cli,
  contentsOf,
  folder,
  link,
  loaderOf,
  node,
  read,
  run,
  shop,
  shopPack,
  succeed,
  thrownBy,
  under,
  write,
} from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const ENGLISH = { menu: { delete: 'Delete', open: 'Open' }, save: 'Save' };
const FRENCH = { menu: { delete: 'Supprimer', open: 'Ouvrir' }, save: 'Enregistrer' };
const TRASH = { ...ENGLISH, menu: { ...ENGLISH.menu, delete: 'Move to trash' } };
const jsonOf = (...parts) => JSON.parse(read(...parts));

function repository(locales = {}, fields = {}, manifest = {}) {
  const localepack = {
    uses: ['shop.spi.MessagesProvider'],
    resources: 'locales',
    bundleName: '{locale}',
    empty: 'missing',
    ...manifest,
  };
  return folder({
    'package.json': {
      name: 'shop',
      version: '1.0.0',
      type: 'module',
      license: 'MIT',
      repository: 'github:example/shop',
      files: ['locales/en.json'],
      ...fields,
      localepack,
    },
    LICENSE: 'The licence',
    ...under('locales', { 'en.json': ENGLISH, 'fr.json': FRENCH, ...locales }),
  });
}

function release(directory, ...args) {
  const { status, json } = cli(directory, 'release', '--out', 'packs', '--json', ...args);
  expect(status, json.error?.message).to.equal(0);
  return json;
}

/** What a user has: the consumer's source text as it is now, and copies of some packs. */
function installed(directory, ...packs) {
  const user = folder({
    'package.json': read(directory, 'package.json'),
    'locales/en.json': read(directory, 'locales/en.json'),
  });
  for (const pack of packs)
    fs.cpSync(pack, path.join(user, 'node_modules', jsonOf(pack, 'package.json').name), { recursive: true });
  return link(user, 'localepack');
}
const frenchPack = (directory) => path.join(directory, 'packs/shop-locale-fr');
const problemsIn = (directory) =>
  cli(directory, 'check', '--json').json.problems.map(({ code, file, key }) => `${code} ${path.basename(file)} ${key}`);

describe('release', () => {
  it('writes a pack for each language and one for all, which serve with no warning', () => {
    const directory = repository({
      'pt_BR.po': 'msgid "save"\nmsgstr "Salvar"\n',
      'pt-PT.json': { save: 'Guardar', gone: 'x', menu: { open: '' } },
      'de.json': { save: '' },
    });
    const { packs, leftOut, warnings, errors } = release(directory);
    expect(packs.map(({ name }) => name)).to.eql(['shop-locale-fr', 'shop-locale-pt', 'shop-locales']);
    expect([leftOut.map(({ reason, keys }) => [reason, keys]), warnings, errors]).to.eql([
      [['obsolete', ['gone']]],
      [],
      0,
    ]);
    expect(jsonOf(directory, 'package.json').localepack.packs).to.eql({
      'shop-locale-fr': ['fr'],
      'shop-locale-pt': ['pt-BR', 'pt-PT'],
    });

    const portuguese = path.join(directory, 'packs/shop-locale-pt');
    expect(jsonOf(portuguese, 'package.json'))
      .to.deep.include({ version: '1.0.0', license: 'MIT', repository: 'github:example/shop' })
      .and.nested.include({ 'localepack.stale': 'skip' });
    expect([read(portuguese, 'LICENSE'), jsonOf(portuguese, 'resources/pt-PT.json')]).to.eql([
      'The licence',
      { save: 'Guardar' },
    ]);
    expect(read(portuguese, 'README.md'))
      .to.include('npm install shop-locale-pt')
      .and.include('| pt-BR | 33.3% (1 of 3) |');
    expect(jsonOf(directory, 'packs/shop-locales/package.json').dependencies).to.eql({
      'shop-locale-fr': '1.0.0',
      'shop-locale-pt': '1.0.0',
    });

    const user = installed(directory, portuguese, frenchPack(directory));
    const loader = loaderOf(user, { strict: true });
    expect(['fr', 'pt-BR', 'pt-PT'].map((tag) => loader.getBundle(NAME, tag).getString('save'))).to.eql([
      'Enregistrer',
      'Salvar',
      'Guardar',
    ]);
    expect([problemsIn(user), problemsIn(directory)]).to.eql([[], ['OBSOLETE_KEY pt-PT.json gone']]);
  });

  it("takes Java's layout, with brandings, a legacy encoding and help pages", () => {
    const directory = app({
      '': 'a=A',
      _fr: Buffer.from('a=é', 'latin1'),
      _acme_fr: 'a=acme',
      '.html': 'help',
      '_fr.html': 'aide',
    });
    expect(release(directory, '--brandings', 'acme').warnings.join()).to.match(
      /tarball of app would have the translations too.*no "license"/,
    );
    const user = app({ '': 'a=A', '.html': 'help' }, [], { manifest: { plugins: [path.join(directory, 'packs/*')] } });
    const loader = loaderOf(user, { strict: true });
    expect([undefined, 'acme'].map((branding) => loader.getBundle(BASE, 'fr', { branding }).getString('a'))).to.eql([
      'é',
      'acme',
    ]);
    expect(fs.readFileSync(loader.getLocalizedFile(BASE, 'html', 'fr'), 'utf8')).to.equal('aide');
  });

  it("gives the same bytes again, drops a language that left, and keeps other people's entries and files", () => {
    const directory = repository({ 'de.json': { save: 'Speichern' } }, {}, { packs: { 'shop-locale-is': ['is'] } });
    release(directory);
    const first = contentsOf(directory);
    release(directory);
    expect(contentsOf(directory)).to.eql(first);

    fs.rmSync(path.join(write(directory, { 'packs/mine/notes.txt': 'mine' }), 'locales/de.json'));
    expect(release(directory, '--pack-version', '1.0.1').packs[0].version).to.equal('1.0.1');
    expect(fs.readdirSync(path.join(directory, 'packs')).filter((name) => name[0] !== '.')).to.eql([
      'mine',
      'shop-locale-fr',
      'shop-locales',
    ]);
    expect(Object.keys(jsonOf(directory, 'package.json').localepack.packs)).to.eql([
      'shop-locale-is',
      'shop-locale-fr',
    ]);
  });

  for (const [why, files, args, message] of [
    ['a folder that it did not make', { 'packs/shop-locale-fr/package.json': '{}' }, [], 'did not make it'],
    ['a file that does not parse', { 'locales/de.json': '{' }, [], 'de.json:1'],
    ['errors of check, with --strict', { 'locales/de.json': { save: '{x}' } }, ['--strict'], '1 error'],
    ['the resources folder', {}, ['--out', 'locales/packs'], 'read as bundles'],
    ['a lock file with a conflict in it', { 'localepack.lock': '[a]\n<<<<<<< HEAD' }, [], 'localepack.lock:2'],
  ]) {
    it(`writes nothing for ${why}`, () => {
      const directory = write(repository(), files);
      const before = contentsOf(directory);
      const { status, stderr } = cli(directory, 'release', '--out', 'packs', ...args);
      expect([status > 0, contentsOf(directory)]).to.eql([true, before]);
      expect(stderr).to.include(message);
    });
  }
});

describe('a pack of another release', () => {
  let one, two;
  before(() => {
    release((one = repository()));
    release(
      (two = repository(
        { 'en.json': TRASH, 'fr.json': { ...FRENCH, menu: { ...FRENCH.menu, delete: 'Mettre à la corbeille' } } },
        { version: '2.0.0' },
      )),
    );
  });

  it('gives the source text where that has changed, with one warning', () => {
    for (const [consumer, pack, text] of [
      [one, two, 'Delete'],
      [two, one, 'Move to trash'],
    ]) {
      const loader = loaderOf(installed(consumer, frenchPack(pack)));
      for (const tag of ['fr', 'fr-CA'])
        expect(loader.getBundle(NAME, tag).toObject()).to.eql({
          'menu.delete': text,
          'menu.open': 'Ouvrir',
          save: 'Enregistrer',
        });
      expect(loader.warnings.map(({ code }) => code)).to.eql(['STALE_TRANSLATION']);
      expect(loader.warnings[0].message).to.match(
        /1 text of shop\.Messages.*Update shop-locale-fr@\d\.0\.0 or shop@\d\.0\.0/,
      );
    }
  });

  it('does so in every build, for a pack installed after the build, and through i18next', async () => {
    const main = `import './out/register.js'; import { getBundleAsync } from 'localepack';
      const messages = await getBundleAsync('${NAME}', 'fr'); console.log(messages.getString('menu.delete'), messages.getString('save'))`;
    const user = write(installed(two, frenchPack(one)), { 'main.js': main });
    expect(cli(user, 'compile', '--out', 'out').stderr).to.include('Skipping 1 text');
    const instance = i18next.createInstance().use(Backend);
    await instance.init({ lng: 'fr', fallbackLng: 'en', backend: { module: user, onWarning() {} } });
    expect(instance.t('menu', { returnObjects: true })).to.eql({ delete: 'Move to trash', open: 'Ouvrir' });

    expect(node(user, ['--conditions=browser', 'main.js'])).to.equal('Move to trash Enregistrer');
    fs.rmSync(path.join(user, 'locales'), { recursive: true });
    write(user, { 'package.json': { name: 'deployed', type: 'module' } });
    expect(run(process.execPath, ['main.js'], { cwd: user }))
      .to.include({ stdout: 'Move to trash Enregistrer\n' })
      .and.have.property('stderr')
      .that.includes('STALE_TRANSLATION');
    fs.rmSync(path.join(user, 'node_modules/shop-locale-fr'), { recursive: true });
    expect(node(user, ['main.js'])).to.equal('Move to trash Enregistrer');
  });

  it('is not stale after a change of case, white space or closing punctuation', () => {
    const user = write(installed(one, frenchPack(one)), {
      'locales/en.json': { menu: { delete: 'DELETE…', open: ' Open!' }, save: 'Sa ve.' },
    });
    expect(loaderOf(user, { strict: true }).getBundle(NAME, 'fr').toObject({ nested: true })).to.eql(FRENCH);
  });

  it('follows the source text through a reload', () => {
    const user = installed(one, frenchPack(one));
    const loader = loaderOf(user);
    const texts = [ENGLISH, TRASH, ENGLISH].map((english) => {
      write(user, { 'locales/en.json': english });
      loader.clearCache();
      return loader.getBundle(NAME, 'fr').getString('menu.delete');
    });
    expect(texts).to.eql(['Supprimer', 'Move to trash', 'Supprimer']);
  });

  it("goes by the pack's stale, then the consumer's, and an override keeps serving", () => {
    const po = 'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n\nmsgctxt "a"\nmsgid "Old"\nmsgstr "Vieux"\n';
    const textFor = ([own, consumers, priority]) =>
      loaderOf(
        shop(
          { 'en.json': { a: 'New' } },
          { stale: consumers },
          shopPack('fr', { 'fr.po': po }, { priority }, { stale: own }),
        ),
      )
        .getBundle(NAME, 'fr')
        .getString('a');
    expect(
      [
        [],
        [undefined, 'skip'],
        ['serve', 'skip'],
        ['skip', 'serve'],
        [undefined, 'skip', 10],
        ['skip', undefined, 10],
      ].map(textFor),
    ).to.eql(['Vieux', 'New', 'Vieux', 'New', 'Vieux', 'New']);
    expect(thrownBy(() => textFor([undefined, 'never'])).code).to.equal('INVALID_MANIFEST');
  });

  it('is said by check to be kept from users exactly where the loader skips it', () => {
    const po = 'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n\nmsgctxt "a"\nmsgid "Old"\nmsgstr "Vieux"\n';
    for (const [own, consumers, priority] of [
      [],
      ['skip'],
      [undefined, 'skip'],
      ['serve', 'skip'],
      [undefined, 'skip', 10],
    ]) {
      const pack = shopPack('fr', { 'fr.po': po }, { priority }, { stale: own });
      const directory = shop({ 'en.json': { a: 'New' } }, { stale: consumers }, pack);
      const { message } = cli(directory, 'check', '--json').json.problems.find(
        ({ code }) => code === 'STALE_TRANSLATION',
      );
      const isSkipped = loaderOf(directory).getBundle(NAME, 'fr').getString('a') === 'New';
      expect(message.includes('users do not get'), `${own} ${consumers} ${priority}`).to.equal(isSkipped);
    }
  });

  it('is skipped if create made it, in each plural form, and if its record is of version 1', () => {
    const directory = shop({ 'en.json': { n_one: 'a file', n_other: 'files' } }, { syntax: 'i18next' });
    cli(directory, 'create', 'pl', '--out', 'plugins/pl');
    write(directory, {
      'plugins/pl/resources/pl.json': { n_one: 'plik', n_few: 'pliki' },
      'locales/en.json': { n_one: 'a file', n_other: 'folders' },
    });
    expect([1, 2].map((count) => loaderOf(directory).getBundle(NAME, 'pl').format('n', { count }))).to.eql([
      'plik',
      'folders',
    ]);

    const old = shop({ 'en.json': TRASH }, { stale: 'skip', uses: ['shop.spi.MessagesProvider'] });
    fs.cpSync(new URL('../../released/v2/shop-locale-de', import.meta.url), path.join(old, 'plugins/de'), {
      recursive: true,
    });
    expect(loaderOf(old).getBundle(NAME, 'de').getString('menu.delete')).to.equal('Move to trash');
  });
});

describe("the lock file of a consumer's own translations", () => {
  const synced = (...args) => {
    const directory = repository(...args);
    expect(cli(directory, 'sync').status).to.equal(0);
    return directory;
  };
  const STALE = ['STALE_TRANSLATION fr.json menu.delete'];
  const staleIn = (directory) => problemsIn(directory).filter((each) => each.startsWith('STALE'));

  it('makes a text stale until it is translated anew or accepted, whatever runs in between', () => {
    const directory = write(synced({ 'de.json': { menu: { delete: 'Löschen' } } }), { 'locales/en.json': TRASH });
    write(directory, { 'locales/de.json': { menu: { delete: 'In den Papierkorb' } } });
    expect(staleIn(directory)).to.eql(STALE);
    expect(cli(directory, 'sync', '--json').json.stale).to.equal(1);
    expect(release(directory).leftOut).to.eql([
      { file: path.join('locales', 'fr.json'), reason: 'stale', keys: ['menu.delete'] },
    ]);
    expect([staleIn(directory), jsonOf(frenchPack(directory), 'resources/fr.json').menu]).to.eql([
      STALE,
      { open: 'Ouvrir' },
    ]);
    expect(cli(directory, 'sync', '--accept', 'menu.delete', '--json').json).to.include({ accepted: 1, stale: 0 });
    expect(staleIn(directory)).to.eql([]);
  });

  it('merges cleanly when two branches change neighbouring texts', () => {
    const directory = synced({ 'de.json': { save: 'Speichern' } });
    const git = (...args) =>
      succeed('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: directory });
    const commit = (files, ...args) => {
      cli(write(directory, files), 'sync', ...args);
      git('add', '-A');
      git('commit', '-m', 'change');
    };
    git('init', '-b', 'one');
    commit({});
    git('branch', 'two');
    commit({ 'locales/en.json': TRASH, 'locales/de.json': { save: 'Sichern' } }, '--accept');
    git('checkout', 'two');
    commit({
      'locales/en.json': { ...ENGLISH, save: 'Keep' },
      'locales/fr.json': { ...FRENCH, menu: { ...FRENCH.menu, open: 'Afficher' } },
    });
    git('merge', 'one', '-m', 'merge');
    expect(staleIn(directory)).to.eql(['STALE_TRANSLATION de.json save', 'STALE_TRANSLATION fr.json save']);
  });

  it('is followed by split, which otherwise keeps what its earlier run recorded', () => {
    const directory = folder({ 'text/en.json': ENGLISH, 'text/fr.json': FRENCH });
    const split = () => {
      expect(cli(directory, 'split', 'text', '--name', 'shop', '--out', 'out', '--force').status).to.equal(0);
      return cli(directory, 'check', 'out/shop-locale-fr', '--consumer', 'out/shop', '--json').json.problems.length;
    };
    const french = { ...FRENCH, menu: { delete: 'Jeter' } };
    expect(
      [{}, { 'text/en.json': TRASH }, {}, { 'text/fr.json': french }].map(
        (files) => (write(directory, files), split()),
      ),
    ).to.eql([0, 1, 1, 0]);
  });
});

describe('a key that is renamed', () => {
  const RENAMED = { actions: { remove: 'Delete' }, menu: { open: 'Open' }, save: 'Save' };

  it("keeps a consumer's translations, also in a release that comes before sync", () => {
    const directory = repository();
    release(directory);
    release(write(directory, { 'locales/en.json': RENAMED }));
    const expected = { actions: { remove: 'Supprimer' }, menu: { open: 'Ouvrir' }, save: 'Enregistrer' };
    expect(jsonOf(frenchPack(directory), 'resources/fr.json')).to.eql(expected);
    expect(cli(directory, 'sync').stdout).to.include('moved menu.delete to actions.remove');
    expect(read(directory, 'locales/fr.json')).to.equal(JSON.stringify(expected, null, 2));
    expect(problemsIn(directory)).to.eql([]);
  });

  const FILL = {
    json: ['"delete": null', '"delete": "Jeter"'],
    arb: ['"menu.delete": ""', '"menu.delete": "Jeter"'],
    properties: ['# menu.delete = Delete', 'menu.delete = Jeter'],
    xml: ['<!-- <entry key="menu.delete">Delete</entry> -->', '<entry key="menu.delete">Jeter</entry>'],
    po: ['"Delete"\nmsgstr ""', '"Delete"\nmsgstr "Jeter"'],
  };
  for (const [format, [blank, filled]] of Object.entries(FILL)) {
    it(`keeps a pack's translation in ${format}`, () => {
      const directory = shop({ 'en.json': ENGLISH });
      cli(directory, 'create', 'fr', '--format', format, '--out', 'plugins/fr');
      const file = `plugins/fr/resources/fr.${format}`;
      write(directory, { [file]: read(directory, file).replace(blank, filled), 'locales/en.json': RENAMED });
      expect(cli(directory, 'sync', 'plugins/fr', '--json').json).to.deep.include({ files: [], stale: 0 });
      expect([
        loaderOf(directory, { strict: true }).getBundle(NAME, 'fr').getString('actions.remove'),
        problemsIn(directory),
      ]).to.eql(['Jeter', []]);
    });
  }

  /** The keys of an override after the source has changed. */
  function overrideAfter(before, after, override = { a: 'Ours' }, manifest = {}) {
    const directory = shop(
      { 'en.json': before },
      manifest,
      shopPack('words', { 'pl.json': override }, { priority: 10 }),
    );
    cli(directory, 'sync', 'plugins/words');
    cli(write(directory, { 'locales/en.json': after }), 'sync', 'plugins/words');
    return Object.keys(jsonOf(directory, 'plugins/words/resources/pl.json'));
  }

  it("keeps an override's text, and each form of a plural", () => {
    expect(overrideAfter({ a: 'Open', b: 'Other' }, { c: 'Open', b: 'Other' })).to.eql(['c']);
    const forms = { a_one: '1', a_few: '2', a_many: '5' };
    expect(
      overrideAfter({ a_one: 'file', a_other: 'files' }, { b_one: 'file', b_other: 'files' }, forms, {
        syntax: 'i18next',
      }),
    ).to.eql(['b_one', 'b_few', 'b_many']);
  });

  it('is left alone unless exactly one key left and one came with that text', () => {
    for (const [before, after] of [
      [{ a: 'Open' }, { b: 'Open', c: 'Open' }],
      [{ a: 'Open', b: 'Open' }, { c: 'Open' }],
      [{ a: 'Open', b: 'Open' }, { b: 'Open' }],
      [{ a: 'Open' }, { b: 'Close' }],
    ])
      expect(overrideAfter(before, after), JSON.stringify(after)).to.eql(['a']);
  });
});

describe('the packs that a consumer knows of', () => {
  const packs = {
    'shop-locale-pt': ['pt-BR', 'pt-PT'],
    'shop-locale-en': ['en-GB'],
    'shop-locale-zh': ['zh-CN'],
    fr: ['fr'],
  };
  const project = () =>
    shop(
      { 'en.json': { a: 'A' } },
      { packs },
      { ...shopPack('fr', { 'fr.json': { a: 'un' } }), ...shopPack('other', { 'fr.json': { a: 'autre' } }) },
    );

  it('are suggested to a user whose language they have', () => {
    const directory = project();
    expect(
      ['pt_br', 'pt', 'en-GB', 'en-US', 'zh-TW', 'fr-CA', 'ja'].map((tag) => suggestedPack(NAME, tag, directory)),
    ).to.eql(['shop-locale-pt', 'shop-locale-pt', 'shop-locale-en', undefined, undefined, undefined, undefined]);
    const main = `import { suggestedPack } from 'localepack'; console.log(suggestedPack('${NAME}'))`;
    link(write(directory, { 'main.js': main }), 'localepack');
    expect(['ja:pt', 'fr:pt'].map((LANGUAGE) => node(directory, ['main.js'], { LANGUAGE }))).to.eql([
      'shop-locale-pt',
      'undefined',
    ]);
  });

  it('are in list, which also says which of two packs wins', () =>
    expect(cli(project(), 'list').stdout)
      .to.include('not installed shop-locale-pt (pt-BR, pt-PT)')
      .and.include('For fr, fr wins over other.')
      .and.not.include('not installed fr'));
});
