import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../bundle/types.js';
import type { Locale } from '../locale/locale.js';
import { checkLocalizeOptions, chooseLocale, type LocalizeOptions, messagesFor, varyHeader } from './choose.js';

export interface Localized<Messages> {
  locale: Locale;
  messages: ResourceBundle<Messages>;
  /** To be added to the response. */
  headers: { 'Content-Language': string; Vary: string };
}

/**
 * The locale and messages for a Fetch `Request`, chosen as `localize` does.
 * @example const { messages, headers } = await localizeRequest(request, { loader, baseName: 'com.example.Messages' });
 */
export async function localizeRequest<Name extends BaseName>(
  request: Request,
  options: LocalizeOptions<Request, Name>,
): Promise<Localized<MessagesOf<Name>>> {
  checkLocalizeOptions(options);
  const { url, headers } = request;
  const choice = chooseLocale(options, {
    url,
    cookie: headers.get('cookie'),
    acceptLanguage: headers.get('accept-language'),
  });
  const { locale } = choice;
  const messages = (await messagesFor(options, request, choice)) as ResourceBundle<MessagesOf<Name>>;
  return { locale, messages, headers: { 'Content-Language': String(locale), Vary: varyHeader(options, '') } };
}
