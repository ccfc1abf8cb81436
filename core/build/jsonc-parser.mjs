// The part of jsonc-parser that localepack uses.
export { findNodeAtLocation, getNodePath, getNodeValue, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
