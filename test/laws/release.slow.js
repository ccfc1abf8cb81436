import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder } from '../support/fixtures.js';
import { expectNone } from './calls.js';
import { forProjects, outcomesIn, PAIRS, SPOILED } from './projects.js';

describe('a released pack gives every call what the repository gives, but for stale and broken texts', () => {
  for (const pair of PAIRS) {
    it(`in ${pair.syntax} and ${pair.format}`, function () {
      this.timeout(0);
      forProjects(pair, (project) => {
        const { directory } = project;
        expect(cli(directory, 'sync')).to.include({ status: 0 });
        project.reword();
        const calls = project.calls();
        const inRepository = outcomesIn(directory, calls);

        expect(cli(directory, 'release', '--out', 'out')).to.include({ status: 0 });
        const user = project.writeSource(folder({ 'package.json': project.manifest }));
        fs.cpSync(path.join(directory, 'out'), path.join(user, 'packs'), { recursive: true });
        const released = outcomesIn(user, calls);

        const sound = inRepository
          .map((each, index) => ({ ...each, released: released[index].result }))
          .filter(({ result }) => !result.includes(SPOILED));
        expect(sound.filter(({ result }) => result.startsWith('pl:'))).to.have.length.above(20);
        expectNone(sound.filter(({ result, released }) => result !== released));
        expectNone(released.filter(({ result }) => /whom|OBSOLETE/.test(result)));
        const reworded = project.messages.filter(({ willBeStale, kind }) => willBeStale && kind.translated.length < 2);
        const isStale = ({ result }) => reworded.some(({ number }) => result.includes(`:${number} `));
        expectNone(released.filter(isStale));
      });
    });
  }
});
