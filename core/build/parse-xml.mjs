// parse-xml's own source, which builds smaller than its published CommonJS.
export { parseXml } from '@rgrove/parse-xml/src/index.ts';
