import { expect } from 'chai';
import fc from 'fast-check';
import { MessageFormat, MessageSyntaxError } from 'localepack';
import { thrownBy } from '../../support/fixtures.js';
import { plainSpaces, revive, vectors } from '../../support/vectors.js';

const format = (locale, pattern, args, options) =>
  plainSpaces(new MessageFormat(pattern, locale, { timeZone: 'UTC', ...options }).format(...args));
const WHEN = new Date('1998-04-13T13:15:07.045Z');

function table(rows, options) {
  for (const [locale, pattern, args, expected] of rows) {
    it(`${locale}: ${pattern}`, () => expect(format(locale, pattern, args, options)).to.equal(expected));
  }
}

describe('MessageFormat', () => {
  it("gives the JDK's vectors with compat", () => {
    for (const { locale, pattern, args, value, error } of vectors('jdk-messages')) {
      const run = () => format(locale, pattern, args.map(revive), { compat: 'jdk' });
      // ICU allows the spaces, and so do we.
      if (pattern === '{ 0 }') expect(run()).to.equal('x');
      else if (error) expect(thrownBy(run).code, pattern).to.match(/^MESSAGE_/);
      else expect(run(), `${locale} ${pattern}`).to.equal(plainSpaces(value));
    }
  });

  it("gives the default mode's vectors", () => {
    for (const { locale, pattern, args, value } of vectors('messages'))
      expect(format(locale, pattern, args.map(revive)), pattern).to.equal(plainSpaces(value));
  });

  describe('apostrophes', () =>
    table([
      ['fr', "d'{0} n'est pas", ['A'], "d'A n'est pas"],
      ['fr', "l'{0} et '{1}'", ['A', 'B'], "l'A et {1}"],
      ['en', "Open '{0} when it's done", ['x'], "Open 'x when it's done"],
      ['en', "$'{'name'}' {0}", ['x'], '${name} x'],
      ['en', "{0, select, a {the dogs'} other {the cats'}}", ['a'], "the dogs'"],
      ['en', "{0,choice,0#it's {1}|1#''{1}'' '|'}", [1, 'x'], "'x' |"],
      ['en', "{0,choice,0#it''''s {1}}", [0, 'x'], "it's x"],
      ['en', "{0,choice,1#{0,choice,1'#'a'|'2'#'b}}", [2], 'b'],
    ]));

  describe('arguments', () =>
    table([
      ['en', '{0} {1} {2} {3,number}', [null, true, undefined], 'null true {2} {3}'],
      ['en', '{length}', ['a', 'b'], '{length}'],
      ['en', '{map} {__proto__}', ['a'], '{map} {__proto__}'],
      ['en', '{length} {__proto__}', [JSON.parse('{"length":2,"__proto__":"p"}')], '2 p'],
      ['en', '{a}', [Object.assign(Object.create(null), { a: 'x' })], 'x'],
      ['en', '{0}', [new URL('http://example.com/')], 'http://example.com/'],
      ['en', '{0} and {1}', [1000, 'x'], '1,000 and x'],
      ['ja', '{０} {名前}', [{ 0: 'a', 名前: 'b' }], 'a b'],
      ['en', '{0}', [WHEN], '4/13/98, 1:15 PM'],
      [
        'en',
        '{0} {0,number,#,##0.0} {0,number,percent}',
        [2n ** 64n],
        '18,446,744,073,709,551,616 18,446,744,073,709,551,616.0 1,844,674,407,370,955,161,600%',
      ],
      ['ru', '{0, plural, one {# один} other {# много}}', [10n ** 20n + 1n], '100 000 000 000 000 000 001 один'],
      ['en', '{0, plural, offset:1 =2 {two} other {#}} {0,choice,0#a|2#b}', [2n], 'two b'],
      ['en', '{n, plural, one {# {g, select, other {of #}}} other {}}', [{ n: 1, g: 'x' }], '1 of 1'],
      ['en', '{0, plural, one {# file} other {# files}}', [1.0004], '1 file'],
      ['en', '{0, plural, one {# file} other {# files}}', [-1], '-1 file'],
    ]));

  describe('numbers', () =>
    table([
      ['en', '{0,number,0.00} {1} {1,number,##0.##E0}', [2.675, 12345.0625], '2.67 12,345.062 12.345E3'],
      ['de-CH', '{0,number,currency}', [5], 'CHF 5.00'],
      ['es-EC', '{0,number,¤¤ 0}', [5], 'USD 5'],
      ['en', '{0,number,currency}', [5], '¤5.00'],
      ['th-TH-u-nu-thai', '{0} {0,number,000}', [12], '๑๒ ๐๑๒'],
      ['en-US', '{0,number,currency} {1,number,a0b}', [NaN, -Infinity], 'NaN -a∞b'],
      [
        'en',
        '{0, number, ::percent} {0, number, ::%x100} {0, number, ::percent scale/100 .0}',
        [0.25],
        '0.25% 25% 25.0%',
      ],
      [
        'en',
        '{0, number, ::compact-short} {0, number, ::KK} {0,number,compact_short}',
        [1234567],
        '1.2M 1.2 million 1M',
      ],
      [
        'en',
        '{0, number, ::.00 group-off sign-always} {0, number, ::@@} {0, number, ::.00 rounding-mode-floor}',
        [1234.567],
        '+1234.57 1,200 1,234.56',
      ],
      [
        'en',
        '{0, number, ::unit/kilometer unit-width-full-name} {0, number, ::measure-unit/digital-megabyte}',
        [3],
        '3 kilometers 3 MB',
      ],
      ['en', '{0, number, ::currency/EUR precision-integer sign-accounting} {0, number, ::000}', [-2.5], '(€2) -002.5'],
    ]));

  describe('dates', () => {
    table([
      ['en', '{0,date,long}', [+WHEN], 'April 13, 1998'],
      ['ru', '{0,date,d MMMM} {0,date,MMMM}', [WHEN], '13 апреля апрель'],
      ['bg', '{0,date,d MMM}', [WHEN], '13 април'],
      ['en', '{0,date,G D F u k K X}', [WHEN], 'AD 103 2 1 13 1 Z'],
      ['en-GB', '{0, date, ::EEEEdMMMM} {0, time, ::jmm} {0, time, ::hmma}', [WHEN], 'Monday 13 April 13:15 1:15 pm'],
    ]);
    table([['en-US', '{0,time,short} {0,date,dd HH:mm Z XXX z}', [WHEN], '6:45 PM 13 18:45 +0530 +05:30 GMT+5:30']], {
      timeZone: 'Asia/Kolkata',
    });
  });

  it('refuses what it cannot do right, and says where', () => {
    const positions = {
      'ab {0': 5,
      '{0,duration}': 3,
      '{0,list,and}': 8,
      '{0,date,YYYY-ww}': 8,
      '{0,date,::yQQQ}': 8,
      '{0,number,::unit/parsec}': 10,
      '{0,number,::precision-increment/0.03}': 10,
      '{0,number,0#}': 10,
      '{0,choice,1#a|0#b}': 14,
      '{n,plural,one{a}}': 16,
      '{n,plural,ones{a}other{b}}': 10,
    };
    for (const [pattern, position] of Object.entries(positions)) {
      expect(
        thrownBy(() => new MessageFormat(pattern, 'en')),
        pattern,
      )
        .to.be.instanceOf(MessageSyntaxError)
        .and.include({ code: 'MESSAGE_SYNTAX', position });
    }
    expect(thrownBy(() => format('en', '{n,number}', [{ n: 'three' }])).message).to.equal(
      'Argument {n} must be a number; got string',
    );
    expect(thrownBy(() => format('en', '{0,date}', [new Date(NaN)])).code).to.equal('MESSAGE_ARGUMENT');
    expect(thrownBy(() => format('en', '{0,date}', [0], { timeZone: 'Mars/Base' })).message).to.include('Mars/Base');
  });

  it('has a limit on nesting', () => {
    const nested = (depth) => `${'{0,select,other{'.repeat(depth)}x${'}}'.repeat(depth)}`;
    expect(format('en', nested(50), ['a'])).to.equal('x');
    for (const pattern of [nested(51), nested(100_000), `${'{0,choice,0#'.repeat(5000)}${'}'.repeat(5000)}`]) {
      for (const compat of [undefined, 'jdk'])
        expect(thrownBy(() => new MessageFormat(pattern, 'en', { compat })).code).to.equal('LIMIT_EXCEEDED');
    }
  });

  it('either parses a string, and then formats it, or throws a syntax error with a position', () => {
    const pieces =
      "{ } {0 {0, {0,number, {0,date, {0,time,:: {0,number,:: {0,choice,0# {0,plural, {0,select, other{ =1{ offset:1 ' '' # | 1< , . 0 E % ; y MMM a @ K z".split(
        ' ',
      );
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 8 }).map((each) => each.join('')),
    );
    fc.assert(
      fc.property(text, fc.constantFrom('', '}', '}}'), fc.constantFrom(undefined, 'jdk'), (start, end, compat) => {
        let message;
        try {
          message = new MessageFormat(start + end, 'en', { compat });
        } catch (error) {
          return error instanceof MessageSyntaxError && error.position >= 0 && error.position <= (start + end).length;
        }
        return typeof message.format(1.5) === 'string';
      }),
      { seed: 1, numRuns: 20_000 },
    );
  });
});
