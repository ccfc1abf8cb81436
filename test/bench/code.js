// `check --code` on real projects, and on copies of one to see how it grows.
import fs from 'node:fs';
import path from 'node:path';
import { cli, folder } from '../support/fixtures.js';
import { ratio, table } from './report.js';

const ROUNDS = 5;

/** The median time of the whole command, in seconds. */
function seconds(directory, ...flags) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    cli(directory, 'check', 'locales', ...flags);
    return (performance.now() - start) / 1000;
  });
  return times.sort((a, b) => a - b)[ROUNDS >> 1];
}

export function code() {
  const corpus = path.resolve(process.env.INIT_CWD ?? '.', process.env.SHARED ?? '', 'corpus');
  if (!fs.existsSync(corpus)) return console.log('\nSet SHARED to measure `check --code`, on Seerr and Elk.');
  const rows = Object.entries({ seerr: 'src', elk: 'app' }).map(([name, source]) => {
    const directory = folder();
    fs.cpSync(path.join(corpus, name, 'locales'), path.join(directory, 'locales'), { recursive: true });
    for (const copy of [1, 2, 3, 4])
      fs.cpSync(path.join(corpus, name, source), path.join(directory, `code/${copy}`), { recursive: true });
    const [without, once, fourTimes] = [[], ['--code', 'code/1'], ['--code', 'code']].map((flags) =>
      seconds(directory, ...flags),
    );
    return [
      name.replace(/^./, (first) => first.toUpperCase()),
      ...[without, once, fourTimes].map((each) => `${each.toFixed(1)} s`),
      ratio((fourTimes - without) / (once - without)),
    ];
  });
  table('`check` with all the translations of a project', [
    ['Project', 'Without `--code`', 'With it', 'With four copies of the code', 'Growth of the difference'],
    ...rows,
  ]);
}
