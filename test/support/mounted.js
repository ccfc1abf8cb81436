// Mounts the editor in a server of the test's own, and runs an application beside it.
import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { textEditor } from 'localepack/editor';
import { clientOf } from './editor.js';
import { cleanEnvironment, link, listen, stop, write } from './fixtures.js';

const cleanUps = [];

export function unmountAll() {
  for (const cleanUp of cleanUps.splice(0)) cleanUp();
}

/** `as(access)` gives a client for whom `authorize` returns that. */
export async function mount(options) {
  const warnings = [];
  const authorize = (request) => JSON.parse(request.headers['x-access'] ?? 'false');
  const server = createServer(textEditor({ authorize, onWarning: (error) => warnings.push(error), ...options }));
  const url = `${await listen(server)}/admin/texts`;
  cleanUps.push(() => stop(server));
  return { url, warnings, as: (access) => clientOf(url, { 'x-access': JSON.stringify(access) }) };
}

const APPLICATION = `import { createInterface } from 'node:readline';
  import { BundleLoader } from 'localepack';
  const loader = new BundleLoader({ module: import.meta.url, fallbackLocale: null });
  for await (const line of createInterface(process.stdin)) {
    const [locale, key, { branding, baseName = 'shop.Messages', ...values }] = JSON.parse(line);
    console.log(JSON.stringify((await loader.getBundleAsync(baseName, locale, { branding })).format(key, values)));
  }`;

/** Starts another process with a loader that caches, and gives the function that asks it for a text. */
export function runApplication(directory, env) {
  write(directory, { 'application.mjs': APPLICATION });
  const child = spawn(process.execPath, ['application.mjs'], {
    cwd: link(directory, 'localepack'),
    env: cleanEnvironment(env),
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  cleanUps.push(() => child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async (locale, key, values = {}) => {
    child.stdin.write(`${JSON.stringify([locale, key, values])}\n`);
    return JSON.parse((await lines.next()).value);
  };
}
