// Starts `localepack edit`, and speaks to its server as the page does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { cleanEnvironment, CLI, folder } from './fixtures.js';
import { coreTarball, npm } from './npm.js';

const running = new Set();

/** A client of the editor at `url`. A call gives the answer's JSON, and throws if the status is not 200. */
export function clientOf(url, headers = {}) {
  const request = (name, query, body) =>
    fetch(new URL(`?${new URLSearchParams({ call: name, ...query })}`, url), {
      method: body === undefined ? 'GET' : 'POST',
      headers: { 'x-localepack-editor': '1', ...headers },
      body,
    });
  async function answerOf(pending) {
    const response = await pending;
    if (response.ok) return response;
    const text = await response.text();
    throw Object.assign(new Error(text.startsWith('{') ? JSON.parse(text).message : text), { status: response.status });
  }
  const client = {
    url,
    headers,
    request,
    read: async (name, query = {}) => (await answerOf(request(name, query))).json(),
    write: async (name, input) => (await answerOf(request(name, {}, JSON.stringify(input)))).json(),
    upload: async (name, content, query) => (await answerOf(request('import', { name, ...query }, content))).json(),
    download: async (name, query) => Buffer.from(await (await answerOf(request(name, query))).arrayBuffer()),

    /** One text, with the functions that review and save it. A string is typed into its only box. */
    async open(locale, key, { baseName = 'shop.Messages', asPattern = false } = {}) {
      const place = { locale, baseName, key };
      const detail = await client.read('text', { ...place, ...(asPattern && { asPattern: 'yes' }) });
      const typing = (texts = {}) => ({
        ...place,
        asPattern,
        texts: typeof texts === 'string' ? { '': texts } : texts,
      });
      const { version, sourceVersion } = detail;
      return {
        ...detail,
        place,
        review: (texts) => client.write('review', typing(texts)),
        revert: () => client.write('revert', { ...place, version, sourceVersion }),
        save: (texts) => client.write('save', { ...typing(texts), version, sourceVersion }),
      };
    },
    save: async (locale, key, texts, options) => (await client.open(locale, key, options)).save(texts),
    states: async (locale) =>
      Object.fromEntries((await client.read('list', { locale })).items.map(({ key, state }) => [key, state])),
  };
  return client;
}

export async function startEditor(cwd, args = [], { cli = CLI, env, opens } = {}) {
  const child = spawn(process.execPath, [cli, 'edit', ...(opens ? [] : ['--no-open']), '--json', ...args], {
    cwd,
    env: cleanEnvironment(env),
  });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const exited = once(child, 'close');
  const stop = async (signal = 'SIGTERM') => {
    running.delete(stop);
    child.kill(signal);
    const [status] = await exited;
    return { status, errors };
  };
  running.add(stop);
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  if (!String(line).startsWith('{"url"')) {
    await exited;
    throw new Error(errors);
  }
  return { ...clientOf(JSON.parse(line).url), stop };
}

export const stopEditors = () => Promise.all(Array.from(running, (stop) => stop()));

export const textOfPieces = (pieces) => pieces.map(({ text }) => text).join('');

let installed;

/** The command of a localepack that npm has installed from the packed tarball. */
export function installedCli() {
  if (!installed) npm((installed = folder({ 'package.json': { private: true } })), 'install', coreTarball());
  return path.join(installed, 'node_modules/localepack/dist/cli.cjs');
}
