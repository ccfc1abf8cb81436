import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { RequestMessages } from '../../portable/bundle/types.js';
import type { Locale } from '../../portable/locale/locale.js';
import {
  checkLocalizeOptions,
  type Choice,
  choose,
  type LocalizeOptions,
  type NodeRequest,
  partsOfRequest,
  varyHeader,
} from './choose.js';
import { proceed } from './scope.js';

declare module 'http' {
  interface IncomingMessage {
    /** Set by `localize`. */
    locale: Locale;
    /** Set by `localize`. */
    messages: ResourceBundle<RequestMessages>;
  }
}

/**
 * Connect-style middleware that sets `req.locale` and `req.messages`, and sends `Content-Language` and `Vary`.
 * @example app.use(localize({ loader, baseName: 'com.example.Messages' }));
 */
export function localize<Incoming extends IncomingMessage = IncomingMessage>(
  options: LocalizeOptions<Incoming>,
): (request: Incoming, response: ServerResponse, next: (error?: unknown) => void) => void {
  checkLocalizeOptions(options);
  return (request, response, next) => handle(options, request, response, [request, response], next);
}

/** The part of a response that is used. */
export interface Outgoing {
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
}

/** @internal */
export function applyChoice(
  options: LocalizeOptions<never>,
  choice: Choice,
  holder: object,
  response: Outgoing,
): Choice {
  Object.assign(holder, { locale: choice.locale, messages: choice.messages });
  response.setHeader('Content-Language', String(choice.locale));
  response.setHeader('Vary', varyHeader(options, String(response.getHeader('Vary') ?? '')));
  return choice;
}

/**
 * @internal Localizes a request and then calls `next`. It does so synchronously, unless it must wait for a provider.
 */
export function handle<Incoming extends NodeRequest>(
  options: LocalizeOptions<Incoming>,
  request: Incoming,
  response: Outgoing,
  streams: unknown[],
  next: (error?: unknown) => void,
): void {
  const apply = (choice: Choice): Choice => applyChoice(options, choice, request, response);
  let applied: Choice | Promise<Choice>;
  try {
    const choice = choose(options, request, partsOfRequest(request));
    applied = choice instanceof Promise ? choice.then(apply) : apply(choice);
  } catch (error) {
    return next(error);
  }
  if (applied instanceof Promise) applied.then((choice) => proceed(options, choice, streams, next), next);
  else proceed(options, applied, streams, next);
}
