// The server of `localepack edit`. Only someone who has its address gets in.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Failure } from '../../output/failure.js';
import { type Answer, plainText, redirect } from '../http/exchange.js';
import { questionOf, send } from '../http/node.js';
import { answer } from '../http/routes.js';
import { prepare, readAhead } from './ahead.js';
import { Desk } from './desk.js';

export interface DeskOptions {
  consumer?: string | undefined;
  /** With 0, any port that is free. */
  port: number;
  onError(error: unknown): void;
}

export interface DeskServer {
  url: string;
  /** Leads to `url`, once. It is for a command line, which every user of the machine can read. */
  singleUseUrl: string;
  close(): Promise<void>;
}

const ADDRESS = '127.0.0.1';
/** A site can point a name of its own at this machine, so no other name is answered. A forwarded port may be any. */
const LOOPBACK_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/;

/** Long enough for the script to leave, before the server is busy. */
const SENDING_MS = 10;

const newSecret = (): string => randomBytes(24).toString('base64url');

const isSecret = (given: string, secret: string): boolean =>
  Buffer.byteLength(given) === secret.length && timingSafeEqual(Buffer.from(given), Buffer.from(secret));

export async function serveDesk(folder: string, { consumer, port, onError }: DeskOptions): Promise<DeskServer> {
  const desk = new Desk(folder, consumer);
  // A folder that cannot be edited is reported at the terminal, and not in the page.
  if (!desk.unstarted()) await desk.read();
  const [secret, ticket] = [newSecret(), newSecret()];
  let isTicketUsed = false;

  async function respond(request: IncomingMessage): Promise<Answer> {
    const { host = '', origin } = request.headers;
    if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`))
      return plainText('This editor answers only its own page, on this computer.', 403);
    const [, first = '', path, search = ''] = /^\/([^/?]*)(?:\/([^?]*))?(\?.*)?$/s.exec(request.url ?? '') ?? [];
    if (!isTicketUsed && isSecret(first, ticket)) {
      isTicketUsed = true;
      return redirect(`/${secret}/`);
    }
    if (!isSecret(first, secret)) return plainText('Open the whole address that "localepack edit" has printed.', 403);
    if (path === undefined) return redirect(`/${secret}/${search}`);
    if (path !== '') return plainText('There is no such page.', 404);
    if (search === '?file=page.js') setTimeout(() => void readAhead(desk, request.headers.referer), SENDING_MS);
    return answer(questionOf(request), desk, onError);
  }

  const server = createServer((request, response) => {
    respond(request)
      .then((result) => send(response, result))
      .catch((error: unknown) => {
        onError(error);
        response.destroy();
      });
  });
  const isListening = port
    ? await tryPort(server, port)
    : (await tryPort(server, usualPortOf(desk.id))) || (await tryPort(server, 0));
  if (!isListening)
    throw new Failure(`The port ${port} is taken, or not allowed. Choose another, or leave --port out.`);
  void prepare(desk);
  const origin = `http://${ADDRESS}:${(server.address() as AddressInfo).port}`;
  return {
    url: `${origin}/${secret}/`,
    singleUseUrl: `${origin}/${ticket}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** A browser keeps unsaved texts for one port, so each folder has a port that it tries first. These lie below those that systems hand out. */
const usualPortOf = (id: string): number => 20_000 + (Buffer.from(id, 'base64url').readUInt32BE() % 10_000);

const tryPort = (server: Server, port: number): Promise<boolean> =>
  new Promise((resolve, reject) => {
    const onError = (error: NodeJS.ErrnoException): void =>
      error.code === 'EADDRINUSE' || error.code === 'EACCES' ? resolve(false) : reject(error);
    server.once('error', onError).listen(port, ADDRESS, () => {
      server.off('error', onError);
      resolve(true);
    });
  });
