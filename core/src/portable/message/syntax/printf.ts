import { generalForm } from './implied.js';
import { printfForms } from './printf-forms.js';
import { parsePrintf } from './printf-parser.js';
import type { Syntax } from './syntax.js';

export const printf: Syntax = {
  name: 'printf',
  parse: parsePrintf,
  forms: printfForms,
  implied: (texts, key) => generalForm(printfForms, texts, key),
  placeholder: (name) => (/^\d+$/.test(name) ? `%${Number(name) + 1}$s` : `%(${name})s`),
  literal: (text) => text.replaceAll('%', '%%'),
  special: '%',
  hasPluralLists: true,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};
