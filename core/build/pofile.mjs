// The part of pofile-ts that localepack uses.
export { createItem, formatKeyword, parsePo, stringifyItem } from 'pofile-ts';
