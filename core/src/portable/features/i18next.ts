// i18next's syntax, with its links and its numbered plurals.
import { paths } from '../message/compile/arguments.js';
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileFormList } from '../message/compile/form-lists.js';
import { compileLink } from '../message/compile/links.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { pathReader } from '../message/compile/paths.js';
import { features } from '../message/features.js';
import { i18next } from '../message/syntax/i18next.js';

export const i18nextSyntax = i18next;

features.i18next = i18nextSyntax;
PART_COMPILERS.link = compileLink;
PART_COMPILERS.forms = compileFormList;
PART_COMPILERS.loosePlural = compileLoosePlural;
paths.reader = pathReader;
