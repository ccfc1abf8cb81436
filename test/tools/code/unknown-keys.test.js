import { expect } from 'chai';
import { cli, install, shop, under } from '../../support/fixtures.js';

const TEXTS = {
  'en.json': { hi: 'Hi', steps: ['a'], files_one: 'a file', files_other: 'files', left_female: 'She left' },
  'fr.json': { retry: 'Encore' },
};
const UIKIT = {
  'package.json': { name: 'uikit', localepack: { uses: ['uikit.*'], bundleName: '{locale}' } },
  'resources/en.json': { close: 'Close' },
};

const IMPORTS =
  "import { BundleLoader, createLocaleStore, getBundle, getBundleAsync, ListResourceBundle } from 'localepack';";
const BUNDLE = `${IMPORTS} const m = getBundle('shop.Messages');`;

/** In each file, the key `retry` is to be reported on the lines that have it, and no other key anywhere. */
const FILES = {
  'methods.js': `${BUNDLE}
    m.format('retry');
    m.rich(\`retry\`);
    m?.getString(flag ? 'hi' : 'retry');
    m.with({}).getStringArray('retry');
    m.getObject('retry');
    m.format('files', { count: 1 }) + m.format('left', { context: 'female' }) + m.format('steps.0') + m.format(key);`,
  'html.js': `${BUNDLE} import { formatHtml } from 'localepack';
    formatHtml(m, 'retry', {});
    formatHtml(m, 'hi') + formatHtml(m.lenient(), 'any') + other(m, 'notOurs');`,
  'others.js': `${BUNDLE}
    date.format('YYYY'); m.lenient().format('any'); new ListResourceBundle({}).format('own'); m.find('maybe');
    if (m.containsKey('optional')) m.format('optional');
    dates.map((m) => m.format('shadowed'));
    for (const m of dates) m.format('inLoop');
    { const m = dayjs(); m.format('inBlock'); }
    try {} catch (m) { m.format('caught'); }
    let changed = m; changed = dayjs(); changed.format('reassigned');
    function local(getBundle) { return getBundle('shop.Messages').format('notOurs'); }
    var circle = { m: circle && circle.m }; circle.m.format('circle');
    // m.format('commented')`,
  'wrappers.js': `${BUNDLE} const t = (key, values) => m.format(key, values); let cached;
    t('retry');
    function lazy(key) { return (cached ??= getBundle('shop.Messages')).getString(key); } lazy('retry');
    const prefixed = (key) => m.format('menu.' + key); prefixed('open');
    function guarded(key) { if (!m.containsKey(key)) return key; return m.format(key); } guarded('any');`,
  'bin/shop': `#!/usr/bin/env node
    ${BUNDLE} m.format('retry');`,
  'foreign.js':
    "import { getBundle, Message } from 'elsewhere'; getBundle('shop.Messages').format('theirs'); <Message id='theirs' />;",
  'required.cjs': `const { getBundle: get } = require('localepack'); const all = require('localepack');
    get('shop.Messages').format('retry');
    all.getBundle(name).format('retry');
    all.getBundle(name).format('close');`,
  'loaders.ts': `${IMPORTS} const NAME = 'shop.Messages' as const; const loader = new BundleLoader();
    (<any>loader.getBundle(NAME))!.format('retry');
    (await getBundleAsync(NAME)).format('retry');
    loader.getBundleAsync(NAME).then((m) => m.format('retry'));
    createLocaleStore().subscribe((now) => now.getBundle(NAME).format('retry'));
    let late; late = getBundle(NAME); late.format('retry');
    @Injectable() class Service { #m = getBundle(NAME); constructor(@Inject() private x: X) {} run() { return this.#m.format('retry'); } }
    getBundle('uikit.Messages').format('close'); getBundle('uikit.Provided').format('any');`,
  'i18n/index.ts': `${BUNDLE} export default m; export const messagesFor = (locale: string) => getBundle('shop.Messages', locale); export * from './more.js';`,
  'i18n/more.ts': `${IMPORTS} export const loader = new BundleLoader();`,
  'imports.ts': `import m, { loader, messagesFor } from './i18n'; import * as aliased from '@/i18n/more';
    m.format('retry');
    messagesFor('fr').format('retry');
    loader.getBundle('shop.Messages').format('retry');
    aliased.loader.getBundle('shop.Messages').format('retry');`,
  'server.js': `import { localize, localizeRequest } from 'localepack/http'; const options = { loader, baseName: 'shop.Messages' }; app.use(localize(options));
    app.get('/', (req) => req.messages.format('retry'));
    app.use((ctx) => ctx.state.messages.format('retry'));
    const { messages } = await localizeRequest(request, options); messages.format('retry');
    chats.map((chat) => chat.messages.format('theirs'));`,
  'react.tsx': `import { Message, useBundle } from 'localepack/react';
    export function A<T,>({ given }: Props<T>) { const m = useBundle('shop.Messages'); return <>
      <Message bundle={m} id="retry" />
      <Message bundle={given} id={'retry'} /> <Message bundle={given} id="close" />
      {createElement(Message, { bundle: m, id: 'retry' })}
      <Message bundle={m.lenient()} id="any" /> <p id="plain" />
    </>; }`,
  'App.vue': `<template>
      <p :title="m.format('retry')" v-if="a < b">It's <b>{{ m.format('hi') }}</b>
      {{ m.format("retry") }}</p>
      <Message :bundle="m" id="retry" />
      <i v-for="own in dates" @click="go(); m.format(&quot;retry&quot;)">{{ own.format('local') }}</i>
      <!-- {{ m.format('commented') }} -->
    </template>
    <script setup lang="ts">import { Message, useBundle } from 'localepack/vue';
    const m = useBundle('shop.Messages'), own = m; const n: number = 1;
    m.value.format('retry');
    </script><style>p { color: red }</style>`,
  'Options.vue': `<script>import { useBundle } from 'localepack/vue'; export default defineComponent({
      props: ['day'],
      setup() { const m = useBundle('shop.Messages'); return { m, store: inject('localepack'), loop, now: dayjs() }; },
      methods: { go() { return this.m.format('retry'); }, other() { return this.day.format('YYYY'); } },
    });</script>
    <template>{{ m.format('retry') }}
    {{ store.now.getBundle('shop.Messages').format('retry') }}
    {{ day.format('YYYY') }} {{ now.format('YYYY') }} {{ loop.format('YYYY') }}</template>`,
  'Page.svelte': `<script>const store = getContext('localepack'); const m = $derived($store.getBundle('shop.Messages')), day = m;</script>
    {#if a < b}{m.format('retry')}{:else if c}{'}'}{/if}
    <p title="It's {m.format('retry')}" {...rest} onclick={() => { go({}); }}>
    {#each dates as day (day.id)}{day.format('local')}{/each}
    {@html $store.getBundle('shop.Messages').getString('retry')}</p>`,
  'page.astro': `---
${BUNDLE}
const title: string = m.format('retry');
---
    <h1 title={m.format('retry')}>{items.map((item) => <li>It's<br>{item}</li>)}</h1>
    {items.map((item) => <li>{m.format('retry')}</li>)}`,
};

