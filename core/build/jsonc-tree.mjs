// The part of jsonc-parser that the writer of JSON files uses.
export { getNodePath, parseTree } from 'jsonc-parser';
