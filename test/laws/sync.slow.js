import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, contentsOf, write } from '../support/fixtures.js';
import { expectNone } from './calls.js';
import { forProjects, LOCALES, outcomesIn, PAIRS } from './projects.js';

/** Moves a project's translations into a pack. */
function intoPack(directory) {
  const provides = [{ service: 'shop.*', bundleName: '{locale}/{simpleName}' }];
  write(directory, {
    'packs/all/package.json': { name: 'all', localepack: { provides } },
    'packs/all/resources/.keep': '',
  });
  for (const locale of LOCALES)
    fs.renameSync(path.join(directory, 'locales', locale), path.join(directory, 'packs/all/resources', locale));
}

describe('sync takes no translation away from a call for a source key', () => {
  for (const [index, pair] of PAIRS.entries()) {
    const places = process.env.LAWS === 'all' ? ['.', 'packs/all'] : [index % 2 ? '.' : 'packs/all'];
    for (const place of places) {
      it(`in ${pair.syntax} and ${pair.format}, in ${place === '.' ? 'a consumer' : 'a pack'}`, function () {
        this.timeout(0);
        forProjects(pair, (project) => {
          const { directory } = project;
          if (place !== '.') intoPack(directory);
          const sync = (...flags) => {
            const { status, json } = cli(directory, 'sync', place, '--json', ...flags);
            expect(status, json.error?.message).to.equal(0);
            return json;
          };
          const calls = project.calls();
          const before = outcomesIn(directory, calls);
          sync(...project.pick([[], ['--prune']]));

          const callAfterwards = project.rearrange();
          const { stale, moved, unfit } = sync('--prune');
          const after = outcomesIn(directory, calls.map(callAfterwards));
          const changed = before
            .map((each, at) => ({ ...each, now: after[at] }))
            .filter(({ result, now }) => now.call && now.result !== result);
          expectNone(changed);
          expect(moved).to.have.length.above(5);
          expect({ stale, unfit }).to.deep.equal({ stale: 0, unfit: undefined });
          const files = contentsOf(directory);
          expect(Object.values(files).join()).not.to.include('OBSOLETE');
          if (process.env.LAWS !== 'all') return;
          sync('--prune');
          expect(contentsOf(directory)).to.deep.equal(files);
        });
      });
    }
  }
});
