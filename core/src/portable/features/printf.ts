// printf's syntax.
import { paths } from '../message/compile/arguments.js';
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { pathReader } from '../message/compile/paths.js';
import { compileConversion } from '../message/compile/printf.js';
import { features } from '../message/features.js';
import { printf } from '../message/syntax/printf.js';

export const printfSyntax = printf;

features.printf = printfSyntax;
PART_COMPILERS.printf = compileConversion;
PART_COMPILERS.loosePlural = compileLoosePlural;
paths.reader = pathReader;
