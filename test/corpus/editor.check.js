// The editor on real projects, which together have each syntax and format.
import { expect } from 'chai';
import { expectAccessible, useBrowser } from '../support/browser.js';
import { installedCli, startEditor, stopEditors } from '../support/editor.js';
import { cli, contentsOf, until } from '../support/fixtures.js';
import { adopted, PROJECTS } from './shared.js';

const MAY_BE_SYNTAX = /['{}<|@%#$\n]/;
const TEXTS_PER_LANGUAGE = 150;
const withoutState = (directory) =>
  Object.entries(contentsOf(directory)).filter(([name]) => !name.startsWith('.localepack'));
const linesOnlyIn = (first, second) => {
  const known = new Set(second.split('\n'));
  return first.split('\n').filter((line) => !known.has(line));
};

describe('the editor on real projects', () => {
  const open = useBrowser();
  afterEach(stopEditors);

  for (const name of PROJECTS)
    it(`shows ${name}'s texts as they are, and changes one alone`, async () => {
      const { directory } = adopted(name);
      cli(directory, 'sync');
      const editor = await startEditor(directory, [], { cli: installedCli() });
      const { languages } = await editor.read('project', { readers: 'en' });
      const locales = languages.map(({ locale }) => locale).filter((each) => /^(fr|ru|ar|ja)\b/.test(each));
      const before = withoutState(directory);

      // To save what the boxes begin with is no change, so no text is altered on its way to them and back.
      let sample;
      for (const locale of locales) {
        const { items } = await editor.read('list', { locale });
        const done = items.filter(({ state, text, problem }) => state === 'current' && text && !problem);
        const hard = done.filter(({ text }) => MAY_BE_SYNTAX.test(text));
        const step = Math.ceil(hard.length / TEXTS_PER_LANGUAGE);
        for (const { baseName, key } of hard.filter((_, index) => index % step === 0)) {
          const text = await editor.open(locale, key, { baseName });
          const typed = Object.fromEntries(text.boxes.map((box) => [box.form, box.text]));
          expect(await text.save(typed), `${locale} ${key}`).to.deep.equal({ outcome: 'unchanged' });
          if (text.boxes.length === 1 && !text.origin && text.boxes[0].text.length < 40) sample ??= text;
        }
      }
      expect(withoutState(directory)).to.deep.equal(before);

      const { locale, baseName, key } = sample.place;
      const page = await open(`${editor.url}?${new URLSearchParams({ locale, key: `${baseName}:${key}` })}`);
      const typed = `L'été ${sample.boxes[0].text}`;
      await page.getByRole('textbox').fill(typed);
      await expectAccessible(page);
      await page.keyboard.press('Control+Enter');
      await until(async () => (await editor.open(locale, key, { baseName })).boxes[0].text === typed);
      const old = new Map(before);
      const changed = withoutState(directory).filter(
        ([file, text]) => file.startsWith('locales') && old.get(file) !== text,
      );
      expect(changed.map(([file, text]) => linesOnlyIn(text, old.get(file)).length)).to.deep.equal([1]);
      expect(page.seen.errors).to.deep.equal([]);
      await page.context().close();
    });
});
