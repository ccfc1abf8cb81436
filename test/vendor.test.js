import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { build } from 'rolldown';
import { licences } from '../core/build/licences.mjs';
import { LIST, vendoredInBuild } from '../scripts/vendored.mjs';
import { folder, read, REPOSITORY } from './support/fixtures.js';

const VENDOR = path.join(REPOSITORY, 'core/dist/vendor');
const MODULES = path.join(REPOSITORY, 'node_modules');

/** The package that each file is made from. */
const PACKAGES = {
  'csv-parse.cjs': 'csv-parse',
  'glob.cjs': 'glob',
  'jsonc-parser.cjs': 'jsonc-parser',
  'jsonc-tree.cjs': 'jsonc-parser',
  'npm-packlist.cjs': 'npm-packlist',
  'negotiator.cjs': 'negotiator',
  'parse-xml.cjs': '@rgrove/parse-xml',
  'properties-parser.cjs': 'properties-file',
  'yaml.cjs': 'yaml',
  'pofile.cjs': 'pofile-ts',
};

const manifestOf = (name) => JSON.parse(read(MODULES, name, 'package.json'));
/** The folders in node_modules of a package and of all that it depends on. One may have its own copy of another. */
function withDependencies(place) {
  const nearest = (name, from) => {
    const own = path.join(from, 'node_modules', name);
    if (fs.existsSync(path.join(MODULES, own))) return own;
    return from.includes('node_modules') ? nearest(name, from.slice(0, from.lastIndexOf('node_modules'))) : name;
  };
  return [
    place,
    ...Object.keys(manifestOf(place).dependencies ?? {}).flatMap((name) => withDependencies(nearest(name, place))),
  ];
}
const words = (text) => text.trim().replace(/\s+/g, ' ');

describe("CLDR's data", () => {
  it("ships with Unicode's licence", () =>
    expect(read(VENDOR, '../UNICODE-LICENSE.txt').includes('UNICODE LICENSE')).to.equal(true));
});

describe('vendored.json', () => {
  const listed = () => JSON.parse(read(LIST));

  it('lists what the build has, or else `npm run vendored` must update it', () =>
    expect(listed()).to.deep.equal(vendoredInBuild()));

  it('has the versions of package-lock.json, where `npm audit` sees them', () => {
    const locked = Object.entries(JSON.parse(read(REPOSITORY, 'package-lock.json')).packages).map(
      ([place, { version }]) => `${place.split('node_modules/').at(-1)} ${version}`,
    );
    const titles = listed().map(({ name, version }) => `${name} ${version}`);
    expect(locked).to.include.members(titles);
    expect(listed().map(({ name }) => name)).to.include.members([
      ...new Set(Object.values(PACKAGES)),
      'preact',
      'tar',
      '@babel/parser',
    ]);
  });

  it("misses no package that was built in among localepack's own code", () => {
    const dist = path.join(VENDOR, '..');
    const maps = fs.readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.map'));
    const sources = maps.flatMap((name) => JSON.parse(read(dist, name)).sources);
    expect(sources).to.have.length.above(100);
    expect(sources.filter((source) => source.includes('node_modules'))).to.deep.equal([]);
  });
});

describe('the vendored files', () => {
  it('each name every package in them, with its version and its licence', () => {
    expect(fs.readdirSync(VENDOR)).to.have.members(Object.keys(PACKAGES));
    for (const [file, main] of Object.entries(PACKAGES)) {
      const text = words(read(VENDOR, file));
      for (const name of withDependencies(main)) {
        const licence = fs.readdirSync(path.join(MODULES, name)).find((each) => each.startsWith('LICENSE'));
        const notice = `/*! ${manifestOf(name).name} ${manifestOf(name).version} ${words(read(MODULES, name, licence))} */`;
        expect(text.includes(notice), `${file} has the notice of ${name}`).to.equal(true);
      }
    }
  });

  /** The message of the error from vendoring a package that has `files` beside its code. */
  async function failureOf(files) {
    const all = { 'package.json': { name: 'a', version: '1.0.0' }, 'index.js': 'export const a = 1;', ...files };
    const cwd = folder(Object.fromEntries(Object.entries(all).map(([name, text]) => [`node_modules/a/${name}`, text])));
    return build({ cwd, input: 'a', plugins: [licences()], write: false }).then(
      () => 'It was built.',
      (error) => error.message,
    );
  }

  it('are not built from a package with no licence', async () =>
    expect(await failureOf({})).to.include('There is no licence in'));

  it('are not built from a file that has another package built in', async () => {
    const files = { LICENSE: 'MIT', 'index.js.map': { sources: ['../node_modules/@b/c/index.js'] } };
    expect(await failureOf(files)).to.include('has @b/c built in');
  });
});
