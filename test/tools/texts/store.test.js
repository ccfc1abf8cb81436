// The store has no entry point of its own, so these tests bundle its source, as a server that mounts it would.
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { cli, contentsOf, loaderOf, read, rejectionOf, shop, shopPack, write } from '../../support/fixtures.js';
import { FORMATS } from '../../support/formats.js';
import { bundleSource } from '../../support/source.js';

const NAME = 'shop.Messages';
const change = (key, expected, text, locale = 'fr') => ({
  baseName: NAME,
  key,
  locale,
  expected: expected === undefined ? undefined : { text: expected },
  wording: text === undefined ? undefined : { text },
});
const reasonsOf = ({ refusals }) => refusals?.map(({ change, reason }) => `${change.key} ${reason}`);
const withoutState = (directory) =>
  Object.entries(contentsOf(directory)).filter(([name]) => !name.startsWith('.localepack'));

describe('a store over files', () => {
  let bundled, FileStore;
  before(async () => {
    bundled = pathToFileURL(bundleSource({ 'tools/texts/file-store/file-store.ts': 'FileStore' }));
    ({ FileStore } = await import(bundled));
  });

  it('gives a row for each message, in one of five states', async () => {
    const source = { a: 'A', b: 'B {{x}}', c: 'C', d: 'D', n_one: 'One', n_other: '{{count}}' };
    const french = { a: 'un', b: '{{y}}', c: 'trois', n_one: 'Un', n_other: '{{count}} !', z: 'zut' };
    const directory = shop({ 'en.json': source, 'fr.json': french, 'fr-CA.json': { a: 'une' } }, { syntax: 'i18next' });
    cli(directory, 'sync');
    write(directory, { 'locales/en.json': { ...source, c: 'Changed' } });
    const store = new FileStore(directory);
    const rows = await store.rows({ locale: 'fr' });
    expect(rows.map(({ key, state }) => `${key} ${state}`)).to.deep.equal([
      'a current',
      'b broken',
      'c stale',
      'd missing',
      'n current',
      'z obsolete',
    ]);
    expect(rows[1].problems.map(({ code }) => code)).to.deep.equal(['UNKNOWN_ARGUMENT', 'DROPPED_ARGUMENT']);
    expect(rows[4]).to.deep.include({
      source: { forms: { n_one: 'One', n_other: '{{count}}' } },
      forms: { n_one: 'Un', n_other: '{{count}} !' },
      package: 'shop',
      file: path.join(directory, 'locales/fr.json'),
    });
    const regional = await store.rows({ locale: 'fr-CA' });
    expect(regional.map(({ inheritedFrom }) => inheritedFrom)).to.deep.equal([undefined, 'fr', 'fr', undefined, 'fr']);
  });

  it("gives an override's rows with the old source text, a fuzzy draft, the notes, and what lies beneath", async () => {
    const po =
      'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n\nmsgctxt "a"\nmsgid "Old"\nmsgstr "Vieux"\n\n#, fuzzy\nmsgctxt "b"\nmsgid "B"\nmsgstr "Peut-être"\n';
    const files = { 'en.properties': '# A verb\na=New\nb=B', 'fr.properties': 'a=Neuf' };
    const directory = shop(files, {}, shopPack('acme', { 'fr.po': po }, { priority: 10 }));
    const store = new FileStore(path.join(directory, 'plugins/acme'));
    const [a, b] = await store.rows({ locale: 'fr' });
    expect(a).to.deep.include({
      state: 'stale',
      text: 'Vieux',
      madeFrom: { text: 'Old' },
      beneath: { text: 'Neuf' },
      notes: ['A verb'],
    });
    expect(b).to.deep.include({ state: 'missing', draft: 'Peut-être', beneath: { text: 'B' } });

    await store.apply([change('a', 'Vieux', 'Vieux'), change('b', undefined, 'Oui')]);
    expect(read(directory, 'plugins/acme/resources/fr.po')).to.equal(
      po.replace('Old', 'New').replace('#, fuzzy\n', '').replace('Peut-être', 'Oui'),
    );
  });

  const AS_SAVED = {
    json: '\ufeff{\r\n\t"a" : "\\u00e9t\\u00e9",\r\n\t"b" :  "OLD",\r\n\t"d": "où"\r\n}',
    arb: '{\n "@@locale": "fr",\n "a": "été",\n "b": "OLD",\n "@b": { "description": "x" },\n "d": "où"\n}\n',
    yaml: "# top\nfr:\n  a: 'été' # summer\n\n  b:   OLD   # keep\n  d: |\n    où\n",
    properties: '! top\r\na : \\u00e9t\\u00e9\r\n# note\r\n  b\t=\tOLD\r\nd=o\\\r\n   u',
    xml: "<?xml version='1.0'?>\n<properties>\n<!-- top -->\n\t<entry key='a'><![CDATA[été]]></entry>\n\t<entry  key='b' >OLD</entry>\n\t<entry key='d'>où</entry>\n</properties>",
    po: '# top\nmsgid ""\nmsgstr "Language: fr\\n"\n\nmsgid "a"\nmsgstr ""\n"été"\n\n# note\n#: x.c:1\nmsgid "b"\nmsgstr "OLD"\n\nmsgid "d"\nmsgstr "où"\n',
  };
  for (const [format, saved] of Object.entries(AS_SAVED)) {
    it(`changes, adds and removes one text in ${format}, and keeps every other byte`, async () => {
      const directory = shop({ 'en.json': { a: 'A', b: 'B', c: 'C', d: 'D' }, [`fr.${format}`]: saved });
      const [store, file] = [new FileStore(directory), () => read(directory, `locales/fr.${format}`)];
      await store.apply([change('b', 'OLD', 'NEW')]);
      expect(file()).to.equal(saved.replace('OLD', 'NEW'));
      await store.apply([change('c', undefined, 'trois')]);
      expect([...loaderOf(directory).getBundle(NAME, 'fr').keySet()].join()).to.equal('a,b,c,d');
      expect(loaderOf(directory).getBundle(NAME, 'fr').getString('c')).to.equal('trois');
      await store.apply([change('c', 'trois', undefined)]);
      expect(file()).to.equal(saved.replace('OLD', 'NEW'));
    });

    it(`gives readers exactly the text that was saved in ${format}, also in a room and in a new file`, async () => {
      const source = { a: 'A', 'b.c': 'B', d: 'D' };
      const directory = shop({ [`en.${format}`]: FORMATS[format](source) }, { syntax: 'i18next' });
      cli(directory, 'create', 'fr', '--out', 'plugins/fr');
      const store = new FileStore(path.join(directory, 'plugins/fr'));
      const pieces = fc.constantFrom(
        ...' \t\n\r\\"\'#:=!<>&-[]|%é日😀\u2028\u00a0ax1',
        'null',
        'no',
        ']]>',
        '--',
        '\\u0041',
      );
      const text = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((each) => each.join(''));
      const saved = new Map();
      await fc.assert(
        fc.asyncProperty(
          fc.constantFrom('fr', 'de'),
          fc.constantFrom(...Object.keys(source)),
          fc.option(text, { nil: undefined }),
          async (locale, key, now) => {
            expect(reasonsOf(await store.apply([change(key, saved.get(locale + key), now, locale)]))).to.equal(
              undefined,
            );
            saved.set(locale + key, now);
            const bundle = loaderOf(directory, { strict: true }).getBundle(NAME, locale);
            for (const each of Object.keys(source))
              expect(bundle.getString(each)).to.equal(saved.get(locale + each) ?? source[each]);
          },
        ),
        { seed: Number(process.env.SEED ?? 33), numRuns: 25 * Number(process.env.RUNS ?? 1), endOnFailure: true },
      );
    });
  }

  it('sets the forms of a plural, the items of a list, and the text of a message that is an object', async () => {
    const forms = (texts) => ({ ...change('n'), wording: { forms: texts } });
    const source = { n_one: 'One', n_other: '{{count}}', steps: ['a', 'b'], m: { message: 'M', description: 'x' } };
    const french = '{\n  "steps": ["\\u00e0", "é"],\n  "m": { "message": "old", "description": "y" }\n}';
    const directory = shop({ 'en.json': source, 'fr.json': french }, { syntax: 'i18next', valueField: 'message' });
    const changes = [
      forms({ n_one: 'Un', n_other: '{{count}}' }),
      change('steps', ['à', 'é'], ['à', 'e']),
      change('m', 'old', 'new'),
    ];
    expect(reasonsOf(await new FileStore(directory).apply(changes))).to.equal(undefined);
    expect(read(directory, 'locales/fr.json')).to.include(french.slice(2).replace('é', 'e').replace('old', 'new'));
    expect(loaderOf(directory).getBundle(NAME, 'fr').format('n', { count: 1 })).to.equal('Un');
  });

  it("sets a gettext plural in the place of a singular, in the file's legacy encoding", async () => {
    const header =
      'msgid ""\nmsgstr "Content-Type: text/plain; charset=ISO-8859-2\\nPlural-Forms: nplurals=2; plural=n!=1;\\n"\n\n';
    const source = 'msgid "a file"\nmsgid_plural "%d files"\nmsgstr[0] ""\nmsgstr[1] ""\n';
    const directory = shop(
      { 'en.po': source, 'pl.po': `${header}msgid "a file"\nmsgstr "plik"\n` },
      { syntax: 'printf' },
    );
    const store = new FileStore(directory);
    expect(reasonsOf(await store.apply([change('a file', 'plik', ['plik', '%d 日'], 'pl')]))).to.deep.equal([
      'a file unwritable',
    ]);
    await store.apply([change('a file', 'plik', ['plik', '%d plików'], 'pl')]);
    expect(loaderOf(directory).getBundle(NAME, 'pl').format('a file', { 0: 5, count: 5 })).to.equal('5 plików');
  });

  it('refuses a whole batch for one change, and says why', async () => {
    const files = {
      'en.json': { a: 'A', b: 'B {{x}}', c: 'C', d: 'D' },
      'fr.json': { a: 'un', c: '$t(own)', own: 'à moi', d: '{{extra}}' },
      'de.mjs': 'export default { a: "eins" }',
      'es.yaml': 'a: &same uno\nd: *same\n',
    };
    const directory = shop(files, { syntax: 'i18next' });
    const [store, before] = [new FileStore(directory), contentsOf(directory)];
    const refusalOf = async (each) => (await store.apply([change('a', undefined, 'uno', 'it'), each])).refusals[0];
    expect(await refusalOf(change('a', 'une', 'x'))).to.deep.include({ reason: 'changed', found: { text: 'un' } });
    for (const [each, reason] of [
      [change('a', undefined, 'x'), 'changed'],
      [change('nope', undefined, 'x'), 'unknown'],
      [{ ...change('a', 'un'), wording: { forms: { c: 'x' } } }, 'unknown'],
      [{ ...change('a'), baseName: 'shop.Nope' }, 'unknown'],
      [change('b', undefined, '{{y}}'), 'faulty'],
      [change('a', 'un', ['x']), 'faulty'],
      [change('a', 'un', '$t(a)'), 'faulty'],
      [change('own', 'à moi', undefined), 'faulty'],
      [change('a', 'eins', 'x', 'de'), 'unwritable'],
      [change('a', 'uno', 'x', 'es'), 'unwritable'],
      [change('a', undefined, 'x', 'en'), 'unwritable'],
    ])
      expect((await refusalOf(each)).reason, JSON.stringify(each)).to.equal(reason);
    expect(await rejectionOf(store.apply([change('a', 'un', 'x'), change('a', 'un', 'y')]))).to.include({
      code: 'INVALID_ARGUMENT',
    });
    expect(contentsOf(directory)).to.deep.equal(before);
    // An error that the old text had too is no reason to lose a correction.
    expect(reasonsOf(await store.apply([change('d', '{{extra}}', 'mieux {{extra}}')]))).to.equal(undefined);
  });

  it('records what a text was made from, and keeps a history that git passes over', async () => {
    const directory = shop({ 'en.json': { a: 'Delete', b: 'B' } });
    const store = new FileStore(directory);
    await store.apply([change('a', undefined, 'Supprimer'), change('b', undefined, 'deux')], { author: 'ana' });
    write(directory, { 'locales/en.json': { a: 'Archive', b: 'B' } });
    const stateOfA = async () => (await store.rows({ locale: 'fr' }))[0].state;
    expect(await stateOfA()).to.equal('stale');
    await store.apply([change('a', 'Supprimer', 'Supprimer')]);
    expect(await stateOfA()).to.equal('current');
    expect(
      (await store.history({ key: 'a' })).map(({ author, changes }) => [
        author,
        changes.map(({ expected }) => expected),
      ]),
    ).to.deep.equal([
      [undefined, [{ text: 'Supprimer' }]],
      ['ana', [undefined]],
    ]);
    expect(read(directory, '.localepack/.gitignore')).to.equal('*\n');
  });

  it('loses no change when several processes save at once', async () => {
    const directory = shop({ 'en.json': { n: 'N' }, 'fr.json': { n: '0' } });
    const script = `import { FileStore } from ${JSON.stringify(bundled)};
      const store = new FileStore('.');
      for (let saved = 0; saved < 10; ) {
        const [{ text }] = await store.rows({ locale: 'fr' });
        const change = { baseName: '${NAME}', key: 'n', locale: 'fr', expected: { text }, wording: { text: String(+text + 1) } };
        if ((await store.apply([change])).batch) saved++;
      }
      console.log(['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => process.listenerCount(signal)).join());`;
    const runs = [1, 2, 3].map(() =>
      promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { cwd: directory }),
    );
    for (const { stdout } of await Promise.all(runs)) expect(stdout, 'signal handlers').to.equal('0,0,0\n');
    expect(JSON.parse(read(directory, 'locales/fr.json')).n).to.equal('30');
    expect(await new FileStore(directory).history()).to.have.length(30);
  });

  it('has all of a batch or none, wherever its process is killed', async () => {
    const changes = [change('a', 'un', 'UN'), change('a', undefined, 'eins', 'de')];
    const outcomes = new Set();
    for (let step = 1, hasEnded = false; !hasEnded; step++) {
      const directory = shop({ 'en.json': { a: 'A' }, 'fr.json': { a: 'un' } });
      const before = withoutState(directory);
      const script = `import fs from 'node:fs'; import { FileStore } from ${JSON.stringify(bundled)};
        let steps = 0; const { renameSync } = fs;
        fs.renameSync = (...args) => { renameSync(...args); if (++steps === ${step}) process.kill(process.pid, 'SIGKILL'); };
        await new FileStore('.').apply(${JSON.stringify(changes)});`;
      hasEnded = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: directory }).status === 0;
      const store = new FileStore(directory);
      const texts = [...(await store.rows({ locale: 'fr' })), ...(await store.rows({ locale: 'de' }))].map(
        ({ text }) => text,
      );
      outcomes.add(`${texts} ${(await store.history()).length}`);
      if (hasEnded) continue;
      expect(withoutState(directory).filter(([name]) => !name.endsWith('.tmp'))).to.deep.equal(before);
      expect(reasonsOf(await store.apply(changes))).to.equal(undefined);
      expect(fs.readdirSync(path.join(directory, '.localepack'))).not.to.include('journal');
    }
    expect([...outcomes]).to.deep.equal(['un, 0', 'UN,eins 1']);
  });
});
