// The first two laws on real projects, with every call that `format` can reach.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { callsFor, expectNone, outcomeOf } from '../laws/calls.js';
import { cli, folder, loaderOf, read, write } from '../support/fixtures.js';
import { adopted, PROJECTS } from './shared.js';

const loaderAt = (directory) => loaderOf(directory, { fallbackLocale: null });

/** The calls for a bundle. One that gives the same in every case is tried once. */
function callsOf(loader, baseName, { locales, rootLocale }) {
  const source = loader.getBundle(baseName, rootLocale);
  const translatedKeys = new Set(locales.flatMap((tag) => [...loader.getBundle(baseName, tag).keySet()]));
  const others = [...translatedKeys].filter((key) => !source.containsKey(key));
  const mayDiffer = ({ key }) => /[{|%]/.test(source.find(key) ?? '{') || others.some((each) => each.startsWith(key));
  return callsFor(source, translatedKeys).filter((call) => !Object.keys(call.values).length || mayDiffer(call));
}

describe('the laws, on real projects', () => {
  for (const name of PROJECTS) {
    it(`${name}: neither a release nor sync --prune takes a translation away`, () => {
      const project = adopted(name);
      const { directory, baseNames, locales, rootLocale } = project;
      const before = folder();
      fs.cpSync(directory, before, { recursive: true });
      const { status, json } = cli(directory, 'release', '--out', 'packs', '--json');
      expect(status, json.error?.message).to.equal(0);
      expect(cli(directory, 'sync', '--prune').status).to.equal(0);

      const repository = loaderAt(before);
      const user = folder({ 'package.json': read(directory, 'package.json') });
      const withSource = baseNames.filter(
        (baseName) => !json.warnings.some((each) => each.endsWith(`no source text for ${baseName}`)),
      );
      for (const baseName of withSource) {
        const source = repository.getBundle(baseName, rootLocale);
        for (const file of new Set([...source.keySet()].map((key) => source.explain(key)[0].file)))
          write(user, { [path.relative(before, file)]: fs.readFileSync(file) });
      }
      fs.cpSync(path.join(directory, 'packs'), path.join(user, 'node_modules'), { recursive: true });
      const [released, pruned] = [user, directory].map(loaderAt);

      const broken = json.leftOut.filter(({ reason }) => reason === 'broken');
      let tried = 0;
      for (const baseName of withSource) {
        const calls = callsOf(repository, baseName, project);
        for (const tag of locales) {
          const [ours, ofPacks, afterSync] = [repository, released, pruned].map((loader) =>
            loader.getBundle(baseName, tag),
          );
          const isBroken = ({ key }) =>
            broken.some(({ file, keys }) =>
              keys.some(
                (each) => each.startsWith(key) && ours.explain(each).some((layer) => layer.file.endsWith(file)),
              ),
            );
          const results = calls.map((call) => ({ baseName, tag, call, result: outcomeOf(ours, call) }));
          expectNone(results.filter(({ call, result }) => outcomeOf(afterSync, call) !== result));
          expectNone(results.filter(({ call, result }) => outcomeOf(ofPacks, call) !== result && !isBroken(call)));
          tried += results.length;
        }
      }
      expect(tried).to.be.above(5000);
    });
  }
});
