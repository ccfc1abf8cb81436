export * from './types/i18next/index.js';
export { Backend as default } from './types/i18next/index.js';
