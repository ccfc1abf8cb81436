import path from 'node:path';
import { expect } from 'chai';
import { app, cli, CLI, folder, pack, resources, run, SERVICE, shop, shopPack, under } from '../../support/fixtures.js';

/** The codes that `check` gives for one translated text. */
function codesFor(source, translation, { locale = 'fr', args = [] } = {}) {
  const directory = folder({ 'M.json': { key: source }, [`M_${locale}.json`]: { key: translation } });
  return cli(directory, 'check', '--json', ...args)
    .json.problems.map(({ severity, code }) => `${severity} ${code}`)
    .join();
}

describe('localepack check', () => {
  const JDK = { args: ['--compat', 'jdk'] };
  const plural = '{n, plural, one {# a} other {# b}}';
  const cases = [
    ['Hi {0}', 'Salut {0]', 'error MESSAGE_SYNTAX'],
    ['Hi {name', 'Salut', 'error MESSAGE_SYNTAX'],
    ['Hi {0}', 'Salut {0} {1}', 'error UNKNOWN_ARGUMENT'],
    ['Hi {name}', 'Salut {nom}', 'error UNKNOWN_ARGUMENT,warning DROPPED_ARGUMENT'],
    ['{a} owes ${b}', '{a} doit ${c}', 'error UNKNOWN_ARGUMENT,warning DROPPED_ARGUMENT'],
    ['Open {0}', "Ouvrir '{0}'", 'error QUOTED_ARGUMENT'],
    ['Of {0}', "d'{0}", 'error QUOTED_ARGUMENT', JDK],
    ['{0} is', "{0} n'est", 'warning SWALLOWED_APOSTROPHE', JDK],
    ['Hi {0}', 'Salut', 'warning DROPPED_ARGUMENT'],
    ['Hi', '', 'warning EMPTY_VALUE'],
    ['Hi', ['Salut'], 'error WRONG_TYPE'],
    ['Summer', 'Ã©tÃ©', 'warning SUSPECT_ENCODING'],
    [plural, plural, 'warning MISSING_PLURAL', { locale: 'ru' }],
    [plural, '{n, plural, one {№ a} other {№ b}}', 'warning DROPPED_ARGUMENT'],
    [plural, "{n, plural, one {'#' a} other {'#' b}}", 'error QUOTED_ARGUMENT'],
    [plural, '{n, plural, one {один} few {#} many {#} other {#}}', 'warning DROPPED_ARGUMENT', { locale: 'ru' }],
    [plural, '{n, date}', 'error ARGUMENT_TYPE'],
    ['{g, select, f {a} other {b}}', '{g, select, femme {a} other {b}}', 'warning UNKNOWN_BRANCH'],
    ['{0,number}', '{0,number,precent}', 'error UNKNOWN_STYLE'],
    ['{0,number}', '{0,number,USD}', 'error UNKNOWN_STYLE'],
    ['{0,number}', '{0,number,@@#}', 'warning AMBIGUOUS_STYLE'],
    ['{0,number}', '{0,number,0.05}', 'warning AMBIGUOUS_STYLE'],
    ['{0,date}', '{0,date,uuuu-MM}', 'warning AMBIGUOUS_STYLE'],
    ["Open '{name}'", "Ouvrir '{name}'", 'warning QUOTED_ARGUMENT'],
    ['{0,list}', '{0,date}', 'error ARGUMENT_TYPE'],
    // None of these is a fault.
    ['{0,date}', "{0,date,'uuuu' SSS}", ''],
    ["'{0}' is {0}", "'{0}' est {0}", ''],
    ['{n, plural, other {# b}}', '{n, plural, other {# b}}', '', { locale: 'ru' }],
    [plural, '{n, plural, other {# b}}', '', { locale: 'la' }],
    ['Hi {{name}}', 'Salut {{name}}', ''],
    ['{n} files', plural, ''],
    ['{g, select, f {a} other {b}}', '{g, select, f {a} n {c} other {b}}', ''],
    ['Of {0}', "d'{0}", ''],
    ['It is', "C'est", '', JDK],
    [plural, '{n, plural, =1 {un} other {#}}', ''],
    ['{g, select, f {her} other {his}}', 'son', ''],
    ['Use ${group} or #{name}', 'Utilisez ${groupe}', ''],
    ['Like {1,3,4} or { a | b } or ${...}', 'Comme {1,3,4} ou ${...}', ''],
    ['NO', 'NÃO, “IRMÃ”, não????', '', { locale: 'pt' }],
  ];
  for (const [source, translation, expected, options] of cases) {
    it(`${source} → ${translation}: ${expected || 'nothing'}`, () =>
      expect(codesFor(source, translation, options)).to.equal(expected));
  }

  it("reports another library's arguments beside ours, an object written twice, and a name that no search reaches", () => {
    const directory = folder({
      'M.properties': 'a={0}\nb=Hi {{name}}\nc={user.name}\nd=${user.home}',
      'M_sr@latin.properties': '',
      'M_fr (1).properties': '',
      'N.json': '{ "menu": { "open": "Open" },\n"menu": { "close": "Close" } }',
    });
    const { problems } = cli(directory, 'check', '--json').json;
    expect(problems.map(({ file, line, code }) => `${file}:${line} ${code}`)).to.deep.equal([
      'M.properties:2 MESSAGE_SYNTAX',
      'M.properties:3 MESSAGE_SYNTAX',
      'M_fr (1).properties:1 UNREACHABLE_FILE',
      'M_sr@latin.properties:1 UNREACHABLE_FILE',
      'N.json:2 DUPLICATE_KEY',
    ]);
    expect(problems[3].message).to.include('name it M_sr_Latn');
  });

  it('reports file:line as text and as JSON, and fails only for errors unless strict', () => {
    const directory = folder({
      'M.properties': 'a=1\nb={0}',
      'M_fr.properties': 'a=1\n\na=2\nold=\u001b[2J',
      'M_de.properties': Buffer.from('a=\xe4', 'latin1'),
    });
    const { status, json } = cli(directory, 'check', '--json');
    expect(json.problems.map(({ file, line, code }) => `${file}:${line} ${code}`)).to.deep.equal([
      'M_de.properties:1 SUSPECT_ENCODING',
      'M_fr.properties:3 DUPLICATE_KEY',
      'M_fr.properties:4 OBSOLETE_KEY',
    ]);
    expect(json.problems[1]).to.have.keys('severity', 'code', 'file', 'line', 'key', 'message');
    expect(cli(directory, 'check').stdout)
      .to.include('M_fr.properties:3: warning a: Also on line 1')
      .and.not.include('\u001b');
    expect([status, cli(directory, 'check', '--strict').status]).to.deep.equal([0, 1]);
    expect([50, 51].map((percent) => cli(directory, 'check', '--min-coverage', percent).status)).to.deep.equal([0, 1]);
  });

  it('uses colour only where it is wanted', () => {
    const coloured = (env) =>
      run(process.execPath, [CLI, 'check'], { cwd: folder({ 'M.json': '{' }), env }).stdout.includes('\u001b[');
    expect([coloured({ FORCE_COLOR: '1' }), coloured({ FORCE_COLOR: '1', NO_COLOR: '1' }), coloured({})]).to.deep.equal(
      [true, false, false],
    );
  });

  it('warns of names that no search finds', () => {
    const strays = [
      'M-fr.properties',
      'M.de.properties',
      'M_es.properties.txt',
      'M_iw.properties',
      'M_jp.properties',
      'm_it.properties',
    ];
    const sound = ['M.properties', 'M_he.properties', 'M_pt-br.properties', 'M_acme.properties', 'M-bar.properties'];
    const { json } = cli(
      folder(Object.fromEntries([...strays, ...sound].map((name) => [name, 'a=1']))),
      'check',
      '--json',
    );
    expect(json.problems.map(({ file, code }) => `${file} ${code}`)).to.deep.equal(
      strays.map((name) => `${name} UNREACHABLE_FILE`),
    );
  });

  it('checks an application with its packs', () => {
    const packs = [
      pack('bad-file', { _fr: 'a=\\u', _de: 'a={0}', '_fr.js': 'throw 1' }, { locales: ['fr'] }),
      pack('bad-manifest', {}, { locales: 'fr' }),
      pack('brand', { _acme_fr: 'a={1}' }),
      pack('no-module', {}, { with: './gone.js' }),
      pack('typo', {}, { service: `${SERVICE}s` }),
      {
        ...pack('wrong-folder', { _it: 'a={0}' }, { bundleName: '{language}.{name}' }),
        'resources/es/com/example/Messages_es.properties': 'a={0}',
      },
    ];
    const { status, json } = cli(app({ '': 'a={0}' }, packs), 'check', '--json');
    expect(status).to.equal(1);
    expect(json.problems.map(({ file, code }) => `${file.split(path.sep)[1]} ${code}`)).to.deep.equal([
      'bad-file UNREACHABLE_FILE',
      'bad-file UNREACHABLE_FILE',
      'bad-file MALFORMED_FILE',
      'bad-manifest INVALID_MANIFEST',
      'brand UNKNOWN_ARGUMENT',
      'brand DROPPED_ARGUMENT',
      'no-module INVALID_MANIFEST',
      'typo UNUSED_PACK',
      'wrong-folder UNREACHABLE_FILE',
    ]);
  });

  const findings = (directory, ...args) => {
    const { problems, coverage } = cli(directory, 'check', '--json', ...args).json;
    return [
      ...problems.map(({ file, code }) => `${path.basename(file)} ${code}`),
      ...coverage.map(({ locale, percent }) => `${locale} ${percent}`),
    ];
  };

  it('gives advice on a pattern', () => {
    const directory = folder({
      'M.json': { a: '{n, plural, one {a}, other {b}}', b: '{0} {1, число}', c: '{0} {n plural other {}}' },
    });
    expect(cli(directory, 'check').stdout)
      .to.include('no comma between')
      .and.include('not translated')
      .and.include('A comma follows');
  });

  it('compares a branding with its family, and a library with its own source', () => {
    const library = { 'package.json': { name: 'lib', localepack: {} }, ...resources({ '': 'a={0}', _fr: 'a={0}' }) };
    const directory = app({ '': 'a=1\nb=2', _acme: 'a={1}', _acme_fr: 'b=2', _fr: 'a=1\nb=2' }, [library]);
    expect(findings(directory)).to.deep.equal(['Messages_acme.properties UNKNOWN_ARGUMENT', 'fr 100']);
  });

  it('finds the source text in _en, also in a pack', () => {
    const expected = ['Messages_fr.properties UNKNOWN_ARGUMENT', 'en 100', 'fr 50'];
    expect(findings(app({ '': '', _en: 'a=1\nb=2', _fr: 'a={0}' }))).to.deep.equal(expected);
    expect(findings(app({}, [pack('en', { _en: 'a=1\nb=2' }), pack('fr', { _fr: 'a={0}' })]))).to.deep.equal(expected);
  });

  it('finds a file wherever the search does', () => {
    const layouts = [
      ['{language}/{baseName}', ['pt-BR'], 'pt/com/example/Messages'],
      ['texts', ['fr'], 'texts'],
      ['{language}_{country}', undefined, 'pt-br'],
      ['{name}', ['is'], 'com/example/Messages_is'],
    ];
    for (const [bundleName, locales, stem] of layouts) {
      const directory = app({ '': 'a=1' }, [
        { ...pack('p', {}, { service: 'com.*', bundleName, locales }), [`resources/${stem}.json`]: { a: '{7}' } },
      ]);
      expect(findings(directory)[0]).to.equal(`${path.basename(stem)}.json UNKNOWN_ARGUMENT`);
      expect(cli(directory, 'sync', 'node_modules/p', '--json').json.files).to.deep.equal([]);
    }
  });

  it('counts no text in another script, and a listed locale with no file as empty', () => {
    const directory = app({ '': 'a=1' }, [
      pack('p', { _zh: 'a=1', _zh_TW: '', '_ru.properties.txt': '' }, { locales: ['zh', 'zh-TW', 'ru'] }),
    ]);
    expect(findings(directory).slice(1)).to.deep.equal(['ru 0', 'zh 100', 'zh-TW 0']);
  });

  it('leaves alone scripts and data that are no bundles', () => {
    const files = { 'deploy.js': 'process.exit(3)', 'countries.json': [], 'M.properties': 'a=1' };
    expect(cli(app({}, [], { manifest: { resources: '.' }, files }), 'check')).to.deep.include({
      status: 0,
      stdout: '1 file: 0 errors, 0 warnings\n',
    });
  });

  it('checks one pack, against its consumer when it can find it', () => {
    const files = pack('fr', { _fr: 'a={1}' });
    const consumer = app({ '': 'a=1' }, [files]);
    const alone = folder(files);
    expect(cli(alone, 'check')).to.include({ status: 0 }).and.property('stdout').include('--consumer');
    for (const [cwd, ...args] of [
      [alone, '--consumer', consumer],
      [consumer, alone],
      [folder(), path.join(consumer, 'node_modules/fr')],
    ]) {
      expect(cli(cwd, 'check', ...args).stdout).to.include('UNKNOWN_ARGUMENT');
    }
    expect(
      cli(folder(under('p', { ...resources({}), 'package.json': '{"localepack":' })), 'check', 'p').stdout,
    ).to.include('package.json:1: error');
  });
});

