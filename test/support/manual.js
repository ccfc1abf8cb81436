// Runs the examples of a page. A block after a line such as "`main.mjs`:" is that file, an `sh`
// block is run, and a `console` block is run and compared with what it shows.
import path from 'node:path';
import { expect } from 'chai';
import { folder, loaderOf, read, REPOSITORY, succeed, write } from './fixtures.js';
import { coreTarball, tarballs } from './npm.js';

const BROWSER = path.join(REPOSITORY, 'test/support/stand-in-browser.mjs');

function shell(script, cwd, more) {
  const local = script
    .replace(/(?<=npm install )localepack-postgres/, () => `"${tarballs(path.join(REPOSITORY, 'providers/postgres'))}"`)
    .replaceAll('npm install localepack', `npm install "${coreTarball()}"`)
    .replace('npm publish', 'npm pack --dry-run');
  const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', BROWSER, ...more };
  const lines = succeed('bash', ['-ec', `${local}\npwd`], { cwd, env }).split('\n');
  return { cwd: lines.pop(), output: lines.join('\n').trim() };
}

/** The fenced blocks of a text, each with the name of its file if it has one. */
export const blocksOf = (text) =>
  Array.from(text.matchAll(/(?:^`([^`]+)`:\n\n)?^```(\w+)\n([^]*?)^```/gm), ([, file, language, body]) => ({
    file,
    language,
    body,
  }));

/** Follows a page from a folder, and gives the folder that it ends in. */
export function follow(page, cwd, env) {
  for (const { file, language, body } of blocksOf(read(REPOSITORY, page))) {
    if (file) write(cwd, { [file]: body });
    else if (language === 'sh') cwd = shell(body, cwd, env).cwd;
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
        expect(shell(command, cwd, env).output, command).to.equal(shown.join('\n').trim());
      }
    }
  }
  return cwd;
}
