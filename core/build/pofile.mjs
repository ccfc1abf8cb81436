// The part of pofile-ts that localepack uses.
export { createItem, formatKeyword, stringifyItem } from 'pofile-ts';
