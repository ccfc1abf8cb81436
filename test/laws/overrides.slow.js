// Each project is made twice, once with an override and once without, and both are asked the same.
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { cli, folder, link, loaderOf, node, shop, shopPack, write } from '../support/fixtures.js';
import { expectNone } from './calls.js';

const NAME = 'shop.Messages';
const TAGS =
  'de de-DE de-CH de-AT es es-AR es-ES es-419 es-MX nl nl-BE zh zh-CN zh-TW zh-HK sr sr-Latn nb no en-GB en-AU pt-BR pt'.split(
    ' ',
  );
const ASKED = [...TAGS, 'en', 'en-US', 'de-LI', 'es-CL', 'zh-Hans-TW', 'zh-Hant', 'nn', 'it'];
const LAYOUT = { bundleName: '{locale}/{simpleName}' };

const projects = fc.sample(
  fc.record({
    installed: fc.subarray(TAGS, { minLength: 3, maxLength: 9 }),
    overridden: fc.subarray(TAGS, { minLength: 6 }),
    empty: fc.subarray(TAGS, { maxLength: 4 }),
    headers: fc.array(fc.array(fc.constantFrom(...ASKED), { minLength: 1, maxLength: 3 }), {
      minLength: 60,
      maxLength: 60,
    }),
  }),
  { seed: Number(process.env.SEED ?? 34), numRuns: Number(process.env.RUNS ?? 12) },
);

/** Texts that show their locale, and the locale of their numbers. */
const textsFor = (tag) => ({
  [`${tag}/Messages.json`]: { changed: tag, kept: `${tag} {n, number}`, [`only ${tag}`]: tag },
});

/** The two ways to lay texts over a product. */
const KINDS = {
  'an override': (files) => [shopPack('mine', files('Messages'), { priority: 10, ...LAYOUT }), undefined],
  'a branding': (files) => [shopPack('mine', files('Messages_acme'), LAYOUT), 'acme'],
};

function versionsOf({ installed, overridden, empty }, kind) {
  const own = Object.assign({}, ...['en', ...installed].map(textsFor));
  const files = (name) =>
    Object.fromEntries(
      overridden.map((tag) => [`${tag}/${name}.json`, empty.includes(tag) ? {} : { changed: `mine ${tag}` }]),
    );
  const [pack, branding] = KINDS[kind](files);
  return { plain: shop(own, LAYOUT), changed: shop(own, LAYOUT, pack), branding };
}

/** All that a bundle has but the message that is overridden. */
const restOf = (bundle) =>
  `${bundle.format('kept', { n: 1234.5 })} ${[...bundle.keySet()].filter((key) => key !== 'changed').sort()}`;

/** Asks for each locale with no fallback and with one, and for each list of locales as the default and as a header. */
function bundlesOf({ BundleLoader }, options, asked, headers) {
  const loader = new BundleLoader(options);
  const get = (locale, fallbackLocale) => loader.getBundle('shop.Messages', locale, { fallbackLocale });
  return [
    ...asked.flatMap((tag) => [null, 'de', 'es'].map((fallback) => [`${tag} or ${fallback}`, get(tag, fallback)])),
    ...headers.map((tags) => [`header ${tags}`, get(loader.negotiate('shop.Messages', tags.join()), null)]),
  ];
}

