import type { IncomingMessage, ServerResponse } from 'node:http';
import { isPlainObject, remembered } from '../../portable/base/values.js';
import { outputOf, type PacksAnswer, type PacksOptions, PacksServer, servedFileOf } from './packs-server.js';

export interface Closable {
  /** Closes the providers that it built, such as a connection to PostgreSQL. */
  close(): Promise<void>;
}

export interface PacksMiddleware<Incoming> extends Closable {
  (request: Incoming, response: ServerResponse, next: (error?: unknown) => void): void;
}

/** @internal The headers of a response that earlier middleware has begun. */
export interface EarlierHeaders {
  getHeader(name: string): unknown;
  removeHeader(name: string): unknown;
}

/** @internal What the adapters for Node's frameworks share. */
export class NodePacks<Incoming> {
  readonly #options: PacksOptions<Incoming>;
  readonly #server: PacksServer;

  constructor(options: PacksOptions<Incoming>) {
    this.#options = options;
    this.#server = new PacksServer({ ...options });
    this.#server.prepare();
  }

  readonly close = (): Promise<void> => this.#server.close();

  /** It gives `undefined` at once for nearly every request that is not for a page's text, and later for the others. */
  answer(
    { method, headers }: Pick<IncomingMessage, 'method' | 'headers'>,
    url: string,
    incoming: Incoming,
    earlier: EarlierHeaders,
  ): Promise<PacksAnswer | undefined> | undefined {
    const name = servedFileOf({ method, url });
    if (name === undefined) return undefined;
    return this.#server
      .answer(name, { method, url, header: (each) => headers[each] }, this.#options, incoming)
      .then((answer) => answer && joined(answer, earlier));
  }
}

function joined(answer: PacksAnswer, earlier: EarlierHeaders): PacksAnswer {
  const vary = [earlier.getHeader('Vary'), answer.headers.Vary].filter(Boolean).join(', ');
  const allowed = earlier.getHeader('Access-Control-Allow-Origin');
  // The text is the same in every language that a request prefers, whatever `localize` has said of it.
  earlier.removeHeader('Content-Language');
  const headers = { ...answer.headers };
  if (vary) headers.Vary = vary;
  if (allowed) headers['Access-Control-Allow-Origin'] = String(allowed);
  return { ...answer, headers };
}

/**
 * Connect-style middleware that gives a page, built with `served: true`, the packs that are installed now. It goes before
 * the static files, and passes on every request that is not for that page's text.
 * @example app.use(servePacks({ build: 'dist' }), express.static('dist'));
 */
export function servePacks<Incoming extends IncomingMessage = IncomingMessage>(
  options: PacksOptions<Incoming>,
): PacksMiddleware<Incoming> {
  const packs = new NodePacks(options);
  function middleware(request: Incoming, response: ServerResponse, next: (error?: unknown) => void): void {
    // Express takes the path that the middleware is mounted on out of `url`.
    const url = (request as { originalUrl?: string }).originalUrl ?? request.url ?? '';
    const pending = packs.answer(request, url, request, response);
    if (!pending) return next();
    pending
      .then((answer) => {
        if (!answer) return next();
        response.writeHead(answer.status, answer.headers);
        response.end(answer.body);
      })
      .catch(next);
  }
  return Object.assign(middleware, { close: packs.close });
}

/** The servers by their options, with the one that was used last at the end. */
const servers = new Map<string, PacksServer>();
const MOST_SERVERS = 20;

const ids = new WeakMap<object, number>();
let objectsSeen = 0;

/** A call may pass new options each time, so plain data is told apart by its content, and anything else by its identity. */
function identityOf(value: unknown): unknown {
  if (isPlainObject(value))
    return Object.entries(value).map(([name, each]) => [name, isPlainObject(each) ? idOf(each) : identityOf(each)]);
  return Object(value) === value ? idOf(value as object) : value;
}

const idOf = (object: object): { id: number } => ({ id: remembered(ids, object, () => objectsSeen++) });

function serverFor(options: PacksOptions<Request>): PacksServer {
  const key = JSON.stringify({
    ...options,
    build: outputOf(options?.build),
    container: identityOf(options.container),
    control: identityOf(options.control),
    vary: undefined,
  });
  const server = servers.get(key) ?? new PacksServer(options);
  servers.delete(key);
  servers.set(key, server);
  for (const [oldKey, old] of [...servers].slice(0, -MOST_SERVERS)) {
    servers.delete(oldKey);
    void old.close();
  }
  return server;
}

/**
 * What `servePacks` answers, for a Fetch `Request`. It is `undefined` if the request is not for that page's text.
 * @example const response = await packsResponse(request, { build: 'dist' });
 */
export async function packsResponse(request: Request, options: PacksOptions<Request>): Promise<Response | undefined> {
  const { method, url, headers } = request;
  const name = servedFileOf({ method, url });
  if (name === undefined) return undefined;
  const answer = await serverFor(options).answer(
    name,
    { method, url, header: (each) => headers.get(each) },
    options,
    request,
  );
  return answer && new Response(answer.body, { status: answer.status, headers: answer.headers });
}
