// Makes a request's locale the default for all the code that handles it.
import type { EventEmitter } from 'node:events';
import type { Scope } from '../../portable/locale/program.js';
import { runInScope } from '../../portable/locale/scope.js';
import type { Choice, LocalizeOptions } from './choose.js';

/** The scope of each request and response. If a request passes two middlewares, the later one's holds. */
const scopes = new WeakMap<object, Omit<Scope, 'key'>>();

/**
 * Runs the rest of a request, in its scope if the options ask for one.
 * @param streams The request and the response of `node:http`.
 */
export function proceed<Result>(
  { loader, scope: hasScope }: LocalizeOptions<never>,
  choice: Choice,
  streams: unknown[],
  next: () => Result,
): Result {
  if (!hasScope) return next();
  const { locale, formats, branding = loader.options.branding } = choice;
  const { timeZone, currency, isolate } = loader.options;
  const scope = { tag: String(locale), formats, branding, values: { timeZone, currency, isolate } };
  for (const stream of streams.filter(isEmitter)) {
    if (!scopes.has(stream)) emitInScope(stream);
    scopes.set(stream, scope);
  }
  return runInScope(scope, next);
}

const isEmitter = (stream: unknown): stream is EventEmitter =>
  typeof (stream as EventEmitter | undefined)?.emit === 'function';

/** Events such as `end` come from the socket, which is older than the scope. Their listeners would run outside it. */
function emitInScope(stream: EventEmitter): void {
  const { emit } = stream;
  stream.emit = (...args: Parameters<typeof emit>) => runInScope(scopes.get(stream)!, () => emit.apply(stream, args));
}
