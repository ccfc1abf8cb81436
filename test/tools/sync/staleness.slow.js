// Single cases of the fifth law, which test/laws/staleness.slow.js tries at random.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, contentsOf, loaderOf, read, shop, shopPack, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const [DELETE, ARCHIVE] = ['Delete', 'Archive'].map((text) => ({ 'locales/en.json': { a: text } }));
const PACK = 'plugins/fr';

const staleIn = (directory, ...args) =>
  cli(directory, 'check', ...args, '--json').json.problems.flatMap(({ code, file, key }) =>
    code === 'STALE_TRANSLATION' ? `${path.basename(file)} ${key}` : [],
  );
const sync = (directory, ...args) => cli(directory, 'sync', ...args, '--json').json;
const frenchOf = (directory, key = 'a', ...values) =>
  loaderOf(directory)
    .getBundle(NAME, 'fr')
    .format(key, ...values);

function synced(files, manifest) {
  const directory = shop(files, manifest);
  sync(directory);
  return directory;
}

/** A pack in which "Supprimer" was made for "Delete", and a source that now says "Archive". */
function stalePack(format) {
  const directory = write(shop({}), DELETE);
  cli(directory, 'create', 'fr', '--format', format, '--out', PACK);
  const file = `${PACK}/resources/fr.${format}`;
  write(directory, { [file]: read(directory, file).replace(/null|(?<="Delete"\nmsgstr )""/, '"Supprimer"') });
  sync(directory, PACK);
  return write(directory, ARCHIVE);
}

describe('a change of the source text', () => {
  const CHANGES = [
    ['Hi {name}', 'Hi {Name}', true],
    ['{d, date, d MMM}', '{d, date, d mmm}', true],
    ['{d, date, d MMM}', '{d, date, dMMM}', true],
    ['See https://example.com/Help', 'See https://example.com/help', true],
    ['Go to /Help', 'Go to /help', true],
    ['%x items', '%X items', true],
    ['{g, select, a {x} other {y}}', '{g, select, A {x} other {y}}', true],
    ['See https://example.com/a', 'see https://example.com/a.', false],
    ['Hi {name}', 'hi  { name }!', false],
    ['{n, plural, one {File} other {{n} Files}} In {x}', '{n,plural,one{file}other{{n} files}} in {x}.', false],
    ['50% Off', '50% off', false],
    ['See bit.ly/Ab', 'See bit.ly/ab', true],
    ['{n, plural, other {<b>Files</b> here}}', '{n, plural, other {<b>Files!</b> here.}}', false],
  ];
  const textsAt = (index) => Object.fromEntries(CHANGES.map((change, number) => [`k${number}`, change[index]]));
  const french = Object.fromEntries(CHANGES.map((_, number) => [`k${number}`, 'Français']));
  const changed = CHANGES.flatMap(([, , counts], number) => (counts ? `k${number}` : []));

  it('counts in an argument, a style or a URL, and not in the case or the spacing of words', () => {
    const directory = shop(
      { 'en.json': textsAt(0), 'de.json': french },
      {},
      shopPack('fr', { 'fr.json': french }, {}, { stale: 'skip' }),
    );
    for (const place of ['.', PACK]) sync(directory, place);
    write(directory, { 'locales/en.json': textsAt(1) });
    expect(staleIn(directory)).to.have.members(
      ['de.json', 'fr.json'].flatMap((file) => changed.map((key) => `${file} ${key}`)),
    );
    const served = Object.entries(loaderOf(directory).getBundle(NAME, 'fr').toObject());
    expect(served.flatMap(([key, text]) => (text === 'Français' ? [] : key))).to.have.members(changed);
  });

  it('counts for a key that was its own text', () => {
    const directory = shop(
      { 'en.json': { Delete: 'Delete' } },
      {},
      shopPack('fr', { 'fr.json': { Delete: 'Supprimer' } }, {}, { stale: 'skip' }),
    );
    sync(directory, PACK);
    expect(frenchOf(write(directory, { 'locales/en.json': { Delete: 'Archive' } }), 'Delete')).to.equal('Archive');
  });

  it('of only the plural takes the singular along, which would be given for five', () => {
    const pack = shopPack(
      'fr',
      { 'fr.json': { f: '{{count}} fichier', f_plural: '{{count}} fichiers' } },
      {},
      { stale: 'skip' },
    );
    const directory = shop(
      { 'en.json': { f: '{{count}} file', f_plural: '{{count}} files' } },
      { syntax: 'i18next' },
      pack,
    );
    sync(directory, PACK);
    write(directory, { 'locales/en.json': { f: '{{count}} file', f_plural: '{{count}} documents' } });
    expect([1, 5].map((count) => frenchOf(directory, 'f', { count }))).to.deep.equal(['1 file', '5 documents']);
  });

  it('is seen when the key is renamed by hand in the same step', () => {
    const directory = synced({ 'en.json': { a: 'Delete' }, 'fr.json': { a: 'Supprimer' } });
    write(directory, { 'locales/en.json': { b: 'Archive' }, 'locales/fr.json': { b: 'Supprimer' } });
    expect([staleIn(directory), sync(directory).stale, staleIn(directory)]).to.deep.equal([
      ['fr.json b'],
      1,
      ['fr.json b'],
    ]);
  });

  it('leaves alone the same words under another key, and in another language', () => {
    const directory = write(synced({ 'en.json': { a: 'Delete' }, 'fr.json': { a: 'Stop' } }), ARCHIVE);
    sync(directory);
    write(directory, {
      'locales/en.json': { a: 'Archive', b: 'Halt' },
      'locales/fr.json': { a: 'Stop', b: 'Stop' },
      'locales/it.json': { a: 'Stop' },
    });
    expect(staleIn(directory)).to.deep.equal(['fr.json a']);
  });

  it('from "May" to "may" under another key is no rename', () => {
    const files = { 'fr.json': { month: 'mai' } };
    const directory = shop({ 'en.json': { month: 'May' }, ...files }, {}, shopPack('fr', files));
    for (const place of ['.', PACK]) sync(directory, place);
    write(directory, { 'locales/en.json': { verb: 'may' } });
    for (const place of ['.', PACK]) expect(sync(directory, place).moved).to.equal(undefined);
  });
});

