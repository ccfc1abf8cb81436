import { expect } from 'chai';
import { cldrTables } from '../../../scripts/cldr.mjs';
import { read } from '../../support/fixtures.js';

describe('the tables from CLDR', () => {
  it('are what `node scripts/cldr.mjs` writes', async () => {
    for (const [file, source] of await cldrTables()) expect(read(file), file).to.equal(source);
  });
});
