export * from './types/integrations/i18next/index.js';
export { Backend as default } from './types/integrations/i18next/index.js';
