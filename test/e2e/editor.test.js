// `localepack edit` in Chromium, from the packed tarball.
import path from 'node:path';
import { expect } from 'chai';
import { expectAccessible, useBrowser } from '../support/browser.js';
import { installedCli, startEditor, stopEditors } from '../support/editor.js';
import { cli, filesOf, folder, install, node, read, shop, until, write } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';

const SOURCE = {
  hello: 'Hello, {name}!',
  files: '{count, plural, one {# file} other {# files}} in {folder}',
  remove: 'Remove',
  save: 'Save',
  terms: 'Read <a>the terms</a>',
};

const textsIn = (directory, locale) => JSON.parse(read(directory, `locales/${locale}.json`));
const boxOf = (page) => page.getByRole('textbox').first();
const opens = (page, key) => page.locator('.heading .key', { hasText: key }).waitFor();
const hasFocus = (locator) => until(() => locator.evaluate((element) => element.matches(':focus')));
const shows = (locator, value) => until(async () => (await locator.inputValue()) === value);

describe('the page of localepack edit', function () {
  this.timeout(120_000);
  const open = useBrowser();
  const pages = [];
  afterEach(async () => {
    const closed = pages.splice(0);
    await Promise.all([...closed.map((page) => page.context().close()), stopEditors()]);
    expect(closed.flatMap(({ seen }) => seen.errors)).to.deep.equal([]);
  });
  const start = (directory, ...args) => startEditor(directory, args, { cli: installedCli() });
  async function visit(url, options) {
    const page = await open(url, options);
    page.setDefaultTimeout(10_000);
    pages.push(page);
    return page;
  }
  async function editing(query, files = {}, options = undefined) {
    const directory = shop({ 'en.json': SOURCE, 'de.json': { remove: 'Entfernen' }, ...files }, { syntax: 'formatjs' });
    cli(directory, 'sync');
    const editor = await start(directory);
    const page = await visit(`${editor.url}?${query}`, options);
    if (query) await boxOf(page).waitFor();
    return { directory, editor, page };
  }

  it('leads from an empty folder to a pack that installs, by keyboard alone', async () => {
    const main = `import { getBundle } from 'localepack';
      const messages = getBundle('shop.Messages', 'uk', import.meta.url);
      console.log(messages.format('hello', { name: 'Ана' }), messages.format('files', { count: 5, folder: 'A' }));`;
    const product = shop({ 'en.json': SOURCE }, { syntax: 'formatjs' }, { 'main.js': main });
    const page = await visit((await start(folder(), '--consumer', product)).url);
    await page.getByLabel('Add a language').fill('Ukrainian');
    await page.keyboard.press('Enter');
    await opens(page, 'hello');
    await hasFocus(boxOf(page));
    expect(await boxOf(page).evaluate(({ lang, dir, spellcheck }) => [lang, dir, spellcheck])).to.eql([
      'uk',
      'ltr',
      true,
    ]);
    await page.keyboard.type("Здоров'я, ");
    await page.keyboard.press('Alt+1');
    await page.getByText("Здоров'я, Ana").waitFor();
    await page.keyboard.press('Control+Enter');

    await opens(page, 'files');
    await hasFocus(boxOf(page));
    expect(await page.locator('.box label').allInnerTexts()).to.eql(['1, 21, 31…', '2, 3, 4…', '0, 5, 6…', '1.5']);
    for (const word of ['файл', 'файли', 'файлів', 'файлу']) {
      await page.keyboard.type(`# ${word} у {folder}`);
      await page.keyboard.press('Tab');
    }
    await page.getByText('21 файл у').waitFor();
    await page.keyboard.press('Control+Enter');
    await opens(page, 'remove');
    await page.getByText('40%').waitFor();

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Get the pack' }).press('Enter'),
    ]);
    const tarball = path.join(folder(), download.suggestedFilename());
    await download.saveAs(tarball);
    npm(product, 'install', coreTarball(), tarball);
    expect(node(product, ['main.js'])).to.equal("Здоров'я, Ана 5 файлів у A");
    expect(page.seen.complaints).to.deep.equal([]);
  });

  it('says what is wrong while a person types, and saves no broken text', async () => {
    const { directory, page } = await editing('locale=de&key=hello');
    await boxOf(page).fill('Hallo, {Name}!');
    await page.getByText('The product has no value for {Name}').waitFor();
    await page.keyboard.press('Control+Enter');
    await page.getByText('Correct the error first').waitFor();
    expect(textsIn(directory, 'de')).to.deep.equal({ remove: 'Entfernen' });
  });

  it('filters, and finds a text that is pasted from the screen', async () => {
    const { page } = await editing('locale=de');
    await page.getByRole('button', { name: 'To do 4' }).click();
    expect(await page.getByRole('listbox').getByRole('option').count()).to.equal(4);
    await page.getByRole('searchbox').fill('12 files in Holidays');
    await opens(page, 'files');
    await page.reload();
    await opens(page, 'files');
    await page.getByRole('searchbox').fill('zebra');
    await page.getByText('No text has those words').waitFor();
  });

  it('keeps what is typed through a move, a reload and a stopped server', async () => {
    const { directory, editor, page } = await editing('locale=de&key=save');
    await boxOf(page).fill('Speichern');
    await page.keyboard.press('Alt+ArrowDown');
    await opens(page, 'terms');
    await page.reload();
    await page.getByRole('option', { name: /Speichern/ }).click();
    await shows(boxOf(page), 'Speichern');

    await editor.stop();
    await boxOf(page).fill('Sichern');
    await page.keyboard.press('Control+Enter');
    await page.getByText(/Not saved\..*What you typed is kept/).waitFor();
    await page.goto(`${(await start(directory)).url}?locale=de`);
    await shows(boxOf(page), 'Sichern');
    await page.keyboard.press('Control+Enter');
    await until(() => textsIn(directory, 'de').save === 'Sichern');
  });

  it('shows both sides of a conflict, and other changes without a reload', async () => {
    const { directory, page } = await editing('locale=de&key=remove');
    const other = await page.context().newPage();
    await other.goto(page.url());
    await boxOf(other).fill('Löschen');
    await boxOf(page).fill('Wegnehmen');
    await other.keyboard.press('Control+Enter');
    await until(() => textsIn(directory, 'de').remove === 'Löschen');
    await page.keyboard.press('Control+Enter');
    const conflict = page.getByRole('alert').filter({ hasText: 'Someone else' });
    expect(await conflict.innerText())
      .to.include('Wegnehmen')
      .and.include('Löschen');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Save mine' }).click();
    await until(() => textsIn(directory, 'de').remove === 'Wegnehmen');

    await opens(page, 'save');
    await boxOf(page).fill('Speichern');
    write(directory, { 'locales/de.json': { remove: 'Wegnehmen', hello: 'Servus, {name}!' } });
    await page.getByRole('option', { name: /Servus/ }).waitFor();
    await page.keyboard.press('Control+Enter');
    await until(() => Object.keys(textsIn(directory, 'de')).length === 3);
  });

  it('gives back what was typed, after it was discarded', async () => {
    const { page } = await editing('locale=de&key=save');
    await boxOf(page).fill('Speichern');
    await page.getByRole('button', { name: 'Discard my edit' }).click();
    await shows(boxOf(page), '');
    await page.getByRole('button', { name: 'Put it back' }).click();
    await shows(boxOf(page), 'Speichern');
  });

  it('takes two quick saves for no conflict', async () => {
    const { directory, page } = await editing('locale=de&key=save');
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route(/call=save/, (route) => held.then(() => route.continue()));
    await page.keyboard.type('Speicher');
    await page.keyboard.press('Control+Enter');
    await page.keyboard.type('n');
    await page.keyboard.press('Control+Enter');
    release();
    await opens(page, 'terms');
    expect(textsIn(directory, 'de').save).to.equal('Speichern');
  });

  it('saves nothing on Enter inside an input method', async () => {
    const { directory, page } = await editing('locale=ja&key=save', { 'ja.json': {} });
    const session = await page.context().newCDPSession(page);
    await hasFocus(boxOf(page));
    await session.send('Input.imeSetComposition', { text: 'ほぞん', selectionStart: 3, selectionEnd: 3 });
    const enter = { key: 'Enter', code: 'Enter', windowsVirtualKeyCode: 229, modifiers: 2 };
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...enter });
    // The answer of the check draws the page again, which must not end the composition.
    await page.waitForTimeout(300);
    await session.send('Input.insertText', { text: '保存' });
    await shows(boxOf(page), '保存');
    expect(page.seen.requests.filter((name) => name.includes('call=save'))).to.deep.equal([]);
    await page.keyboard.press('Control+Enter');
    await until(() => textsIn(directory, 'ja').save === '保存');
  });

  it('shows a changed source, and accepts and undoes', async () => {
    const { directory, editor, page } = await editing('locale=de&key=remove');
    write(directory, { 'locales/en.json': { ...SOURCE, remove: 'Remove for ever' } });
    expect(await page.locator('.differences ins').innerText()).to.include('for ever');
    await page.getByRole('button', { name: 'Still right' }).click();
    await until(async () => (await editor.states('de')).remove === 'current');
    await page.getByText('Saved.').waitFor();
    await page.reload();
    await boxOf(page).waitFor();
    await page.getByRole('button', { name: 'Undo' }).click();
    await until(async () => (await editor.states('de')).remove === 'stale');
  });

  it('exports, imports, and undoes the import', async () => {
    const { directory, page } = await editing('locale=de');
    await page.getByRole('button', { name: 'Export' }).click();
    await expectAccessible(page);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download').click()]);
    const buffer = Buffer.from(read(await download.path()).replace('Entfernen', 'Löschen'));
    await page
      .locator('[type=file]')
      .setInputFiles({ name: download.suggestedFilename(), mimeType: 'text/csv', buffer });
    await page.getByText('1 text has come in').waitFor();
    expect(textsIn(directory, 'de').remove).to.equal('Löschen');
    await page.getByRole('button', { name: 'Undo this import' }).click();
    await until(() => textsIn(directory, 'de').remove === 'Entfernen');
  });

  it('shows markup as text', async () => {
    const markup = '<img src=x onerror="document.title=1"><script>document.title=1</script>';
    const files = { 'en.json': { [markup]: markup }, 'de.json': { [markup]: `${markup}!` } };
    const { page } = await editing('locale=de', files);
    expect(await page.locator('h2.source').innerText()).to.equal(markup);
    expect(await page.locator('#page img, #page script').count()).to.equal(0);
  });

  for (const colorScheme of ['light', 'dark'])
    it(`has nothing serious for axe, when ${colorScheme}`, async () => {
      const { page } = await editing('', { 'ar.json': { hello: 'مرحبا {nom}' } }, { colorScheme });
      await page.getByText('20%').waitFor();
      await expectAccessible(page);
      await page.getByRole('button', { name: /العربية/ }).click();
      await page.getByText('no value for').waitFor();
      expect(await boxOf(page).getAttribute('dir')).to.equal('rtl');
      await expectAccessible(page);
    });

  it("fits a phone's width, with long German words", async () => {
    const word = 'Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz';
    const files = { 'de.json': { files: `{count, plural, one {# ${word}} other {# ${word}e}} in {folder}` } };
    const { page } = await editing('locale=de&key=files', files, { viewport: { width: 360, height: 700 } });
    await page.locator('.preview').first().waitFor();
    const overflowing = () =>
      page
        .locator('#page *:visible')
        .evaluateAll((all) => all.filter((each) => each.getBoundingClientRect().right > 361).length);
    expect(await overflowing()).to.equal(0);
    await page.getByRole('button', { name: 'All texts' }).click();
    await page.getByRole('searchbox').waitFor();
    expect(await overflowing()).to.equal(0);
  });

  it('speaks the language of its reader, if a pack has it', async () => {
    const pack = folder();
    const translator = await start(pack, '--consumer', 'localepack-editor');
    await translator.write('addLanguage', { locale: 'he' });
    await translator.save('he', 'header.export', 'ייצוא', { baseName: 'localepack.Editor' });
    const directory = install(shop({ 'en.json': SOURCE, 'de.json': {} }), filesOf(pack));
    const page = await visit((await start(directory)).url, { locale: 'he-IL' });
    await page.getByRole('button', { name: 'ייצוא' }).waitFor();
    await page.getByRole('button', { name: 'Import' }).waitFor();
    expect(await page.locator('html').getAttribute('dir')).to.equal('rtl');
  });
});
