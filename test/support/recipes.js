// Follows a recipe of docs/frameworks.md. Installing every framework for each test would take too long, so they are
// installed once, outside the repository, and each project is a folder beside their node_modules.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { folder, read, removeAtEnd, REPOSITORY, succeed, write } from './fixtures.js';
import { blocksOf, follow } from './manual.js';
import { npm } from './npm.js';

export const frameworks = (...parts) => inToolbox('frameworks', ...parts);

/** A path in the folder of a suite's tools. That stays for the next run, as long as the lock file is the same. */
export function inToolbox(suite, ...parts) {
  const toolbox = path.join(REPOSITORY, 'test', suite, 'toolbox');
  const lock = createHash('sha256').update(read(toolbox, 'package-lock.json')).digest('hex').slice(0, 10);
  const root = path.join(fs.realpathSync(tmpdir()), `localepack-${suite}-${lock}`);
  if (!fs.existsSync(path.join(root, 'node_modules/.package-lock.json'))) {
    fs.cpSync(toolbox, root, { recursive: true });
    npm(root, 'ci', '--ignore-scripts');
  }
  return path.join(root, ...parts);
}

/** No framework may report to its maker. */
export const environment = () => ({
  PATH: frameworks('node_modules/.bin') + path.delimiter + process.env.PATH,
  ...{
    CI: '1',
    DO_NOT_TRACK: '1',
    NG_CLI_ANALYTICS: 'false',
    WRANGLER_SEND_METRICS: 'false',
    WRANGLER_HIDE_BANNER: 'true',
  },
  ...{ ASTRO_TELEMETRY_DISABLED: '1', NEXT_TELEMETRY_DISABLED: '1', NUXT_TELEMETRY_DISABLED: '1' },
  ...{ EXPO_NO_TELEMETRY: '1', EXPO_OFFLINE: '1', npm_config_offline: 'true' },
});

let readmeShop;

/** A copy of the README's project, from which the frameworks can be imported. */
export function shopProject(suite = 'frameworks') {
  const directory = removeAtEnd(fs.mkdtempSync(inToolbox(suite, 'shop-')));
  readmeShop ??= follow('README.md', folder());
  fs.cpSync(readmeShop, directory, { recursive: true, verbatimSymlinks: true });
  return directory;
}

/** The blocks below a heading of the page. */
export const recipe = (title) =>
  blocksOf(read(REPOSITORY, 'docs/frameworks.md').split(`\n## ${title}\n`)[1].split('\n## ')[0]);

/** Lists packages in package.json as `npm install` would. They are installed already. */
function declare(directory, specifiers) {
  const json = JSON.parse(read(directory, 'package.json'));
  for (const specifier of specifiers) {
    const [, name, major = ''] = /^(@?[^@]+)(?:@(\d+))?$/.exec(specifier);
    const { version } = JSON.parse(read(frameworks('node_modules', name, 'package.json')));
    expect(version, specifier).to.match(new RegExp(`^${major}`));
    json.dependencies[name] = version;
  }
  write(directory, { 'package.json': json });
}

/**
 * Does all that a recipe says but its last command, which builds. Returns the project, and the function that runs that.
 * @param directory Default: a new copy of the README's project.
 */
export function prepare(title, directory = shopProject()) {
  const shell = (command) => succeed('bash', ['-ec', command], { cwd: directory, env: environment() });
  const blocks = recipe(title);
  for (const { file, body } of blocks) if (file) write(directory, { [file]: body });
  const commands = blocks.filter(({ file }) => !file).flatMap(({ body }) => body.trim().split('\n'));
  for (const command of commands.slice(0, -1)) {
    if (command.startsWith('npm install ')) declare(directory, command.split(' ').slice(2));
    else shell(command);
  }
  return { directory, shell, build: () => shell(commands.at(-1)) };
}

/** Moves a build's output to where neither its source nor the frameworks can be found. */
export function movedAway(directory, output) {
  const moved = path.join(folder(), 'moved');
  fs.cpSync(path.join(directory, output), moved, { recursive: true, verbatimSymlinks: true });
  fs.rmSync(directory, { recursive: true });
  return moved;
}
