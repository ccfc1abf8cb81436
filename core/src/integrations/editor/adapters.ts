import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Answer, bytesOf, type Question } from '../../tools/editor/http/exchange.js';
import { compressed, questionOf, send } from '../../tools/editor/http/node.js';
import { answerInProduct } from '../../tools/editor/mounted/answer.js';
import { checkEditorOptions, type EditorOptions } from '../../tools/editor/mounted/options.js';

/** @param parsed Gives what a framework has made of the body, if one has read it. */
async function answerInNode<Incoming>(
  raw: IncomingMessage,
  incoming: Incoming,
  options: EditorOptions<Incoming>,
  parsed?: () => unknown,
): Promise<Answer> {
  const question = questionOf(raw, parsed);
  return compressed(await answerInProduct(question, incoming, options), question);
}

/**
 * Connect-style middleware that answers every request which reaches it.
 * @example app.use('/admin/texts', textEditor({ store: folderStore('data/texts'), authorize: (req) => req.user?.isAdmin && { user: req.user.name } }));
 */
export function textEditor<Incoming extends IncomingMessage = IncomingMessage>(
  options: EditorOptions<Incoming>,
): (request: Incoming, response: ServerResponse, next?: (error?: unknown) => void) => void {
  checkEditorOptions(options);
  return (request, response, next = () => void response.destroy()) => {
    answerInNode(request, request, options, () => (request as { body?: unknown }).body)
      .then((answer) => send(response, answer))
      .catch(next);
  };
}

/**
 * What `textEditor` answers, for a Fetch `Request`.
 * @example export const GET = (request) => editorResponse(request, options);
 */
export async function editorResponse<Incoming extends Request = Request>(
  request: Incoming,
  options: EditorOptions<Incoming>,
): Promise<Response> {
  checkEditorOptions(options);
  const { pathname, searchParams, host } = new URL(request.url);
  const question: Question = {
    method: request.method,
    path: pathname,
    query: searchParams,
    header: (name) => request.headers.get(name) ?? (name === 'host' ? host : undefined),
    body: async (limit) => (request.body ? bytesOf(request.body, limit) : new Uint8Array()),
  };
  const { status, headers, body } = await answerInProduct(question, request, options);
  return new Response(request.method === 'HEAD' ? null : (body as string | Uint8Array<ArrayBuffer>), {
    status,
    headers,
  });
}

// These are the parts of Fastify's and Koa's interfaces that are used, so that their types need not be installed.

interface FastifyReply {
  code(status: number): FastifyReply;
  headers(headers: Record<string, string>): FastifyReply;
  send(body: unknown): FastifyReply;
}

interface FastifyInstance<Incoming> {
  removeAllContentTypeParsers(): void;
  addContentTypeParser(
    type: string,
    parse: (request: unknown, payload: unknown, done: (error: null) => void) => void,
  ): void;
  all(path: string, handler: (request: Incoming, reply: FastifyReply) => Promise<unknown>): void;
}

/**
 * A Fastify plugin. `authorize` gets Fastify's request, after the application's hooks have run.
 * @example app.register(textEditorFastify(options), { prefix: '/admin/texts' });
 */
export function textEditorFastify<Incoming extends { raw: IncomingMessage } = { raw: IncomingMessage }>(
  options: EditorOptions<Incoming>,
): (instance: object) => Promise<void> {
  checkEditorOptions(options);
  return async function localepackEditor(instance) {
    const app = instance as FastifyInstance<Incoming>;
    // The editor reads a body itself, once it has let the request in. This holds only for the plugin's own routes.
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', (_request, _payload, done) => done(null));
    for (const path of ['/', '/pick.js'])
      app.all(path, async (request, reply) => {
        const { status, headers, body } = await answerInNode(request.raw, request, options);
        return reply.code(status).headers(headers).send(Buffer.from(body));
      });
  };
}

interface KoaContext {
  req: IncomingMessage;
  request: object;
  status: number;
  body: unknown;
  set(headers: Record<string, string>): void;
}

/**
 * Koa middleware that answers every request which reaches it. `authorize` gets the context.
 * @example app.use(mount('/admin/texts', textEditorKoa(options)));
 */
export function textEditorKoa<Incoming extends KoaContext = KoaContext>(
  options: EditorOptions<Incoming>,
): (context: Incoming) => Promise<void> {
  checkEditorOptions(options);
  return async (context) => {
    const parsed = (): unknown => (context.request as { body?: unknown }).body;
    const { status, headers, body } = await answerInNode(context.req, context, options, parsed);
    context.status = status;
    context.body = Buffer.from(body);
    context.set(headers);
  };
}
