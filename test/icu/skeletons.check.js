// Skeletons against ICU4C. It needs g++ and ICU's headers: libicu-dev in Debian.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { MessageFormat } from 'localepack';
import { folder, run, succeed } from '../support/fixtures.js';
import { plainSpaces } from '../support/vectors.js';

const words = (text) => text.trim().split(/\s+/);

const NOTATIONS = words('notation-simple compact-short compact-long K KK scientific engineering E0 EE0 scientific/*e');
const UNITS = words(`base-unit percent % %x100 currency/EUR currency/jpy unit/meter unit/mile-per-hour
  measure-unit/digital-megabyte measure-unit/concentr-percent`);
const WIDTHS = words('unit-width-narrow unit-width-short unit-width-full-name');
const PRECISIONS =
  words(`precision-integer precision-unlimited precision-currency-standard . .0 .00 .## .0# .0* .+ @ @@@ @## @@# @@*
  .00/w .0#/w @@@/w precision-integer/w .0/@@@* .##/@@+ .00/@## .#/@ .00/@@@r .00/@@#r .0/@@@s .##/@@#s precision-integer/@@*
  precision-increment/0.05 precision-increment/0.5 precision-increment/0.50 precision-increment/0.25 precision-increment/10
  precision-increment/500 precision-increment/0.05/w`);
const ROUNDINGS = words('ceiling floor up down half-even half-up half-down half-ceiling half-floor').map(
  (mode) => `rounding-mode-${mode}`,
);
const SIGNS =
  words(`sign-auto sign-always sign-never sign-except-zero sign-negative sign-accounting sign-accounting-always
  sign-accounting-except-zero sign-accounting-negative +! +_ +? +- () ()! ()? ()-`);
const OTHERS =
  words(`group-off group-min2 group-auto group-on-aligned ,_ ,? ,! 000 integer-width/*00 integer-width/+0 latin
  numbering-system/arab numbering-system/deva decimal-auto scale/100 scale/0.001 scale/2.5 scale/-1 scale/1E3`);

const pairs = (first, second) => first.flatMap((one) => second.map((two) => `${one} ${two}`));
const NUMBER_SKELETONS = [
  ...[NOTATIONS, UNITS, PRECISIONS, ROUNDINGS, SIGNS, OTHERS].flat(),
  ...pairs(UNITS, WIDTHS),
  ...pairs(['currency/USD', 'percent'], PRECISIONS),
  ...pairs(
    ['compact-short'],
    PRECISIONS.filter((stem) => !/^\.0+\/@.*[^rs]$/.test(stem)),
  ),
  ...pairs(['.0', 'precision-increment/0.5'], ROUNDINGS),
  ...pairs(['currency/USD'], [...SIGNS, 'unit-width-iso-code']),
  ...pairs(['currency/USD', 'percent', 'unit/meter'], ['compact-short']),
  'measure-unit/length-meter per-measure-unit/duration-second',
];
const NUMBERS = words('0 1 -1.25 0.0475 2.5 1234.5678 -0.004 98765432.1 12345678901234567.125');

const DATE_SKELETONS = [
  ...words(`y yy yyyy yM yMd yMMdd yMMM yMMMd yMMMMd yMMMMEEEEd yMMMEd yMMMMMd MMMd Md MMMM LLLL LLL d dd Ed EEEE EEEEE ccc cccc eee eeee
    GyMMMd GGGGy j jm jms Cm hm hms hmma Hm Hms HHmm ms Bh Bhm BBBBhm HmsS HmsSSS Hmz Hmzzzz Hmv Hmvvvv HmO HmOOOO
    HmZZZZ yMdjm uMd`),
  ...['h:mm a', 'HH:mm:ss', 'd MMM y', 'EEE, MMM d', 'yyyy-MM-dd', "h 'o' mm"],
];
const WHEN = String(Date.UTC(2025, 2, 4, 20, 5, 6, 789));

/** Stems that ICU accepts and `Intl` cannot express. docs/messages.md lists them. */
const REFUSED =
  words(`permille unit-width-hidden unit-width-formal unit-width-variant precision-currency-cash precision-increment/0.3
  rounding-mode-half-odd integer-width/##0 integer-width/* integer-width-trunc group-thousands decimal-always scientific/*ee
  scientific/sign-always E00 unit/parsec`);

describe('skeletons, against ICU4C', () => {
  let oracle;
  before(() => {
    oracle = path.join(folder(), 'oracle');
    succeed('g++', [fileURLToPath(new URL('oracle.cpp', import.meta.url)), '-o', oracle, '-licui18n', '-licuuc']);
  });
  const ask = (cases) =>
    run(oracle, [], { input: cases.map((each) => `${each.join('\t')}\n`).join('') }).stdout.split('\n');

  function ours([kind, locale, skeleton, value]) {
    try {
      const message = new MessageFormat(`{0,${kind},::${skeleton}}`, locale, { timeZone: 'America/New_York' });
      return message.format(kind === 'date' ? Number(value) : value);
    } catch (error) {
      return error.code ?? error.message;
    }
  }

  function differences(cases) {
    const answers = ask(cases).map(plainSpaces);
    return cases.flatMap((each, index) => {
      const text = plainSpaces(ours(each));
      return text === answers[index] ? [] : `${each.slice(1).join(' | ')}: ${text}, and in ICU ${answers[index]}`;
    });
  }
  const casesOf = (kind, locales, skeletons, values) =>
    locales.flatMap((locale) =>
      skeletons.flatMap((skeleton) => values.map((value) => [kind, locale, skeleton, value])),
    );

  it(`prints ${NUMBER_SKELETONS.length} number skeletons alike`, () =>
    expect(differences(casesOf('number', ['en-US', 'de-DE'], NUMBER_SKELETONS, NUMBERS))).to.deep.equal([]));

  it(`prints ${DATE_SKELETONS.length} date skeletons alike`, () =>
    expect(differences(casesOf('date', ['en-US', 'fr-FR'], DATE_SKELETONS, [WHEN]))).to.deep.equal([]));

  it('refuses the rest, and prints nothing wrong for them', () => {
    const cases = casesOf('number', ['en'], REFUSED, ['1']);
    expect(ask(cases)).not.to.include('!');
    expect([...new Set(cases.map(ours))]).to.deep.equal(['MESSAGE_SYNTAX']);
  });
});
