// Java's `choice`.
import { compileChoice } from '../message/compile/choice.js';
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { features } from '../message/features.js';
import { parseChoice } from '../message/syntax/icu-choice.js';

export const choice = parseChoice;

features.choice = choice;
PART_COMPILERS.choice = compileChoice;
