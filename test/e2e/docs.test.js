// Runs the examples of the README and of each page. A block after a line such as "`main.mjs`:" is that file, an `sh`
// block is run, and a `console` block is run and compared with what it shows.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { folder, loaderOf, read, REPOSITORY, succeed, write } from '../support/fixtures.js';
import { coreTarball } from '../support/npm.js';

const PAGES = fs
  .readdirSync(path.join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

function shell(script, cwd) {
  const local = script
    .replaceAll('npm install localepack', `npm install "${coreTarball()}"`)
    .replace('npm publish', 'npm pack --dry-run');
  const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  const lines = succeed('bash', ['-ec', `${local}\npwd`], { cwd, env }).split('\n');
  return { cwd: lines.pop(), output: lines.join('\n').trim() };
}

/** Follows a page from a folder, and gives the folder that it ends in. */
function follow(page, cwd) {
  for (const [, file, language, body] of read(REPOSITORY, page).matchAll(
    /(?:^`([^`]+)`:\n\n)?^```(\w+)\n([^]*?)^```/gm,
  )) {
    if (file) write(cwd, { [file]: body });
    else if (language === 'sh') cwd = shell(body, cwd).cwd;
    else if (language === 'json')
      expect(
        loaderOf(folder({ 'package.json': body }))
          .availableLocales('Any')
          .join(),
      ).to.equal('en');
    else {
      expect(language, `A block in ${page} that cannot be run`).to.equal('console');
      for (const [command, ...shown] of body
        .split(/^\$ /m)
        .slice(1)
        .map((step) => step.split('\n'))) {
        expect(shell(command, cwd).output, command).to.equal(shown.join('\n').trim());
      }
    }
  }
  return cwd;
}

describe('the manual', function () {
  this.timeout(180_000);
  let shop;
  before(() => (shop = follow('README.md', folder())));

  for (const page of PAGES.filter((each) => read(REPOSITORY, each).includes('```'))) {
    it(`${page} runs as it says`, () => {
      const copy = path.join(folder(), 'shop');
      fs.cpSync(shop, copy, { recursive: true, verbatimSymlinks: true });
      follow(page, copy);
    });
  }

  it('has no broken link, and the README lists every page', () => {
    const anchorsOf = (file) =>
      read(file)
        .match(/(?<=^#+ ).*/gm)
        .map((title) => title.toLowerCase().replaceAll(' ', '-'));
    for (const page of ['README.md', ...PAGES]) {
      for (const [link, target, anchor] of read(REPOSITORY, page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
        const file = path.join(REPOSITORY, target ? path.join(path.dirname(page), target) : page);
        expect(fs.existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)), `${page}: ${link}`).to.equal(true);
      }
    }
    for (const page of PAGES) expect(read(REPOSITORY, 'README.md')).to.include(`](${page})`);
  });
});
