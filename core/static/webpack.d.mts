export * from './types/bundlers/webpack.js';
export { localepack as default } from './types/bundlers/webpack.js';
