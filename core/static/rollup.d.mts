export * from './types/integrations/bundlers/rollup.js';
export { localepack as default } from './types/integrations/bundlers/rollup.js';
