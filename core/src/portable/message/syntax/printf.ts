import { printfForms } from './printf-forms.js';
import { parsePrintf } from './printf-parser.js';
import type { Syntax } from './syntax.js';

/** A conversion that neither a date format, such as `%d.%m.%Y`, nor a URL's `%2F` would pass for. */
const SURELY_PRINTF = /%(\([^()%]+\)[-+#0\d.]*[a-z]|\d\$|s|[lz]+[diu]|\.\d+f|<PRI|[diu](?![-./ ]?%[a-zA-Z])|[1-9]\b)/;
const BRACED_ARGUMENT = /(?<![$#])\{\{?\s*[\w.]+\s*[,}]/;

export const printf: Syntax = {
  name: 'printf',
  title: "printf's",
  parse: parsePrintf,
  forms: printfForms,
  placeholder: (name) => (/^\d+$/.test(name) ? `%${Number(name) + 1}$s` : `%(${name})s`),
  literal: (text) => text.replaceAll('%', '%%'),
  detect({ texts, partsIn }) {
    const hasConversion = (text: string): boolean =>
      SURELY_PRINTF.test(text) && Boolean(partsIn('printf', text)?.some(({ type }) => type === 'printf'));
    return texts.filter(hasConversion).length > texts.filter((text) => BRACED_ARGUMENT.test(text)).length;
  },
  special: '%',
  hasPluralLists: true,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};
