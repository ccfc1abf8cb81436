// `npm run screenshots` makes the pictures of the editor in docs/, or in the folder that it is given. It needs Chromium.
// The translations here are model-written.
import path from 'node:path';
import { folderStore } from 'localepack/editor';
import { launchBrowser } from '../test/support/browser.js';
import { startEditor } from '../test/support/editor.js';
import { cli, removeTemporaryFolders, REPOSITORY, shop, write } from '../test/support/fixtures.js';
import { mount, unmountAll } from '../test/support/mounted.js';

const out = path.resolve(process.argv[2] ?? path.join(REPOSITORY, 'docs'));

/** Each key, with its source text and its Ukrainian one. */
const TEXTS = {
  greeting: ['Welcome back, {name}!', 'З поверненням, {name}!'],
  search: ['Search files and folders', 'Пошук файлів і тек'],
  delete: ['Delete', 'Видалити'],
  inFolder: ['{count, plural, one {{count} file} other {{count} files}} in {folder}'],
  inTrash: [
    '{count, plural, one {{count} file} other {{count} files}} in the trash',
    '{count, plural, one {{count} файл} few {{count} файли} many {{count} файлів} other {{count} файлу}} у смітнику',
  ],
  trash: ['Remove', 'Вилучити'],
  share: ['Share with {name}', 'Поділитися з {nome}'],
  rename: ['Rename', 'Перейменувати'],
  upload: ['Drop files here, or <link>choose some</link>'],
  storage: ['{used} of {total} used', 'Використано {used} з {total}'],
  signOut: ['Sign out', 'Вийти'],
  empty: ['This folder is empty'],
};

const PRODUCT = {
  'en.json': {
    welcome: 'Welcome to Shop, {name}!',
    empty: 'No projects yet. Start one for {client}.',
    create: 'New project',
    archive: 'Archive this project',
    count: '{count, plural, one {# project} other {# projects}}',
    signOut: 'Sign out',
  },
  'de.json': { empty: 'Noch keine Projekte. Legen Sie eines für {client} an.' },
  'fr.json': { empty: 'Aucun projet pour le moment. Créez-en un pour {client}.' },
};

const column = (index) =>
  Object.fromEntries(Object.entries(TEXTS).flatMap(([key, texts]) => (texts[index] ? [[key, texts[index]]] : [])));

function project() {
  const source = { ...column(0), '@inFolder': { description: 'Shown above the list of files.' } };
  const files = { 'en.arb': source, 'uk.arb': column(1), 'de.arb': { delete: 'Löschen' } };
  const directory = shop(files, { syntax: 'formatjs' });
  cli(directory, 'sync');
  return write(directory, { 'locales/en.arb': { ...source, trash: 'Move to the trash' } });
}

const browser = await launchBrowser();
const editor = await startEditor(project());
try {
  const page = await browser.newPage({ viewport: { width: 1120, height: 680 }, deviceScaleFactor: 1.5 });
  await page.goto(`${editor.url}?locale=uk&key=inFolder`);
  const boxes = page.getByRole('textbox');
  for (const [index, word] of ['файл', 'файли', 'файлів'].entries())
    await boxes.nth(index).fill(`{count} ${word} у теці {folder}`);
  await page.getByText('5 файлів').waitFor();
  await page.screenshot({ path: path.join(out, 'editor.png') });

  const product = shop(PRODUCT, { syntax: 'formatjs', plugins: ['texts'] });
  const mounted = await mount({ store: folderStore(path.join(product, 'texts')), application: product });
  const access = { user: 'Ana', branding: 'acme' };
  await mounted.as(access).save('en', 'empty', 'No matters yet. Open one for {client}.');
  await mounted.as(access).save('de', 'empty', 'Noch keine Akten. Legen Sie eine für {client} an.');
  await page.setExtraHTTPHeaders({ 'x-access': JSON.stringify(access) });
  await page.goto(`${mounted.url}?locale=en&key=empty`);
  await page.getByText('Aucun projet').waitFor();
  await page.screenshot({ path: path.join(out, 'staff.png') });
} finally {
  await browser.close();
  await editor.stop();
  unmountAll();
  removeTemporaryFolders();
}
