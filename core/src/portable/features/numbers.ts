// Numbers with a style, such as `{n, number, percent}`.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileNumber, countAsShown } from '../message/compile/numbers.js';
import { pluralHooks } from '../message/compile/shown-counts.js';
import { features } from '../message/features.js';
import { parseNumberArgument } from '../message/syntax/icu-numbers.js';

export const numbers = parseNumberArgument;

features.numbers = numbers;
PART_COMPILERS.styledNumber = compileNumber;
pluralHooks.countAsShown = countAsShown;
