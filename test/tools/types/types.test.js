import { expect } from 'chai';
import { app, BASE, cli, read, resources, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const SOURCE =
  'plain=Text\nhi=Hi {0}, {1,number}\nfiles={count, plural, other {# of {who}}}\nwhen={0,date}\nall={0,list}\nodd\\"*/\\n=x';

const HEAD = `import { BundleLoader, getBundle, type ResourceBundle } from 'localepack';\nconst m = getBundle('${BASE}');\n`;
const RIGHT = [
  "m.getString('plain')",
  "m.format('plain')",
  "m.format('hi', 'Ana', 2n)",
  "m.format('files', { count: 1, who: 'Ana' })",
  "m.format('when', new Date())",
  "m.format('when', '2025-03-04') + m.format('when', { toDate: () => new Date() })",
  "m.with({ currency: 'EUR' }).format('all', ['a'])",
  "getBundle('Other').format('any', 1)",
  "m.lenient().getString('any')",
  'const general: ResourceBundle = m',
  'for (const key of m.keySet()) m.getString(key)',
  'm.map((_, key) => m.getString(key)).toObject().plain',
];
const WRONG = [
  "m.getString('plian')",
  "m.format('hi', 'Ana')",
  "m.format('hi', 'Ana', 'two')",
  "m.format('files', { count: 1 })",
  "m.format('files', { count: 'one', who: 'Ana' })",
  "m.format('when', 'today')",
  "m.format('plain', 1)",
  "m.format('all', 'a')",
  `new BundleLoader().getBundle('${BASE}').getString('x')`,
];

describe('localepack types', function () {
  this.timeout(60_000);

  it('makes tsc refuse each wrong key and argument, and nothing else', () => {
    const program = HEAD + [...WRONG, ...RIGHT].join(';\n');
    const directory = app({ '': SOURCE }, [], { files: { 'src/a.mts': program, 'src/b.cts': program } });
    expect(typeErrors(directory, 'src/a.mts', 'src/b.cts')).to.equal('');
    cli(directory, 'types');
    const places = typeErrors(directory, 'src/a.mts', 'src/b.cts', 'src/localepack.d.ts').match(/^\S+?\(\d+/gm);
    expect(places).to.deep.equal(
      ['a.mts', 'b.cts'].flatMap((file) => WRONG.map((_, index) => `src/${file}(${index + 3}`)),
    );
  });

  it('has --check for CI, and replaces its own file without --force', () => {
    const directory = app({ '': 'a=1' });
    const statuses = (...runs) => runs.map((args) => cli(directory, 'types', ...args).status);
    expect(statuses(['--check'], [], ['--check'], [])).to.deep.equal([1, 0, 0, 0]);
    write(directory, resources({ '': 'b=1' }));
    expect(statuses(['--check'], [], ['--force'], ['--check'])).to.deep.equal([1, 0, 0, 0]);
    expect(read(directory, 'localepack.d.ts')).to.include('"b": []');
  });
});
