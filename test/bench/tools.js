// The command on a large project, against an earlier commit of itself.
import { spawnSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { app, CLI, folder, node, read, REPOSITORY, write } from '../support/fixtures.js';
import { generatedText, REGIONAL_TAGS, toProperties } from './data.js';
import { ratio, table } from './report.js';

const [LOCALES, KEYS, FAMILIES] = [50, 50_000, 1000];

/** The commit that the times are held against. Its `compile` has no `--target`, and writes only modules for a page. */
const BASELINE = '713d257';

/** 50 locales, in `families` files each. Every tenth text has an argument, and no two locales have the same text. */
function projectOf(families) {
  const entries = Object.entries(generatedText(KEYS)).map(([key, text], index) => [
    key,
    index % 10 ? text : `${text} {0}`,
  ]);
  const directory = app({}, [], { manifest: { uses: ['com.example.*'] } });
  const size = KEYS / families;
  for (const tag of ['', ...REGIONAL_TAGS.slice(0, LOCALES - 1)]) {
    for (let family = 0; family < families; family++) {
      const own = entries.slice(family * size, (family + 1) * size).map(([key, text]) => [key, `${text} ${tag}`]);
      write(directory, {
        [`resources/com/example/Screen${family}${tag && `_${tag.replace('-', '_')}`}.properties`]: toProperties(
          Object.fromEntries(own),
        ),
      });
    }
  }
  return write(directory, {
    'usage.cjs': "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())))",
  });
}

/** Builds the baseline with today's dependencies. Returns the path of its command, or `undefined` if git lacks it. */
function buildBaseline() {
  const directory = folder();
  const archive = path.join(directory, 'source.tar');
  if (spawnSync('git', ['archive', '--output', archive, BASELINE], { cwd: REPOSITORY }).status !== 0) return undefined;
  spawnSync('tar', ['-xf', 'source.tar'], { cwd: directory, stdio: 'inherit' });
  symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(directory, 'node_modules'), 'junction');
  // Its types would need packages that are no longer installed.
  const settings = read(path.join(directory, 'core/tsconfig.json'));
  write(directory, { 'core/tsconfig.json': settings.replace('"compilerOptions": {', '$& "noCheck": true,') });
  node(directory, ['core/build.mjs']);
  return path.join(directory, 'core/dist/cli.cjs');
}

/** The processor time of one run, which other work on the machine disturbs less than the clock's, and its peak memory. */
function measure(directory, cli, [command, ...flags]) {
  const out = folder();
  const args = [command, ...flags, ...(command === 'compile' ? ['--out', out] : [])];
  const usage = JSON.parse(
    node(directory, ['--require', './usage.cjs', cli, ...args])
      .split('\n')
      .at(-1),
  );
  rmSync(out, { recursive: true });
  return { seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
}

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

export function tools() {
  const baseline = buildBaseline();
  if (!baseline) console.log(`\nThe history has no commit ${BASELINE}, so the command is not compared with it.`);
  const projects = [1, FAMILIES].map((families) => ({ families, directory: projectOf(families) }));
  const runs = [['check'], ['compile', '--target', 'browser']].map((args) =>
    projects.map(({ families, directory }) => ({
      name: `\`${args.join(' ')}\``,
      families: families.toLocaleString('en'),
      now: measure(directory, CLI, args),
      before: baseline && measure(directory, baseline, args.slice(0, 1)),
    })),
  );
  table('The command on 50 locales of 50,000 keys: processor time and peak memory', [
    ['Command', 'Families', 'Today', `At ${BASELINE}`, 'Time'],
    ...runs
      .flat()
      .map(({ name, families, now, before }) => [
        name,
        families,
        shown(now),
        ...(before ? [shown(before), ratio(now.seconds / before.seconds)] : ['–', '–']),
      ]),
  ]);
  table('Peak memory with 1,000 families', [
    ['Command', 'Against one family'],
    ...runs.map(([one, many]) => [one.name, ratio(many.now.megabytes / one.now.megabytes)]),
  ]);
}
