import type { TextFormat } from '../format.js';
import { arbReader } from './reader.js';

/** Flutter's Application Resource Bundle: JSON in which `@key` describes `key`, and `@@name` the file. */
export const arb: TextFormat<'arb'> = {
  name: 'arb',
  extensions: ['arb'],
  get reader() {
    return arbReader;
  },
  isSelfClosing: true,
  listMark: '[',
  hasRules: true,
};
