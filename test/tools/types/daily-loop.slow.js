import { spawn } from 'node:child_process';
import { expect } from 'chai';
import { CLI, cli, link, read, shop, until, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const TEXT = {
  title: 'Shop',
  hi: 'Hi {name}',
  total: 'Total: {amount, number}',
  files: '{count, plural, other {# files}}',
  who: '{gender, select, female {She} other {They}}',
  all: '{0, list}',
  terms: 'Read <link>this</link>, {name}',
};

const HEAD = [
  "import { BundleLoader, formatHtml, getBundle, type MessageKey, type MessagesOf, type ResourceBundle } from 'localepack';",
  "import { localize } from 'localepack/http';",
  "import type { IncomingMessage } from 'node:http';",
  "declare const request: IncomingMessage; declare const any: string; const m = getBundle('shop.Messages');",
];

/** Expects tsc to refuse each of `wrong`, and nothing else. It checks the package's own declarations too. */
function expectTypes(directory, right, wrong, head = HEAD) {
  write(directory, { 'src/a.mts': [...head, ...[...wrong, ...right].map((line) => `{ ${line} }`)].join('\n') });
  const errors = typeErrors(directory, '--types', 'node', 'src/a.mts', 'src/localepack.d.ts');
  const places = [...new Set(errors.match(/^\S+?\(\d+/gm))];
  expect(places, errors).to.deep.equal(wrong.map((_, index) => `src/a.mts(${index + head.length + 1}`));
}

function typedShop(flags = [], files = { 'en.json': TEXT }, manifest = {}) {
  const directory = shop(files, manifest, { 'src/a.mts': '' });
  link(directory, 'localepack', '@types/node');
  expect(cli(directory, 'types', ...flags).status).to.equal(0);
  return directory;
}

describe('the types of a day’s work', function () {
  this.timeout(120_000);

  it('accept what format does, and go with a key, a lenient bundle, a request and HTML', () => {
    const right = [
      "m.format('total', { amount: '12.50' }); m.format('files', { count: '3' }); m.rich('total', { amount: '-1' })",
      "m.format('who', { gender: undefined }); m.format('all', new Set(['a', 1]))",
      "const Button = (props: { label: MessageKey<'shop.Messages'> }) => m.format(props.label); Button({ label: 'title' })",
      "const other: MessageKey<'other.Messages'> = any",
      "m.lenient().format('hi', { name: 'Ana' }); m.lenient().format(any, 1); m.lenient().rich('new', { b: (x) => x })",
      "const general: ResourceBundle = m.lenient(); const typed: typeof m = m.lenient(); m.lenient().lenient().getString('x')",
      "request.messages.format('hi', { name: 'Ana' }); request.messages.rich('terms', { name: 1, link: (x) => x })",
      "const typed: ResourceBundle<MessagesOf<'shop.Messages'>> = request.messages; const general: ResourceBundle = request.messages",
      "m.format('new' as any); m.format(any as any, { name: 'Ana' })",
      'formatHtml(m.lenient(), any); m.lenient().with({}).format(any)',
      "formatHtml(m, 'title'); formatHtml(m, 'terms', { name: 'Ana', link: (content) => content.trim() })",
      "formatHtml(getBundle('other.Messages'), any, { b: (content) => content.trim(), n: 1 })",
    ];
    const wrong = [
      "m.format('total', { amount: 'much' })",
      "m.format('hi', { nmae: 'Ana' })",
      "m.format('all', 'ab')",
      "const key: MessageKey<'shop.Messages'> = 'titel'",
      "m.lenient().format('hi', { nmae: 'Ana' })",
      "m.lenient().rich('terms', { name: 'Ana' })",
      "request.messages.format('titel')",
      "request.messages.format('hi')",
      "formatHtml(m, 'titel')",
      "formatHtml(m, 'terms', { name: 'Ana' })",
      "formatHtml(m, 'terms', { name: 'Ana', link: () => 1 })",
    ];
    expectTypes(typedShop(), right, wrong);
  });

  it('want a real number where a plural picks its count out of the arguments', () => {
    const directory = typedShop([], { 'en.json': { cars: 'one car | {n} cars' } }, { syntax: 'vue-i18n' });
    expectTypes(directory, ["m.format('cars', 3)"], ["m.format('cars', '3')"]);
  });

  it('give a request the keys of all bundles, or of the one that the program names', () => {
    const files = { 'en/Messages.json': TEXT, 'en/Mail.json': { subject: 'News', hi: 'Dear {title}' } };
    const directory = typedShop([], files, { uses: ['shop.*'], bundleName: '{locale}/{simpleName}' });
    const calls = ["request.messages.format('subject')", "request.messages.format('hi', { title: 'Dr' })"];
    expectTypes(directory, calls, ["request.messages.format('titel')"]);
    const named = "declare module 'localepack' { interface TypeSettings { requestBundle: 'shop.Messages' } }";
    expectTypes(directory, ["request.messages.format('title')"], calls, [...HEAD, named]);
  });

  it('leave a request untyped until a file from an earlier release is written again', () => {
    const directory = typedShop();
    const earlier = read(directory, 'src/localepack.d.ts').replace(/ {2}interface TypeSettings[^}]*\}\n/, '');
    write(directory, { 'src/localepack.d.ts': earlier });
    expectTypes(directory, ['request.messages.format(any)'], ['m.format(any)']);
    expect(cli(directory, 'types', '--check').status).to.equal(0);
  });

  it('refuse a base name that is not declared, with --strict', () => {
    const directory = typedShop(['--strict']);
    const calls = (name) => [
      `getBundle('${name}')`,
      `new BundleLoader().getBundleAsync('${name}')`,
      `localize({ loader: new BundleLoader(), baseName: '${name}' })`,
      `type Key = MessageKey<'${name}'>`,
    ];
    expectTypes(directory, calls('shop.Messages'), calls('shop.Mesages'));

    const statuses = [['--check'], ['--check', '--strict']].map((flags) => cli(directory, 'types', ...flags).status);
    expect(statuses).to.deep.equal([0, 0]);
    expect(cli(directory, 'types').stdout).to.include('To keep it strict, add --strict');
    expect(cli(directory, 'types', '--check', '--strict')).to.include({ status: 1 });
  });

  it('follow the text with --watch, and stay as they were while a text is half typed', async () => {
    const directory = shop({ 'en.json': { ...TEXT, old: 'Always {broken' } });
    const child = spawn(process.execPath, [CLI, 'types', '--watch'], { cwd: directory });
    let said = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (said += data));
    const declared = () => read(directory, 'localepack.d.ts');
    const save = async (content, reply) => {
      said = '';
      write(directory, { 'locales/en.json': content });
      await until(() => said.includes(reply)).catch(() => expect(said).to.include(reply));
    };
    try {
      await until(() => said.includes('Watching'));
      const good = declared();
      await save('{ "hi": "Hi {na', 'en.json:1');
      await save({ ...TEXT, hi: 'Hi {na' }, 'The text of "hi" in shop.Messages does not parse');
      expect(declared()).to.equal(good);
      await save({ ...TEXT, old: 'Always {broken', hi: 'Hi {nick}' }, 'Wrote');
      expect(declared()).to.include('"nick"');
    } finally {
      child.kill();
    }
  });
});

describe('types, run once', () => {
  it('names a text that has stopped parsing', () => {
    const directory = shop({ 'en.json': { hi: 'Hi {name}' } });
    expect(cli(directory, 'types').stderr).to.equal('');
    const { status, stderr } = cli(write(directory, { 'locales/en.json': { hi: 'Hi {name' } }), 'types');
    expect([status, stderr]).to.deep.equal([
      0,
      'The text of "hi" in shop.Messages does not parse. Until it does, its type takes no arguments.\n',
    ]);
  });
});
