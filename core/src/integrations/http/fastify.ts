import { checkLocalizeOptions, type LocalizeOptions, type NodeRequest } from './choose.js';
import { handle } from './middleware.js';

// The part of Fastify's interface that is used, so that its types need not be installed.

interface Reply {
  raw: unknown;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

interface Instance<Incoming> {
  hasRequestDecorator(name: string): boolean;
  decorateRequest(name: string, value: null): void;
  addHook(
    name: 'onRequest',
    hook: (request: Incoming & { raw: unknown }, reply: Reply, done: (error?: unknown) => void) => void,
  ): void;
}

/**
 * A Fastify plugin that sets `request.locale` and `request.messages`, and sends `Content-Language` and `Vary`.
 * @example app.register(localizeFastify({ loader, baseName: 'com.example.Messages' }));
 */
export function localizeFastify<Incoming extends NodeRequest = NodeRequest>(
  options: LocalizeOptions<Incoming>,
): (instance: object) => Promise<void> {
  checkLocalizeOptions(options);
  async function localepack(instance: object): Promise<void> {
    const app = instance as Instance<Incoming>;
    for (const name of ['locale', 'messages']) if (!app.hasRequestDecorator(name)) app.decorateRequest(name, null);
    app.addHook('onRequest', (request, reply, done) =>
      handle(
        options,
        request,
        { getHeader: (name) => reply.getHeader(name), setHeader: (name, value) => reply.header(name, value) },
        [request.raw, reply.raw],
        done,
      ),
    );
  }
  // Without this mark, the hook would reach only routes that the plugin itself adds.
  return Object.assign(localepack, { [Symbol.for('skip-override')]: true });
}
