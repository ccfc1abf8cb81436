import { expect } from 'chai';
import fc from 'fast-check';
import { MessageFormat } from 'localepack';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const codes = LETTERS.flatMap((a) => LETTERS.flatMap((b) => ['', ...LETTERS].map((c) => a + b + c)));
const LANGUAGES = [...new Set(Intl.NumberFormat.supportedLocalesOf(codes))];
const REGIONAL =
  'en-IN en-ZA es-ES es-MX es-419 pt-PT de-CH de-AT fr-CH fr-CA it-CH ar-EG ar-MA ur-IN pa-Arab uz-Arab ff-Adlm zh-u-nu-hanidec hi-u-nu-deva'.split(
    ' ',
  );

const edges = Array.from({ length: 17 }, (_, power) => [-1, 0, 1].map((step) => 10 ** power + step)).flat();
const generated = fc.sample(
  fc.oneof(
    fc.nat(2200),
    fc.nat(2_000_000),
    fc.nat(2000).map((n) => n * 1000),
    fc.nat(20_000).map((n) => n * 100),
    fc.integer(),
    fc.maxSafeInteger(),
  ),
  { seed: 1, numRuns: 400 },
);
// Those that differ by thousands share a remembered answer, so they follow each other here.
const NUMBERS = [-0, 2 ** 31, ...edges, ...generated.flatMap((n) => [n, n + 1000, n + 1_001_000])];

describe('the fast paths for integers', () => {
  it('write a number as Intl does, in every locale', () => {
    expect(LANGUAGES.length).to.be.above(200);
    for (const tag of [...LANGUAGES, ...REGIONAL]) {
      const [ours, intl] = [new MessageFormat('{0}', tag), new Intl.NumberFormat(tag)];
      expect(
        NUMBERS.filter((n) => ours.format(n) !== intl.format(n)),
        tag,
      ).to.deep.equal([]);
    }
  });

  it('choose a plural form as Intl does, in every locale', () => {
    const branches = 'zero one two few many other'.replace(/\w+/g, '$&{$&}');
    for (const tag of [...LANGUAGES, 'pt-PT']) {
      for (const [keyword, type] of [
        ['plural', 'cardinal'],
        ['selectordinal', 'ordinal'],
      ]) {
        const [ours, intl] = [
          new MessageFormat(`{0,${keyword},${branches}}`, tag),
          new Intl.PluralRules([tag, 'en'], { type }),
        ];
        expect(
          NUMBERS.filter((n) => ours.format(n) !== intl.select(n)),
          `${tag} ${type}`,
        ).to.deep.equal([]);
      }
    }
  });
});
