// The command on a large project.
import { app, CLI, folder, node, write } from '../support/fixtures.js';
import { generatedText, REGIONAL_TAGS, toProperties } from './data.js';
import { ratio, table } from './report.js';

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
  return write(directory, { 'peak.cjs': "process.on('exit', () => console.log(process.resourceUsage().maxRSS))" });
}

function measure(directory, command) {
  const start = performance.now();
  const printed = node(directory, [
    '--require',
    './peak.cjs',
    CLI,
    command,
    ...(command === 'compile' ? ['--out', folder()] : []),
  ]);
  return [(performance.now() - start) / 1000, Number(printed.split('\n').at(-1)) / 1024];
}

export function tools() {
  const projects = [projectOf(1), projectOf(FAMILIES)];
  const rows = ['check', 'compile'].map((command) => {
    const [one, many] = projects.map((directory) => measure(directory, command));
    return [
      `\`${command}\``,
      ...[one, many].map(([seconds, megabytes]) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`),
      ratio(many[0] / one[0]),
    ];
  });
  table('The command on 50 locales of 50,000 keys, with its peak memory', [
    ['Command', 'One family', '1,000 families', 'Time'],
    ...rows,
  ]);
}
