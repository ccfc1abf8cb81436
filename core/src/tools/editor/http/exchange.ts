// A request and its answer, in a form that Node's servers and Fetch's can both be turned into.
import { Rejection } from '../api/workbench.js';

export interface Question {
  method: string;
  path: string;
  /** It says what is wanted: a `call`, a `file` of the page, or else the page. So any path will do, with or without a last slash. */
  query: URLSearchParams;
  header(name: string): string | undefined;
  /** It fails if the body has more bytes than `limit`. */
  body(limit: number): Promise<Uint8Array>;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string | Uint8Array;
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const SAFE_HEADERS = {
  'Content-Security-Policy': POLICY,
  'X-Frame-Options': 'DENY',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'Cache-Control': 'no-store',
};

export const answerWith = (
  type: string,
  body: Answer['body'],
  status = 200,
  headers: Answer['headers'] = {},
): Answer => ({
  status,
  headers: { ...SAFE_HEADERS, 'Content-Type': type, ...headers },
  body,
});

export const json = (data: unknown, status = 200): Answer =>
  answerWith('application/json; charset=utf-8', JSON.stringify(data), status);

export const plainText = (text: string, status: number): Answer =>
  answerWith('text/plain; charset=utf-8', `${text}\n`, status);

export const redirect = (location: string): Answer => answerWith('text/plain', '', 302, { Location: location });

export const tooLarge = (limit: number): Rejection =>
  new Rejection(413, `That is too large. The limit is ${limit / 2 ** 20} MB.`);

/** Reads a body, and keeps no more of it than `limit`. It reads on to the end, since a browser shows no answer that comes sooner. */
export async function bytesOf(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size <= limit) kept.push(chunk);
    else if (size > limit + MOST_DISCARDED) break;
  }
  if (size > limit) throw tooLarge(limit);
  return Buffer.concat(kept);
}

const MOST_DISCARDED = 100 * 2 ** 20;
