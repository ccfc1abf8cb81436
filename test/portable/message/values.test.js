import { Temporal } from '@js-temporal/polyfill';
import { expect } from 'chai';
import dayjs from 'dayjs';
import fc from 'fast-check';
import { MessageFormat } from 'localepack';
import { localizeRequest } from 'localepack/http';
import { DateTime } from 'luxon';
import { app, BASE, loaderOf, pack, thrownBy } from '../../support/fixtures.js';
import { plainSpaces } from '../../support/vectors.js';

const format = (locale, pattern, value, options) =>
  plainSpaces(new MessageFormat(pattern, locale, { timeZone: 'UTC', ...options }).format(value));

function table(rows) {
  for (const [locale, pattern, value, expected, options] of rows)
    it(`${locale}: ${pattern} gives ${expected}`, () =>
      expect(format(locale, pattern, value, options)).to.equal(expected));
}

const WHEN = new Date('2025-03-04T20:05:00Z');
const SEATS = '{0,plural,=0{none} one{# seat} other{# seats}}';
const JDK = { compat: 'jdk' };

describe('a number as text', () => {
  table([
    ['en', SEATS, '3', '3 seats'],
    ['en', SEATS, '1.000', '1 seat'],
    ['en', SEATS, '0.0', 'none'],
    ['en', SEATS, '1.0004', '1 seat'],
    ['en', '{0,plural,offset:1 other{#}}', '0.25', '-0.75'],
    ['ru', '{0,plural,one{# а} other{# б}}', '100000000000000000001', '100 000 000 000 000 000 001 а'],
    [
      'en',
      '{0,number,0.00} {0,number,percent}',
      '12345678901234567890.675',
      '12345678901234567890.68 1,234,567,890,123,456,789,068%',
    ],
    ['en', '{0,number,::currency/EUR} {0,choice,-1#a|0#b} {0}', '-.5', '-€0.50 a -.5'],
  ]);

  it('prints as the number does, where a float is exact', () => {
    const pattern = '{0,number} {0,number,#,##0.0#;(#)} {0,number,0.0E0} {0,number,percent} {0,plural,one{a} other{b}}';
    fc.assert(
      fc.property(
        fc.integer({ min: -1e7, max: 1e7 }),
        (count) => format('fr', pattern, `${count / 64}`) === format('fr', pattern, count / 64),
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it('is refused if it is other text, and with compat', () => {
    for (const [text, options] of [[''], [' '], ['0x10'], ['1,5'], ['1e3'], ['Infinity'], ['3', JDK]])
      expect(thrownBy(() => format('en', SEATS, text, options)).code, text).to.equal('MESSAGE_ARGUMENT');
  });
});

describe('named values', () => {
  class Row {
    name = 'Ana';
    get count() {
      return 2;
    }
    save() {}
    toString() {
      return 'row';
    }
  }
  table([
    ['en', '{name} {count,plural,other{#}} {0} {save} {constructor}', new Row(), 'Ana 2 row {save} {constructor}'],
    ['en', 'Hi {name}', new Map([['name', 'Ana']]), 'Hi Ana'],
    ['en', '{g,select,she{She} other{They}}', { g: undefined }, 'They'],
    [
      'ar',
      '{\u200fname\u200e} {\u202bn\u202c,\u200f plural\u061c,\u200f =1\u200f {\u200fa} \u200fother{b}\u200f}',
      { name: 'x', n: 1 },
      'x \u200fa',
    ],
    ['he', '{\u200e0, number,\u200f integer\u200f}', 1.2, '1'],
  ]);
});

describe('a date', () => {
  const instants = [
    '2025-03-04T20:05:00.000Z',
    '2025-03-05 05:05+09',
    Temporal.Instant.from(WHEN.toISOString()),
    Temporal.ZonedDateTime.from('2025-03-05T05:05[Asia/Tokyo]'),
    dayjs(WHEN),
    DateTime.fromJSDate(WHEN),
  ];
  it('may be an ISO string, or an object of Temporal, Day.js or Luxon', () => {
    for (const value of instants)
      expect(format('en', '{0,date,d HH:mm}', value, { timeZone: 'America/New_York' }), `${value}`).to.equal('4 15:05');
  });

  it('with no offset is the same in every zone, also where midnight is skipped', () => {
    for (const timeZone of Intl.supportedValuesOf('timeZone')) {
      const [day, time] = ['{0,date,d MMMM}', '{0,time,HH:mm}'].map(
        (pattern) => new MessageFormat(pattern, 'en', { timeZone }),
      );
      const days = [
        '2025-03-04',
        '2025-09-07',
        Temporal.PlainDate.from('2025-03-30'),
        Temporal.PlainMonthDay.from('02-29'),
      ];
      const times = ['2025-03-04T23:30', Temporal.PlainTime.from('09:15')];
      expect(
        [...days.map((each) => day.format(each)), ...times.map((each) => time.format(each))].join(),
        timeZone,
      ).to.equal('4 March,7 September,30 March,29 February,23:30,09:15');
    }
  });

  it('keeps its own zone unless one is chosen', () =>
    expect(format('en', '{0,time,HH:mm}', instants[3], { timeZone: undefined })).to.equal('05:05'));

  it('is named as invalid, or as no date', () => {
    for (const value of ['2025-02-30', '2025-03-04T25:00', new Date(NaN), dayjs('x'), DateTime.fromISO('x')])
      expect(thrownBy(() => format('en', '{0,date}', value)).message).to.equal('Argument {0} is an invalid date');
    expect(thrownBy(() => format('en', '{0,date}', '3/4/25')).message).to.include('ISO 8601 date; got string');
  });
});

describe('lists and plurals', () => {
  const MILES = (style) => `{0,plural,one{{0,number,${style}} mile} other{{0,number,${style}} miles}}`;
  table([
    ['en', '{0,list}; {0,list,or}; {0,list,unit}', ['a', 'b', 'c'], 'a, b, and c; a, b, or c; a, b, c'],
    ['de', '{0,list}', new Set([1000, 'b']), '1.000 und b'],
    ['de', '{0,list}', [1000, 'b'], '1000 und b', JDK],
    ['en', MILES('integer'), 1.2, '1 mile'],
    ['en', MILES('integer'), 1.6, '2 miles'],
    ['en', MILES('0.0'), 1, '1.0 miles'],
    ['en', MILES('::.# rounding-mode-floor'), '1.09', '1 mile'],
    ['en', MILES('::compact-short'), 1000, '1K miles'],
  ]);
});

describe('the keywords of a tag', () =>
  table([
    ['en-u-ca-islamic-umalqura', '{0,date,::d} {0,date,d/M/y D}', WHEN, '4 4/9/1446 241'],
    ['th-TH-u-ca-gregory', '{0,date,d MMMM y}', WHEN, '4 มีนาคม 2025'],
    ['th-TH-u-ca-gregory', '{0,date,y} {0,date,long}', WHEN, '2025 4 มีนาคม ค.ศ. 2025', JDK],
    ['ja-u-ca-japanese', '{0,date,Gy}', WHEN, '令和7', JDK],
    ['en-u-ca-persian', '{0,date,y}', WHEN, '2025', JDK],
    ['en-US-u-hc-h23', '{0,time,short} {0,time,::jm} {0,time,::h:mm a}', WHEN, '20:05 20:05 8:05 PM'],
    ['ca-ES-valencia-u-nu-deva', '{0}', 12, '१२'],
    ['de_DE_u_cu_usd', '{0,number,currency} {0,number,0 ¤¤}', 5, '5,00 $ 5 USD'],
    ['de-DE-u-cu-usd', '{0,number,currency} {0,number,::currency/JPY}', 5, '5,00 £ 5 ¥', { currency: 'GBP' }],
    ['de', '{0,number,currency} {0,number,¤0}', 5, '5,00 ¤ ¤5'],
    ['es-IC', '{0,number,¤¤0}', 5, 'EUR5'],
    ['es-SV', '{0,number,¤¤0}', 5, 'SVC5', JDK],
  ]));

describe('a bundle', () => {
  const ROOT =
    'time={0,time,HH:mm}\nprice={0,number,currency}\nhi=Hello {user}\ntwo={0} {1}\nall={0,list}\nday={0,date,short}';

  it('writes values another way after with, or with the options of a loader or a lookup', async () => {
    const options = { timeZone: 'Asia/Tokyo', currency: 'EUR', isolate: true };
    const directory = app({ '': ROOT, _en: 'other=1' });
    const loader = loaderOf(directory, { timeZone: 'UTC' });
    const plain = loader.getBundle(BASE, 'en-US');
    const texts = (bundle) =>
      [
        bundle.format('time', WHEN),
        bundle.format('price', 5),
        bundle.format('hi', { user: 'A' }),
        bundle.format('two', 'a', 'b'),
        bundle.format('two', 1, 2),
      ]
        .join()
        .replace(/\u2068(.)\u2069/g, '[$1]');
    for (const bundle of [
      plain.with(options),
      plain.with({ currency: 'EUR', isolate: true }).with({ timeZone: 'Asia/Tokyo' }).parent,
      loader.getBundle(BASE, 'en-US', options),
      await loader.getBundleAsync(BASE, 'en-US', options),
      loaderOf(directory, options).getBundle(BASE, 'en-US'),
    ])
      expect(texts(bundle)).to.equal('05:05,€5.00,Hello [A],[a] [b],1 2');
    expect(texts(plain)).to.equal('20:05,$5.00,Hello A,a b,1 2');
    for (const wrong of [{ timeZone: 'Mars/Base' }, { currency: '€' }])
      expect(thrownBy(() => plain.with(wrong)).code).to.equal('INVALID_ARGUMENT');
  });

  it('keeps English lists in English fallback text', () =>
    expect(
      loaderOf(app({ '': ROOT, _fr: '' }))
        .getBundle(BASE, 'fr')
        .format('all', ['a', 'b']),
    ).to.equal('a and b'));

  it('passes over a translation that needs an argument which is not passed, with one warning', () => {
    const directory = app({ '': ROOT }, [pack('old', { _fr: '\nhi=Bonjour {name}\ntwo={1} et {0}' })]);
    const loader = loaderOf(directory);
    const bundle = loader.getBundle(BASE, 'fr');
    const calls = [['hi', { user: 'Ana' }], ['hi', { user: 'Bo' }], ['hi', { name: 'Ana' }], ['hi'], ['two', 'a']];
    expect(calls.map((call) => bundle.format(...call))).to.deep.equal([
      'Hello Ana',
      'Hello Bo',
      'Bonjour Ana',
      'Bonjour {name}',
      '{1} et a',
    ]);
    // The first is for the translation that gave way. The others are for the two calls that no text fits.
    expect(loader.warnings.map(({ package: name, line, key }) => [name, line, key])).to.deep.equal([
      ['old', 2, 'hi'],
      ['old', 2, 'hi'],
      ['old', 3, 'two'],
    ]);
    const formatWith = (options) => loaderOf(directory, options).getBundle(BASE, 'fr').format('hi', { user: 'Ana' });
    expect([thrownBy(() => formatWith({ strict: true })).code, formatWith(JDK)]).to.deep.equal([
      'MESSAGE_ARGUMENT',
      'Bonjour {name}',
    ]);
  });

  it("follows a visitor's region for numbers and dates, and never for the currency", async () => {
    const loader = loaderOf(app({ '': ROOT, _es: '', _de_DE: '', _sr: '' }), { timeZone: 'UTC' });
    async function reads(header, query = '') {
      const request = new Request(`http://localhost/${query}`, { headers: { 'accept-language': header } });
      const { locale, messages } = await localizeRequest(request, { loader, baseName: BASE });
      return plainSpaces(`${locale} ${messages.format('day', WHEN)} ${messages.format('price', 12345.5)}`);
    }
    expect(await reads('en-GB')).to.equal('en 04/03/2025 ¤12,345.50');
    expect(await reads('it, es-MX;q=0.9')).to.equal('es 04/03/25 ¤12,345.50');
    expect(await reads('de-AT', '?lang=de-AT-u-cu-usd')).to.equal('de-DE 04.03.25 € 12.345,50');
    expect(await reads('de-CH'))
      .to.include('de-DE')
      .and.not.include('CHF');
    expect(await reads('de, en-GB;q=0.5', '?lang=en')).to.equal('en 04/03/2025 ¤12,345.50');
    expect(await reads('ja-JP')).to.equal('en 3/4/25 ¤12,345.50');
  });
});
