import { expect } from 'chai';
import { cli, link, shop } from '../support/fixtures.js';
import { bundlers } from './builds/targets.js';

describe('the option types', function () {
  this.timeout(120_000);

  for (const [name, bundle] of Object.entries(bundlers)) {
    it(`has ${name} write the declarations`, async () => {
      const main = { 'main.js': "import { getBundle } from 'localepack'; getBundle('shop.Messages');" };
      const directory = link(shop({ 'en.json': { hi: 'Hi {name}' } }, {}, main), 'localepack');
      await bundle(directory, { types: { strict: true } });
      expect(cli(directory, 'types', '--check', '--strict').status).to.equal(0);
    });
  }
});
