import { spawn } from 'node:child_process';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { cleanEnvironment, listen, stop, until } from './fixtures.js';

export async function freePort() {
  const server = createServer();
  const { port } = new URL(await listen(server));
  stop(server);
  return port;
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy())).on('error', () => resolve(false));
  });

/** Runs a shell command that listens on `$PORT`, calls `use` with its address, and then stops it and its children. */
export async function withServer(cwd, command, environment, use) {
  const port = await freePort();
  const env = cleanEnvironment({ PORT: port, HOST: '127.0.0.1', HOSTNAME: '127.0.0.1', ...environment });
  const child = spawn('bash', ['-c', command], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
  try {
    await until(() => child.exitCode !== null || isListening(port), 120_000);
    return await use(`http://127.0.0.1:${port}`);
  } catch (error) {
    console.log(`${command} printed:\n${printed.slice(-5000)}`);
    throw error;
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  }
}

/** The body of the answer to a visitor with some language. */
export const textAt = async (url, language = 'fr') =>
  (await fetch(url, { headers: { 'accept-language': language } })).text();
