import { expect } from 'chai';
import { cli, install, shop, under } from '../../support/fixtures.js';

const problemsOf = (directory, ...paths) =>
  cli(directory, 'check', '--json', ...paths.flatMap((each) => ['--code', each])).json.problems;

function unused(texts, files, manifest, others) {
  const directory = shop({ 'en.json': texts, ...others }, manifest, under('src', files));
  return problemsOf(directory, 'src').flatMap(({ code, key }) => (code === 'UNUSED_KEY' ? key : []));
}

/** The files, the keys that they use, and the keys that they do not. */
const CASES = {
  'a string anywhere': [
    { 'a.ts': "const labels = { a: 'menu.open' }; type K = 'menu.close'; t('common:save'); // 'menu.old'" },
    ['menu.open', 'menu.close', 'save'],
    ['menu.old', 'open'],
  ],
  'a prefix and the rest in one file': [
    {
      'a.js': "defineMessages('ui.Login', { signin: 'Sign in', 'two-words': 'x' })",
      'b.js': "defineMessages('ui.Home', { title: 'Home' })",
      'c.js': 'id = `${prefix}.${key}`',
    },
    ['ui.Login.signin', 'ui.Login.two-words', 'ui.Home.title'],
    ['ui.Login.title', 'ui.Home.signin'],
  ],
  "next-intl's namespaces": [
    {
      'a.jsx': "const t = useTranslations('Home'); useMemo(() => t('hero.title') + t.rich(`tab.${name}`), [t])",
      'b.js': "const t = await getTranslations({ namespace: 'About' }); t('intro')",
    },
    ['Home.hero.title', 'Home.tab.one1', 'About.intro'],
    ['Home.intro', 'Home.hero.old', 'About.hero.title'],
  ],
  'a namespace whose keys the file does not show': [
    {
      'a.js': "const t = useTranslations('Status'); t(order.status)",
      'b.jsx': "const t = useTranslations('Form'); <Field t={t} />",
      'c.js': "export const useNav = () => useTranslations('Nav')",
      'd.js': "const { t, i18n } = useTranslation('ns', { keyPrefix: 'Cart' }); t('total'); go(i18n)",
    },
    ['Status.paid', 'Form.name', 'Nav.home', 'Cart.total'],
    ['Cart.old', 'Other.paid'],
  ],
  'a namespace that the program works out': [
    {
      'a.js': "const t = useTranslations(section); t('title')",
      'b.js': "const t = useTranslations(`${plan}.card`); t('price')",
    },
    ['Home.title', 'pro.card.price'],
    ['Home.price', 'pro.card.old'],
  ],
  'a prefix with another separator': [
    { 'a.js': "messagesOf('nav', { home: 1 }); scoped('admin')('users')" },
    ['nav_home', 'admin/users'],
    ['nav_old'],
  ],
  'templates and concatenations': [
    {
      'a.js':
        "`error.${code}`; 'tab.' + name + '_desc'; `${page}.heading`; ['role', id].join('.'); 'unit.'.concat(x); key += '_short'; const P = 'set'; `${P}.${x}`; `${n}s`; `list.${a ? 'edit' : 'add'}`",
    },
    [
      'error.lost',
      'error.a.b',
      'tab.x_desc',
      'home.heading',
      'role.admin',
      'unit.kg',
      'day_short',
      'set.x',
      'list.edit',
      'list.add',
    ],
    ['errors', 'list.drop', 'home.old'],
  ],
  'a part that is completed elsewhere': [
    { 'a.js': "export const P = 'error.'; format('tip.%s', n)" },
    ['error.lost', 'tip.first'],
    ['errors.lost'],
  ],
  'a whole group': [
    { 'a.js': "t('faq', { returnObjects: true }); emit('status')" },
    ['faq.first.question'],
    ['status.old'],
  ],
  'a chain of properties': [
    {
      'a.js':
        'LL.auth.login(); t(($) => $.nav.home); const h = dict.hero; h.title; const { note } = dict.foot; m.hello_world(); dict.codes[code]',
    },
    ['auth.login', 'nav.home', 'hero.title', 'foot.note', 'hello_world', 'codes.x'],
    ['auth.logout', 'hero.old'],
  ],
  'a comment': [
    { 'a.js': '// localepack-keep server.* *.hint', 'b.vue': '<!-- localepack-keep: one1, "two words" -->' },
    ['server.a.b', 'x.hint', 'one1', 'two words'],
    ['servers'],
  ],
  'a text that is its own key': [
    {
      'a.jsx':
        't`Hello ${name}, welcome`; <Trans>Read <b>the\n   terms of use</b>.</Trans>; <Plural one="# new item" other="# new items" />; pgettext("menu", "Open")',
    },
    [
      'Hello {name}, welcome',
      'Read <0>the terms of use</0>.',
      '{n, plural, one {# new item} other {# new items}}',
      'menu\u0004Open',
    ],
    ['Goodbye {name}, see you'],
  ],
  components: [
    {
      'a.vue': `<template><i18n-t keypath="v.path" /><p v-t="'v.directive'" :a="$t(\`v.tab.\${x}\`)">It's {{ $t('v.text') }}</p></template>`,
      'b.vue': `<template lang="pug">p {{ $t('v.pug') }}</template>`,
      'c.svelte': `<p>Don't {$_('s.text')}</p><T key="s.kind.{kind}" />{#each $_('s.each') as x}{/each}`,
      'd.astro': `<p>{items.map((item) => <li>It's<br>{t('a.html')}</li>)}</p><script>t('a.script')</script>`,
    },
    ['v.path', 'v.directive', 'v.tab.x', 'v.text', 'v.pug', 's.text', 's.kind.x', 's.each', 'a.html', 'a.script'],
    ['v.old', 's.old', 'a.old'],
  ],
  'markup within a string': [
    {
      'a.ts':
        "@Component({ template: `<h1>{{ 'box.head' | translate }}</h1><p translate>box.body</p><i [title]=\"'box.tip' | translate\">` }) class A {}",
      'b.js': `html('<b data-i18n="bare">')`,
    },
    ['box.head', 'box.body', 'box.tip', 'bare'],
    ['box.old'],
  ],
  'a function with a prefix that one file exports and another calls': [
    { 'a.js': "export const t = i18n.getFixedT(null, null, 'cart')", 'b.js': "import { t } from './a'; t('total')" },
    ['cart.total'],
    ['other.total'],
  ],
  'a group that is passed on': [
    {
      'a.jsx':
        '<Hero dict={dict.hero} />; const { faq } = await getDictionary(); show({ faq }); Object.values(props.t.plans)',
      'b.js': "import { legal } from './en.json'; export default legal; send(user.account)",
    },
    ['hero.heading', 'faq.first.q', 'plans.pro', 'legal.terms'],
    ['foot.heading', 'account.old'],
  ],
  'parts that are spelt in different files': [
    {
      'a.ts': "export const SECTION = 'billing'; export enum State { IN_PROGRESS }; go(site.nav)",
      'b.ts': "export const FIELDS = ['iban']; m.sign_up_now(); if (kind === 'thread') x.home",
      'pages/about.js': '',
    },
    ['billing.iban', 'billing.inProgress', 'billing.0.iban', 'signUp.now', 'nav.home', 'nav.about'],
    ['billing.old', 'billing.thread', 'gone.iban'],
  ],
  'a group that a variable names': [
    { 'a.js': 't(section, { returnObjects: true })', 'b.js': "<List section='faq' />" },
    ['faq.first.question'],
    ['help.first.question'],
  ],
  'files of any kind': [
    {
      'a.js': '',
      'seed.sql': "INSERT INTO menu VALUES ('m.sql');",
      'api.py': 'error(key="m.py")',
      'page.md': 'title: m.md',
      'mail.tpl': '{{ t.m.tpl }}',
      'de.po': 'msgid "m.po"',
      'logo.bin': 'a binary\0 "m.bin"',
    },
    ['m.sql', 'm.py', 'm.md', 'm.tpl'],
    ['m.po', 'm.bin'],
  ],
  'other templates and data': [
    {
      'a.js': '',
      'a.html': `It's {{ 'h.pipe' | translate }} <p data-i18n="[title]h.a;h.b">`,
      'menu.json': { 'j.name': 'j.value' },
      'nav.yml': 'label: y.value',
    },
    ['h.pipe', 'h.a', 'h.b', 'j.value', 'y.value'],
    ['j.name', 'h.old'],
  ],
  ...Object.fromEntries(
    Object.entries({
      'a method of a translation service': { 'a.ts': "this.translate.stream('cart'); cache.get('old')" },
      'a pipe that gives a group': { 'a.html': `<li *ngFor="let e of 'cart' | translate | keyvalue">` },
      'a group in a template': { 'a.ejs': '<%= texts.cart[key] %> <%= user.old %>' },
      'a prefix in an attribute': { 'a.html': '<app-table prefix="cart" class="old">' },
      'a scope in Ruby': { 'a.erb': '<%= t(kind, scope: :cart) %>' },
      "a key that a template's expression completes": { 'a.html': '<b th:text="#{cart.__${kind}__}">' },
      'a group in a parameter': { 'a.jsx': 'const P = ({ dict: { cart }, old }) => <Cart labels={cart} x={old} />' },
      'texts that are spread into props': {
        'a.jsx': 'const P = ({ cart }) => columns.map((each) => cart[each])',
        'b.jsx': 'export default async () => <P {...await getDictionary()} />',
      },
      'a function that is handed the texts': { 'a.js': "_.get(dict, ['cart', kind]); _.get(user, 'old')" },
      'a filter over the keys': { 'a.js': "[...bundle.keySet()].filter((key) => key.startsWith('cart'))" },
      'a pattern over the keys': { 'a.js': 'Object.keys(messages).filter((key) => /^cart\\./.test(key))' },
      'a key that grows': { 'a.js': "let key = 'cart'; key += '.'; key += kind; t(key)" },
    }).map(([name, files]) => [name, [{ 'main.js': '', ...files }, ['cart.title', 'cart.total'], ['old.title']]]),
  ),
  'an entity in markup': [
    { 'main.js': '', 'a.html': '<p translate>Tom &amp; Jerry</p>' },
    ['Tom & Jerry'],
    ['Tom or Jerry'],
  ],
};

