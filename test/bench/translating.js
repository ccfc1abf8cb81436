// find on a large product, and export and import as the number of units grows.
import path from 'node:path';
import { EXCHANGE_FORMATS, filled } from '../support/exchange.js';
import { CLI, node, shop, write } from '../support/fixtures.js';
import { importSource } from '../support/source.js';
import { median, ratio, table } from './report.js';

const [KEYS, SMALL, LARGE] = [10_000, 10_000, 100_000];

/** The texts again and again, each with a word of its own. Every tenth has an argument. */
function projectOf(text, size) {
  const texts = Object.values(text).filter((each) => !/[{}<>'#]/.test(each));
  const entries = Array.from({ length: size }, (_, index) => [
    `key${index}`,
    `${texts[index % texts.length]} ${index % 10 ? '' : '{name} '}w${index}`,
  ]);
  const source = Object.fromEntries(entries);
  return { source, directory: shop({ 'en.json': source }, { syntax: 'formatjs' }) };
}

async function find(text) {
  const { indexOfProject, Project } = await importSource({
    'tools/find/installed-texts.ts': 'indexOfProject',
    'tools/project/project.ts': 'Project',
  });
  const { source, directory } = projectOf(text, KEYS);
  const index = await indexOfProject(new Project(directory), {}, console.error);
  const sentences = Object.values(source)
    .slice(0, 50)
    .map((each) => each.replace('{name}', 'Ana'));
  const kinds = {
    'A sentence': sentences,
    'A part of one': sentences.map((each) => each.slice(3, -3)),
    'One letter': [...'etaon'],
    '2,000 characters that no text has': ['a b '.repeat(500)],
  };
  const rows = Object.entries(kinds).map(([kind, queries]) => {
    const times = queries.map((query) => {
      const start = performance.now();
      index.find(query);
      return performance.now() - start;
    });
    return [kind, ...[median(times), Math.max(...times)].map((time) => `${time.toFixed(0)} ms`)];
  });
  table('find, on 10,000 keys that are loaded', [['Query', 'Median', 'Slowest'], ...rows]);
}

function measure(directory, ...args) {
  write(directory, { 'usage.cjs': "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))" });
  const usage = JSON.parse(
    node(directory, ['--require', './usage.cjs', CLI, ...args])
      .split('\n')
      .at(-1),
  );
  return { seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
}

function exchange(text) {
  const rows = EXCHANGE_FORMATS.flatMap((format) => {
    const [small, large] = [SMALL, LARGE].map((size) => {
      const { directory } = projectOf(text, size);
      const file = path.join(directory, 'work');
      const out = measure(directory, 'export', '--locale', 'de', '--format', format, '--out', file);
      filled(file, format, (source) => `${source} de`);
      return { export: out, import: measure(directory, 'import', file) };
    });
    return ['export', 'import'].map((command) => [
      `${command}, ${format}`,
      ...[small, large].map(
        ({ [command]: { seconds, megabytes } }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
      ),
      ratio(large[command].seconds / small[command].seconds),
    ]);
  });
  table('A new language: processor time and peak memory', [
    ['Command', '10,000 units', '100,000 units', 'Time'],
    ...rows,
  ]);
}

export async function translating(text) {
  await find(text);
  exchange(text);
}
