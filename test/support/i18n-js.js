import { I18n } from 'i18n-js';

/** i18n-js with some nested texts, and with the plural rule of their language. */
export function i18nJsFor(locale, messages) {
  const i18n = new I18n({ [locale]: messages }, { locale });
  const rules = new Intl.PluralRules(locale);
  i18n.pluralization.register(locale, (_, count) => [...(count === 0 ? ['zero'] : []), rules.select(count)]);
  return (key, values) => i18n.t(key, values);
}
