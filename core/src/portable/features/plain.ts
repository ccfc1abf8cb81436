// The syntax that has only `{name}`.
import { paths } from '../message/compile/arguments.js';
import { pathReader } from '../message/compile/paths.js';
import { features } from '../message/features.js';
import { plain } from '../message/syntax/plain.js';

export const plainSyntax = plain;

features.plain = plainSyntax;
paths.reader = pathReader;
