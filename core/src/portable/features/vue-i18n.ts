// vue-i18n's syntax, with its links and its plurals.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileCounted } from '../message/compile/counts.js';
import { compileFormList } from '../message/compile/form-lists.js';
import { compileLink } from '../message/compile/links.js';
import { features } from '../message/features.js';
import { vueI18n } from '../message/syntax/vue-i18n.js';

export const vueI18nSyntax = vueI18n;

features['vue-i18n'] = vueI18nSyntax;
PART_COMPILERS.link = compileLink;
PART_COMPILERS.forms = compileFormList;
PART_COMPILERS.counted = compileCounted;
