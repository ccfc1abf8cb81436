// ICU's syntax, as FormatJS reads it.
import { features } from '../message/features.js';
import { formatjsGrammar } from '../message/syntax/formatjs-grammar.js';

features.formatjs = formatjsGrammar;

export {};