describe('check --code, for keys that the source lacks', () => {
  let result;
  before(() => {
    const directory = install(shop(TEXTS, { syntax: 'i18next' }, under('src', FILES)), UIKIT);
    result = cli(directory, 'check', '--code', 'src', '--json');
  });

  for (const [name, text] of Object.entries(FILES)) {
    it(`finds exactly our calls in ${name}`, () => {
      const found = result.json.problems.filter(({ file }) => file === `src/${name}`);
      const lines = text.split('\n').flatMap((line, index) => (line.includes('retry') ? index + 1 : []));
      expect(found.map(({ code, key, line }) => `${code} ${key} ${line}`)).to.deep.equal(
        lines.map((line) => `UNKNOWN_KEY retry ${line}`),
      );
    });
  }

  it('fails', () => expect(result.status).to.equal(1));

  it('holds a call against its own bundle, and names the key that was probably meant', () => {
    const code = `${BUNDLE} m.format('close'); m.format('stepz');`;
    const { stdout } = cli(install(shop(TEXTS, {}, { 'a.js': code }), UIKIT), 'check', '--code', 'a.js');
    expect(stdout)
      .to.include('a.js:1: error close: locales/en.json has no such key')
      .and.include('Did you mean steps?');
  });

  it('says once which bundles it could not check, and names the one that was probably meant', () => {
    const code = `${BUNDLE} m.format('hi');
      getBundle('shop.Mesages').format('hi');
      getBundle('shop.Mesages').format('steps.0'); getBundle('shop.Provided').format('any');`;
    const { status, json } = cli(shop(TEXTS, {}, { 'a.js': code }), 'check', '--code', 'a.js', '--json');
    expect(status).to.equal(0);
    expect(json.notes).to.deep.equal([
      'The keys of shop.Mesages, as at a.js:2, are not checked, since no source text for it was read. Did you mean shop.Messages?',
      'The keys of shop.Provided, as at a.js:3, are not checked, since no source text for it was read.',
    ]);
  });

  it('counts the lines of a component, however they end', () => {
    const lines = [`<script setup>${BUNDLE}</script>`, '<template>', "{{ m.format('retry') }}</template>"];
    const files = { 'src/a.vue': lines.join('\r'), 'src/b.vue': lines.join('\r\n') };
    const { stdout } = cli(shop(TEXTS, {}, files), 'check', '--code', 'src');
    expect(stdout).to.include('a.vue:3: error retry').and.include('b.vue:3: error retry');
  });

  it('refuses a path that has no code', () => {
    const directory = shop(TEXTS);
    expect(['absent', 'locales'].map((path) => cli(directory, 'check', '--code', path).status)).to.deep.equal([2, 2]);
  });
});
