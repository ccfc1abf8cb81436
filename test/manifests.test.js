import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { globSync } from 'glob';
import { manifests } from '../scripts/manifests.mjs';
import { read, REPOSITORY } from './support/fixtures.js';

const pathsIn = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(pathsIn));

describe('the manifests', () => {
  it('are in step with the table of entries, and with each other', async () => {
    for (const [file, text] of Object.entries(await manifests())) {
      expect(read(REPOSITORY, file), `${file} is out of step. Run \`npm run manifests\``).to.equal(text);
    }
  });

  it('let only localepack and localepack-postgres be published', () => {
    const { workspaces } = JSON.parse(read(REPOSITORY, 'package.json'));
    const patterns = ['.', ...workspaces].map((each) => `${each}/package.json`);
    const files = globSync(patterns, { cwd: REPOSITORY, absolute: true });
    const published = files.map((file) => JSON.parse(read(file))).filter((each) => !each.private);
    expect(published.map(({ name }) => name)).to.have.members(['localepack', 'localepack-postgres']);
  });

  it('lead only to files that exist after a build', () => {
    for (const folder of [REPOSITORY, path.join(REPOSITORY, 'core')]) {
      const { main, types, bin, exports, typesVersions } = JSON.parse(read(folder, 'package.json'));
      const files = pathsIn([main, types, bin, exports, typesVersions]);
      expect(files.filter((file) => !fs.existsSync(path.join(folder, file)))).to.deep.equal([]);
    }
  });
});
