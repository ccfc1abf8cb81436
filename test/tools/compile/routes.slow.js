import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { cli, folder, loaderOf, shop } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

const KIN = [
  'en en-GB en-US en-001 en-IN en-AU hi hi-Latn',
  'es es-MX es-419 es-ES es-LA es-AR',
  'pt pt-BR pt-PT pt-AO',
  'zh zh-TW zh-HK zh-CN zh-Hans zh-Hant zh-Hant-HK yue-Hant',
  'sr sr-Latn sr-Cyrl sr-CS sr-SP sr-ME sr-Latn-RS sh',
  'no nb nn nb-NO nn-NO no-NO',
  'ca ca-ES ca-valencia val-ES',
  'fr fr-CA fr-FR fr-HT ht oc',
  'de de-CH de-DE de-1901 fil tl he id uz-Cyrl uz-UZ pa-PK',
].map((tags) => tags.split(' '));

const EXTRA = ['', 'xx', 'und-US', 'deu', 'cmn-TW', 'iw', 'no-NO-NY', 'sr@latin', 'spa-MX'];
const SCRIPTS = ['', 'Latn', 'Cyrl', 'Hant', 'Hans', 'Arab'];
const REGIONS = [
  '',
  'US',
  'GB',
  'UK',
  'NZ',
  'SE',
  'MX',
  'CL',
  '419',
  'LA',
  'ES',
  'BR',
  'MZ',
  'FR',
  'CA',
  'TW',
  'MO',
  'SG',
  'MY',
  'ME',
  'RS',
  'CS',
  'NO',
  'DD',
  'AF',
  'IN',
];

/** The languages of some tags in every script and region above, with and without a variant. */
const askedFor = (tags) => [
  ...EXTRA,
  ...tags,
  ...[...new Set(tags.map((tag) => tag.split('-')[0]))].flatMap((language) =>
    SCRIPTS.flatMap((script) =>
      REGIONS.flatMap((region) =>
        ['', 'valencia'].map((variant) => [language, script, region, variant].filter(Boolean).join('-')),
      ),
    ),
  ),
];

describe("a page's routes", () => {
  const projects = fc.sample(
    fc.record({
      installed: fc.tuple(...KIN.map((tags) => fc.subarray(tags, { maxLength: 3 }))).map((some) => some.flat()),
      rootLocale: fc.constantFrom('en', 'en', 'fr', 'pt-BR'),
      parents: fc.constantFrom({}, {}, { oc: 'fr-CA', 'de-CH': 'fr', ca: 'es' }),
      fallbackLocale: fc.constantFrom(null, null, 'es'),
    }),
    { seed: 25, numRuns: Number(process.env.ROUTE_RUNS ?? 5) },
  );

  for (const [index, { installed, rootLocale, parents, fallbackLocale }] of projects.entries()) {
    it(`find what the search finds, in project ${index}`, async () => {
      const files = Object.fromEntries([rootLocale, ...installed].map((tag) => [`${tag}.json`, { tag, [tag]: tag }]));
      const directory = shop(files, { rootLocale, parents });
      const out = folder();
      const flags = fallbackLocale ? ['--fallback-locale', fallbackLocale] : ['--no-fallback-locale'];
      expect(cli(directory, 'compile', '--out', out, '--target', 'browser', ...flags).status).to.equal(0);
      const { loadBundle } = await import(pathToFileURL(path.join(out, 'index.js')));
      const loader = loaderOf(directory, { fallbackLocale });
      const layersOf = (bundle) => `${bundle.locale}: ${bundle.explain('tag').map(({ value }) => value)}`.toLowerCase();
      const different = [];
      for (const tag of fc
        .sample(fc.constantFrom(...askedFor(KIN.flat())), { seed: index, numRuns: 1200 })
        .concat(EXTRA, KIN.flat())) {
        const [page, server] = [await loadBundle(NAME, tag), loader.getBundle(NAME, tag)].map(layersOf);
        if (page !== server) different.push(`${tag} gives ${page}, not ${server}`);
      }
      expect(different.slice(0, 8).join('\n'), `${rootLocale} ${installed} ${JSON.stringify(parents)}`).to.equal('');
    });
  }
});
