// `localepack/internal/catalog` on a server: for the module `virtual:localepack`. Other programs need no reader of chunks.
export * from './index.js';
export { openCatalog } from '../portable/catalog/whole-chunks.js';
