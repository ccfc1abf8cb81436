// gettext's plurals.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileFormList } from '../message/compile/form-lists.js';
import { features } from '../message/features.js';
import { parsePluralList } from '../message/syntax/plural-list.js';

export const pluralLists = parsePluralList;

features['plural-lists'] = pluralLists;
PART_COMPILERS.forms = compileFormList;
