import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { folder, read, REPOSITORY } from '../support/fixtures.js';
import { follow } from '../support/manual.js';

const PAGES = fs
  .readdirSync(path.join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const shipped = (directory) => fs.rmSync(path.join(directory, 'locales'), { recursive: true });

describe('the manual', function () {
  this.timeout(180_000);
  let shop;
  before(() => (shop = follow('README.md', folder())));

  // test/postgres runs the page that needs a database, and test/frameworks runs the recipes.
  for (const page of PAGES.filter(
    (each) => !/postgres|frameworks/.test(each) && read(REPOSITORY, each).includes('```'),
  )) {
    it(`${page} runs as it says`, () => {
      const copy = path.join(folder(), 'shop');
      fs.cpSync(shop, copy, { recursive: true, verbatimSymlinks: true });
      // The operator has what the vendor has shipped.
      if (page === 'docs/operator.md') shipped(follow('docs/vendor.md', copy));
      follow(page, copy);
    });
  }

  it('has no broken link, and the README lists every page', () => {
    const anchorsOf = (file) =>
      read(file)
        .match(/(?<=^#+ ).*/gm)
        .map((title) =>
          title
            .toLowerCase()
            .replace(/[^\w -]/g, '')
            .replaceAll(' ', '-'),
        );
    for (const page of ['README.md', 'CONTRIBUTING.md', ...PAGES]) {
      for (const [link, target, anchor] of read(REPOSITORY, page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
        const file = path.join(REPOSITORY, target ? path.join(path.dirname(page), target) : page);
        expect(fs.existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)), `${page}: ${link}`).to.equal(true);
      }
    }
    for (const page of PAGES) expect(read(REPOSITORY, 'README.md')).to.include(`](${page})`);
  });
});
