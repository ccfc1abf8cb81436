import { expect } from 'chai';
import { read } from '../support/fixtures.js';
import { apiReport, REPORT } from './report.js';

describe('the public API', () => {
  it('is the one in report.txt, which `npm run api` updates', async () =>
    expect((await apiReport()).split('\n')).to.deep.equal(read(REPORT).split('\n')));
});
