import { app, BASE, node, write } from '../support/fixtures.js';
import { generatedText, toProperties } from './data.js';
import { median, ratio, table } from './report.js';
import { applicationWith } from './start-up.js';

const PRELUDE = `import { BundleLoader } from 'localepack';
  const used = () => { gc(); gc(); const { heapUsed, arrayBuffers } = process.memoryUsage(); return heapUsed + arrayBuffers; };
  const growth = (work) => { const before = used(); work(); return used() - before; };
  const readAll = (bundle) => { for (const key of bundle.keySet()) bundle.getString(key); return bundle; };
  const held = [];`;

const measure = (directory, body) =>
  JSON.parse(node(write(directory, { 'measure.js': PRELUDE + body }), ['--expose-gc', 'measure.js']));

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(bytes < 10_000 ? 1 : 0)} kB`;

export function memory(text) {
  const { directory, tags } = applicationWith({ source: text, translations: [text] }, 25);
  const [opened, read, shared, flood] = measure(
    directory,
    `const loader = new BundleLoader({ module: import.meta.url });
    const get = (tag) => loader.getBundle('${BASE}', tag);
    const [first, ...tags] = ${JSON.stringify(tags)};
    readAll(get(first));
    console.log(JSON.stringify([
      growth(() => tags.forEach((tag) => held.push(get(tag)))) / tags.length,
      growth(() => held.forEach(readAll)) / tags.length,
      growth(() => { for (let region = 100; region < 300; region++) held.push(readAll(get('de-' + region))); }) / 200,
      growth(() => { for (let i = 0; i < 200000; i++) get('de-DE-v' + String(i).padStart(6, '0')); }),
    ]));`,
  );
  table(`Memory, for a file of ${kilobytes(Buffer.byteLength(toProperties(text)))}`, [
    ['What', 'Heap and buffers'],
    ['A locale, loaded', kilobytes(opened)],
    ['A locale, after every key was read', kilobytes(opened + read)],
    ['Another locale that finds the same files', kilobytes(shared)],
    ['200,000 distinct tags, in all', kilobytes(flood)],
  ]);
}

const WRITERS = {
  properties: toProperties,
  json: JSON.stringify,
  xml: (text) =>
    `<properties>\n${Object.entries(text)
      .map(([key, value]) => `<entry key="${key}">${value}</entry>\n`)
      .join('')}</properties>`,
};

export function scaling() {
  const rows = Object.entries(WRITERS).map(([format, toFile]) => {
    const [small, large] = [10_000, 100_000].map((keys) => {
      const directory = app({ [`.${format}`]: toFile(generatedText(keys)) });
      const samples = measure(
        directory,
        `console.log(JSON.stringify(Array.from({ length: 7 }, () => {
          let time;
          const bytes = growth(() => { const start = performance.now(); held.push(readAll(new BundleLoader().getBundle('${BASE}', ''))); time = performance.now() - start; });
          return { time, bytes };
        })));`,
      );
      return { time: median(samples.map(({ time }) => time)), bytes: median(samples.map(({ bytes }) => bytes)) };
    });
    const cell = ({ time, bytes }) => `${time.toFixed(0)} ms, ${(bytes / 1e6).toFixed(1)} MB`;
    return [format, cell(small), cell(large), ratio(large.time / small.time), ratio(large.bytes / small.bytes)];
  });
  table('Loading a file and reading every key', [['Format', '10,000 keys', '100,000 keys', 'Time', 'Memory'], ...rows]);
}
