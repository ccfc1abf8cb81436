import fs from 'node:fs';
import path from 'node:path';
import { BASE, CLI, folder, node, pack, REPOSITORY, resources, SERVICE, under, write } from '../support/fixtures.js';
import { REGIONAL_TAGS, toEscapedProperties } from './data.js';
import { median, ratio, table } from './report.js';

export const ROUNDS = 31;
const [KEYS, SHOWN] = [2900, 50];

const timed = (body) =>
  `const start = performance.now();\n${body}\nconsole.log(JSON.stringify([performance.now() - start, text]));`;

/** 50 of a list, from all over it. */
export const shownOf = (all) => Array.from({ length: SHOWN }, (_, index) => all[(index * 7919) % all.length]);

/** An application with 70 other dependencies and `packs` packs, and with the same text as JSON for i18next. */
export function applicationWith(text, packs, extension = 'properties') {
  const keys = JSON.stringify(shownOf(Object.keys(text)));
  const content = extension === 'json' ? JSON.stringify(text, null, 2) : toEscapedProperties(text);
  const tags = REGIONAL_TAGS.slice(0, packs);
  // A manifest of a real package's size.
  const other = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'node_modules/express/package.json'), 'utf8'));
  const installed = [
    ...Array.from({ length: 70 }, (_, index) => ({ 'package.json': { ...other, name: `other-${index}` } })),
    ...tags.map((tag) =>
      pack(`pack-${tag.toLowerCase()}`, { [`_${tag.replace('-', '_')}.${extension}`]: content }, { locales: [tag] }),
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
    ...resources({ [`.${extension}`]: content }),
    ...Object.assign({}, ...installed.map((files) => under(`node_modules/${files['package.json'].name}`, files))),
    'locales/de.json': text,
    'locales/en.json': text,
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
  return { directory, tags };
}

/** The same application with packs from `release`, which it knows by `packs`. They have their records, or not. */
function released(text, hasRecords) {
  const { directory } = applicationWith(text, 0, 'json');
  const files = resources(
    Object.fromEntries(REGIONAL_TAGS.slice(0, 25).map((tag) => [`_${tag.replace('-', '_')}.json`, text])),
  );
  node(write(directory, files), [CLI, 'release', '--out', 'packs', '--pack-version', '1.0.0']);
  for (const name of Object.keys(files)) fs.rmSync(path.join(directory, name));
  const filter = (file) => hasRecords || !file.endsWith('.localepack-sources.json');
  fs.cpSync(path.join(directory, 'packs'), path.join(directory, 'node_modules'), { recursive: true, filter });
  return directory;
}

/** The text is repeated as far as it takes. Every tenth key has a space, which needs an escape. */
export function startUpText(given) {
  const entries = Object.entries(given);
  return Object.fromEntries(
    Array.from({ length: KEYS }, (_, index) => [
      `${entries[index % entries.length][0]}${index % 10 ? '.' : ' '}${index}`,
      entries[index % entries.length][1],
    ]),
  );
}

export function startUp(given) {
  const text = startUpText(given);
  const [few, many, json] = [[25], [250], [25, 'json']].map((args) => applicationWith(text, ...args).directory);
  const runs = [
    ['i18next with its fs backend', few, 'i18next.js'],
    ['localepack, 25 `.properties` packs', few],
    ['localepack, 250 `.properties` packs', many],
    ['localepack, 25 JSON packs', json],
    ['localepack, 25 JSON packs, with `format`', json, 'format.js'],
    ['localepack, released packs without their records', released(text, false)],
    ['localepack, released packs with their records', released(text, true)],
  ].map(([name, directory, script = 'localepack.js']) => ({ name, directory, script, times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, directory, script, times } of runs) {
      const [time, shown] = JSON.parse(node(directory, [script]).split('\n').at(-1));
      if (shown.join() !== shownOf(Object.values(text)).join()) throw new Error(`${name} gives other text`);
      times.push(time);
    }
  }
  table(`From import to ${SHOWN} strings, in a new process`, [
    ['Contestant', 'Median', 'Against i18next'],
    ...runs.map(({ name, times }) => [
      name,
      `${median(times).toFixed(1)} ms`,
      ratio(median(times) / median(runs[0].times)),
    ]),
  ]);
}