describe('check --code, for keys that no code uses', () => {
  for (const [name, [files, used, others]] of Object.entries(CASES)) {
    it(`reads ${name}`, () =>
      expect(unused(Object.fromEntries([...used, ...others].map((key) => [key, 'Text'])), files)).to.have.members(
        others,
      ));
  }

  it('keeps the forms, the contexts and the items of a key, and what any language links to', () => {
    const texts = {
      files_one: 'a',
      files_other: 'b',
      left_female_other: 'c',
      steps: ['d'],
      welcome: '$t(brand) $t(kind.{{kind}})',
      brand: 'e',
      'kind.x': 'f',
      inFrench: 'g',
      old_one: 'h',
      old_other: 'i',
    };
    const code = { 'a.js': "t('files'); t('left'); t('steps.0'); t('welcome')" };
    expect(unused(texts, code, { syntax: 'i18next' }, { 'fr.json': { welcome: '$t(inFrench)' } })).to.deep.equal([
      'old_one',
      'old_other',
    ]);
  });

  it('keeps a key that a build makes from a default message', () => {
    const code = {
      'a.jsx': '<FormattedMessage defaultMessage="Sign in" />; formatMessage({ id: "other", defaultMessage: "Leave" })',
    };
    expect(unused({ Xy12ab: 'Sign in', Zz34cd: 'Leave' }, code)).to.deep.equal(['Zz34cd']);
  });

  it("follows our own calls through Nuxt's #imports", () => {
    const directory = shop(
      { 'en.json': { hi: 'Hi' } },
      {},
      {
        'app/composables/text.ts':
          "import { getBundle } from 'localepack'; export const useText = () => getBundle('shop.Messages')",
        'app/a.ts':
          "import { useBundle, useText } from '#imports'; useText().format('one'); useBundle('shop.Messages').value.format('two')",
        'app/b.vue':
          "<script setup>const text = useText()</script><template>{{ text.format('three') + text.format('hi') }}</template>",
      },
    );
    expect(problemsOf(directory, 'app').map(({ key }) => key)).to.have.members(['one', 'two', 'three']);
  });

  it('says so if a template may be any key', () => {
    const { json } = cli(
      shop({ 'en.json': { 'a.b': 'x' } }, {}, { 'a.js': '\nt(`${a}.${b}`)' }),
      'check',
      '--code',
      '.',
      '--json',
    );
    expect([json.problems, json.notes.join()]).to.satisfy(
      ([problems, note]) => !problems.length && note.includes('a.js:2'),
    );
  });

  it('warns of a file that does not parse, and keeps what it quotes', () => {
    const directory = shop({ 'en.json': { kept: 'a', old: 'b' } }, {}, { 'a.ts': "\nconst = t('kept')" });
    expect(problemsOf(directory, '.').map(({ code, file, line }) => `${code} ${file}:${line}`)).to.deep.equal([
      'UNPARSED_CODE a.ts:2',
      'UNUSED_KEY locales/en.json:3',
    ]);
  });

  it('does the same for a file in another encoding', () => {
    const gbk = Buffer.concat([Buffer.from("t('kept');\n// "), Buffer.from('d5e2cac7d2bbb8f6d7a2cacd', 'hex')]);
    const directory = shop({ 'en.json': { kept: 'a', old: 'b' } }, {}, { 'a.js': gbk });
    expect(problemsOf(directory, '.').map(({ code, file, line }) => `${code} ${file}:${line}`)).to.deep.equal([
      'UNPARSED_CODE a.js:2',
      'UNUSED_KEY locales/en.json:3',
    ]);
  });

  it("reads every --code, and no generated file, baseline or library's keys", () => {
    const directory = shop(
      { 'en.json': { a1: 'a', b1: 'b', old: 'c' } },
      {},
      { 'src/a.js': "t('a1')", 'lib/b.js': "t('b1')", 'dist/c.js': "t('old')" },
    );
    install(directory, {
      'package.json': { name: 'uikit', localepack: { uses: ['uikit.*'], bundleName: '{locale}' } },
      'resources/en.json': { theirs: 'x' },
      'index.js': "t('old')",
    });
    cli(directory, 'types');
    cli(directory, 'compile', '--out', 'src/messages');
    expect(problemsOf(directory, 'src', 'lib').map(({ key }) => key)).to.deep.equal(['old']);
    const run = (...flags) =>
      cli(directory, 'check', '--code', '.', '--baseline', 'known.json', '--json', ...flags).json.baseline;
    expect([run('--update-baseline'), run()]).to.deep.equal([
      { known: 1, fixed: [] },
      { known: 1, fixed: [] },
    ]);
  });
});
