// Flutter's syntax.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { features } from '../message/features.js';
import { flutter } from '../message/syntax/flutter.js';

export const flutterSyntax = flutter;

features.flutter = flutterSyntax;
PART_COMPILERS.loosePlural = compileLoosePlural;
