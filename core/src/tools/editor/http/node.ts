// Between Node's own requests and the editor's.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Answer, bytesOf, type Question } from './exchange.js';

export const questionOf = (request: IncomingMessage, path: string, query: URLSearchParams): Question => ({
  method: request.method ?? 'GET',
  path,
  query,
  header: (name) => request.headers[name]?.toString(),
  body: (limit) => bytesOf(request, limit),
});

export function send(response: ServerResponse, { status, headers, body }: Answer): void {
  response.writeHead(status, { ...headers, 'Content-Length': Buffer.byteLength(body) });
  response.end(body);
}
