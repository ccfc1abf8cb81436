// The command on a large project.
import { rmSync } from 'node:fs';
import { app, CLI, folder, node, write } from '../support/fixtures.js';
import { generatedText, REGIONAL_TAGS, toProperties } from './data.js';
import { table } from './report.js';

const [LOCALES, KEYS, FAMILIES] = [50, 50_000, 1000];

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

/** The processor time of one run, which other work on the machine disturbs less than the clock's, and its peak memory. */
function measure(directory, [command, ...flags]) {
  const out = folder();
  const args = [command, ...flags, ...(command === 'compile' ? ['--out', out] : [])];
  const usage = JSON.parse(
    node(directory, ['--require', './usage.cjs', CLI, ...args])
      .split('\n')
      .at(-1),
  );
  rmSync(out, { recursive: true });
  return { seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
}

const shown = ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;

export function tools() {
  const projects = [1, FAMILIES].map(projectOf);
  const rows = [['check'], ['compile', '--target', 'browser']].map((args) => [
    `\`${args.join(' ')}\``,
    ...projects.map((directory) => shown(measure(directory, args))),
  ]);
  table('The command on 50 locales of 50,000 keys: processor time and peak memory', [
    ['Command', 'One family', '1,000 families'],
    ...rows,
  ]);
}