describe('an override changes only the messages that it has', () => {
  for (const kind of Object.keys(KINDS)) {
    it(`if it is ${kind}, for every locale and in negotiation`, async () => {
      const library = await import('localepack');
      for (const project of projects) {
        const { plain, changed, branding } = versionsOf(project, kind);
        const [before, after] = [plain, changed].map((module) =>
          bundlesOf(library, { module, branding }, ASKED, project.headers),
        );
        // Negotiation may give an override's own locale, whose numbers then differ.
        const seen = ([call, bundle]) => restOf(bundle).replace(call.startsWith('header') ? /1.*5/ : /^$/, '');
        expectNone(
          before
            .map((each, index) => [each[0], seen(each), seen(after[index]), project.installed, project.overridden])
            .filter(([, a, b]) => a !== b),
        );

        // The override's own text is still there for the locale that it is written for.
        for (const tag of project.overridden.filter((each) => !project.empty.includes(each) && !each.startsWith('zh')))
          expect(
            loaderOf(changed, { branding, fallbackLocale: 'de' }).getBundle(NAME, tag).getString('changed'),
          ).to.equal(`mine ${tag}`);
      }
    }).timeout(0);

    it(`if it is ${kind}, in a build as in the loader`, async () => {
      const library = await import('localepack');
      const shown = (all) => all.map(([call, bundle]) => `${call}: ${bundle.getString('changed')} ${restOf(bundle)}`);
      for (const project of projects.slice(0, process.env.LAWS === 'all' ? undefined : 2)) {
        const { changed, branding } = versionsOf(project, kind);
        const expected = shown(bundlesOf(library, { module: changed, branding }, ASKED, project.headers));
        const shipped = link(folder({ 'package.json': { name: 'shipped', type: 'module' } }), 'localepack');
        expect(
          cli(changed, 'compile', '--out', path.join(shipped, 'out'), ...(branding ? ['--branding', branding] : []))
            .status,
        ).to.equal(0);
        write(shipped, {
          'main.js': `import './out/register.js'; import * as library from 'localepack';
            const [asked, headers, restOf] = [${JSON.stringify(ASKED)}, ${JSON.stringify(project.headers)}, ${restOf}];
            for (const tag of [...asked, 'und']) await library.loadLocale(tag);
            console.log(JSON.stringify((${shown})((${bundlesOf})(library, {}, asked, headers))));`,
        });
        for (const options of [[], ['--conditions=workerd'], ['--conditions=browser']]) {
          const built = JSON.parse(node(shipped, [...options, 'main.js']));
          expectNone(expected.map((each, index) => [each, built[index], options]).filter(([a, b]) => a !== b));
        }
      }
    }).timeout(0);
  }

  it('in a page that loads one locale for a user with several languages', () => {
    const { changed } = versionsOf({ installed: ['de-DE'], overridden: ['nl'], empty: [] }, 'an override');
    const shipped = link(folder({ 'package.json': { name: 'shipped', type: 'module' } }), 'localepack');
    cli(changed, 'compile', '--out', path.join(shipped, 'out'));
    write(shipped, {
      'main.js': `import './out/register.js'; import { getBundle, loadLocale } from 'localepack';
        import { loadBundle } from './out/index.js';
        await loadLocale();
        for (const bundle of [getBundle('${NAME}'), await loadBundle('${NAME}')]) console.log(bundle.getString('changed'), bundle.format('kept', { n: 1.5 }));`,
      'user.js': "Object.defineProperty(globalThis, 'navigator', { value: { languages: ['nl', 'de'] } });",
    });
    expect(node(shipped, ['--conditions=browser', '--import', './user.js', 'main.js'])).to.equal(
      'mine nl de-DE 1,5\nmine nl de-DE 1,5',
    );
  });
});

describe('the script of a locale', () => {
  it('wins in getBundle as in negotiate', () => {
    const tags = ['zh', 'zh-CN', 'zh-TW', 'zh-HK', 'sr', 'sr-Latn-RS', 'sr-ME'];
    const scriptOf = (tag) => new Intl.Locale(String(tag)).maximize().script;
    for (const installed of fc.sample(fc.subarray(tags, { minLength: 2 }), { seed: 34, numRuns: 25 })) {
      const loader = loaderOf(shop(Object.assign({}, ...['en', ...installed].map(textsFor)), LAYOUT), {
        fallbackLocale: null,
      });
      for (const tag of [...tags, 'zh-Hans-TW', 'zh-Hant-CN', 'zh-Hans-HK', 'sr-Latn', 'sr-Cyrl-ME'])
        expect(scriptOf(loader.getBundle(NAME, tag).getString('changed')), `${tag} among ${installed}`).to.equal(
          scriptOf(loader.negotiate(NAME, tag)),
        );
    }
  });
});
