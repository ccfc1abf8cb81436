// Installs and builds whatever is out of date, so that `npm start`, `npm test` and `npm pack` work on a fresh clone.
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newestIn = (folder) =>
  existsSync(folder)
    ? Math.max(...readdirSync(folder, { recursive: true }).map((name) => modified(join(folder, name))))
    : 0;

// A calling npm passes its own options on, and these would narrow or cancel the install.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_config_(workspaces?|dry_run|json)$/i.test(name),
);
const env = { ...Object.fromEntries(inherited), NX_DAEMON: 'false', NX_TUI: 'false' };

// What the tools print goes to stderr, which leaves stdout to the command that was asked for.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2], env });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm ci --include=dev');

const built = ['core', 'consumer-app', ...readdirSync('providers').map((name) => join('providers', name))].filter(
  (folder) => existsSync(join(folder, 'src')),
);
const lastEdit = (folder) =>
  Math.max(
    ...['src', 'build', 'static'].map((name) => newestIn(join(folder, name))),
    ...['rolldown.config.mjs', 'entries.mjs'].map((name) => modified(join(folder, name))),
  );
const isStale = (folder) => newestIn(join(folder, 'dist')) < lastEdit(folder);
if (built.some(isStale)) run('npm run build');

// The published package carries the repository's README and licence.
for (const file of ['README.md', 'LICENSE']) copyFileSync(file, join('core', file));
