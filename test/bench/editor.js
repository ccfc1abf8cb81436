// The editor on 10,000 keys in 50 locales, in Chromium.
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../support/browser.js';
import { startEditor } from '../support/editor.js';
import { cli, shop } from '../support/fixtures.js';
import { median, table } from './report.js';

const KEYS = 10_000;
const LOCALES =
  'af ar az be bg bn bs ca cs cy da de el es et eu fa fi fr ga gl he hi hr hu hy id is it ja ka kk ko lt lv mk ms nb nl pl pt ro ru sk sl sq sv th tr uk'.split(
    ' ',
  );

/** The texts again and again, each with a word of its own. Each locale lacks a fifth, and the lock file has the rest. */
function projectOf(text) {
  const texts = Object.values(text).filter((each) => !/[{}<>'#]/.test(each));
  const source = Array.from({ length: KEYS }, (_, index) => {
    const words = `${texts[index % texts.length]} w${index}`;
    const plural = `{count, plural, one {# ${words}} other {# ${words}s}}`;
    return [`key${index}`, index % 50 === 1 ? plural : index % 5 ? words : `${words} {name}`];
  });
  const translation = (locale) =>
    Object.fromEntries(source.filter((_, index) => index % 5).map(([key, each]) => [key, `${locale} ${each}`]));
  const files = Object.fromEntries(LOCALES.map((locale) => [`${locale}.json`, translation(locale)]));
  const directory = shop({ ...files, 'en.json': Object.fromEntries(source) }, { syntax: 'formatjs' });
  cli(directory, 'sync');
  return directory;
}

/** The time in the page from each of some keys to the frame after it, and to the frame after `selector` has the typed text. */
async function keystrokes(page, typed, selector) {
  const times = { drawn: [], answered: [] };
  for (const key of typed) {
    await page.evaluate((wanted) => {
      const { document, requestAnimationFrame, MutationObserver } = globalThis;
      const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      globalThis.measured = new Promise((resolve) =>
        document.addEventListener('keydown', resolve, { once: true }),
      ).then(async ({ timeStamp }) => {
        const changed = new Promise((resolve) =>
          new MutationObserver(resolve).observe(document.querySelector(wanted), {
            subtree: true,
            childList: true,
            characterData: true,
          }),
        );
        const after = (promise) => promise.then(frame).then(() => performance.now() - timeStamp);
        const patience = new Promise((resolve) => setTimeout(resolve, 2000));
        return Promise.all([after(Promise.resolve()), Promise.race([after(changed), patience])]);
      });
    }, selector);
    await page.keyboard.press(key);
    const [drawn, answered] = await page.evaluate(() => globalThis.measured);
    times.drawn.push(drawn);
    if (answered !== undefined) times.answered.push(answered);
  }
  return times;
}

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function editor(text) {
  const directory = projectOf(text);
  const browser = await launchBrowser();
  const times = { ready: [], save: [], drawn: [], previewed: [], searchDrawn: [], searched: [] };
  let size = 0;
  for (const locale of ['de', 'uk', 'ja', 'ar', 'fr']) {
    const page = await browser.newPage();
    // A person's browser is running already.
    await page.waitForTimeout(1500);
    const server = await startEditor(directory);
    await page.goto(`${server.url}?locale=${locale}&show=todo`);
    const timeOfBox = () => globalThis.document.querySelector('textarea') && performance.now();
    times.ready.push(await (await page.waitForFunction(timeOfBox)).jsonValue());
    const box = page.getByRole('textbox');
    for (let count = 0; count < 3; count++) {
      // A person reads a text before they type.
      await page.waitForTimeout(1000);
      await box.fill('{name} ');
      await page.locator('.preview').waitFor();
      const { drawn, answered } = await keystrokes(page, 'translation', '.preview');
      times.drawn.push(...drawn);
      times.previewed.push(...answered);
      const key = await page.locator('.heading .key').textContent();
      const hasMoved = (old) => globalThis.document.querySelector('.heading .key').textContent !== old;
      times.save.push(
        await timeOf(() => page.keyboard.press('Control+Enter').then(() => page.waitForFunction(hasMoved, key))),
      );
    }
    await page.waitForTimeout(1000);
    await page.getByRole('searchbox').focus();
    await page.waitForTimeout(500);
    const { drawn, answered } = await keystrokes(page, 'w1235', '.controls');
    times.searchDrawn.push(...drawn);
    times.searched.push(...answered);
    const files = await Promise.all(
      ['', '?file=page.js', '?file=page.css'].map(async (name) => (await fetch(server.url + name)).arrayBuffer()),
    );
    size = files.reduce((sum, bytes) => sum + gzipSync(bytes).length, 0);
    await page.close();
    await server.stop();
  }
  await browser.close();
  const row = (name, some) => [name, ...[median(some), Math.max(...some)].map((time) => `${time.toFixed(0)} ms`)];
  table(
    `The editor, on ${KEYS} keys in ${LOCALES.length} locales. Its page is ${(size / 1000).toFixed(1)} kB, gzipped`,
    [
      ['From', 'Median', 'Slowest'],
      row('Opening the page, on a new server, to a box', times.ready),
      row('A key in a box, to the next frame', times.drawn),
      row('A key in a box, to its check and preview', times.previewed),
      row('A key in the search, to the next frame', times.searchDrawn),
      row('A key in the search, to its results', times.searched),
      row('Ctrl+Enter, to the next text', times.save),
    ],
  );
}
