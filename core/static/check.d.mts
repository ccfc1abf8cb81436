export * from './types/tools/checks/text.js';
