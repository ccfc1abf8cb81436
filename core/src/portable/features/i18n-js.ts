// The syntax of i18n-js.
import { paths } from '../message/compile/arguments.js';
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { pathReader } from '../message/compile/paths.js';
import { features } from '../message/features.js';
import { i18nJs } from '../message/syntax/i18n-js.js';

export const i18nJsSyntax = i18nJs;

features['i18n-js'] = i18nJsSyntax;
PART_COMPILERS.loosePlural = compileLoosePlural;
paths.reader = pathReader;
