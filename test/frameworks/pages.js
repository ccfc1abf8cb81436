// What the tests of the recipes have in common.
import { expect } from 'chai';
import { install, read, until, write } from '../support/fixtures.js';
import { textAt } from '../support/servers.js';

export const FRENCH = 'Bonjour, Ana !';
export const ENGLISH = 'Hello, Ana!';
export const IN_PARIS = { locale: 'fr-FR', timezoneId: 'Europe/Paris' };

export const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 60_000 });

/** Waits until a server's answer has a text. */
export const says = (url, text, language) =>
  until(async () => (await textAt(url, language).catch(String)).includes(text), 60_000);

export function expectNoComplaint({ seen }) {
  expect([...seen.errors, ...seen.complaints.filter((text) => !text.includes('404'))]).to.deep.equal([]);
}

const pack = (name, service, files) => ({
  'package.json': { name, version: '1.0.0', localepack: { provides: [{ service, bundleName: '{locale}' }] } },
  ...files,
});

export function editFrench(directory, from, to) {
  const file = 'shop-locale-fr/resources/fr.json';
  write(directory, { [file]: read(directory, file).replace(from, to) });
}

export const installGerman = (directory) =>
  install(directory, pack('shop-de', 'shop.*', { 'resources/de.json': { greeting: 'Hallo, {name}!' } }));

/** Installs a library with some modules, whose text is `uikit.Messages`, and a French pack for it. */
export function installLibrary(directory, files, fields) {
  const localepack = { uses: ['uikit.*'], bundleName: '{locale}' };
  install(directory, {
    'package.json': { name: 'uikit', version: '1.0.0', type: 'module', main: 'index.js', localepack, ...fields },
    'resources/en.json': { close: 'Close at {at,time,short}' },
    ...files,
  });
  return install(
    directory,
    pack('uikit-fr', 'uikit.*', { 'resources/fr.json': { close: 'Fermer à {at,time,short}' } }),
  );
}

/** Changes a file of a recipe. */
export function amend(directory, file, changes) {
  let text = read(directory, file);
  for (const [from, to] of Object.entries(changes)) {
    expect(text, file).to.include(from);
    text = text.replace(from, () => to);
  }
  write(directory, { [file]: text });
}

/** Clicks until the page shows a text, since a page that a server has rendered ignores clicks until it is hydrated. */
export async function clickUntil(page, button, text) {
  for (let tries = 0; tries < 300 && !(await page.getByText(text).count()); tries++) {
    await page.getByRole('button', { name: button }).click();
    await page.waitForTimeout(200);
  }
  await shows(page, text);
}
