// `localepack/react` for server components.
import { createElement, type ReactElement } from 'react';
import * as client from './index.js';
import type { LocaleProviderProps } from './context.js';

export { useBundle, useLocale } from './index.js';
export { Message } from './message.js';

/** Only plain data can cross to a client component, so a `Locale` goes as its tag. */
export const LocaleProvider = ({ locale, ...rest }: LocaleProviderProps): ReactElement =>
  createElement(client.LocaleProvider, { ...rest, locale: locale && String(locale) });
