// The part of yaml that localepack uses.
export { Composer, isAlias, isMap, isScalar, Lexer, Parser } from 'yaml';
