// A tenant's text, from the database to a page that was built earlier: npm run test:postgres
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import { cleanEnvironment, folder, link, REPOSITORY, shop, until } from '../support/fixtures.js';
import { startPostgres } from '../support/postgres.js';
import { servedPage, visit } from '../support/served.js';

const NAME = 'shop.Messages';

const SERVER = `import { createServer } from 'node:http';
  import { servePacks } from 'localepack/http';
  const packs = servePacks({ build: process.argv[2], branding: (request) => request.url.split('/')[1] });
  const server = createServer((request, response) => packs(request, response, () => response.writeHead(404).end()));
  server.listen(0, '127.0.0.1', () => process.send(server.address().port));`;

describe('a served page with localepack-postgres', () => {
  let database, child;
  before(async () => (database = await startPostgres({ settings: { fsync: 'off' } })));
  after(() => (child?.kill(), database?.remove()));

  it("shows a tenant's new text to that tenant alone", async () => {
    const vendor = shop({ 'en.json': { title: 'Shop' }, 'fr.json': { title: 'Boutique' } });
    const build = await servedPage(vendor);
    const url = await database.database();
    const overrides = new Overrides({ database: url, application: vendor });
    await overrides.migrate();

    const host = link(folder({ 'package.json': { name: 'host', type: 'module' }, 'server.js': SERVER }), 'localepack');
    const env = cleanEnvironment({
      LOCALEPACK_DATABASE_URL: url,
      LOCALEPACK_PATH: path.join(REPOSITORY, 'providers/postgres'),
    });
    child = fork('server.js', [build], { cwd: host, execArgv: [], env });
    const [port] = await once(child, 'message');
    const title = async (tenant, tag = 'fr') =>
      (await (await visit(build, `http://127.0.0.1:${port}/${tenant}/`)).getBundleAsync(NAME, tag)).getString('title');

    expect(await title('acme')).to.equal('Boutique');
    await overrides.set({ baseName: NAME, branding: 'acme', locale: 'fr', key: 'title', text: 'Chez Acme' });
    await overrides.set({ baseName: NAME, branding: 'acme', locale: 'it', key: 'title', text: 'Da Acme' });
    await until(async () => (await title('acme', 'it')) === 'Da Acme');
    expect([await title('acme'), await title('other'), await title('other', 'it')]).to.deep.equal([
      'Chez Acme',
      'Boutique',
      'Shop',
    ]);
  });
});
