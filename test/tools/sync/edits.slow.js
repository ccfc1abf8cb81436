// No command that edits a file may lose a text that is in it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  CLI,
  cli,
  contentsOf,
  folder,
  loaderOf,
  read,
  run,
  shop,
  shopPack,
  under,
  write,
} from '../../support/fixtures.js';

const PACK = 'plugins/fr';
const french = (directory) => loaderOf(directory, { strict: true }).getBundle('shop.Messages', 'fr');
const project = (source, file, content, manifest) =>
  shop({ 'en.json': source }, manifest, shopPack('fr', { [file]: content }));
const packFile = (directory, name) => read(directory, PACK, 'resources', name);
const KEYED = 'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n';

describe('sync', () => {
  it('makes room for a text whose name an object has', () => {
    const directory = project({ menu: 'Menu', 'menu.open': 'Open' }, 'fr.json', { menu: { open: 'Ouvrir' } });
    expect(cli(directory, 'sync', PACK).status).to.equal(0);
    expect(packFile(directory, 'fr.json')).to.equal('{\n  "menu": null,\n  "menu.open": "Ouvrir"\n}');
    expect(french(directory).getString('menu.open')).to.equal('Ouvrir');
  });

  const ORDERED = {
    json: [
      '{\n\t"b": "2",\n\t"g": {\n\t\t"e": "5"\n\t}\n}',
      /^{\n\t"a": null,\n\t"b": "2",\n\t"c": null,\n\t"g": {\n\t\t"d": null,\n\t\t"e": "5",\n\t\t"f": null\n\t}\n}$/,
    ],
    arb: [
      '{\n  "@@locale": "fr",\n  "b": "2",\n  "@b": {},\n  "g.e": "5"\n}',
      /@@locale[^]*"a"[^]*"@a"[^]*"b"[^]*"@b"[^]*"c"[^]*"g.d"[^]*"g.e"[^]*"g.f"/,
    ],
    properties: [
      'b = 2\r\ng.e = 5\\\r\n  5',
      /^# a = A\r\nb = 2\r\n# c = C\r\n# g.d = D\r\ng.e = 5\\\r\n {2}5\r\n# g.f = F\r\n$/,
    ],
    xml: [
      '<properties>\n  <entry key="b">2</entry>\n  <entry key="g.e">5</entry>\n</properties>',
      /"a".*\n.*"b".*\n.*"c".*\n.*"g.d".*\n.*"g.e".*\n.*"g.f".*\n<\/properties>/,
    ],
    po: [
      `${KEYED}\n# mine\nmsgctxt "b"\nmsgid "B"\nmsgstr "2"\n\nmsgctxt "g.e"\nmsgid "E"\nmsgstr "5"\n`,
      /"a"[^]*# mine\nmsgctxt "b"[^]*"c"[^]*"g.d"[^]*"g.e"[^]*"g.f"\nmsgid "F"\nmsgstr ""\n$/,
    ],
  };
  for (const [format, [before, after]] of Object.entries(ORDERED)) {
    it(`adds each key where the source has it, in ${format}`, () => {
      const directory = project({ a: 'A', b: 'B', c: 'C', g: { d: 'D', e: 'E', f: 'F' } }, `fr.${format}`, before);
      cli(directory, 'sync', PACK);
      expect(packFile(directory, `fr.${format}`)).to.match(after);
    });
  }

  it('adds keys in the middle of a file in a legacy encoding, and keeps its bytes', () => {
    const japanese = Buffer.from('b = \x95\x5c\x8e\xa6\n', 'latin1');
    const directory = shop(
      { 'en.json': { a: 'é', b: 'B' } },
      {},
      shopPack('fr', { 'fr.properties': japanese }, {}, { encoding: 'shift_jis' }),
    );
    cli(directory, 'sync', PACK);
    expect(fs.readFileSync(path.join(directory, PACK, 'resources/fr.properties'))).to.eql(
      Buffer.concat([Buffer.from('# a = \\u00e9\n'), japanese]),
    );
  });

  it('brings an obsolete PO entry back, with its comments, its flags and its old source text', () => {
    const obsolete =
      '# mine\n#~ msgid "Open"\n#~ msgstr ""\n#~ "Ouvrir"\n\n#, fuzzy\n#~| msgid "Quit"\n#~ msgid "Close"\n#~ msgstr "Quitter"\n#~ msgid "Gone"\n#~ msgstr "Parti"\n';
    const directory = shop(
      { 'en.po': 'msgid "Open"\nmsgstr ""\n\nmsgid "Close"\nmsgstr ""\n' },
      {},
      shopPack('fr', { 'fr.po': `msgid ""\nmsgstr ""\n\n${obsolete}` }),
    );
    cli(directory, 'sync', PACK);
    expect(french(directory).toObject()).to.eql({ Open: 'Ouvrir', Close: 'Close' });
    expect(packFile(directory, 'fr.po'))
      .to.include('# mine\nmsgid "Open"')
      .and.include('#, fuzzy\nmsgid "Close"\nmsgstr "Quitter"');
    expect(packFile(directory, 'fr.po').match(/#~.*/g)).to.eql(['#~ msgid "Gone"', '#~ msgstr "Parti"']);

    const keyed = project(
      { a: 'Move to trash' },
      'fr.po',
      `${KEYED}\n#~ msgctxt "a"\n#~ msgid "Delete"\n#~ msgstr "Supprimer"\n`,
    );
    expect(cli(keyed, 'sync', PACK, '--json').json.stale).to.equal(1);
  });

  it('reports a source text that has become a number or a list, and does not accept it', () => {
    const entries = ['a', 'b', 'c'].map(
      (key) => `\nmsgctxt "${key}"\nmsgid "Old"\nmsgstr "${key === 'c' ? '' : 'Vieux'}"\n`,
    );
    const directory = project({ a: 5, b: ['x', 'y'], c: ['z'], d: ['new'] }, 'fr.po', KEYED + entries.join(''));
    const before = packFile(directory, 'fr.po');
    const { status, json } = cli(directory, 'sync', PACK, '--accept', '--json');
    expect([status, json.accepted, json.unfit.map(({ key }) => key)]).to.eql([0, 0, ['a', 'b', 'c', 'd']]);
    expect(cli(directory, 'sync', PACK).stdout).to.include('b needs your attention: the source is now an array');
    expect(packFile(directory, 'fr.po')).to.equal(before);
  });

  it('writes nothing if a file is saved while it runs', () => {
    // The save comes when the command has written its first temporary file.
    const editor = `const fs = require('node:fs');
      fs.fsyncSync = () => fs.writeFileSync('${PACK}/resources/fr.json', '{ "a": "saved" }');`;
    const directory = write(project({ a: 'A', b: 'B' }, 'fr.json', { a: 'old' }), { 'editor.cjs': editor });
    const { status, stderr } = run(process.execPath, ['-r', './editor.cjs', CLI, 'sync', PACK], { cwd: directory });
    expect([status, contentsOf(path.join(directory, PACK, 'resources'))]).to.eql([
      1,
      { 'fr.json': '{ "a": "saved" }' },
    ]);
    expect(stderr).to.match(/fr\.json: Not written, because the file was changed/);
  });

  it('refuses an edit that would hide a translation', () => {
    // To make room for "a", its object would have to become a second "a.b".
    const directory = project({ a: 'A' }, 'fr.json', { a: { b: { c: 'un' } }, 'a.b': { d: 'deux' } });
    const before = contentsOf(directory);
    expect(cli(directory, 'sync', PACK))
      .to.include({ status: 1 })
      .and.have.property('stderr')
      .that.includes('would have lost the text of "a.b.c"');
    expect(contentsOf(directory)).to.eql(before);
  });

  it("keeps a file's group when a member of it, who is not its owner, runs it", function () {
    if (process.getuid?.() !== 0) this.skip();
    const [owner, member, team] = [61_001, 61_002, 61_003];
    const directory = project({ a: 'A', b: 'B' }, 'fr.json', { a: 'un' });
    const file = path.join(directory, PACK, 'resources/fr.json');
    for (const each of [path.dirname(directory), directory]) fs.chmodSync(each, 0o755);
    fs.chmodSync(path.dirname(file), 0o777);
    fs.chownSync(file, owner, team);
    fs.chmodSync(file, 0o664);
    // The member may not be able to read the repository, so the process becomes theirs at its first write.
    write(directory, {
      'member.cjs': `const fs = require('node:fs'); const { accessSync } = fs;
        fs.accessSync = (...args) => {
          if (!process.getuid()) { process.setgroups([${team}]); process.setgid(${member}); process.setuid(${member}); }
          return accessSync(...args);
        };`,
    });
    expect(spawnSync(process.execPath, ['-r', './member.cjs', CLI, 'sync', PACK], { cwd: directory }).status).to.equal(
      0,
    );
    expect(fs.statSync(file)).to.include({ uid: member, gid: team, mode: 0o100664 });
  });
});

describe('create --force', () => {
  it('does not replace a file that has a translation in it', () => {
    const directory = shop({ 'en.json': { a: 'A' } });
    cli(directory, 'create', 'fr');
    write(directory, { 'shop-locale-fr/resources/fr.json': '{ "a": "un" }' });
    expect(cli(directory, 'create', 'fr', '--force').stderr).to.include('would have lost the text of "a"');
    expect(read(directory, 'shop-locale-fr/resources/fr.json')).to.include('un');
  });
});

describe('create and sync, on generated texts', () => {
  const PIECES = [
    'a',
    'b',
    'é',
    '表',
    '😀',
    ' ',
    '\n',
    '\r',
    '\r\n',
    '\t',
    '\u2028',
    '\x85',
    '\x01',
    '\0',
    '\ud800',
    '"',
    "'",
    '\\',
    '#',
    '!',
    '=',
    ':',
    '<',
    '&',
    '--',
    '-->',
    ']]>',
    '$&',
    'msgid ',
    '\\u',
  ];
  const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
  const key = fc.oneof(
    text,
    fc.array(fc.constantFrom('a', 'b', '1', '__proto__'), { minLength: 1, maxLength: 3 }).map((each) => each.join('.')),
  );
  const entries = fc.uniqueArray(fc.record({ key, text, note: text, isOld: fc.boolean() }), {
    selector: (each) => each.key,
    minLength: 2,
    maxLength: 8,
  });
  const FAMILIES = fc.sample(entries, { seed: 20261221, numRuns: 150 });
  const LAYOUT = { bundleName: '{locale}/{simpleName}' };
  const sourceOf = (some) =>
    Object.fromEntries(
      some.flatMap(({ key, text, note }) => [
        [key, text],
        [`@${key}`, { description: note }],
      ]),
    );
  const sources = (isWanted) =>
    Object.fromEntries(
      FAMILIES.map((some, index) => [`en/f${index}.arb`, JSON.stringify(sourceOf(some.filter(isWanted)))]),
    );

  /** Does what a translator would to every entry of a file. */
  const TRANSLATE = {
    json: (file) => file.replaceAll(/(?<=": )(null|"")(?=,?$)/gm, '"T"'),
    arb: (file) => file.replaceAll(/(?<=\n {2}"[^\n]*": )""(?=,?$)/gm, '"T"'),
    properties: (file) => file.replaceAll(/^# /gm, ''),
    xml: (file) => file.replaceAll(/<!-- | -->/g, ''),
    po: (file) => file.replaceAll(/(?<=\n)msgstr ""(?!\n")/g, 'msgstr "T"'),
  };
  for (const [format, translate] of Object.entries(TRANSLATE)) {
    it(`keep every translation, and make room for every key that ${format} can hold`, () => {
      const directory = shop(
        sources(({ isOld }) => isOld),
        LAYOUT,
      );
      expect(cli(directory, 'create', 'fr', '--format', format, '--out', PACK)).to.include({ status: 0, stderr: '' });
      const files = path.join(directory, PACK, 'resources/fr');
      const translated = () => {
        for (const name of fs.readdirSync(files)) write(files, { [name]: translate(read(files, name)) });
        return served();
      };
      const served = () => {
        const loader = loaderOf(directory, { strict: true });
        return FAMILIES.map((_, index) => {
          const bundle = loader.getBundle(`shop.f${index}`, 'fr');
          return [...bundle.keySet()].flatMap((each) =>
            bundle.explain(each)[0].package === 'shop' ? [] : [[each, bundle.getString(each)]],
          );
        });
      };
      const before = translated();
      expect(before.flat()).to.have.length.above(100);

      write(
        directory,
        under(
          'locales',
          sources(() => true),
        ),
      );
      const { status, json } = cli(directory, 'sync', PACK, '--json');
      expect(status, json.error?.message).to.equal(0);
      served().forEach((now, index) => expect(now).to.have.deep.members(before[index]));
      expect(cli(directory, 'sync', PACK, '--json').json.files).to.eql([]);
      expect(translated().flat().length + (json.unfit?.length ?? 0)).to.equal(FAMILIES.flat().length);
    });
  }
});

describe('init', () => {
  it('edits the package.json of its own folder, even if that has no name', () => {
    for (const own of [{}, { type: 'module' }, { private: true }]) {
      const parent = folder({ 'package.json': '{ "name": "parent" }', 'site/package.json': own });
      expect(cli(path.join(parent, 'site'), 'init').status).to.equal(0);
      expect(read(parent, 'package.json')).to.equal('{ "name": "parent" }');
      expect(loaderOf(path.join(parent, 'site')).getBundle('site.Messages', 'en').containsKey('greeting')).to.equal(
        true,
      );
    }
  });

  for (const files of [
    ['und.properties', 'en.properties', 'fr.properties'],
    ['und.properties'],
    ['M.properties', 'M_fr.properties', 'a*b.properties', 'a*b_fr.properties', ' x/M.properties'],
    ['en/a*.json', 'fr/a*.json', 'en/b.json', 'fr/b.json', 'und/b.json'],
  ]) {
    it(`places or lists each of ${files.join(', ')}`, function () {
      if (process.platform === 'win32') this.skip();
      const contents = files.map((name) => [`locales/${name}`, name.endsWith('json') ? { a: 'b' } : 'a=b']);
      const directory = folder({ 'package.json': { name: 'shop' }, ...Object.fromEntries(contents) });
      const { status, json } = cli(directory, 'init', '--json');
      expect(status, json.error?.message).to.equal(0);
      const checked = cli(directory, 'check');
      expect(checked.status, checked.stdout).to.equal(0);
      expect(Number(/(\d+) files?:/.exec(checked.stdout)[1]) + json.unplaced.length).to.equal(files.length);
    });
  }
});
