// Between Node's own requests and the editor's.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Answer, bytesOf, type Question } from './exchange.js';

/** @param parsed Gives what a framework has made of the body, if one has read it already. */
export function questionOf(request: IncomingMessage, parsed: () => unknown = () => undefined): Question {
  const [path = '', ...search] = (request.url ?? '').split('?');
  async function* bodyAsParsed(): AsyncIterable<Uint8Array> {
    const body = parsed();
    yield body instanceof Uint8Array
      ? body
      : Buffer.from(typeof body === 'string' ? body : (JSON.stringify(body) ?? ''));
  }
  return {
    method: request.method ?? 'GET',
    path,
    query: new URLSearchParams(search.join('?')),
    // HTTP/2 has another name for the host.
    header: (name) =>
      (request.headers[name] ?? (name === 'host' ? request.headers[':authority'] : undefined))?.toString(),
    body: (limit) => bytesOf(request.readableEnded ? bodyAsParsed() : request, limit),
  };
}

export function send(response: ServerResponse, { status, headers, body }: Answer): void {
  // What the application lets other sites read does not include this.
  for (const name of response.getHeaderNames()) if (name.startsWith('access-control-')) response.removeHeader(name);
  response.writeHead(status, { ...headers, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}

const SMALLEST_WORTH_COMPRESSING = 2000;

/** It is not for a Fetch `Response`, which Next.js would compress a second time. */
export async function compressed(result: Answer, { header }: Question): Promise<Answer> {
  const { body, headers } = result;
  const isAccepted = /(?:^|,)\s*gzip\s*(?:,|$|;\s*q=(?!0(?:\.0*)?\s*(?:,|$)))/i.test(header('accept-encoding') ?? '');
  if (typeof body !== 'string' || body.length < SMALLEST_WORTH_COMPRESSING || !isAccepted) return result;
  const gzip = process.getBuiltinModule('node:util').promisify(process.getBuiltinModule('node:zlib').gzip);
  return { ...result, headers: { ...headers, 'Content-Encoding': 'gzip' }, body: await gzip(body) };
}
