// `check --code` on two real projects, which use other libraries: npm run test:corpus
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, read, write } from '../support/fixtures.js';
import { localesOf } from './shared.js';

/** The findings about code, with some keys added to a copy of the project's source text. */
function findings(project, code, added) {
  const source = JSON.parse(read(localesOf(project), 'en.json'));
  const directory = write(folder(), {
    'en.json': { ...source, ...Object.fromEntries(added.map((key) => [key, 'Text'])) },
  });
  const { problems } = cli(directory, 'check', '--code', path.join(localesOf(project), '..', code), '--json').json;
  return problems.filter(({ code }) => /^(UNUSED_KEY|UNKNOWN_KEY|UNPARSED_CODE)$/.test(code));
}

describe('check --code', () => {
  it('finds in Seerr, whose source text is extracted from its code, only the keys that were added', () => {
    const added = [
      'components.Login.neverShown',
      'components.Gone.signin',
      'components.Discover.signin',
      'i18n.oldTitles',
    ];
    expect(findings('seerr', 'src', added).map(({ key }) => key)).to.have.members(added);
  });

  it('finds in Elk only keys that its code does not spell, and none that a template makes', () => {
    const found = findings('elk', 'app', ['status.never_shown']);
    const root = path.join(localesOf('elk'), '../app');
    const code = fs
      .readdirSync(root, { recursive: true })
      .flatMap((name) => (/\.(ts|vue)$/.test(name) ? read(root, name) : []))
      .join('\n');
    const spelled = new Set(code.match(/[\w.-]+/g));
    expect(
      found.filter(
        ({ code, key }) => code !== 'UNUSED_KEY' || spelled.has(key) || /^(visibility|time_ago_options)\./.test(key),
      ),
    ).to.deep.equal([]);
    expect(found.map(({ key }) => key)).to.include.members([
      'status.never_shown',
      'nav.select_language',
      'status.thread',
    ]);
  });
});
