export * from './types/bundlers/rollup.js';
export { localepack as default } from './types/bundlers/rollup.js';
