// The default syntax, which covers Java's and ICU's.
import './exact.js';
import { features } from '../message/features.js';
import { javaGrammar } from '../message/syntax/java-grammar.js';

features.java = javaGrammar;

export {};
