import { expect } from 'chai';
import { cli, folder, read, under } from '../../support/fixtures.js';

const keyed = (texts) =>
  Array.isArray(texts) ? Object.fromEntries(texts.map((text, index) => [`k${index}`, text])) : texts;
const dependingOn = (...names) => ({ devDependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const project = (files, json = {}, others = {}) =>
  folder({ 'package.json': { name: 'shop', private: true, ...json }, ...under('locales', files), ...others });
const init = (directory, ...flags) => cli(directory, 'init', 'locales', '--json', ...flags).json;
const initFor = (texts, ...dependencies) => init(project({ 'en.json': keyed(texts) }, dependingOn(...dependencies)));

const PLURAL = '{n, plural, one {# car} other {# cars}}';

describe('the syntax that init chooses', () => {
  // The source text, the dependencies, the syntax, and a part of what it went by.
  const CASES = [
    [['Hi {name}', PLURAL], [], 'formatjs', 'plural'],
    [['{0,choice,0#none|1#one}', PLURAL, `${PLURAL}!`], [], 'java', 'choice'],
    [['Hi {{name}}'], [], 'i18next', '"Hi {{name}}"'],
    [{ car_one: 'A car', car_other: 'Cars' }, [], 'i18next', 'car_other'],
    [['Hi {name}', 'car | cars'], [], 'vue-i18n', 'car | cars'],
    [['Hi', '@:k0 there'], [], 'vue-i18n', '@:k0'],
    [['Hi %s', '%(n)d cars', 'Use {braces}'], [], 'printf', '"Hi %s" and 1 other'],
    [['Hi {name}'], ['vue', '@nuxtjs/i18n'], 'vue-i18n', '@nuxtjs/i18n in package.json'],
    [['Hi {name}', 'Cars | {n} left'], ['react-intl'], 'formatjs', 'react-intl'],
    [['Hi'], ['react-i18next'], 'i18next', 'react-i18next'],
    [['Hi'], ['y18n'], 'printf', 'y18n'],
    [['Hi {name}'], ['i18next', 'i18next-icu'], 'formatjs', 'i18next-icu'],
    [['Hi {name}'], ['sprintf-js', 'vue-i18n'], 'vue-i18n', 'vue-i18n'],
  ];
  for (const [texts, dependencies, syntax, evidence] of CASES) {
    it(`is ${syntax} for ${JSON.stringify(texts)} with [${dependencies}]`, () => {
      const result = initFor(texts, ...dependencies);
      expect(result.syntax).to.equal(syntax);
      expect(result.syntaxEvidence).to.include(evidence);
      expect(result.notes.join()).not.to.include('Could not tell');
    });
  }

  it('is assumed, with a note, where the text fits several', () => {
    for (const texts of [['Hi {name}'], ['Hi'], ['Home | Shop', '100% sure', 'ana@example.com', 'Hi {name}']]) {
      const { syntax, syntaxEvidence, notes } = initFor(texts, 'yargs');
      expect([syntax, syntaxEvidence, notes.length]).to.eql(['formatjs', null, 1]);
      expect(notes[0]).to.match(/^Could not tell the syntax.*--syntax/);
    }
  });

  it('goes by the text where a dependency cannot be right, and says so', () => {
    const { syntax, notes } = initFor(['Hi {name}', 'Bye {name}', 'Yes {name}', PLURAL], 'vue-i18n');
    expect([syntax, notes.join()]).to.eql([
      'formatjs',
      'package.json has vue-i18n, but the text is not in its syntax. If it should be, pass --syntax vue-i18n.',
    ]);
  });

  it("is Flutter's for ARB, unless that is in ICU's own grammar", () => {
    const syntaxOf = (text, others) => init(project({ 'app_en.arb': { a: text } }, {}, others)).syntax;
    expect([
      syntaxOf('{n, plural, other{Rank #{n}}}'),
      syntaxOf(PLURAL),
      syntaxOf('{n, number}'),
      syntaxOf(PLURAL, { 'pubspec.yaml': 'name: shop' }),
      syntaxOf('Hi', { 'l10n.yaml': '# use-escaping: true\n' }),
      syntaxOf('Hi', { 'l10n.yaml': 'arb-dir: locales\r\nuse-escaping: true # braces\r\n' }),
    ]).to.eql(['flutter', 'formatjs', 'formatjs', 'flutter', 'flutter', 'flutter-escaping']);
  });

  it('is the one that the manifest names, even with --force', () => {
    for (const syntax of ['formatjs', 'java']) {
      const directory = project({ 'app_en.arb': { a: 'Hi' } }, { localepack: { syntax } });
      expect(init(directory, '--force')).to.include({ syntax, syntaxEvidence: 'the manifest' });
      expect(JSON.parse(read(directory, 'package.json')).localepack.syntax).to.equal(syntax);
      expect(init(directory, '--force', '--syntax', 'flutter').syntax).to.equal('flutter');
    }
  });

  it("is the dependency's in a new project", () => {
    const directory = project({}, dependingOn('i18next'));
    expect(cli(directory, 'init').stdout).to.match(/Going by +i18next in package.json/);
    expect(read(directory, 'locales/en.json')).to.include('{{name}}');
  });

  it('is told by check too, for a plain folder', () => {
    const files = { 'en.json': { a: 'Hi {name}', b: 'Hi $name$' }, 'fr.json': { a: '{name} @ home' } };
    const { problems, notes } = cli(project(files, dependingOn('vue-i18n')), 'check', 'locales', '--json').json;
    expect(problems.map(({ code }) => code)).to.eql(['MESSAGE_SYNTAX']);
    expect(notes[0]).to.equal('The syntax is "vue-i18n", going by vue-i18n in package.json.');
    expect(cli(folder(files), 'check').stdout)
      .to.include('Could not tell the syntax')
      .and.include('"$name$"');
  });
});

describe("init's notes", () => {
  for (const placeholder of [
    '$name$',
    '%<name>s',
    ':name',
    '__name__',
    '${name}',
    '{{ name | upper }}',
    '%user%',
    '{$name}',
  ]) {
    it(`quote ${placeholder}, which no syntax fills, and say what works`, () => {
      expect(initFor(['Hello', `Hi ${placeholder}!`]).notes.at(-1))
        .to.include(`such as "${placeholder}", found in 1 text`)
        .and.include('getString');
    });
  }

  it('quote a placeholder of another syntax than the one that was named', () => {
    const notesFor = (text, syntax) => init(project({ 'en.json': { a: text } }), '--syntax', syntax).notes.join();
    expect(notesFor('Hi {name}', 'i18next')).to.include('"{name}"');
    expect(notesFor('Hi {{name}}', 'formatjs')).to.include('"{{name}}"');
    expect(notesFor('Hi %s', 'vue-i18n')).to.include('"%s"');
  });

  it('pass over text that only looks like a placeholder', () => {
    const texts = ['Costs ${price}, or $5', 'At 10:30 :smile:', 'Note: see http://a.b/%2Fs', '50% off, 20%', PLURAL];
    expect(initFor(texts).notes).to.eql([]);
  });

  it('tell of pluralForms where a language seems to have its own rule, until the manifest has it', () => {
    const files = {
      'en.json': { a: 'car | cars', b: 'no car | car | cars' },
      'de.json': { a: 'a | b | c' },
      'cs.json': { b: 'a | b | c' },
      'pl.json': { a: 'a | b | c' },
      'ru.json': { b: 'a | b | c | d' },
    };
    expect(init(project(files)).notes.join())
      .to.include('In ru, "b" has more forms than the default rule can reach')
      .and.include('for pl, ru,')
      .and.include('"pluralForms": { "ru": ["=0", "one", "few", "many"] }');
    const pluralForms = { pl: ['one', 'few', 'many'], ru: ['=0', 'one', 'few', 'many'] };
    expect(init(project(files, { localepack: { pluralForms } })).notes).to.eql([]);
  });
});
