// One round of stalls.js. The requests go straight to the middleware, so that the figures have none of Node's own HTTP.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { servePacks } from 'localepack/http';
import { median } from './report.js';

const [build, locales] = process.argv.slice(2);
const { id } = JSON.parse(fs.readFileSync(path.join(build, 'localepack/build.json'), 'utf8'));
const middleware = servePacks({ build, module: process.cwd(), application: process.cwd(), onWarning() {} });

const get = (name) =>
  new Promise((resolve, reject) =>
    middleware(
      { method: 'GET', url: `/localepack/${name}.${id}.json`, headers: { 'accept-encoding': 'gzip, br' } },
      {
        getHeader() {},
        removeHeader() {},
        writeHead: (status) => status === 200 || reject(new Error(`${name} answered ${status}`)),
        end: resolve,
      },
      reject,
    ),
  );

async function longestStall(work) {
  let [longest, last, isDone] = [0, performance.now(), false];
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    if (!isDone) setImmediate(tick);
  };
  tick();
  await work();
  isDone = true;
  tick();
  return longest;
}

async function processorTime(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const german = fs.existsSync(path.join(locales, 'de.json')) ? 'de' : 'de-DE';
const stall = await longestStall(() => get('index').then(() => get(german)));

const bursts = [];
for (let round = 0; round < 3; round++) {
  await sleep(1100);
  bursts.push(await processorTime(() => Promise.all(Array.from({ length: 30 }, () => get('index')))));
}

const texts = fs
  .readdirSync(locales)
  .filter((name) => name.endsWith('.json'))
  .map((name) => fs.readFileSync(path.join(locales, name), 'utf8'));
const units = Array.from({ length: 5 }, () => {
  const start = performance.now();
  for (const text of texts) JSON.parse(text);
  return performance.now() - start;
});
console.log(JSON.stringify({ stall, burst: median(bursts), unit: median(units) }));
await middleware.close();
