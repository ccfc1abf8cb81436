import { generalForm } from './implied.js';
import { printfForms } from './printf-forms.js';
import { parsePrintf } from './printf-parser.js';
import type { Syntax } from './syntax.js';

/** A conversion that neither a date format, such as `%d.%m.%Y`, nor a URL's `%2F` would pass for. */
const SURELY_PRINTF = /%(\([^()%]+\)[-+#0\d.]*[a-z]|\d\$|s|[lz]+[diu]|\.\d+f|<PRI|[diu](?![-./ ]?%[a-zA-Z])|[1-9]\b)/;

/** Symfony's `%user%`, which only starts like a conversion. */
const BETWEEN_PERCENT_SIGNS = /%[a-z_]\w{2,}%(?![\w%])/i;

export const printf: Syntax = {
  name: 'printf',
  title: "printf's",
  parse: parsePrintf,
  forms: printfForms,
  implied: (texts, key) => generalForm(printfForms, texts, key),
  placeholder: (name) => (/^\d+$/.test(name) ? `%${Number(name) + 1}$s` : `%(${name})s`),
  literal: (text) => text.replaceAll('%', '%%'),
  libraries: /^(y18n|sprintf-js|node-gettext|gettext\.js|jed|@wordpress\/i18n)$/,
  detect({ texts, partsIn }) {
    const hasConversion = (text: string): boolean =>
      SURELY_PRINTF.test(text) &&
      !BETWEEN_PERCENT_SIGNS.test(text) &&
      Boolean(partsIn('printf', text)?.some(({ type }) => type === 'printf'));
    return { signs: texts.filter(hasConversion) };
  },
  special: '%',
  hasPluralLists: true,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};
