// The work of real projects leaves and comes back.
import { expect } from 'chai';
import { EXCHANGE_FORMATS, exported, filled, imported } from '../support/exchange.js';
import { cli, contentsOf, loaderOf } from '../support/fixtures.js';
import { adopted, PROJECTS } from './shared.js';

/** Maltese has five plural forms, and none of the projects has it. */
const NEW_LANGUAGE = 'mt';

/** Adds a word, before any white space at the end. */
const translate = (source) => source.replace(/(?<!\\n|\s)(?=(?:\\n|\s)*$)/, ' ħ');

describe('export and import, on real projects', () => {
  for (const [index, name] of PROJECTS.entries()) {
    it(`${name}: out and straight back changes no byte`, () => {
      const { directory } = adopted(name);
      const before = contentsOf(directory);
      const { locales } = cli(directory, 'status', '--json').json;
      for (const { total, current, missing, stale, broken } of locales)
        expect(current + missing + stale + broken).to.equal(total);
      const others = locales.filter(({ locale }) => !/^en\b/.test(locale));
      const [fullest] = others.toSorted((a, b) => b.current - a.current);
      const [mostBroken] = others.toSorted((a, b) => b.broken - a.broken);
      const files = [
        exported(directory, fullest.locale, 'csv', ...others.flatMap(({ locale }) => ['--locale', locale])),
        ...['xliff', 'xliff2', 'po'].flatMap((format) =>
          [fullest, mostBroken].map(({ locale }) => exported(directory, locale, format)),
        ),
      ];
      for (const file of files) {
        const { unchanged, ...result } = imported(directory, file);
        expect(result, file).to.eql({ status: 0, imported: 0, refused: [] });
        expect(unchanged).to.be.above(fullest.total * 0.9);
      }
      expect(contentsOf(directory)).to.eql(before);
    });

    const format = EXCHANGE_FORMATS[index % EXCHANGE_FORMATS.length];
    it(`${name}: a new language is 99% current once its ${format} file is filled in`, () => {
      const { directory, baseNames } = adopted(name);
      const file = filled(exported(directory, NEW_LANGUAGE, format, '--todo'), format, translate);
      const { refused } = imported(directory, file);
      const [{ total, current }] = cli(directory, 'status', '--locale', NEW_LANGUAGE, '--json').json.locales;
      expect(current / total, JSON.stringify(refused.slice(0, 5))).to.be.at.least(0.99);
      const { problems } = cli(directory, 'check', '--json').json;
      const ofNew = problems.filter(({ file: where }) => new RegExp(`[/_]${NEW_LANGUAGE}[./]`).test(where ?? ''));
      // A message with several choices is one unit, to which this translator adds no forms.
      const [baseName] = baseNames;
      const isPlain = (key) =>
        String(loaderOf(directory).getBundle(baseName, 'en').find(key)).split(/, (?:plural|select),/).length < 3;
      expect(ofNew.filter(({ code, key }) => /PLURAL/.test(code) && isPlain(key))).to.eql([]);
    });
  }
});
