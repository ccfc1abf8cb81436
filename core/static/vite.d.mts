export * from './types/bundlers/vite.js';
export { localepack as default } from './types/bundlers/vite.js';
