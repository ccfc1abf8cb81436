// What format version 6 wrote: lock files with earlier source texts, a held PO entry, a store's history, files for
// exchange with their tickets, and a served folder with an override and a tenant.
// Never regenerate it. Its German, French and Spanish are model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { packsResponse } from 'localepack/http';
import { imported } from '../support/exchange.js';
import { cli, folder, loaderOf, read, REPOSITORY } from '../support/fixtures.js';
import { importSource } from '../support/source.js';

const RELEASED = path.join(REPOSITORY, 'test/released/v6');

function copy() {
  const directory = folder();
  fs.cpSync(path.join(RELEASED, 'shop'), directory, { recursive: true });
  return directory;
}

const staleIn = (directory, locale) =>
  cli(directory, 'status', '--locale', locale, '--json').json.rows.flatMap(({ key, state, madeFrom }) =>
    state === 'stale' ? `${key} was ${madeFrom?.text}` : [],
  );

describe('what format version 6 wrote', () => {
  it('still says which texts are stale, and what they were made from', () => {
    const directory = copy();
    for (const [place, locale] of Object.entries({ '.': 'de', 'plugins/fr': 'fr', 'plugins/es': 'es' }))
      expect(staleIn(path.join(directory, place), locale), locale).to.eql(['del was Delete']);
    const spanish = loaderOf(directory).getBundle('shop.Messages', 'es');
    expect([spanish.format('del'), spanish.format('help')]).to.eql(['Archive', 'https://example.com/Help']);
  });

  it('has its history', async () => {
    const { FileStore } = await importSource({ 'tools/texts/file-store/file-store.ts': 'FileStore' });
    const [{ author, changes }] = await new FileStore(copy()).history();
    expect([author, changes[0].wording]).to.eql(['import of de.csv', { text: 'Sichern' }]);
  });

  for (const name of fs.readdirSync(path.join(RELEASED, 'exchange'))) {
    it(`takes ${name} back, with the unit whose source has changed as stale`, () => {
      const directory = copy();
      const { imported: count, stale } = imported(directory, path.join(RELEASED, 'exchange', name));
      expect([count, stale.map(({ key }) => key)]).to.eql([3, ['del']]);
      expect(JSON.parse(read(directory, 'locales/de.json'))).to.include({ del: 'Entfernen', save: 'Speichern' });
    });
  }

  it("is served as its page reads it, and has its tenant's text", async () => {
    const build = path.join(RELEASED, 'served');
    const application = folder({ 'package.json': { name: 'host' } });
    const answer = async (name, options) =>
      (
        await packsResponse(new Request(`http://shop.test/localepack/${name}`), { build, application, ...options })
      ).json();
    const names = fs.readdirSync(path.join(build, 'localepack')).filter((name) => !/^(build|tenants)\./.test(name));
    for (const name of names) expect(await answer(name), name).to.eql(JSON.parse(read(build, 'localepack', name)));
    const root = names.find((name) => name.startsWith('und.'));
    expect(JSON.stringify(await answer(root, { branding: 'acme' }))).to.include('Acme');
  });
});
