export * from './types/integrations/bundlers/next.js';
