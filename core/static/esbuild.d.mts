export * from './types/bundlers/esbuild.js';
export { localepack as default } from './types/bundlers/esbuild.js';
