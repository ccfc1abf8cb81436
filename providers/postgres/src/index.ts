export { type Database, POOL_TOKEN } from './database.js';
export {
  type Change,
  type Filter,
  type Override,
  Overrides,
  type OverridesOptions,
  type Place,
  type TermChange,
  type TermPlace,
} from './overrides.js';
export type { Term } from './terms.js';
