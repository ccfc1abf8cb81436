// Installs and builds whatever is out of date, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newestIn = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => modified(join(folder, name))));

// What the tools print goes to stderr, which leaves stdout to the command that was asked for.
const run = (command) =>
  execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, NX_DAEMON: 'false', NX_TUI: 'false' } });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm ci --include=dev');

const built = ['core', 'consumer-app', ...readdirSync('providers').map((name) => join('providers', name))].filter(
  (folder) => existsSync(join(folder, 'src')),
);
const isStale = (folder) =>
  modified(join(folder, 'dist')) === 0 ||
  newestIn(join(folder, 'dist')) < Math.max(newestIn(join(folder, 'src')), modified(join(folder, 'build.mjs')));
if (built.some(isStale)) run('npm run build');
