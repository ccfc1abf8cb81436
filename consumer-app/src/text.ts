import 'reflect-metadata';
import { BundleLoader, type Locale, type MessagesOf, type ResourceBundle } from 'localepack';
import { container } from 'tsyringe';

export const MESSAGES = 'com.example.app.Messages';

export type Messages = ResourceBundle<MessagesOf<typeof MESSAGES>>;

// The brand pack's provider takes this as a constructor argument.
container.register('com.example.app.company', { useValue: 'Acme' });

export const loader = new BundleLoader({ module: import.meta.url, timeZone: 'UTC' });

export interface Line {
  key: string;
  text: string;
  /** The package and the locale of the layer that supplied it. */
  package: string;
  locale: string;
}

const LANDING = new Date('2031-04-13T13:15:00Z');

/** What the application has to say, and who supplied the words. */
export function lines(messages: Messages, locale: Locale, name: string, count: number): Line[] {
  const label = loader.getBundle('com.example.app.Settings', locale, { fallbackLocale: null }).getObject('label') as {
    width: number;
    height: number;
  };
  const texts = {
    product: messages.getString('product'),
    tagline: messages.getString('tagline'),
    greeting: messages.format('greeting', name),
    parcels: messages.format('parcels', { count }),
    arrival: messages.format('arrival', LANDING, 12500, 'Mars'),
    paper: messages.format('paper', label.width, label.height),
    farewell: messages.getString('farewell'),
  };
  return Object.entries(texts).map(([key, text]) => {
    const [winner] = messages.explain(key);
    return {
      key,
      text,
      package: winner?.package ?? '',
      locale: winner?.locale.language ? String(winner.locale) : 'root',
    };
  });
}
