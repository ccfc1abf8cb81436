// `servePacks` for Fastify and Koa. The parts of their interfaces that are used stand here, so that their types need not be installed.
import type { IncomingMessage } from 'node:http';
import type { PacksOptions } from './packs-server.js';
import { type Closable, NodePacks } from './packs.js';

type NodeRequest = Pick<IncomingMessage, 'method' | 'headers'>;

interface ResponseHeaders {
  getHeader(name: string): unknown;
  removeHeader(name: string): unknown;
}

interface Reply extends ResponseHeaders {
  code(status: number): Reply;
  headers(headers: Record<string, string>): Reply;
  send(body: unknown): Reply;
}

interface Instance<Incoming> {
  addHook(name: 'onRequest', hook: (request: Incoming, reply: Reply) => Promise<unknown>): void;
  addHook(name: 'onClose', hook: () => Promise<void>): void;
}

/**
 * A Fastify plugin that does what `servePacks` does. `branding` gets Fastify's request.
 * @example app.register(servePacksFastify({ build: 'dist' }));
 */
export function servePacksFastify<Incoming extends NodeRequest & { url: string } = NodeRequest & { url: string }>(
  options: PacksOptions<Incoming>,
): (instance: object) => Promise<void> {
  const packs = new NodePacks(options);
  async function localepackPacks(instance: object): Promise<void> {
    const app = instance as Instance<Incoming>;
    app.addHook('onClose', packs.close);
    app.addHook('onRequest', async (request, reply) => {
      const answer = await packs.answer(request, request.url, request, reply);
      if (!answer) return undefined;
      const { status, headers, body } = answer;
      return reply
        .code(status)
        .headers(headers)
        .send(body && Buffer.from(body.buffer, body.byteOffset, body.length));
    });
  }
  // Without this mark, the hook would reach only routes that the plugin itself adds.
  return Object.assign(localepackPacks, { [Symbol.for('skip-override')]: true });
}

interface Context extends NodeRequest {
  originalUrl: string;
  res: ResponseHeaders & { end(): unknown };
  writable: boolean;
  status: number;
  body: unknown;
  set(headers: Record<string, string>): void;
}

/**
 * Koa middleware that does what `servePacks` does. `branding` gets the context.
 * @example app.use(servePacksKoa({ build: 'dist' }));
 */
export function servePacksKoa<Incoming extends Context = Context>(
  options: PacksOptions<Incoming>,
): Closable & ((context: Incoming, next: () => Promise<unknown>) => Promise<void>) {
  const packs = new NodePacks(options);
  async function middleware(context: Incoming, next: () => Promise<unknown>): Promise<void> {
    const answer = await packs.answer(context, context.originalUrl, context, context.res);
    if (!answer) return void (await next());
    const { status, headers, body } = answer;
    context.status = status;
    if (body) context.body = Buffer.from(body.buffer, body.byteOffset, body.length);
    context.set(headers);
    // Over HTTP/2, Koa 2 takes the stream of a HEAD request for closed, and would never answer.
    if (!context.writable) context.res.end();
  }
  return Object.assign(middleware, { close: packs.close });
}
