import { Locale } from 'localepack';
import { removeTemporaryFolders } from './fixtures.js';

delete process.env.LOCALEPACK_PATH;

export const mochaHooks = {
  // No result may depend on the language of the machine.
  beforeEach: () => Locale.setDefault('en-US'),
  afterAll() {
    // Removing the installs of the end-to-end tests can take minutes on a busy disk, which is no failure.
    this.timeout(0);
    removeTemporaryFolders();
  },
};
