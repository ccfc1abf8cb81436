// Flutter's syntax.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { features } from '../message/features.js';
import { flutter } from '../message/syntax/flutter.js';

features.flutter = flutter;
PART_COMPILERS.loosePlural = compileLoosePlural;

export {};
