export * from './types/checks/text.js';
