import { LocalepackError } from '../../portable/base/errors.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../../portable/bundle/types.js';
import type { Locale } from '../../portable/locale/locale.js';
import { checkLocalizeOptions, choose, type LocalizeOptions, varyHeader } from './choose.js';

export interface Localized<Messages> {
  locale: Locale;
  messages: ResourceBundle<Messages>;
  /** The headers that the caller should add to the response. */
  headers: { 'Content-Language': string; Vary: string };
}

/**
 * The locale and messages for a Fetch `Request`, chosen as `localize` does.
 * @example const { messages, headers } = await localizeRequest(request, { loader, baseName: 'com.example.Messages' });
 */
export async function localizeRequest<Name extends BaseName>(
  request: Request,
  options: Omit<LocalizeOptions<Request, Name>, 'scope'>,
): Promise<Localized<MessagesOf<Name>>> {
  checkLocalizeOptions(options);
  if ((options as LocalizeOptions<Request>).scope)
    throw new LocalepackError(
      'INVALID_ARGUMENT',
      'localizeRequest runs no handler; call yours in withLocale(locale, …) in place of scope',
    );
  const { url, headers } = request;
  const parts = { url, cookie: headers.get('cookie'), acceptLanguage: headers.get('accept-language') };
  const choice = await choose(options, request, parts);
  const { locale } = choice;
  const messages = choice.messages as ResourceBundle<MessagesOf<Name>>;
  return { locale, messages, headers: { 'Content-Language': String(locale), Vary: varyHeader(options, '') } };
}
