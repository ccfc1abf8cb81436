import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { folder, succeed } from '../support/fixtures.js';
import { CONTESTANTS, workloadOf } from './contestants.js';
import { COUNTS, MESSAGES, NAMES, toProperties } from './data.js';
import { median, ratio, table } from './report.js';

const ROUNDS = 21;
const ROUND_MS = 30;
const CHECKED = 10_000;

const WORKLOADS = {
  string: ['A string from a held bundle', 'Map.get'],
  lookup: ['Find the bundle, then a string', 'Map.get'],
  two: ['Two named strings', '@messageformat/core'],
  plural: ['A plural with #', '@messageformat/core'],
};

/** The same hash as Bench.java's. */
const hashOf = (text) =>
  text.split('').reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) | 0, 0);

// One function takes the results when they are checked and when they are timed, so that it is always inlined.
const state = { checking: false, hash: 0, length: 0 };
function use(text) {
  if (state.checking) state.hash = (Math.imul(state.hash, 31) + hashOf(text)) | 0;
  else state.length = (state.length + text.length) & 0xffff;
}

function hashOfResults(loop) {
  Object.assign(state, { checking: true, hash: 0 });
  loop(0, CHECKED, use);
  state.checking = false;
  return state.hash;
}

function nanoseconds(loop, steps) {
  const start = performance.now();
  loop(0, steps, use);
  return ((performance.now() - start) * 1e6) / steps;
}

function inJdk({ text, keys, messagesIn }) {
  const java = process.env.JAVA ?? 'java';
  if (spawnSync(java, ['-version']).status !== 0) return [];
  const files = {
    keys: keys.join('\n'),
    names: NAMES.join('\n'),
    counts: COUNTS.join('\n'),
    'Messages_de.properties': toProperties({ ...text, ...messagesIn('java') }),
  };
  const output = succeed(java, [
    fileURLToPath(new URL('Bench.java', import.meta.url)),
    folder(files),
    MESSAGES,
    CHECKED,
  ]);
  return output
    .split('\n')
    .map((line) => line.trim().split(' '))
    .map(([workload, time, hash]) => ({ name: 'JDK', workload, hash: Number(hash), times: [Number(time)] }));
}

export async function throughput(text) {
  const workload = workloadOf(text);
  const runs = [];
  for (const [name, prepare] of Object.entries(CONTESTANTS)) {
    for (const [kind, loop] of Object.entries(await prepare(workload)))
      runs.push({ name, workload: kind, loop, hash: hashOfResults(loop), times: [] });
  }
  for (const run of runs) {
    run.steps = 2000;
    for (let warm = 0; warm < 6; warm++) run.steps = Math.ceil((ROUND_MS * 1e6) / nanoseconds(run.loop, run.steps));
  }
  // The contestants take turns, so that a slow spell of the machine falls on all of them.
  for (let round = 0; round < ROUNDS; round++) for (const run of runs) run.times.push(nanoseconds(run.loop, run.steps));
  runs.push(...inJdk(workload));

  const find = (name, kind) =>
    runs.find(
      (run) => run.name === name && run.workload === (name === 'Map.get' && kind === 'lookup' ? 'string' : kind),
    );
  for (const run of runs) {
    if (run.hash !== find(WORKLOADS[run.workload][1], run.workload).hash)
      throw new Error(`${run.name} gives other text in "${run.workload}"`);
  }
  const names = [...new Set(runs.map(({ name }) => name))].slice(1);
  const rows = Object.entries(WORKLOADS).map(([kind, [title, against]]) => {
    const baseline = median(find(against, kind).times);
    return [
      title,
      `${against}, ${baseline.toFixed(0)} ns`,
      ...names.map((name) => (find(name, kind) ? ratio(median(find(name, kind).times) / baseline) : '–')),
    ];
  });
  table(`Time for each call, with ${workload.keys.length} keys (lower is faster)`, [
    ['Work', 'Against', ...names],
    ...rows,
  ]);
}
