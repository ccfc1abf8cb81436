// Who gets into an editor that is mounted in a product, and what they may write.
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { editorResponse, folderStore, textEditor, textEditorFastify, textEditorKoa } from 'localepack/editor';
import { Header } from 'tar';
import { clientOf } from '../../support/editor.js';
import { contentsOf, loaderOf, read, rejectionOf, shop, thrownBy, write } from '../../support/fixtures.js';
import { mount, unmountAll } from '../../support/mounted.js';

const ANA = { user: 'Ana' };

async function product(source, manifest = {}, options = {}, others = {}, name = 'shop') {
  const directory = shop({ 'en.json': source, ...others }, { plugins: ['data'], ...manifest });
  write(directory, { 'package.json': { ...JSON.parse(read(directory, 'package.json')), name } });
  const all = { store: folderStore(path.join(directory, 'data')), application: directory, ...options };
  const mounted = await mount(all);
  return { directory, options: all, ana: mounted.as(ANA), ...mounted };
}

describe('an editor in a product', () => {
  afterEach(unmountAll);

  it('does not start without authorize, or without a store', async () => {
    const store = folderStore('unused');
    for (const options of [
      undefined,
      { store },
      { store, authorize: true },
      { authorize: () => ANA },
      { store, authorize: () => ANA, locked: 'a' },
    ]) {
      for (const start of [textEditor, textEditorFastify, textEditorKoa])
        expect(thrownBy(() => start(options)).code).to.equal('INVALID_ARGUMENT');
      expect((await rejectionOf(editorResponse(new Request('http://a/'), options))).code).to.equal('INVALID_ARGUMENT');
    }
  });

  it('gives nothing to whom authorize refuses, or has no branding for', async () => {
    const { options } = await product({ a: 'Secret plan' });
    const refusals = [false, true, 'Ana', 1, null, undefined, [], new Response('Sign in'), new Error('No')];
    const tenants = [undefined, null, '', 7, 'de', '../x', 'acme_fr'].map((branding) => ({ user: 'Ana', branding }));
    const failing = [() => Promise.reject(new Error('Secret')), () => null.user];
    for (const authorize of [...[...refusals, ...tenants].map((result) => async () => result), ...failing])
      for (const address of ['', '/pick.js', '?file=page.js', '?call=list&locale=en']) {
        const response = await editorResponse(new Request(`http://a/texts${address}`), {
          ...options,
          authorize,
          onWarning() {},
        });
        expect([response.status, await response.text()]).to.satisfy(
          ([status, text]) => status === 403 && !text.includes('Secret'),
        );
      }
  });

  it('takes no call that another site has made a browser send, and is in no frame', async () => {
    const { options, ana } = await product({ a: 'A' });
    const { place, version, sourceVersion } = await ana.open('en', 'a');
    const statusWith = async (headers) => {
      const body = JSON.stringify({ ...place, version, sourceVersion, texts: { '': 'B' } });
      const request = new Request('http://inner:3000/texts?call=review', { method: 'POST', headers, body });
      return (await editorResponse(request, { ...options, authorize: () => ANA })).status;
    };
    const from = (origin, more) => ({ origin, 'x-localepack-editor': origin, ...more });
    const foreign = [
      {},
      { origin: 'http://inner:3000' },
      from('http://evil.example'),
      from('https://a.shop.example', { 'sec-fetch-site': 'same-site' }),
    ];
    for (const headers of foreign) expect(await statusWith(headers), JSON.stringify(headers)).to.equal(403);
    const own = [
      from('http://inner:3000'),
      from('https://shop.example', { 'sec-fetch-site': 'same-origin' }),
      from('http://shop.example', { 'x-forwarded-host': 'shop.example' }),
    ];
    for (const headers of own) expect(await statusWith(headers), JSON.stringify(headers)).to.equal(200);
    const page = await editorResponse(new Request('http://a/'), { ...options, authorize: () => ANA });
    expect(page.headers.get('content-security-policy')).to.include("frame-ancestors 'none'");
  });

  const MARKUP = {
    i18next: ['{{name}}', ['{{- name}}', '<{{name}}', '$t(other, {"x": "\\u003cimg src=x>"})']],
    formatjs: ['{name}', ["'<'img src=x>", '<{name}>']],
    java: ['{0}', ["'<'img src=x>", '<{0}', "{0,date,'<'img'}"]],
    'vue-i18n': ['{name}', ["{'<'}img src=x>", "{'\\u003c'}img src=x>"]],
    printf: ['%s', ['%cimg src=x>']],
  };
  for (const [syntax, [code, tricks]] of Object.entries(MARKUP))
    it(`lets staff add no markup, in ${syntax}`, async () => {
      const { ana, directory } = await product({ a: `Hi ${code}, see <b>this</b>`, other: '{{x}}' }, { syntax });
      const plain = [
        '<script>x</script>',
        '<img src=x onerror=y',
        '<b onclick="y">x</b>',
        'x <',
        '<!-- x',
        '[x](javascript:y)',
        '\ufdd3img src=x>',
      ];
      for (const text of [...plain, ...tricks])
        for (const asPattern of [false, true]) {
          const { outcome } = await ana.save('en', 'a', `${code} <b>a</b> ${text}`, { asPattern });
          // In a box, a quote is only a quote, and the text is then harmless.
          if (outcome !== 'refused')
            expect(
              loaderOf(directory).getBundle('shop.Messages', 'en').format('a', { name: 'A', 0: 'A' }),
              text,
            ).not.to.match(/<(?!\/?b>)[\w!]/);
          if (plain.includes(text)) expect(outcome, text).to.equal('refused');
        }
      expect((await ana.save('en', 'a', `<b>${code}</b> <3, if 1 < 2`)).outcome).to.equal('saved');
      for (const replacement of ['<b>', 'x](javascript:y)', 'a\nb', 'x'.repeat(300)])
        expect((await rejectionOf(ana.write('setTerm', { term: 'Hi', replacement, locale: 'und' }))).status).to.equal(
          422,
        );
      expect((await ana.save('en', 'a', 'x'.repeat(20_000))).faults[0].code).to.equal('TOO_LONG');
    });

  it('saves nothing from a page that someone else has opened', async () => {
    const { ana, as, directory } = await product({ a: 'A' });
    const { id } = await as({ user: 'Ann', branding: 'acme' }).read('project', { readers: '' });
    const text = await ana.open('en', 'a');
    const before = contentsOf(directory);
    const stale = clientOf(ana.url, { ...ana.headers, 'x-localepack-opened-for': id });
    expect((await rejectionOf(stale.write('save', { ...text.place, texts: { '': 'B' } }))).status).to.equal(403);
    expect(contentsOf(directory)).to.deep.equal(before);
  });

  it("refuses another product's pack, and says what a pack of its own renames, replaces and leaves", async () => {
    const rename = (person, term, replacement) => person.write('setTerm', { term, locale: 'und', replacement });
    const blog = await product({ a: 'A Shop' }, {}, {}, {}, 'blog');
    await rename(blog.ana, 'Shop', 'Post');
    const [staging, production] = [await product({ a: 'A', b: 'B Shop' }), await product({ a: 'A', b: 'B', c: 'C' })];
    const load = async (from) => production.ana.upload('texts.tgz', await from.ana.download('pack', { locale: 'en' }));
    expect((await rejectionOf(load(blog))).message).to.include('another product');

    await rename(staging.ana, 'Shop', 'Market');
    const preview = staging.ana.read('termEffect', { term: 'Market', locale: 'und', replacement: 'Acme' });
    expect((await rejectionOf(preview)).message).to.include('rename “Shop”');
    await (await staging.ana.open('en', 'a')).save('Staged');
    for (const key of ['a', 'c']) await (await production.ana.open('en', key)).save('Local');
    const { warnings } = await load(staging);
    expect(warnings.map((each) => each.split(': ')[1])).to.deep.equal(['Shop → Market.', 'a.', 'c.']);
  });

  it('adds no language', async () => {
    const { ana } = await product({ a: 'A' });
    expect((await rejectionOf(ana.open('nl', 'a'))).message).to.include('no texts in Dutch');
  });

  it('refuses an archive that is no pack of texts, and writes nothing', async () => {
    const { ana, directory } = await product({ a: 'A' });
    const entry = (name, content = '', fields = {}) => {
      const header = new Header({ path: name, size: Buffer.byteLength(content), type: 'File', ...fields });
      header.encode();
      return Buffer.concat([header.block, Buffer.from(content), Buffer.alloc(-Buffer.byteLength(content) & 511)]);
    };
    const manifest = (provision) =>
      entry(
        'package/package.json',
        JSON.stringify({ name: 'a', localepack: { provides: [{ service: 'shop.*', priority: 5, ...provision }] } }),
      );
    const archives = {
      'leads outside': [manifest(), entry('package/../../x')],
      'a link': [manifest(), entry('package/resources', '', { type: 'SymbolicLink', linkpath: '/etc' })],
      'has code': [manifest({ with: './a.js' }), entry('package/a.js', 'process.exit(9)')],
      'more than 32 MB': [manifest(), entry('package/a', '0'.repeat(40 * 2 ** 20))],
      'no package.json': [entry('package/a')],
      'Messages.json:1': [manifest(), entry('package/resources/shop/Messages.json', '{')],
      'cut off': [manifest().subarray(0, 530)],
    };
    const before = contentsOf(directory);
    for (const [reason, entries] of Object.entries(archives))
      expect((await rejectionOf(ana.upload('a.tgz', gzipSync(Buffer.concat(entries))))).message).to.include(reason);
    expect(contentsOf(directory)).to.deep.equal(before);
  });

  it('finds the text of a click in the language that has it, with its values', async () => {
    const source = { hello: 'Welcome back, {name}!', save: 'Save', keep: 'Save', read: 'Read <a>the terms</a> first' };
    const { ana } = await product(
      source,
      { syntax: 'formatjs' },
      {},
      { 'de.json': { hello: 'Schön, dass du da bist, {name}!' } },
    );
    const pick = (...texts) => ana.write('pick', { texts, locales: ['en'] });
    expect(await pick('Schön, dass du da bist, Ana!')).to.deep.equal({
      locale: 'de',
      piece: 0,
      hits: [{ id: 'shop.Messages:hello', values: { name: 'Ana' } }],
    });
    expect((await pick('Save')).hits).to.have.length(2);
    expect((await pick('the terms', 'Read the terms first')).piece).to.equal(1);
    expect((await pick('Zebra')).hits).to.deep.equal([]);
  });
});
