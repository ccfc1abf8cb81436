// Lists and relative times, which bring words of the message's language.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileList, compileRelative } from '../message/compile/lists.js';
import { features } from '../message/features.js';
import { parseListArgument } from '../message/syntax/icu-lists.js';

export const lists = parseListArgument;

features.lists = lists;
PART_COMPILERS.list = compileList;
PART_COMPILERS.relative = compileRelative;
