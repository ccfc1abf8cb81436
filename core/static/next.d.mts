export * from './types/bundlers/next.js';
