import fs from 'node:fs';
import path from 'node:path';
import { BASE, folder, node, pack, REPOSITORY, resources, SERVICE, under } from '../support/fixtures.js';
import { toProperties } from './data.js';
import { median, ratio, table } from './report.js';

const ROUNDS = 31;
const LANGUAGES = 'de fr es it pt nl sv da fi pl cs sk hu ro bg el tr ru uk ar he hi ja ko zh'.split(' ');
const REGIONS = ['', ...'AT BE CH CA US MX BR IN ZA'.split(' ').map((region) => `-${region}`)];

const timed = (body) =>
  `const start = performance.now();\n${body}\nconsole.log(JSON.stringify([performance.now() - start, text]));`;

/** An application with 70 other dependencies and `packs` packs, and with the same text as JSON for i18next. */
export function applicationWith(text, packs) {
  const [key] = Object.keys(text);
  const tags = REGIONS.flatMap((region) => LANGUAGES.map((language) => language + region)).slice(0, packs);
  // A manifest of a real package's size.
  const other = JSON.parse(fs.readFileSync(path.join(REPOSITORY, 'node_modules/express/package.json'), 'utf8'));
  const installed = [
    ...Array.from({ length: 70 }, (_, index) => ({ 'package.json': { ...other, name: `other-${index}` } })),
    ...tags.map((tag) =>
      pack(`pack-${tag.toLowerCase()}`, { [`_${tag.replace('-', '_')}`]: toProperties(text) }, { locales: [tag] }),
    ),
  ];
  const names = ['localepack', ...installed.map((files) => files['package.json'].name)];
  const directory = folder({
    'package.json': {
      name: 'app',
      type: 'module',
      dependencies: Object.fromEntries(names.map((name) => [name, '*'])),
      localepack: { uses: [SERVICE] },
    },
    ...resources({ '': toProperties(text) }),
    ...Object.assign({}, ...installed.map((files) => under(`node_modules/${files['package.json'].name}`, files))),
    'locales/de.json': text,
    'locales/en.json': text,
    'localepack.js': timed(
      `const { getBundle } = await import('localepack');\nconst text = getBundle('${BASE}', 'de', import.meta.url).getString('${key}');`,
    ),
    'i18next.js':
      timed(`const [{ default: i18next }, { default: Backend }] = await Promise.all([import('i18next'), import('i18next-fs-backend')]);
      await i18next.use(Backend).init({ lng: 'de', fallbackLng: 'en', initAsync: false, keySeparator: false, backend: { loadPath: 'locales/{{lng}}.json' } });
      const text = i18next.t('${key}');`),
  });
  // Copies, as an install makes, since a link takes longer to resolve.
  const copy = (from, to = from) =>
    fs.cpSync(path.join(REPOSITORY, from), path.join(directory, to), { recursive: true });
  for (const name of ['i18next', 'i18next-fs-backend', 'properties-file']) copy(`node_modules/${name}`);
  for (const name of ['package.json', 'dist']) copy(`core/${name}`, `node_modules/localepack/${name}`);
  return { directory, tags };
}

export function startUp(text) {
  const [few, many] = [25, 250].map((packs) => applicationWith(text, packs).directory);
  const runs = [
    ['i18next with its fs backend', few, 'i18next.js'],
    ['localepack, 25 packs', few, 'localepack.js'],
    ['localepack, 250 packs', many, 'localepack.js'],
  ].map(([name, directory, script]) => ({ name, directory, script, times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, directory, script, times } of runs) {
      const [time, first] = JSON.parse(node(directory, [script]).split('\n').at(-1));
      if (first !== Object.values(text)[0]) throw new Error(`${name} gives other text`);
      times.push(time);
    }
  }
  const [theirs, ours] = runs.map(({ times }) => median(times));
  table('From import to the first string, in a new process', [
    ['Contestant', 'Median', 'Against i18next', 'Against 25 packs'],
    ...runs.map(({ name, times }, index) => [
      name,
      `${median(times).toFixed(1)} ms`,
      ratio(median(times) / theirs),
      index ? ratio(median(times) / ours) : '–',
    ]),
  ]);
}
