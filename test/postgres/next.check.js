// A standalone build of Next.js, with its texts from the database: npm run test:postgres
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import { folder, node, read, REPOSITORY, shop, until } from '../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
import { startPostgres } from '../support/postgres.js';
import { textAt, withServer } from '../support/servers.js';
import { tool } from '../support/tools.js';

const NAME = 'shop.Messages';

const FILES = {
  'next.config.mjs':
    "import { withLocalepack } from 'localepack/next'; export default withLocalepack({ output: 'standalone' });",
  'app/[tenant]/route.js': `import { BundleLoader } from 'localepack';
    const loader = new BundleLoader();
    export const GET = async (request, { params }) =>
      new Response((await loader.getBundleAsync('${NAME}', 'fr', { branding: (await params).tenant })).getString('title'));`,
};

describe('Next.js with localepack-postgres', function () {
  this.timeout(300_000);
  let database;
  before(async () => (database = await startPostgres({ settings: { fsync: 'off' } })));
  after(() => database?.remove());

  it("shows a tenant's texts and their changes in a standalone build, with the source gone", async () => {
    const directory = shop({ 'en.json': { title: 'Shop' }, 'fr.json': { title: 'Boutique' } }, {}, FILES);
    const peers = ['next', 'react', 'react-dom'].map(
      (name) => `${name}@${JSON.parse(read(tool(name, 'package.json'))).version}`,
    );
    npm(directory, 'install', coreTarball(), ...tarballs(path.join(REPOSITORY, 'providers/postgres')), ...peers);
    node(directory, ['node_modules/next/dist/bin/next', 'build'], { NEXT_TELEMETRY_DISABLED: '1' });
    const moved = path.join(folder(), 'moved');
    fs.renameSync(path.join(directory, '.next/standalone'), moved);
    fs.rmSync(directory, { recursive: true });

    const url = await database.database();
    const overrides = new Overrides({ database: url, application: shop({ 'en.json': { title: 'Shop' } }) });
    await overrides.migrate();
    const set = (text) => overrides.set({ baseName: NAME, branding: 'acme', locale: 'fr', key: 'title', text });
    await set('Chez Acme');
    await withServer(moved, 'node server.js', { LOCALEPACK_DATABASE_URL: url }, async (origin) => {
      expect([await textAt(`${origin}/acme`), await textAt(`${origin}/other`)]).to.deep.equal([
        'Chez Acme',
        'Boutique',
      ]);
      await set('Acme et fils');
      await until(async () => (await textAt(`${origin}/acme`)) === 'Acme et fils');
    });
  });
});
