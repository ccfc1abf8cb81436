import { expect } from 'chai';
import fc from 'fast-check';
import { Locale, localeSuffixes, MessageFormat, PropertyResourceBundle } from 'localepack';
import { plainSpaces } from '../support/vectors.js';
import { brokenBranch, namedArgument, unclosedBrace, wholeTie } from './excuses.js';
import { oracle } from './shared.js';

const RUNS = Number(process.env.RUNS ?? 5000);
const oneOf = (...values) => fc.constantFrom(...values);
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(''));
const some = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map((each) => each.join(''));

/** Runs generated cases here and in the JDK. Where one throws, the other must too, unless an excuse covers it. */
function compare(generator, request, ours, excuses = []) {
  const cases = fc.sample(generator, { seed: Number(process.env.SEED ?? 20261220), numRuns: RUNS });
  const answers = oracle.ask(cases.map(request));
  const text = (value) => (value === undefined ? 'throws' : plainSpaces(JSON.stringify(value)));
  const attempt = (each) => {
    try {
      return { ours: text(ours(each)) };
    } catch (error) {
      if (!error.code) throw error;
      return { ours: 'throws', code: error.code };
    }
  };
  const differences = cases
    .map((each, index) => ({ each, ...attempt(each), jdk: text(answers[index].value) }))
    .filter((result) => result.ours !== result.jdk);
  const unexcused = differences.filter((result) => !excuses.some(({ covers }) => covers(result)));
  expect(
    unexcused.slice(0, 12).map((each) => JSON.stringify(each)),
    `${unexcused.length} differences`,
  ).to.deep.equal([]);
  for (const { cause, share, covers } of excuses) {
    expect(differences.filter(covers).length, cause).to.be.at.most(Math.ceil(RUNS * share));
  }
  expect(answers.filter(({ error }) => !error).length).to.be.above(RUNS / 4);
}

const compareMessages = (locale, pattern, args, excuses) =>
  compare(
    fc.tuple(locale, pattern, fc.tuple(...args)),
    (each) => oracle.format(...each),
    ([tag, text, values]) => new MessageFormat(text, tag, { compat: 'jdk', timeZone: 'UTC' }).format(...values),
    excuses,
  );

// What is left out here is listed in docs/java.md, with its cause.
const locale = oneOf(
  'en-US',
  'en-GB',
  'de-DE',
  'fr-FR',
  'es-ES',
  'ja-JP',
  'ru-RU',
  'pt-BR',
  'zh-CN',
  'cs-CZ',
  'tr-TR',
  'pl-PL',
);
const number = fc.oneof(
  fc.integer(),
  fc.integer({ min: -20, max: 20 }),
  fc
    .double()
    .filter(
      (value) =>
        !Object.is(value, -0) && !(Math.abs(value) < 1e-300) && !(Math.abs(value) > 1e12 && Math.abs(value) < 1e26),
    ),
  // Decimals that end in 5 are where rounding is decided.
  fc
    .tuple(fc.integer({ min: -99999, max: 99999 }), fc.integer({ min: 1, max: 8 }))
    .map(([digits, places]) => Number(`${digits}5e-${places}`)),
  fc.integer({ min: -9999, max: 9999 }).map((value) => value / 16),
);

describe('generated cases against the JDK', () => {
  it('number styles', () => {
    compareMessages(
      locale,
      oneOf('{0}', '{0,number}', '{0,number,integer}', '{0,number,percent}', '{0,number,currency}'),
      [number],
    );
  });

  it('number patterns', () => {
    const affix = oneOf('', '', '', 'a ', "'#'", "''", '-', '(', ' €', '%', '‰', '¤', '¤¤ ');
    const digits = joined(
      oneOf('', '#', '##', '#,##', '#,###', '#,#'),
      some(oneOf('0'), 0, 3),
      oneOf('', '', '.', '.0', '.00', '.#', '.##', '.0##', '.####', '.#0'),
      oneOf('', '', '', 'E0', 'E00'),
    ).filter((text) => /^[^E]*[#0]/.test(text));
    compareMessages(
      locale,
      joined(oneOf('{0,number,'), affix, digits, affix, oneOf('', '', ';(#)', ';#-', ';'), oneOf('}')),
      [number],
      [wholeTie],
    );
  });

  it('date styles and patterns', () => {
    const field = oneOf(
      ...'y yy yyyy M MM MMM MMMM LLL LLLL d dd D F E EEEE u H HH h k K m mm s ss S SSS Z X XXX'.split(' '),
    );
    const style = fc.oneof(
      oneOf('', 'short', 'medium', 'long', 'full'),
      some(joined(field, oneOf(' ', '-', ':', " 'at' ", "''")), 1, 4),
    );
    const date = fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
    compareMessages(locale, joined(oneOf('{0,date,', '{0,time,'), style, oneOf('}')), [date]);
  });

  function compareChoices(pieces, excuses) {
    const text = some(oneOf('a', ' ', "''", '{1}', '{2}', '{0,number,#.#}', '#', '<', ...pieces), 0, 4);
    const choice = joined(
      oneOf('{0,choice,'),
      oneOf('0#', '-1<', '-∞<', '2#'),
      text,
      oneOf('|1#', '|1<', '| 1.5≤'),
      text,
      oneOf('}'),
    );
    compareMessages(
      oneOf('en-US'),
      joined(text, fc.oneof(choice, text), text),
      [oneOf(-1, 0, 1, 1.5, 2), oneOf('x', "{0}'")],
      excuses,
    );
  }

  it('quotes and choices', () => compareChoices(["a'|'a", "a'{1}'a"]));

  it('stray quotes and braces', () =>
    compareChoices(["'", "'{'", "'}'", "'|'"], [unclosedBrace, brokenBranch, namedArgument]));

  it('candidate locales', () => {
    const tag = joined(
      oneOf('en', 'zh', 'no', 'nb', 'nn', 'iw', 'sr'),
      oneOf('', '-Hans', '-Hant', '-Latn'),
      oneOf('', '-NO', '-CN', '-TW', '-MO', '-419'),
      oneOf('', '-1996', '-rozaj-biske', '-x-lvariant-NY'),
    );
    compare(
      tag,
      (each) => oracle.candidates('M', each),
      (each) => localeSuffixes(Locale.parse(each)).map((suffix) => `M${suffix}`),
    );
  });

  it('.properties syntax', () => {
    const text = some(
      oneOf(
        'a',
        'b',
        '=',
        ':',
        ' ',
        '\t',
        '\n',
        '\r\n',
        'x\\\n',
        '\\\\',
        '\\u0041',
        '\\u',
        '\\n',
        '\\ ',
        '#',
        '!',
        '__proto__',
        'é',
      ),
      0,
      12,
    );
    const entries = (each) =>
      Object.entries(new PropertyResourceBundle(each).toObject()).sort(([a], [b]) => (a < b ? -1 : 1));
    compare(text, oracle.parse, entries);
  });
});
