import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import i18next from 'i18next';
import IntlMessageFormat from 'intl-messageformat';
import { LocaleProvider, useBundle } from 'localepack/react';
import Backend from 'localepack/i18next';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { cli, link, loaderOf, node, read, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const termsPack = (name, ...provisions) => ({
  [`plugins/${name}/package.json`]: {
    name,
    localepack: { provides: provisions.map((each) => ({ service: 'shop.*', priority: 100, ...each })) },
  },
});
const branded = (files, terms, manifest, others) =>
  shop(files, manifest, { ...termsPack('acme', { terms }), ...others });
const bundleOf = (directory, tag = 'en', options) =>
  loaderOf(directory, { strict: true }).getBundle(NAME, tag, options);

describe('a term', () => {
  /** A text, and what it becomes. With no second text, it stays as it is. */
  const TABLE = [
    ["Seerr, Seerr's and (Seerr)-like", "Acme, Acme's and (Acme)-like"],
    ['Jellyseerr, Seerrin, seerr, SEERR, Seerr2, Seerr_x, éSeerr'],
    ['Seerr Pro beats Seerr Professional', 'Plus beats Acme Professional'],
    ['Request Seerr', 'Seerr Acme'],
    ['欢迎使用Seerr服务、Seerrへ、Seerr에서、ใช้Seerrได้', '欢迎使用Acme服务、Acmeへ、Acme에서、ใช้Acmeได้'],
    ['新しいプロジェクトを作成', '新しい案件を作成'],
    ['{Seerr} {Seerr, select, Seerr {Seerr} other {x}}', '{Seerr} {Seerr, select, Seerr {Acme} other {x}}'],
    ['<Seerr>Seerr</Seerr> <a class="Seerr">Seerr</a>', '<Seerr>Acme</Seerr> <a class="Seerr">Acme</a>'],
    ['https://github.com/Seerr/Seerr?x={id}&y=Seerr Seerr@example.com help@Seerr.dev docs.Seerr.dev/Seerr [x](/Seerr)'],
    [
      '{n, plural, one {https://example.com} other {Seerr}} https://example.com，Seerr. Seerr.',
      '{n, plural, one {https://example.com} other {Acme}} https://example.com，Acme. Acme.',
    ],
    ['See Seerr.dev', 'See acme.example'],
  ];
  it('replaces whole words that a reader sees, longest first, and only once', () => {
    const terms = {
      Seerr: 'Acme',
      'Seerr Pro': 'Plus',
      Request: 'Seerr',
      プロジェクト: '案件',
      'Seerr.dev': 'acme.example',
      'S.*': 'x',
    };
    const texts = Object.fromEntries(TABLE.map(([text], index) => [`Seerr ${index}`, text]));
    expect(Object.values(bundleOf(branded({ 'en.json': texts }, terms)).toObject())).to.eql(
      TABLE.map((row) => row.at(-1)),
    );
  });

  it('goes by the language of the text, and rewrites only the consumer and lower priorities', () => {
    const directory = branded(
      { 'en.json': { a: 'Request', b: 'Request', list: ['Request', { x: 'Request' }] }, 'de.json': { a: 'Request' } },
      { Request: { en: 'Order', pt: 'Pedido', und: 'X' } },
      {},
      {
        ...shopPack('pt', { 'pt-BR.json': { a: 'Request' } }),
        ...shopPack('same', { 'it.json': { a: 'Request' } }, { priority: 100 }),
      },
    );
    expect(['en', 'pt-BR', 'de', 'it'].map((tag) => bundleOf(directory, tag).getString('a'))).to.eql([
      'Order',
      'Pedido',
      'X',
      'Request',
    ]);
    expect([bundleOf(directory, 'de').getString('b'), bundleOf(directory).getObject('list')]).to.eql([
      'Order',
      ['Order', { x: 'Order' }],
    ]);
    expect(bundleOf(directory, 'pt-BR').explain('a')[0]).to.deep.include({
      package: 'pt',
      terms: [{ from: 'Request', to: 'Pedido', package: 'acme' }],
    });
    expect(cli(directory, 'explain', NAME, 'a', '--locale', 'en').stdout).to.include('term Request → Order, from acme');
  });

  it('with a branding is for that tenant alone, in whichever order tenants read', () => {
    const provisions = [
      { terms: { Shop: 'Acme', Project: 'Job' } },
      ...['Matter', 'Case'].map((word) => ({ branding: word.toLowerCase(), terms: { Project: word } })),
    ];
    const loader = loaderOf(
      shop(
        { 'en.json': { a: 'Shop Project', b: 'Plain', n_one: 'One', n_other: 'Project' } },
        { syntax: 'i18next' },
        termsPack('tenants', ...provisions),
      ),
    );
    const textsOf = (branding) => {
      const bundle = loader.getBundle(NAME, 'en', { branding });
      return [
        bundle.getString('a'),
        bundle.format('a'),
        bundle.rich('b'),
        bundle.format('n', { count: 1 }),
        bundle.format('n', { count: 2 }),
      ].join();
    };
    for (const [branding, word] of [
      ['matter', 'Matter'],
      [undefined, 'Job'],
      ['case', 'Case'],
      ['other', 'Job'],
      ['matter', 'Matter'],
    ])
      expect(textsOf(branding)).to.equal(`Acme ${word},Acme ${word},Plain,One,${word}`);
  });

  const ODD = "Bob's {shop}";
  for (const [syntax, name] of [
    ['java', '{name}'],
    ['formatjs', '{name}'],
    ['i18next', '{{name}}'],
  ]) {
    const files = { 'en.json': { plain: 'Welcome to Seerr', hi: `<b>Seerr</b> greets ${name}` } };
    const textsOf = (bundle) => [
      bundle.getString('plain'),
      bundle.format('plain'),
      bundle.rich('hi', { name: 'Ana', b: (inner) => `[${inner}]` }).join(''),
    ];
    const expected = [`Welcome to ${ODD}`, `Welcome to ${ODD}`, `[${ODD}] greets Ana`];

    it(`is plain text in ${syntax}, in every build and after serialize`, () => {
      const main = `import './out/register.js'; import { loadBundle } from './out/index.js'; import { getBundleAsync } from 'localepack';
        console.log(JSON.stringify([await getBundleAsync('${NAME}', 'en'), await loadBundle('${NAME}', 'en')].map(${textsOf})))`;
      const directory = link(
        branded(files, { Seerr: ODD, Bob: 'Twice' }, { syntax }, { 'main.js': main }),
        'localepack',
      );
      expect(textsOf(bundleOf(directory))).to.eql(expected);
      expect(textsOf(bundleOf(directory).map((value) => value))).to.eql(expected);

      let revived;
      const Page = () => void (revived = textsOf(useBundle(NAME)));
      renderToStaticMarkup(
        createElement(
          LocaleProvider,
          { locale: 'en', bundles: [bundleOf(directory).serialize()] },
          createElement(Page),
        ),
      );
      expect(revived).to.eql(expected);

      cli(directory, 'compile', '--out', 'out');
      for (const gone of ['plugins', 'locales']) fs.rmSync(path.join(directory, gone), { recursive: true });
      for (const target of ['node', 'browser'])
        expect(JSON.parse(node(directory, [`--conditions=${target}`, 'main.js']))).to.eql([expected, expected]);
    });
  }

  it('is plain text whatever it holds, also for the libraries that toObject and the backend feed', async () => {
    const piece = fc.constantFrom(
      "'",
      '{',
      '}',
      '{{name}}',
      '{name}',
      '<b>',
      '</b>',
      '#',
      '|',
      '$t(plain)',
      '$&',
      'a',
      ' ',
    );
    const replacements = fc.sample(
      fc.array(piece, { minLength: 1, maxLength: 4 }).map((each) => each.join('')),
      { seed: 23, numRuns: 60 },
    );
    const tenants = termsPack(
      'tenants',
      ...replacements.map((Seerr, index) => ({ branding: `t${index}`, terms: { Seerr } })),
    );
    const icu = { a: "l'Seerr, Seerr's {n, plural, other {# Seerr}}", choice: '{n,choice,0#Seerr|2#x}' };
    const values = { n: 1, name: 'wrong', b: () => 'wrong' };
    const [java, formatjs] = ['java', 'formatjs'].map((syntax) =>
      loaderOf(shop({ 'en.json': icu }, { syntax }, tenants), { strict: true }),
    );
    const forI18next = shop({ 'en.json': { a: 'Seerr {{n}}', plain: 'wrong' } }, { syntax: 'i18next' }, tenants);
    for (const [index, text] of replacements.entries()) {
      const branding = `t${index}`;
      const [one, two] = [java, formatjs].map((loader) => loader.getBundle(NAME, 'en', { branding }));
      const shown = [
        one.format('a', values),
        one.rich('a', values).join(''),
        two.rich('a', values).join(''),
        new IntlMessageFormat(two.toObject().a, 'en').format(values),
      ];
      expect(shown, text).to.eql(Array(4).fill(`l'${text}, ${text}'s 1 ${text}`));
      expect(one.format('choice', values)).to.equal(text);

      const instance = i18next.createInstance().use(Backend);
      await instance.init({ lng: 'en', backend: { module: forI18next, branding } });
      expect(instance.t('a', values).replaceAll('\u2060', '')).to.equal(`${text} 1`);
    }
  });

  it("leaves the quotes around it alone where the JDK's rules hold", () => {
    const loader = loaderOf(branded({ 'en.json': { a: "It's Seerr's {0}" } }, { Seerr: ODD }), { compat: 'jdk' });
    expect(loader.getBundle(NAME, 'en').format('a', 'x')).to.equal(`Its ${ODD}s x`);
  });

  it('reaches the text of a bundled program from a pack that is installed later', () => {
    const main = `import './out/register.js'; import { getBundle } from 'localepack'; console.log(getBundle('${NAME}', 'en').getString('a'))`;
    const directory = link(shop({ 'en.json': { a: 'Seerr' } }, {}, { 'main.js': main }), 'localepack');
    cli(directory, 'compile', '--out', 'out', '--target', 'node');
    expect(node(write(directory, termsPack('acme', { terms: { Seerr: 'Acme' } })), ['main.js'])).to.equal('Acme');
  });

  it('is refused with its line if it is malformed', () => {
    for (const terms of [[], { '': 'x' }, { a: 5 }, { a: { 'no locale': 'x' } }])
      expect(thrownBy(() => bundleOf(branded({ 'en.json': { a: 'a' } }, terms))))
        .to.include({ code: 'INVALID_MANIFEST' })
        .and.have.property('line')
        .above(1);
  });
});

describe('check, for a company that rebrands', () => {
  const problemsIn = (directory, ...args) =>
    cli(directory, 'check', ...args, '--json').json.problems.map(
      ({ code, key, message }) => `${code} ${key} ${message}`,
    );

  it('gives each word in which the old name remains once, and each term that matches nothing', () => {
    const files = {
      'en.json': { a: 'Seerr, Jellyseerr {seerr}', b: 'https://seerr.dev' },
      'fi.json': { a: 'Seerrin Seerrin {seerr} Seerriin Jellyseerr' },
    };
    const directory = branded(files, { Seerr: 'Acme', Seerriin: 'Acmeen', Sear: 'Acme' });
    for (const args of [[], ['plugins/acme']]) {
      expect(
        problemsIn(directory, ...args).map((each) => /^\w+ \w+ .*?"\w+"( is left \d)?/.exec(each)[0]),
      ).to.have.members([
        'TERM_REMAINS Seerr "Seerrin" is left 2',
        'TERM_REMAINS Seerr "Jellyseerr" is left 2',
        'UNUSED_TERM Sear The term "Sear"',
      ]);
    }
  });

  it('tells tenants with the same words apart by what their other packs replace', () => {
    const tenant = (branding) => ({ branding, terms: { Seerr: branding } });
    const remainsFor = (helped, packs) => {
      const finnish = termsPack('finnish', { branding: helped, terms: { Seerrin: 'Acmen' } });
      const directory = shop({ 'en.json': { a: 'Seerr' }, 'fi.json': { a: 'Seerrin' } }, {}, { ...packs, ...finnish });
      return cli(directory, 'check', '--json').json.problems.map(({ code, file, line }) => {
        const above = read(directory, file).split('\n').slice(0, line).join();
        return `${code} ${/.*"branding": "(\w+)"/.exec(above)[1]}`;
      });
    };
    const apart = { ...termsPack('a', tenant('one')), ...termsPack('b', tenant('two')) };
    for (const packs of [apart, termsPack('both', tenant('one'), tenant('two'))]) {
      expect(remainsFor('one', packs)).to.eql(['TERM_REMAINS two']);
      expect(remainsFor('two', packs)).to.eql(['TERM_REMAINS one']);
    }
  });

  it('warns of an override that a region hides', () => {
    const files = {
      'en.json': { a: 'A', b: 'B' },
      'en-GB.json': { b: 'GB' },
      'es.json': { a: 'es', b: 'es' },
      'es-MX.json': { a: 'mx' },
    };
    const override = (more) =>
      problemsIn(
        shop(
          files,
          {},
          shopPack(
            'words',
            { 'en.json': { a: 'ours', b: 'ours' }, 'es.json': { a: 'nuestro', b: 'nuestro' }, ...more },
            { priority: 10 },
          ),
        ),
      );
    expect(override().join()).to.match(
      /^HIDDEN_OVERRIDE b Readers of en-GB do not.*,HIDDEN_OVERRIDE a Readers of es-MX do not[^_]*$/,
    );
    expect(override({ 'es-MX.json': { a: 'nuestro' }, 'en-GB.json': { b: 'ours' } })).to.eql([]);
  });

  it("warns of a branding's root text that hides a translation", () => {
    const files = {
      'en/Messages.json': { a: 'A', name: 'Shop' },
      'fr/Messages.json': { a: 'un', name: 'Shop' },
      'en/Messages_acme.json': { a: 'Ours', name: 'Acme' },
    };
    const problems = (more) => problemsIn(shop({ ...files, ...more }, { bundleName: '{locale}/{simpleName}' }));
    expect(problems().join()).to.match(/^HIDDEN_OVERRIDE a Readers of fr get this text in English[^_]*$/);
    expect(problems({ 'fr/Messages_acme.json': { a: 'Le nôtre' } })).to.eql([]);
  });
});

describe('create --override', () => {
  const project = () =>
    shop({
      'en.json': { a: 'Delete {n}', b: 'Save', c: 'Delete all' },
      'fr.json': { a: 'Supprimer {n}', b: 'Garder' },
    });

  it('starts a pack of terms, with no locale', () => {
    const directory = project();
    cli(
      directory,
      'create',
      '--override',
      '--term',
      'Delete=Remove',
      '--term',
      'Save=a=b',
      '--name',
      'acme',
      '--out',
      'plugins/acme',
    );
    expect(bundleOf(directory).toObject()).to.eql({ a: 'Remove {n}', b: 'a=b', c: 'Remove all' });
    expect(cli(directory, 'list').stdout).to.include('term Delete → Remove');
    for (const args of [[], ['--override'], ['--term', 'a=b'], ['--override', '--term', 'a'], ['fr', '--match', 'a']])
      expect(cli(directory, 'create', ...args).status).to.equal(2);
  });

  for (const format of ['json', 'arb', 'properties', 'xml', 'po']) {
    it(`writes only the keys that match, ready to edit, in ${format}`, () => {
      const directory = project();
      const { files, keys } = cli(
        directory,
        'create',
        'en',
        '--override',
        '--match',
        'Delete',
        '--format',
        format,
        '--out',
        'plugins/ours',
        '--json',
      ).json;
      const edited = read(directory, files[0]).replaceAll(
        format === 'po' ? /(?<=msgstr ")Delete/g : 'Delete',
        'Remove',
      );
      expect([keys, bundleOf(write(directory, { [files[0]]: edited })).toObject()]).to.eql([
        2,
        { a: 'Remove {n}', b: 'Save', c: 'Remove all' },
      ]);
      expect(cli(directory, 'list').stdout).to.match(/root +2 texts/);
    });
  }

  it("matches a language's own texts", () => {
    const directory = project();
    const { files } = cli(directory, 'create', 'fr', '--override', '--match', 'Suppr', '--json').json;
    expect(JSON.parse(read(directory, files[0]))).to.eql({ a: 'Supprimer {n}' });
    expect(cli(directory, 'create', 'fr', '--override', '--match', 'nowhere', '--out', 'x').status).to.equal(1);
  });
});
