import fs from 'node:fs';
import path from 'node:path';
import { BASE, CLI, folder, node, pack, REPOSITORY, resources, SERVICE, under, write } from '../support/fixtures.js';
import { REGIONAL_TAGS, toEscapedProperties } from './data.js';
import { products, shownOf } from './products.js';
import { median, ratio, table } from './report.js';

const ROUNDS = 31;

const timed = (body) =>
  `const start = performance.now();\n${body}\nconsole.log(JSON.stringify([performance.now() - start, text]));`;

/** A product's translations under `count` tags, of which `de` is the first. They repeat if there are too few. */
export const textsByTag = ({ translations }, count) =>
  REGIONAL_TAGS.slice(0, count).map((tag, index) => [tag, translations[index % translations.length]]);

const suffixOf = (tag, extension) => `_${tag.replace('-', '_')}.${extension}`;

/** An application with 70 other dependencies and `packs` packs, and with the same text as JSON for i18next. */
export function applicationWith(product, packs, extension = 'properties') {
  const keys = JSON.stringify(shownOf(product).map(([key]) => key));
  const contentOf = (text) => (extension === 'json' ? JSON.stringify(text, null, 2) : toEscapedProperties(text));
  const texts = textsByTag(product, packs);
  // A manifest of a real package's size.
  const other = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'node_modules/express/package.json'), 'utf8'));
  const installed = [
    ...Array.from({ length: 70 }, (_, index) => ({ 'package.json': { ...other, name: `other-${index}` } })),
    ...texts.map(([tag, text]) =>
      pack(`pack-${tag.toLowerCase()}`, { [suffixOf(tag, extension)]: contentOf(text) }, { locales: [tag] }),
    ),
  ];
  const names = ['localepack', ...installed.map((files) => files['package.json'].name)];
  const calling = (method) =>
    timed(
      `const { getBundle } = await import('localepack');\nconst bundle = getBundle('${BASE}', 'de', import.meta.url);\nconst text = ${keys}.map((key) => bundle.${method}(key));`,
    );
  const directory = folder({
    'package.json': {
      name: 'app',
      type: 'module',
      dependencies: Object.fromEntries(names.map((name) => [name, '*'])),
      localepack: { uses: [SERVICE] },
    },
    ...resources({ [`.${extension}`]: contentOf(product.source) }),
    ...Object.assign({}, ...installed.map((files) => under(`node_modules/${files['package.json'].name}`, files))),
    'locales/de.json': product.translations[0],
    'locales/en.json': product.source,
    'localepack.js': calling('getString'),
    'format.js': calling('format'),
    'i18next.js':
      timed(`const [{ default: i18next }, { default: Backend }] = await Promise.all([import('i18next'), import('i18next-fs-backend')]);
      await i18next.use(Backend).init({ lng: 'de', fallbackLng: 'en', initAsync: false, keySeparator: false, nsSeparator: false, backend: { loadPath: 'locales/{{lng}}.json' } });
      const text = ${keys}.map((key) => i18next.t(key));`),
  });
  // Copies, as an install makes, since a link takes longer to resolve.
  const copy = (from, to = from) =>
    fs.cpSync(path.join(REPOSITORY, from), path.join(directory, to), { recursive: true });
  for (const name of ['i18next', 'i18next-fs-backend', 'properties-file']) copy(`node_modules/${name}`);
  for (const name of ['package.json', 'dist']) copy(`core/${name}`, `node_modules/localepack/${name}`);
  return { directory, tags: texts.map(([tag]) => tag) };
}

/** The same application with packs from `release`, which have their records and which it knows by `packs`. */
function released(product) {
  const { directory } = applicationWith(product, 0, 'json');
  // The application has the default syntax, so `release` gets only the texts that have no braces.
  const plain = (text) => Object.entries(text).filter(([key, value]) => !/[{}]/.test(value + product.source[key]));
  const texts = textsByTag(product, 25).map(([tag, text]) => [suffixOf(tag, 'json'), Object.fromEntries(plain(text))]);
  const files = resources(Object.fromEntries(texts));
  node(write(directory, files), [CLI, 'release', '--out', 'packs', '--pack-version', '1.0.0']);
  for (const name of Object.keys(files)) fs.rmSync(path.join(directory, name));
  fs.cpSync(path.join(directory, 'packs'), path.join(directory, 'node_modules'), { recursive: true });
  return directory;
}

/**
 * Runs a product's contestants in turns, and returns a column of a table: the first one's time, then the others' ratios.
 * A contestant's `run` returns its time and the texts that it showed.
 */
export function race(product, contestants) {
  const expected = JSON.stringify(shownOf(product).map(([, text]) => text));
  const times = contestants.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    contestants.forEach(([name, run], index) => {
      const [time, shown] = run();
      if (JSON.stringify(shown) !== expected) throw new Error(`${name} gives other text`);
      times[index].push(time);
    });
  }
  const [first, ...others] = times.map(median);
  const cells = [`${first.toFixed(1)} ms`, ...others.map((time) => ratio(time / first))];
  return { title: product.name, names: contestants.map(([name]) => name), cells };
}

export const raceTable = (title, columns) =>
  table(title, [
    ['Contestant', ...columns.map((column) => column.title)],
    ...columns[0].names.map((name, row) => [name, ...columns.map(({ cells }) => cells[row])]),
  ]);

function columnOf(product) {
  const [few, many, json] = [[25], [250], [25, 'json']].map((args) => applicationWith(product, ...args).directory);
  const running =
    (directory, script = 'localepack.js', env = {}) =>
    () =>
      JSON.parse(node(directory, [script], env).split('\n').at(-1));
  return race(product, [
    ['i18next with its fs backend', running(few, 'i18next.js')],
    ['25 JSON packs', running(json)],
    ['25 JSON packs, without the code cache', running(json, 'localepack.js', { NODE_DISABLE_COMPILE_CACHE: '1' })],
    ['25 JSON packs, with `format`', running(json, 'format.js')],
    ['25 released packs, with their records', running(released(product))],
    ['25 `.properties` packs', running(few)],
    ['250 `.properties` packs', running(many)],
  ]);
}

export const startUp = (text) => raceTable('From import to 50 strings, in a new process', products(text).map(columnOf));
