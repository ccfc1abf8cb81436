// `toObject` of random layers is handed to the syntax's own library, which must then give what `format` gives.
import { expect } from 'chai';
import fc from 'fast-check';
import i18next from 'i18next';
import path from 'node:path';
import { createTranslator } from 'use-intl';
import { createI18n } from 'vue-i18n';
import { cli, folder, link, loaderOf, node, shop, shopPack, write } from '../support/fixtures.js';
import { FORMATS } from '../support/formats.js';
import { expectNone } from './calls.js';

const NAME = 'shop.Messages';
const LAYERS = ['en', 'pl', 'pl-PL', 'override'];

/** For each syntax: the keys and texts that a translation may have for a message, and its library. */
const SYNTAXES = {
  i18next: {
    source: [
      { '': '{{who}}' },
      { _zero: '', _other: '{{count}}' },
      { '': '', _other: '{{count}}' },
      { _one: '', _other: '{{count}}' },
    ],
    translated: (pick, source) =>
      '_other' in source
        ? Object.fromEntries(
            ['', '_zero', '_one', '_few', '_many', '_other']
              .filter(() => pick([true, false]))
              .map((ending) => [ending, '{{count}}']),
          )
        : { '': pick(['{{who}}', '{{whom}}', '{{who}} $t(nowhere)']) },
    library(messages) {
      const instance = i18next.createInstance();
      instance.init({
        lng: 'pl',
        resources: { pl: { translation: messages } },
        initAsync: false,
        showSupportNotice: false,
      });
      return instance.t;
    },
  },
  'vue-i18n': {
    source: [{ '': '{who}' }, { '': 'one | {count} others' }],
    translated: (pick, source) => ({
      '': pick([
        source[''],
        source[''],
        'me@example.com',
        '{who',
        '@:nowhere',
        ...(source[''] === '{who}' ? ['{whom}'] : []),
      ]),
    }),
    library: (messages) => createI18n({ legacy: false, locale: 'pl', messages: { pl: messages } }).global.t,
  },
  formatjs: {
    source: [{ '': '{who}' }, { '': '{count, plural, =0 {none} other {#}}' }],
    translated: (pick, source) => ({
      '': pick([source[''], source[''], '{who', '{whom}', '{count, plural, one {#}}']),
    }),
    library: (messages) =>
      createTranslator({
        locale: 'pl',
        messages,
        onError(error) {
          throw error;
        },
      }),
  },
};

function projectOf(syntax, format, pick) {
  const { source: sources, translated } = SYNTAXES[syntax];
  const files = Object.fromEntries(LAYERS.map((layer) => [layer, {}]));
  const keys = Array.from({ length: 40 }, (_, number) => {
    const [key, source] = [pick([`m${number}`, `group${number}.m`]), pick(sources)];
    // English has the same text for `one` and `other`, since the library applies Polish rules to it.
    const texts = '_other' in source ? { ...source, ...(!('' in source) && { _one: source._other }) } : source;
    for (const [ending, text] of Object.entries(texts))
      files.en[key + ending] =
        `en${ending.replace('_one', '_other')} ${'' in source && '_other' in source && !ending ? '' : text}.`;
    if ('' in source && '_other' in source) files.en[`${key}_one`] = files.en[`${key}_other`];
    for (const layer of LAYERS.slice(1)) {
      const change = pick(['translated', 'translated', 'missing', 'obsolete']);
      if (change === 'obsolete') files[layer][key.includes('.') ? key.split('.')[0] : `${key}.below`] = 'OBSOLETE';
      if (change === 'translated')
        for (const [ending, text] of Object.entries(translated(pick, source)))
          files[layer][key + ending] = `${layer}${ending} ${text} .`;
    }
    return key;
  });
  const { override, ...own } = files;
  const written = Object.entries(own).map(([tag, texts]) => [`${tag}.${format}`, FORMATS[format](texts)]);
  const pack = shopPack('mine', { [`pl-PL.${format}`]: FORMATS[format](override) }, { priority: 10 });
  return { keys, directory: shop(Object.fromEntries(written), { syntax }, pack) };
}

describe("toObject, handed to the syntax's own library, gives what format gives", () => {
  for (const [position, syntax] of Object.keys(SYNTAXES).entries()) {
    const forProjects = (formats, law) => {
      for (const [index, format] of formats.entries())
        fc.assert(
          fc.property(
            fc.noBias(fc.gen()),
            (generate) => void law(projectOf(syntax, format, (choices) => generate(fc.constantFrom, ...choices))),
          ),
          {
            seed: Number(process.env.SEED ?? 34) + position * 10 + index,
            numRuns: Number(process.env.RUNS ?? 1),
            endOnFailure: true,
          },
        );
    };

    it(`in ${syntax}, in every format`, () => {
      forProjects(Object.keys(FORMATS), ({ keys, directory }) => {
        for (const tag of ['pl', 'pl-PL']) {
          const bundle = loaderOf(directory).getBundle(NAME, tag);
          const translate = SYNTAXES[syntax].library(bundle.toObject({ nested: true }));
          const results = keys.flatMap((key) =>
            [0, 1, 2, 5].map((count) => ({
              key,
              count,
              ours: bundle.format(key, { who: 'Ana', count }),
              theirs: translate(key, { who: 'Ana', count }),
            })),
          );
          expectNone(results.filter(({ ours, theirs }) => ours !== theirs));
        }
      });
    });

    it(`in ${syntax}, in a build as in the loader`, () => {
      forProjects(['json'], ({ directory }) => {
        const shipped = link(folder({ 'package.json': { name: 'shipped', type: 'module' } }), 'localepack');
        cli(directory, 'compile', '--out', path.join(shipped, 'out'));
        write(shipped, {
          'main.js': `import './out/register.js'; import { getBundle, loadLocale } from 'localepack';
            import { loadBundle } from './out/index.js';
            await loadLocale('pl-PL');
            const bundles = [getBundle('${NAME}', 'pl-PL'), await loadBundle('${NAME}', 'pl-PL')];
            console.log(JSON.stringify(bundles.map((bundle) => bundle.toObject({ nested: true }))));`,
        });
        const expected = loaderOf(directory).getBundle(NAME, 'pl-PL').toObject({ nested: true });
        for (const options of [['--conditions=workerd'], ['--conditions=browser']])
          expect(JSON.parse(node(shipped, ['--no-warnings', ...options, 'main.js'])), String(options)).to.deep.equal([
            expected,
            expected,
          ]);
      });
    });
  }
});

describe('toObject', () => {
  const objectOf = (syntax, en, de) =>
    loaderOf(shop({ 'en.json': en, 'de.json': de }, { syntax }))
      .getBundle(NAME, 'de')
      .toObject();

  it('passes over one form that cannot serve, and keeps the others', () => {
    const en = { f_one: '{{count}} file', f_other: '{{count}} files' };
    expect(objectOf('i18next', en, { f_one: '{{anz}} Datei', f_other: '{{count}} Dateien' })).to.deep.equal({
      ...en,
      f_other: '{{count}} Dateien',
    });
  });

  it('passes over a misnamed count, and a list with an item that does not parse', () => {
    const en = { days: 'a day | {n} days', steps: ['a {n}', 'b'] };
    expect(objectOf('vue-i18n', en, { days: 'ein Tag | {v} Tage', steps: ['A {n', 'B'] })).to.deep.equal(en);
  });
});