describe('a stale translation in a pack', () => {
  it('is current once sync has seen its correction, and stale again after a revert', () => {
    const directory = stalePack('json');
    const results = ['Archiver', 'Supprimer'].map((a) => {
      sync(write(directory, { [`${PACK}/resources/fr.json`]: { a } }), PACK);
      return frenchOf(directory);
    });
    expect(results).to.deep.equal(['Archiver', 'Archive']);
  });

  it('keeps its old source text in the lock file, which is not published', () => {
    const directory = stalePack('json');
    sync(directory, PACK);
    const withText = Object.entries(contentsOf(path.join(directory, PACK))).filter(([, text]) =>
      text.includes('Delete'),
    );
    expect(withText.map(([name]) => name)).to.deep.equal(['localepack.lock']);
  });

  it('is marked in PO as msgmerge would, and stays stale as JSON', () => {
    const directory = stalePack('po');
    const file = `${PACK}/resources/fr.po`;
    const entry = 'msgctxt "a"\nmsgid "Archive"\nmsgstr "Supprimer"\n';
    for (const run of [1, 2]) {
      expect(sync(directory, PACK).stale, `run ${run}`).to.equal(1);
      expect(read(directory, file)).to.include(`\n\n#, fuzzy\n#| msgctxt "a"\n#| msgid "Delete"\n${entry}`);
    }
    const marked = read(directory, file);
    expect([sync(directory, PACK, '--accept').accepted, frenchOf(directory)]).to.deep.equal([1, 'Supprimer']);
    expect(read(directory, file)).to.include(`\n\n${entry}`);

    const other = stalePack('po');
    sync(other, PACK);
    expect(read(other, file)).to.equal(marked);
    fs.rmSync(path.join(other, file));
    sync(write(other, { [`${PACK}/resources/fr.json`]: { a: 'Supprimer' } }), PACK);
    expect([staleIn(other), frenchOf(other)]).to.deep.equal([['fr.json a'], 'Archive']);
  });

  it('follows the same rules in PO, where to take the mark away is to accept it', () => {
    const file = `${PACK}/resources/fr.po`;
    const after = (directory, from, to) => {
      sync(write(directory, { [file]: read(directory, file).replace(from, to) }), PACK);
      return frenchOf(directory);
    };
    const corrected = stalePack('po');
    const steps = [
      ['Supprimer', 'Archiver'],
      ['Archiver', 'Supprimer'],
      ['', ''],
      [/^#[,|].*\n/gm, ''],
      ['', ''],
    ];
    expect(steps.map((step) => after(corrected, ...step))).to.deep.equal([
      'Archiver',
      'Archive',
      'Archive',
      'Supprimer',
      'Supprimer',
    ]);

    const reverted = stalePack('po');
    expect([after(reverted, '', ''), after(write(reverted, DELETE), '', '')]).to.deep.equal(['Archive', 'Supprimer']);
  });

  it('goes on serving from an override in PO', () => {
    const po = 'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n\nmsgctxt "a"\nmsgid "Delete"\nmsgstr "Jeter"\n';
    const directory = write(shop({}, {}, shopPack('fr', { 'fr.po': po }, { priority: 10 })), ARCHIVE);
    expect([sync(directory, PACK).stale, frenchOf(directory)]).to.deep.equal([1, 'Jeter']);
  });

  it('stays stale when create starts the pack again', () => {
    const directory = stalePack('json');
    const file = `${PACK}/resources/fr.json`;
    expect(cli(directory, 'create', 'fr', '--format', 'po', '--out', PACK, '--force').stderr).to.include(
      'has a translation of "a"',
    );
    fs.rmSync(path.join(directory, file));
    expect(cli(directory, 'create', 'fr', '--out', PACK, '--force').status).to.equal(0);
    sync(write(directory, { [file]: { a: 'Supprimer' } }), PACK);
    expect(frenchOf(directory)).to.equal('Archive');
  });

  it('is not copied into an override by --match', () => {
    const directory = stalePack('json');
    cli(directory, 'create', 'fr', '--override', '--match', 'Supp', '--out', 'plugins/mine');
    expect([JSON.parse(read(directory, 'plugins/mine/resources/fr.json')), frenchOf(directory)]).to.deep.equal([
      { a: null },
      'Archive',
    ]);
  });
});

describe('the lock file', () => {
  it('moves a translation that arrives under a key which an earlier sync has renamed', () => {
    const directory = synced(
      { 'en.json': { a: 'Delete', n_one: 'File', n_other: 'Files' }, 'fr.json': { a: 'Supprimer' } },
      { syntax: 'i18next' },
    );
    for (const [a, n] of ['bm', 'ck'])
      sync(write(directory, { 'locales/en.json': { [a]: 'Delete', [`${n}_one`]: 'File', [`${n}_other`]: 'Files' } }));
    sync(write(directory, { 'locales/pl.json': { a: 'Usuń', n_few: 'Pliki' } }), '--prune');
    expect(JSON.parse(read(directory, 'locales/pl.json'))).to.deep.equal({ c: 'Usuń', k_few: 'Pliki' });
  });

  it('knows a line that a merge has put under another heading', () => {
    const directory = synced({
      'en.json': { a: 'Delete' },
      'de.json': { a: 'Löschen' },
      'fr.json': { a: 'Supprimer' },
    });
    const swapped = read(directory, 'localepack.lock').replace(
      / de\]\n\n(.*)\n\n(.*)\n\n(.*)/,
      ' de]\n\n$3\n\n$2\n\n$1',
    );
    expect(swapped).not.to.equal(read(directory, 'localepack.lock'));
    expect(staleIn(write(directory, { ...ARCHIVE, 'localepack.lock': swapped }))).to.deep.equal([
      'de.json a',
      'fr.json a',
    ]);
  });

  it('is missed by release --strict, also after a sync, until a person accepts the translations', () => {
    const directory = shop({ 'en.json': { a: 'Delete' }, 'fr.json': { a: 'Supprimer' } });
    const release = (...flags) => cli(directory, 'release', '--out', 'packs', '--pack-version', '1.0.0', ...flags);
    expect(release('--strict').status).to.equal(0);
    fs.rmSync(path.join(write(directory, ARCHIVE), 'localepack.lock'));
    for (const between of [
      () => {},
      () => sync(directory),
      () => expect(release().stderr).to.include('has been deleted'),
    ]) {
      between();
      expect(release('--strict'))
        .to.include({ status: 1 })
        .and.property('stderr')
        .that.includes('localepack.lock has been deleted');
    }
    sync(directory, '--accept');
    expect(release('--strict').status).to.equal(0);
  });
});

