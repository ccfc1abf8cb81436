import { expect } from 'chai';
import { cli, contentsOf, folder, link, node, under, write } from '../support/fixtures.js';
import { expectNone, outcomeOf } from './calls.js';
import { BUNDLES, forProjects, LOCALES, outcomesIn, PAIRS } from './projects.js';

/** Each target of `compile`, with the code that gets a bundle from its output, and the options that Node needs for that. */
const REGISTERED = "import './out/register.js'; import { getBundle as load } from 'localepack';";
const TARGETS = {
  browser: { head: "import { loadBundle as load } from './out/index.js';", options: [] },
  node: { head: REGISTERED, options: [] },
  portable: { head: REGISTERED, options: ['--conditions=workerd'] },
};

/** Runs some calls on a build, in a folder that has none of the project's files. */
function outcomesOfBuild(directory, target, calls) {
  const shipped = link(
    folder({ 'package.json': { name: 'shipped', type: 'module' }, 'calls.json': calls }),
    'localepack',
  );
  const flags = ['--target', target, '--no-fallback-locale', '--out', `${shipped}/out`];
  expect(cli(directory, 'compile', ...flags)).to.include({ status: 0 });
  const { head, options } = TARGETS[target];
  write(shipped, {
    'main.js': `${head} import fs from 'node:fs'; ${outcomeOf}
      const results = [];
      for (const locale of ${JSON.stringify(LOCALES)})
        for (const call of JSON.parse(fs.readFileSync('calls.json'))) results.push(outcomeOf(await load('shop.' + call.bundle, locale), call));
      console.log(JSON.stringify(results));`,
  });
  return JSON.parse(node(shipped, ['--no-warnings', ...options, 'main.js']));
}

/** Makes packs of a project's own translations: one that skips its stale texts, and an override that serves them. */
function addPacks({ directory, format }) {
  const files = contentsOf(`${directory}/locales`);
  for (const [name, locale, priority, stale] of [
    ['skipping', 'pl', 0, 'skip'],
    ['override', 'fr', 10, undefined],
  ]) {
    const provides = [{ service: 'shop.*', bundleName: '{locale}/{simpleName}', priority }];
    const texts = BUNDLES.map((bundle) => `${locale}/${bundle}.${format}`).map((file) => [
      file,
      files[file].replaceAll(`${locale}:`, `${name}:`),
    ]);
    write(
      directory,
      under(`packs/${name}`, {
        'package.json': { name, localepack: { provides, stale } },
        ...under('resources', Object.fromEntries(texts)),
      }),
    );
    expect(cli(directory, 'sync', `packs/${name}`)).to.include({ status: 0 });
  }
}

describe('every build serves what the loader serves', () => {
  const pairs = PAIRS.filter(
    ({ syntax, format }) =>
      process.env.LAWS === 'all' || (format === 'json' && syntax === 'i18next') || syntax === 'printf',
  );
  for (const pair of pairs) {
    it(`in ${pair.syntax} and ${pair.format}, with stale texts and texts of another type`, function () {
      this.timeout(0);
      forProjects(pair, (project) => {
        addPacks(project);
        for (const message of project.messages)
          if (message.kind.isList && project.pick([true, false])) message.kind = { source: [''] };
        project.reword();
        const calls = project.calls();
        const expected = outcomesIn(project.directory, calls);
        expect(expected.filter(({ result }) => result.startsWith('override:'))).not.to.have.length(0);
        for (const target of Object.keys(TARGETS)) {
          const built = outcomesOfBuild(project.directory, target, calls);
          expectNone(
            expected
              .map((each, index) => ({ ...each, [target]: built[index] }))
              .filter((each) => each.result !== each[target]),
          );
        }
      });
    });
  }
});
