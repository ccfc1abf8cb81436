export * from './types/integrations/bundlers/webpack.js';
export { localepack as default } from './types/integrations/bundlers/webpack.js';
