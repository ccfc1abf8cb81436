// The part of jsonc-parser that a lookup uses.
export { printParseErrorCode, visit } from 'jsonc-parser';
