export * from './types/integrations/bundlers/vite.js';
export { localepack as default } from './types/integrations/bundlers/vite.js';
