import { expect } from 'chai';
import packlist from 'npm-packlist';
import { cli, folder } from '../../support/fixtures.js';

/** What package.json and the ignore files say, and whether npm then leaves out some of the text. */
const TABLE = [
  [{ files: ['src/index.js'] }, {}, true],
  [{ files: ['src/locales/en.json'] }, {}, true],
  [{ files: ['src', '!**/fr.json'] }, {}, true],
  [{}, { '.npmignore': 'locales/' }, true],
  [{}, { '.gitignore': '*.json' }, true],
  [{ files: ['src'] }, { 'src/.npmignore': 'locales' }, true],
  [{ files: ['**/*.json'] }, {}, false],
  [{ files: ['./src/locales/'] }, { '.gitignore': 'src' }, false],
  [{}, { '.gitignore': 'src', '.npmignore': '' }, false],
  [{ files: [], private: true }, {}, false],
];

describe('UNPUBLISHED_TEXT', () => {
  for (const [fields, ignoreFiles, isLeftOut] of TABLE) {
    it(`is ${isLeftOut ? '' : 'not '}reported for ${JSON.stringify({ ...fields, ...ignoreFiles })}`, () => {
      const directory = folder({
        'package.json': {
          name: 'shop',
          version: '1.0.0',
          ...fields,
          localepack: { uses: ['shop.*'], resources: 'src/locales', bundleName: '{locale}' },
        },
        'src/index.js': '',
        'src/locales/en.json': { a: 'A' },
        'src/locales/fr.json': { a: 'un' },
        ...ignoreFiles,
      });
      expect(cli(directory, 'check', '--json').json.problems.map(({ code }) => code)).to.eql(
        isLeftOut ? ['UNPUBLISHED_TEXT'] : [],
      );
    });
  }

  for (const rules of [
    '*_fr.json',
    'B*\n!B_de.*',
    '**/b/*_d[e].json',
    '*.json\n!/resources/a/A*',
    '{A,C}_??.JSON',
    'b/',
  ]) {
    it(`counts the files that npm leaves out for ${JSON.stringify(rules)}`, async () => {
      const manifest = { name: 'shop', version: '1.0.0', localepack: { uses: ['a.*', 'b.*'] } };
      const texts = ['a/A', 'a/B', 'b/B', 'b/C'].flatMap((name) =>
        ['', '_de', '_fr'].map((suffix) => `resources/${name}${suffix}.json`),
      );
      const directory = folder({
        'package.json': manifest,
        '.npmignore': rules,
        ...Object.fromEntries(texts.map((file) => [file, { a: 'A' }])),
      });
      const packed = await packlist({ path: directory, package: manifest, isProjectRoot: true, edgesOut: new Map() });
      const [first, ...others] = texts.filter((file) => !packed.includes(file));
      const [problem] = cli(directory, 'check', '--json').json.problems;
      expect(problem.message).to.include(
        `npm will not publish ${first}${others.length ? ` and ${others.length} other` : '.'}`,
      );
    });
  }
});
