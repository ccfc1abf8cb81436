import { createRequire } from 'node:module';
import { match } from '@formatjs/intl-localematcher';
import { expect } from 'chai';
import { BundleLoader } from 'localepack';
import { shop } from '../../support/fixtures.js';

const { languageMatch } = createRequire(import.meta.url)('cldr-core/supplemental/languageMatching.json').supplemental
  .languageMatching['written-new'];

/** Every language, and every language in a script, that CLDR relates to another. `zh-Hani` is as near to both Chinese scripts. */
const WANTED = [...new Set(languageMatch.flatMap(({ _desired, _supported }) => [_desired, _supported]))].filter(
  (tag) => !/[*$]/.test(tag) && tag !== 'zh-Hani',
);

const INSTALLED = [
  'de en es fr nl pt ru ar zh ja ko id ms it sk da hr tr hi ur sr fa he',
  'de-AT de-CH en-AU en-GB es-MX es-419 fr-CA fr-BE pt-PT ru-UA ar-MA zh-TW zh-SG nb bs cs sr-Latn',
  'de-CH de en-IN en-GB en es-419 es fr-CA fr pt-PT pt-BR zh-TW zh-CN nn da',
].map((tags) => tags.split(' '));

describe('negotiation for a language that is not installed', () => {
  for (const tags of INSTALLED) {
    it(`chooses among ${tags.slice(0, 4).join(', ')} and more as FormatJS does`, () => {
      const files = Object.fromEntries(['fi', ...tags].map((tag) => [`${tag}.json`, { a: tag }]));
      const loader = new BundleLoader({ module: shop(files, { rootLocale: 'fi' }) });
      const available = [...new Set(['fi', ...loader.availableLocales('shop.Messages').map(String)])];
      // The search itself answers for the others, before any distance is measured.
      const foreign = WANTED.filter(
        (tag) => !loader.getBundle('shop.Messages', tag, { fallbackLocale: null }).locale.language,
      );
      const chosen = foreign.map((tag) => `${tag} ${loader.negotiate('shop.Messages', [tag])}`);
      expect(foreign.length).to.be.above(200);
      expect(chosen).to.deep.equal(foreign.map((tag) => `${tag} ${match([tag], available, 'fi')}`));
    });
  }
});
