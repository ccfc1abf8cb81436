import { Locale } from './locale.js';

/** The locales to search for `locale`, most specific first and ending in the root. The order is the JDK's. */
export function jdkCandidates(locale: Locale): Locale[] {
  let { language, script, country, variant } = locale;
  if (language === 'no' && country === 'NO' && variant === 'NY') [language, variant] = ['nn', ''];
  if (language === 'zh') script ||= /CN|SG/.test(country) ? 'Hans' : /TW|HK|MO/.test(country) ? 'Hant' : '';

  const languages = language === 'no' ? ['no', 'nb'] : language === 'nb' ? ['nb', 'no'] : [language];
  const found: Locale[] = [];
  const add = (...parts: [country: string, variant: string, script: string]): void => {
    if (language || parts[0] || parts[1]) for (const each of languages) found.push(Locale.of(each, ...parts));
  };
  const narrow = (script: string): void => {
    for (let rest = variant; rest; rest = rest.replace(/(?:(?:^|_)x)?_?[^_]+$/, '')) add(country, rest, script);
    if (country) add(country, '', script);
    add('', '', script);
  };

  if (script) narrow(script);
  if (language === 'zh' && !country) country = script === 'Hans' ? 'CN' : script === 'Hant' ? 'TW' : '';
  narrow('');
  if (language === 'nn') found.push(Locale.of('no', 'NO', 'NY'), Locale.of('no', 'NO'), Locale.of('no'));
  return [...found, Locale.ROOT];
}
