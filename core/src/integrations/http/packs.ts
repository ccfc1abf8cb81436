import type { IncomingMessage, ServerResponse } from 'node:http';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { remembered } from '../../portable/base/values.js';
import { outputOf, type PacksAnswer, type PacksOptions, PacksServer, servedFileOf } from './packs-server.js';

export interface PacksMiddleware<Incoming> {
  (request: Incoming, response: ServerResponse, next: (error?: unknown) => void): void;
  /** Closes the providers that it built, such as a connection to PostgreSQL. */
  close(): Promise<void>;
}

/**
 * Connect-style middleware that gives a page, built with `served: true`, the packs that are installed now. It goes before
 * the static files, and passes on every request that is not for that page's text.
 * @example app.use(servePacks({ build: 'dist' }), express.static('dist'));
 */
export function servePacks<Incoming extends IncomingMessage = IncomingMessage>(
  options: PacksOptions<Incoming>,
): PacksMiddleware<Incoming> {
  const server = new PacksServer({ ...options });
  function middleware(request: Incoming, response: ServerResponse, next: (error?: unknown) => void): void {
    const { method, headers } = request;
    // Express takes the path that the middleware is mounted on out of `url`.
    const url = (request as { originalUrl?: string }).originalUrl ?? request.url ?? '';
    const name = servedFileOf({ method, url });
    if (name === undefined) return next();
    const send = (answer: PacksAnswer | undefined): void => {
      if (!answer) return next();
      const vary = [response.getHeader('Vary'), answer.headers.Vary].filter(Boolean).join(', ');
      const allowed = response.getHeader('Access-Control-Allow-Origin');
      // The text is the same in every language that a request prefers, whatever `localize` has said of it.
      response.removeHeader('Content-Language');
      response.writeHead(answer.status, {
        ...answer.headers,
        ...(vary && { Vary: vary }),
        ...(allowed && { 'Access-Control-Allow-Origin': String(allowed) }),
      });
      response.end(answer.body);
    };
    server
      .answer(name, { method, url, header: (each) => headers[each] }, options, request)
      .then(send)
      .catch(next);
  }
  return Object.assign(middleware, { close: () => server.close() });
}

/** A call may pass new options each time, so those that are plain data tell which server it means. */
const servers = new BoundedMap<string, PacksServer>(20);

/**
 * What `servePacks` answers, for a Fetch `Request`. It is `undefined` if the request is not for that page's text.
 * @example const response = await packsResponse(request, { build: 'dist' });
 */
export async function packsResponse(request: Request, options: PacksOptions<Request>): Promise<Response | undefined> {
  const { method, url, headers } = request;
  const name = servedFileOf({ method, url });
  if (name === undefined) return undefined;
  const key = JSON.stringify({
    ...options,
    build: outputOf(options?.build),
    container: undefined,
    control: undefined,
    vary: undefined,
  });
  const server = remembered(servers, key, () => new PacksServer(options));
  const answer = await server.answer(name, { method, url, header: (each) => headers.get(each) }, options, request);
  return answer && new Response(answer.body, { status: answer.status, headers: answer.headers });
}
