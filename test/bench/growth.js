// How the time of every command and parser grows with its input. Linear work takes about 10× for ten times the input.
import path from 'node:path';
import { cli, folder, loaderOf, shop, shopPack, write } from '../support/fixtures.js';
import { ratio, table } from './report.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const keyed = (count, make) => Object.fromEntries(times(count, make));
const repeated = (count, make) => times(count, make).join('');

function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Times a command on a project. The time that Node takes to start it is left out. */
const command =
  (project, ...args) =>
  (size) => {
    const directory = project(size);
    const startUp = Math.min(...times(3, () => timed(() => cli(directory, '--version'))));
    const elapsed = timed(() => {
      const { status, stderr } = cli(directory, ...args);
      if (status === null || /^error/m.test(stderr)) throw new Error(`${args.join(' ')} failed: ${stderr}`);
    });
    return elapsed - startUp;
  };

/** Times the first use of a bundle, which reads and parses. It takes the best of three loaders. */
const call = (project, use) => (size) => {
  const directory = project(size);
  return Math.min(...times(3, () => timed(() => use(loaderOf(directory).getBundle('shop.Messages', 'en')))));
};

const SPLIT = { bundleName: '{locale}/{simpleName}' };
const families = (size) =>
  shop(
    Object.fromEntries(
      ['en', 'fr', 'de'].flatMap((tag) => times(size, (index) => [`${tag}/screen${index}.json`, { a: tag }])),
    ),
    SPLIT,
    shopPack('it', {}, { ...SPLIT, locales: ['it'] }),
  );
const groups = (size) =>
  shop(
    { 'en.json': keyed(size, (index) => [`g${index}`, { a: 'A', b: 'B' }]) },
    {},
    shopPack('fr', { 'fr.json': keyed(size, (index) => [`g${index}`, { a: 'a' }]) }),
  );
const PO_HEADER = 'msgid ""\nmsgstr "X-Localepack-Key: msgctxt\\n"\n\n';
const ENTRY = {
  properties: (index) => `k${index} = t\n`,
  xml: (index) => `<entry key="k${index}">t</entry>\n`,
  po: (index) => `msgctxt "k${index}"\nmsgid "old"\nmsgstr "t"\n\n`,
  arb: (index) => `"k${index}": "t", "@k${index}": {},\n`,
  json: (index) => `"k${index}": "t",\n`,
};
const AROUND = {
  xml: ['<properties>\n', '</properties>'],
  po: [PO_HEADER, ''],
  arb: ['{', '"z": "t"}'],
  json: ['{', '"z": "t"}'],
};
const fileOf = (format, size) => (AROUND[format] ?? ['', '']).join(repeated(size, ENTRY[format]));
const halfTranslated = (format) => (size) =>
  shop(
    { 'en.json': keyed(size * 2, (index) => [`${index % 2 ? 'n' : 'k'}${index >> 1}`, 'new']) },
    {},
    shopPack('fr', { [`fr.${format}`]: fileOf(format, size) }),
  );
const duplicates = (size) => shop({ 'en.json': `{${repeated(size, () => '"a": { "b": "t" },\n"c": "t",\n')}"a": {}}` });
const message =
  (piece, syntax = 'formatjs') =>
  (size) =>
    shop({ 'en.json': { a: repeated(size, piece) }, 'fr.json': { a: repeated(size, piece) } }, { syntax });
const unadopted = (size) => write(families(size), { 'package.json': { name: 'shop' } });
const format = (bundle) => bundle.format('a', { n: 1 });

/** Each case is its name, its smaller size, and the function that times it at a size. */
const CASES = [
  ...[
    ['init'],
    ['check'],
    ['list'],
    ['types'],
    ['compile', '--out', 'out'],
    ['create', 'es'],
    ['sync', path.join('plugins', 'it')],
    ['split', 'locales', '--name', 'shop', '--out', 'out'],
    ['explain', 'shop.screen1', 'a'],
  ].map((args) => [`\`${args[0]}\`, families`, 200, command(args[0] === 'init' ? unadopted : families, ...args)]),
  ['`sync`, JSON groups', 2000, command(groups, 'sync', 'plugins/fr')],
  ...Object.keys(ENTRY).map((each) => [
    `\`sync --accept\`, ${each} entries`,
    2000,
    command(halfTranslated(each), 'sync', 'plugins/fr', '--accept'),
  ]),
  ['`check`, duplicate keys', 2000, command(duplicates, 'check')],
  [
    '`check`, `<b>x</b>`',
    2000,
    command(
      message(() => '<b>x</b>'),
      'check',
    ),
  ],
  [
    '`check`, distinct tags',
    2000,
    command(
      message((index) => `<b${index}>x</b${index}>`),
      'check',
    ),
  ],
  [
    '`check`, `{n,number}`',
    2000,
    command(
      message(() => '{n,number}'),
      'check',
    ),
  ],
  [
    '`check`, distinct arguments',
    2000,
    command(
      message((index) => `{n${index}}`),
      'check',
    ),
  ],
  [
    '`check`, `select`',
    2000,
    command(
      message(() => '{n,select,a{x}other{y}}'),
      'check',
    ),
  ],
  [
    '`types`, distinct tags',
    2000,
    command(
      message((index) => `<b${index}>{n}</b${index}>`),
      'types',
    ),
  ],
  ...Object.keys(ENTRY).map((each) => [
    `Reading ${each}, entries`,
    5000,
    call(
      (size) => shop({ [`en.${each}`]: fileOf(each, size) }),
      (bundle) => bundle.toObject(),
    ),
  ]),
  [
    "`format`, Java's `'{`",
    10_000,
    call(
      message(() => "d'{n} ", 'java'),
      format,
    ),
  ],
  [
    "`format`, FormatJS's plurals",
    2000,
    call(
      message(() => '{n,plural,one{#}other{#}}'),
      format,
    ),
  ],
  [
    "`format`, i18next's `{{`",
    40_000,
    call(
      message(() => '{{', 'i18next'),
      format,
    ),
  ],
  [
    "`format`, i18next's `{{n}}`",
    10_000,
    call(
      message(() => '{{\n{{n}}', 'i18next'),
      format,
    ),
  ],
  [
    '`rich`, `x<br>`',
    10_000,
    call(
      message(() => 'x<br>'),
      (bundle) => bundle.rich('a', { br: () => ({}) }),
    ),
  ],
];

export function growth() {
  // The first run of anything is slow, so one is made and not counted.
  cli(folder(), '--version');
  const rows = CASES.map(([name, size, measure]) => {
    const [small, large] = [measure(size), measure(size * 10)];
    return [name, size.toLocaleString('en'), `${small.toFixed(0)} ms`, `${large.toFixed(0)} ms`, ratio(large / small)];
  });
  table('Ten times the input', [['Work', 'Size', 'Time', 'At ten times the size', 'Growth'], ...rows]);
}
