export * from './types/integrations/react/index.js';
