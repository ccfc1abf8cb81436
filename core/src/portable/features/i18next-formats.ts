// i18next's built-in formats, such as `{{sum, currency}}`.
import './currencies.js';
import { compileChain } from '../message/compile/chains.js';
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { features } from '../message/features.js';
import { argumentFor } from '../message/syntax/i18next-formats.js';

export const i18nextFormats = argumentFor;

features['i18next-formats'] = i18nextFormats;
PART_COMPILERS.chain = compileChain;
