// The part of yaml that localepack uses.
export { Composer, isAlias, isMap, isScalar, Parser } from 'yaml';
