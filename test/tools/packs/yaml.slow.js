import path from 'node:path';
import { expect } from 'chai';
import { parse } from 'yaml';
import { cli, filesOf, folder, install, loaderOf, read, shop, shopPack, under, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const FRENCH = 'plugins/fr/resources/fr.yml';

function succeeds(directory, ...args) {
  const { status, stdout, stderr, json } = cli(directory, ...args);
  expect(status, stdout + stderr).to.equal(0);
  return json;
}

/** A French file after a `sync` against each version of the source in turn. */
function synced(french, ...sources) {
  const directory = shop({}, {}, shopPack('fr', { 'fr.yml': french }, { locales: ['fr'] }));
  for (const source of sources) succeeds(write(directory, { 'locales/en.yml': source }), 'sync', 'plugins/fr');
  return read(directory, FRENCH);
}

describe('the command on YAML', () => {
  it('creates a file with the notes and the source texts, in which nothing serves yet', () => {
    const source =
      'en:\n  # A greeting\n  hi: "{name}, hi" # short\n  menu:\n    no: |\n      One\n      Two\n  days: [Mon]\n';
    const directory = shop({ 'en.yml': source });
    succeeds(directory, 'create', 'fr', '--out', 'plugins/fr');
    const text = read(directory, FRENCH);
    expect(text).to.equal(
      'fr:\n  # A greeting\n  # short\n  # {name}, hi\n  hi:\n  menu:\n    # One\n    # Two\n    "no":\n  # ["Mon"]\n  days:\n',
    );
    expect(loaderOf(directory).getBundle(NAME, 'fr').getString('hi')).to.equal('{name}, hi');
  });

  it('writes any key, and keeps one that is also the locale', () => {
    const keys = ['a: b', '#', '<<', '- x', ' pad ', '1.0', 'null', '\u2028\x85', 'x'.repeat(1100), '😀', ''];
    const directory = shop({ 'en.json': Object.fromEntries(keys.map((key) => [key, 'a\nb: c'])) });
    succeeds(directory, 'create', 'fr', '--format', 'yaml', '--out', 'plugins/fr');
    expect(Object.keys(parse(read(directory, 'plugins/fr/resources/fr.yaml')))).to.have.members(keys);

    const cards = shop({ 'en.yml': 'id:\n  card: Card' });
    succeeds(cards, 'create', 'id', '--out', 'plugins/id');
    expect(parse(read(cards, 'plugins/id/resources/id.yml'))).to.deep.equal({ id: { id: { card: null } } });
  });

  it('adds keys in their places, and changes no other byte', () => {
    const french =
      '\ufeff---\r\n# Head\r\nfr:\r\n    b:   \'Bé\'  # stays\r\n\r\n    m:\r\n        # Above\r\n        y: >\r\n            Long\r\n    z: "Zed"';
    expect(synced(french, 'en:\n  a: A\n  b: B\n  m: {x: X, y: Y, w: W}\n  n: {o: O}\n  z: Z\n  end: E')).to.equal(
      "\ufeff---\r\n# Head\r\nfr:\r\n    # A\r\n    a:\r\n    b:   'Bé'  # stays\r\n\r\n    m:\r\n        # X\r\n        x:\r\n        # Above\r\n        y: >\r\n            Long\r\n" +
        '        # W\r\n        w:\r\n    "n":\r\n        # O\r\n        o:\r\n    z: "Zed"\r\n    # E\r\n    end:\r\n',
    );
  });

  const additions = [
    ['an empty file', '', 'a: A', '# A\na:\n'],
    ['an empty file of Rails', '# Head', 'en: {a: A}', '# Head\nfr:\n  # A\n  a:\n'],
    ['an empty document', '---\n...\n', 'a: A', '---\n# A\na:\n...\n'],
    ['a bare locale', 'fr:', 'a: A', 'fr:\n  # A\n  a:\n'],
    ['an empty map', 'fr: {} # none\n', 'a: A', 'fr: # none\n  # A\n  a:\n'],
    ['braces', 'm: {a: x, e: {}}\n', 'm: {a: A, b: B, e: {f: F}}', 'm: {a: x, "b": null, e: {"f": null}}\n'],
    ['a list', 'a:\n- x\n- y\n...\n', 'a: [A, B]\nb: B', 'a:\n- x\n- y\n# B\nb:\n...\n'],
    ['a key with no text', 'a: # later\n# End\n', 'a: A\nb: B', 'a: # later\n# B\nb:\n# End\n'],
    ['an alias', 'a: &a\n  x: y\nb: *a\n', 'a: {x: X}\nb: {x: X, z: Z}', 'a: &a\n  x: y\nb: *a\n# Z\nb.z:\n'],
    ['a text that is now a map', 'a: x\n', 'a: {b: B}', 'a: x\n# B\na.b:\n'],
    ['a map that is now a text', "a:\n  # Old\n  b: 'x'\n", 'a: A', "# Old\na.b: 'x'\n# A\na:\n"],
  ];
  for (const [name, french, source, expected] of additions)
    it(`adds a key to ${name}`, () => expect(synced(french, source)).to.equal(expected));

  const renames = [
    [
      'in place',
      "# Note\n'old':  'Un' # x\nk: y\n",
      'old: One\nk: K',
      'new: One\nk: K',
      "# Note\n'new':  'Un' # x\nk: y\n",
    ],
    [
      'into another map',
      'fr:\n  a:\n    # Note\n    old: |-\n      Un\n       deux\n  k: y\n',
      'a: {old: One}\nk: K',
      'k: K\nb: {c: {new: One}}',
      'fr:\n  k: y\n  b:\n    c:\n      # Note\n      new: |-\n        Un\n         deux\n',
    ],
    ['below its old name', "fr:\n  a: 'Un'\n", 'a: One', 'a: {b: One}', "fr:\n  a:\n    b: 'Un'\n"],
    ['out of braces', 'm: {old: Un, k: y}\n', 'm: {old: One, k: K}', 'm: {k: K}\nnew: One', 'm: {k: y}\nnew: "Un"\n'],
    [
      'with an anchor',
      'old: &x Un\nk: *x\n',
      'old: One\nk: K',
      'k: K\nm: {new: One}',
      'old: &x Un\nk: *x\nm:\n  new: "Un"\n',
    ],
  ];
  for (const [name, french, before, after, expected] of renames)
    it(`moves a renamed key ${name}`, () => expect(synced(french, before, after)).to.equal(expected));

  it('adopts, checks, types, splits, releases and compiles a project', () => {
    const directory = folder({
      'package.json': { name: 'shop', version: '1.0.0' },
      ...under('locales', {
        'en.yml': 'en:\n  m:\n    hi: Hi {name}\n',
        'fr.yml': 'fr:\n  m:\n    hi: Salut {name}\n',
        'config.yml': '- 1',
      }),
    });
    expect(succeeds(directory, 'init', '--json')).to.deep.include({
      baseNames: [NAME],
      locales: ['en', 'fr'],
      unplaced: [],
    });
    expect(succeeds(directory, 'check', '--json').problems).to.deep.equal([]);
    succeeds(directory, 'types', '--out', 'keys.d.ts');
    expect(read(directory, 'keys.d.ts')).to.contain('m.hi');
    succeeds(directory, 'compile', '--out', 'built');
    expect(read(directory, 'built/locales/fr.js')).to.contain('Salut {name}');
    succeeds(directory, 'release', '--out', 'released');
    expect(JSON.parse(read(directory, 'released/shop-locale-fr/resources/fr.json'))).to.deep.equal({
      m: { hi: 'Salut {name}' },
    });
    succeeds(directory, 'split', 'locales', '--name', 'shop', '--out', 'parts');
    const parts = path.join(directory, 'parts');
    const loader = loaderOf(install(path.join(parts, 'shop'), filesOf(path.join(parts, 'shop-locale-fr'))));
    expect(loader.getBundle(NAME, 'fr').format('m.hi', { name: 'Ana' })).to.equal('Salut Ana');
  });

  const DATA = {
    'config.yml': 'port: {{ port }}',
    'pubspec.yaml': 'name: shop',
    'l10n.yaml': 'arb-dir: .',
    'crowdin.yml': 'files: []',
    'pnpm-lock.yaml': 'a: 1\n---\nb: 2',
    'countries.yml': '- fr',
    'app.yml': 'pattern: "{"',
    'data/plans.yaml': 'free: 0',
  };
  const layouts = [
    { 'en.json': { a: 'A' }, 'fr.json': { a: 'B' }, 'fr.yml': 'a: B' },
    { 'Messages.properties': 'a=A', 'Messages_fr.properties': 'a=B' },
    { 'app_en.arb': { a: 'A' }, 'app_fr.arb': { a: 'B' } },
    { 'en.mjs': 'export default { a: "A" }', 'fr.mjs': 'export default { a: "B" }' },
    {
      'en/ui.json': { a: 'A' },
      'fr/ui.json': { a: 'B' },
      'en/meta.yml': 'a: b',
      'en/cities.yml': '- a',
      'fr/cities.yml': '- b',
    },
  ];
  for (const files of layouts) {
    it(`passes over YAML that is data, beside ${Object.keys(files)[0]}`, () => {
      const directory = folder({ 'package.json': { name: 'shop' }, ...under('locales', { ...files, ...DATA }) });
      const { baseNames, unplaced } = succeeds(directory, 'init', '--json');
      expect([baseNames.length, unplaced]).to.deep.equal([1, []]);
      expect(succeeds(directory, 'check', '--json').problems).to.deep.equal([]);
      succeeds(directory, 'compile', '--out', 'built');
    });
  }
});
