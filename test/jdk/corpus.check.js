import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { MessageFormat, PropertyResourceBundle } from 'localepack';
import { app, cli, folder, loaderOf, write } from '../support/fixtures.js';
import { npm, tarballs } from '../support/npm.js';
import { plainSpaces } from '../support/vectors.js';
import { corpus, oracle } from './shared.js';

/** Compares every key of every family in `tags` with the JDK's, and gives the number of values. */
function compareBundles(loader, { directory, baseNames }, tags) {
  const cases = baseNames.flatMap((baseName) => tags.map((tag) => [baseName, tag]));
  const answers = oracle.ask(cases.map(([baseName, tag]) => oracle.bundle(directory, baseName, tag)));
  let values = 0;
  cases.forEach(([baseName, tag], index) => {
    const bundle = loader.getBundle(baseName, tag);
    const entries = [...bundle.keySet()].sort().map((key) => [key, bundle.getString(key)]);
    expect(entries, `${baseName} in ${tag}`).to.deep.equal(answers[index].value);
    values += entries.length;
  });
  expect(loader.warnings).to.deep.equal([]);
  return values;
}

for (const name of ['jmeter', 'tomcat']) {
  describe(`the ${name} corpus`, () => {
    const subject = corpus(name);
    const bytesOf = (file) => readFileSync(path.join(subject.directory, file.relative));
    const filesIn = (language) =>
      Object.fromEntries(
        subject.files
          .filter(({ tag }) => tag.split('-')[0] === language)
          .map((file) => [`resources/${file.relative}`, bytesOf(file)]),
      );

    it('reads as the JDK does, with one pack for each language', () => {
      const languages = new Set(subject.tags.map((tag) => tag.split('-')[0]));
      languages.delete('und');
      const packs = Array.from(languages, (language) => ({
        'package.json': { name: `pack-${language}`, localepack: { provides: [{ service: '*' }] } },
        ...filesIn(language),
      }));
      const loader = loaderOf(app({}, packs, { manifest: { uses: ['*'] }, files: filesIn('und') }), {
        fallbackLocale: null,
        compat: 'jdk',
      });
      const values = compareBundles(loader, subject, [...subject.tags, 'fr-CA', 'nb-NO', 'zh-Hans', 'zh-Hant', 'it']);
      console.log(`      ${values} values`);
      expect(values).to.be.above(20_000);
    });

    it('formats every pattern as the JDK does, in its own locale', () => {
      const argumentLists = [
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
        Array.from({ length: 10 }, (_, index) => (index === 2 ? 0 : `<${index}>`)),
        Array(10).fill(1234.5),
      ];
      const patterns = subject.files.flatMap((file) =>
        Object.values(new PropertyResourceBundle(bytesOf(file)).toObject()).map((pattern) => [file.tag, pattern]),
      );
      const cases = patterns.flatMap(([tag, pattern]) =>
        argumentLists.slice(0, pattern.includes('{') ? 3 : 1).map((args) => [tag, pattern, args]),
      );
      const answers = oracle.ask(cases.map((each) => oracle.format(...each)));
      let named = 0;
      cases.forEach(([tag, pattern, args], index) => {
        const format = () => plainSpaces(new MessageFormat(pattern, tag, { compat: 'jdk' }).format(...args));
        const { value, error } = answers[index];
        if (!error) return expect(format(), pattern).to.equal(plainSpaces(value));
        // The JDK has no named arguments. Here they are valid, and print their placeholder when missing.
        const onlyNames = /\{[a-z_]\w*\}/i.test(pattern) && !/\{(?!\w+\})/.test(pattern);
        if (!onlyNames) return expect(format, pattern).to.throw();
        expect(format()).to.include(/\{[a-z_]\w*\}/i.exec(pattern)[0]);
        if (args === argumentLists[0]) named++;
      });
      console.log(`      ${patterns.length} patterns, ${named} of them with names that the JDK rejects`);
    });

    it('reads as the JDK does after split and a real install of two packs', () => {
      const out = folder();
      const { status, json } = cli(out, 'split', subject.directory, '--name', name, '--out', '.', '--json');
      expect([status, json.unplaced]).to.deep.equal([0, []]);
      const project = write(folder(), { 'package.json': { name: 'project' } });
      npm(
        project,
        'install',
        ...tarballs(...['', '-locale-fr', '-locale-zh'].map((suffix) => path.join(out, name + suffix))),
      );
      const loader = loaderOf(path.join(project, 'node_modules', name), { fallbackLocale: null });
      expect(compareBundles(loader, subject, ['und', 'fr', 'zh-CN', 'zh-TW'])).to.be.above(5000);
      expect(String(loader.getBundle(subject.baseNames[0], 'ja').locale)).to.equal('und');
    });
  });
}

describe('check on the corpora', () => {
  it("finds Tomcat's broken patterns, and only ones that the JDK rejects", () => {
    const { directory } = corpus('tomcat');
    const { status, json } = cli(directory, 'check', '--json');
    const broken = json.problems.filter(({ code }) => code === 'MESSAGE_SYNTAX');
    expect(status).to.equal(1);
    expect(broken.map(({ file, key }) => `${path.basename(file)} ${key}`)).to.include.members([
      'LocalStrings_ru.properties engine.openSSLError',
      'LocalStrings_zh_CN.properties opensslconf.failedCommand',
    ]);
    const patternOf = ({ file, key }) =>
      new PropertyResourceBundle(readFileSync(path.join(directory, file))).getString(key);
    expect(
      oracle.ask(broken.map((problem) => oracle.format('en', patternOf(problem), []))).filter(({ error }) => !error),
    ).to.deep.equal([]);
  });

  it("takes none of JMeter's ${variables} for arguments", () => {
    const { json } = cli(corpus('jmeter').directory, 'check', '--json');
    expect(json.problems.map(({ code, key }) => `${code} ${key}`)).to.deep.equal([
      'UNKNOWN_ARGUMENT property_tool_tip',
    ]);
  });
});
