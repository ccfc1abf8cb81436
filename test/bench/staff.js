// A save in a product's editor, with few tenants and with many.
import fs from 'node:fs';
import path from 'node:path';
import { folderStore } from 'localepack/editor';
import { Overrides } from 'localepack-postgres';
import { loaderOf, read, shop, write } from '../support/fixtures.js';
import { mount, unmountAll } from '../support/mounted.js';
import { POSTGRES_BIN, sql, startPostgres } from '../support/postgres.js';
import { median, table } from './report.js';

const SIZES = [10, 5000];
const SAVES = 40;
const TEXTS_EACH = 5;

/** Gives the first tenant some texts and a term through the editor, for the others to have copies of. */
async function productWith(text, storeIn) {
  const texts = Object.entries(text).filter(([, each]) => !/[{}<>'#]/.test(each));
  const directory = shop({ 'en.json': Object.fromEntries(texts) }, { plugins: ['texts'] });
  const { as } = await mount({ store: await storeIn(directory), application: directory });
  const first = as({ user: 'Ana', branding: 'tenant-0' });
  for (const [key] of texts.slice(0, TEXTS_EACH)) await first.save('en', key, `Own ${key}`);
  await first.write('setTerm', { term: 'Shop', replacement: 'Acme', locale: 'und' });
  return { directory, as, keys: texts.map(([key]) => key) };
}

async function inFolder(text, size) {
  const product = await productWith(text, (directory) => folderStore(path.join(directory, 'texts')));
  const root = path.join(product.directory, 'texts');
  const own = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => name.includes('tenant-0') && name.endsWith('.json'));
  const files = own.map((name) => [name, read(root, name)]);
  const manifest = JSON.parse(read(root, 'package.json'));
  const terms = manifest.localepack.provides.find(({ branding }) => branding);
  for (let number = 1; number < size; number++) {
    const renamed = (each) => each.replaceAll('tenant-0', `tenant-${number}`);
    write(root, Object.fromEntries(files.map((file) => file.map(renamed))));
    manifest.localepack.provides.push({ ...terms, branding: `tenant-${number}` });
  }
  write(root, { 'package.json': manifest });
  return product;
}

async function inDatabase(text, size, server) {
  const database = await server.database();
  const store = new Overrides({ database });
  await store.migrate();
  const product = await productWith(text, () => store);
  const copies = `generate_series(1, ${size - 1}) number WHERE branding = 'tenant-0'`;
  await sql(
    database,
    `INSERT INTO localepack.overrides (branding, base_name, locale, key, text, origin)
       SELECT 'tenant-' || number, base_name, locale, key, text, origin FROM localepack.overrides, ${copies};
     INSERT INTO localepack.terms (branding, term, replacement)
       SELECT 'tenant-' || number, term, replacement FROM localepack.terms, ${copies};
     ANALYZE`,
  );
  return product;
}

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The sizes take turns, so that a slow moment of the machine is shared. */
async function rowsOf(name, products, hasLoader) {
  const times = products.map(() => ({ text: [], term: [], lookup: [] }));
  const loaders = products.map(({ directory }) => hasLoader && loaderOf(directory));
  for (let round = 0; round < SAVES; round++)
    for (const [index, { as, keys }] of products.entries()) {
      const branding = `tenant-${round % SIZES[0]}`;
      const client = as({ user: 'Ana', branding });
      const open = await client.open('en', keys[round + TEXTS_EACH]);
      times[index].text.push(await timeOf(() => open.save(`Wording ${round}`)));
      if (hasLoader)
        times[index].lookup.push(await timeOf(() => loaders[index].getBundle('shop.Messages', 'en', { branding })));
    }
  for (let round = 0; round < SAVES; round++)
    for (const [index, { as }] of products.entries()) {
      const client = as({ branding: `tenant-${round % SIZES[0]}` });
      await client.read('terms');
      times[index].term.push(
        await timeOf(() => client.write('setTerm', { term: `Word${round}`, replacement: 'New', locale: 'und' })),
      );
    }
  const labels = { text: 'a save of a text', term: 'a save of a term', lookup: "a loader's next lookup" };
  return Object.entries(labels).flatMap(([kind, label]) => {
    if (!times[0][kind].length) return [];
    const [few, many] = times.map((each) => median(each[kind]));
    return [[`${name}: ${label}`, `${few.toFixed(1)} ms`, `${many.toFixed(1)} ms`, `${(many / few).toFixed(2)}×`]];
  });
}

export async function staff(text) {
  const rows = await rowsOf('Folder', [await inFolder(text, SIZES[0]), await inFolder(text, SIZES[1])], true);
  if (POSTGRES_BIN) {
    const server = await startPostgres();
    rows.push(
      ...(await rowsOf('PostgreSQL', [
        await inDatabase(text, SIZES[0], server),
        await inDatabase(text, SIZES[1], server),
      ])),
    );
    server.remove();
  }
  unmountAll();
  table(`A save in a product, where each tenant has ${TEXTS_EACH} texts and a term`, [
    ['Work', ...SIZES.map((size) => `${size} tenants`), 'Ratio'],
    ...rows,
  ]);
}
