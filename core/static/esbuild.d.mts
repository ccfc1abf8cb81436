export * from './types/integrations/bundlers/esbuild.js';
export { localepack as default } from './types/integrations/bundlers/esbuild.js';
