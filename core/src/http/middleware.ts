import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { Locale } from '../locale/locale.js';
import { checkLocalizeOptions, chooseLocale, type LocalizeOptions, messagesFor, varyHeader } from './choose.js';

declare module 'http' {
  interface IncomingMessage {
    /** Set by `localize`. */
    locale: Locale;
    /** Set by `localize`. */
    messages: ResourceBundle;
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

  /** Returns a promise only when a provider has to be waited for. */
  function apply(request: Incoming, response: ServerResponse): Promise<void> | undefined {
    const { url = '', headers } = request;
    const choice = chooseLocale(options, { url, cookie: headers.cookie, acceptLanguage: headers['accept-language'] });
    const { locale } = choice;
    const use = (messages: ResourceBundle): undefined => {
      Object.assign(request, { locale, messages });
      response.setHeader('Content-Language', String(locale));
      response.setHeader('Vary', varyHeader(options, String(response.getHeader('Vary') ?? '')));
    };
    const messages = messagesFor(options, request, choice);
    return messages instanceof Promise ? messages.then(use) : use(messages);
  }

  return (request, response, next) => {
    let pending: Promise<void> | undefined;
    try {
      pending = apply(request, response);
    } catch (error) {
      return next(error);
    }
    if (pending) pending.then(() => next(), next);
    else next();
  };
}
