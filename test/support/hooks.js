import { Locale } from 'localepack';
import { removeTemporaryFolders } from './fixtures.js';

delete process.env.LOCALEPACK_PATH;

export const mochaHooks = {
  // No result may depend on the language of the machine.
  beforeEach: () => Locale.setDefault('en-US'),
  afterAll() {
    this.timeout(120_000);
    removeTemporaryFolders();
  },
};