describe("check, in a pack's resources folder", () => {
  it('holds the files against the source, as it does for the pack', () => {
    const directory = shop({ 'en.json': { hi: '{name}' } }, {}, shopPack('pl', { 'pl.json': { hi: '{imię}' } }));
    expect(cli(directory, 'check', 'plugins/pl/resources', '--json').json.problems.map(({ code }) => code)).to.include(
      'UNKNOWN_ARGUMENT',
    );
  });
});

describe('a source with an array of objects', () => {
  it('can have a pack made, synced and checked', () => {
    const directory = shop({ 'en.json': { steps: [{ title: 'One' }, ['a', null]], hi: 'Hi' } });
    const runs = [
      ['create', 'pl'],
      ['sync', 'shop-locale-pl'],
      ['check', 'shop-locale-pl'],
      ['types'],
      ['list'],
      ['compile', '--out', 'out'],
    ];
    expect(runs.map((args) => cli(directory, ...args).stderr).join('')).to.equal('');
  });
});

describe('check, on a package that would be published without its text', () => {
  it('warns', () => {
    const localepack = { uses: ['shop.*'], resources: 'locales', bundleName: '{locale}' };
    const codes = (more) =>
      cli(
        shop({ 'en.json': { a: 'a' } }, {}, { 'package.json': { name: 'shop', localepack, ...more } }),
        'check',
        '--json',
      )
        .json.problems.map(({ code }) => code)
        .join();
    expect(
      [{ files: ['dist'] }, { files: ['dist', './locales/*.json'] }, { files: ['dist'], private: true }, {}].map(codes),
    ).to.deep.equal(['UNPUBLISHED_TEXT', '', '', '']);
  });
});