describe('sync --accept', () => {
  it('takes a bundle and a locale, and says all that it accepted', () => {
    const files = (tag, title) => ({ [`${tag}/cart.json`]: { title }, [`${tag}/menu.json`]: { title } });
    const directory = synced(
      { ...files('en', 'Old'), ...files('de-DE', 'Alt'), ...files('de-CH', 'Alt'), ...files('fr', 'Vieux') },
      { bundleName: '{locale}/{simpleName}' },
    );
    write(directory, { 'locales/en/cart.json': { title: 'New' }, 'locales/en/menu.json': { title: 'New' } });
    const before = contentsOf(directory);
    for (const wrong of [
      ['--accept', 'shelf:title'],
      ['--accept', '--locale', 'it'],
      ['--locale', 'de'],
    ])
      expect(cli(directory, 'sync', ...wrong).status, String(wrong)).to.equal(2);
    expect([sync(directory, '--accept', '--dry-run').accepted, contentsOf(directory)]).to.deep.equal([6, before]);

    expect(sync(directory, '--accept', 'cart:title', '--locale', 'de')).to.deep.include({
      acceptedTexts: [{ file: path.join('locales', 'de-DE', 'cart.json'), keys: ['title'] }],
      stale: 5,
    });
    expect(cli(directory, 'sync', '--accept', 'title').stdout.match(/accepted title/g)).to.have.length(5);
  });
});
