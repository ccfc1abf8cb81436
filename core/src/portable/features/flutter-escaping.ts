// Flutter's syntax, with `use-escaping`.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileLoosePlural } from '../message/compile/loose-plurals.js';
import { features } from '../message/features.js';
import { flutterEscaping } from '../message/syntax/flutter.js';

export const flutterEscapingSyntax = flutterEscaping;

features['flutter-escaping'] = flutterEscapingSyntax;
PART_COMPILERS.loosePlural = compileLoosePlural;
