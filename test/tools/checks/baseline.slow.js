import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, read, shop, write } from '../../support/fixtures.js';

const SOURCE = { a: 'A {name}', b: 'B {name}', c: 'C {name}' };
const check = (directory, ...flags) => cli(directory, 'check', '--baseline', 'known.json', ...flags);

function accepted(french = { a: 'A {nom} {name}', b: 'B {name' }, ...flags) {
  const directory = shop({ 'en.json': SOURCE, 'fr.json': french }, {}, { 'a.js': "t('a'); t('b')" });
  expect([cli(directory, 'check').status, check(directory, '--update-baseline', ...flags).status]).to.deep.equal([
    1, 0,
  ]);
  return directory;
}

describe('check --baseline', () => {
  it('passes with the known problems, though their lines and the project have moved', () => {
    const moved = path.join(folder(), 'moved');
    fs.renameSync(
      write(accepted(), { 'locales/fr.json': { c: 'C {name}', b: 'Longer {name', a: 'A {nom} {name}' } }),
      moved,
    );
    const { status, json } = check(moved, '--strict', '--json');
    expect([status, json.problems, json.baseline]).to.deep.equal([0, [], { known: 2, fixed: [] }]);
    expect(cli(path.dirname(moved), 'check', 'moved', '--baseline', 'moved/known.json').status).to.equal(0);
  });

  it('fails on a new problem, even a second of its kind in one text', () => {
    const directory = write(accepted(), {
      'locales/fr.json': { a: 'A {autre} {nom} {name}', b: 'B {name', c: 'C {x} {name}' },
    });
    const { status, json } = check(directory, '--json');
    expect([status, ...json.problems.map(({ key, message }) => `${key} ${/\{\w+\}/.exec(message)}`)]).to.deep.equal([
      1,
      'a {autre}',
      'c {x}',
    ]);
  });

  it('reports what has been fixed, until the file is updated', () => {
    const directory = write(accepted(), { 'locales/fr.json': { a: 'A {name}', b: 'B {name' } });
    const { status, stdout } = check(directory);
    expect(status).to.equal(0);
    expect(stdout).to.include('locales/fr.json: fixed a UNKNOWN_ARGUMENT').and.include('1 known problem, and 1 fixed');
    check(directory, '--update-baseline');
    expect(check(directory).stdout).not.to.include('fixed');
  });

  it('leaves the entries of --code alone in a run without it', () => {
    const directory = accepted(undefined, '--code', 'a.js');
    const before = read(directory, 'known.json');
    expect(before).to.include('UNUSED_KEY');
    expect(check(directory, '--json').json.baseline.fixed).to.deep.equal([]);
    check(directory, '--update-baseline');
    expect(read(directory, 'known.json')).to.equal(before);
  });

  it('lets a strict release pass with the known errors', () => {
    const directory = accepted();
    const release = (...flags) =>
      cli(directory, 'release', '--out', 'packs', '--pack-version', '1.0.0', '--strict', ...flags).status;
    expect([release(), release('--baseline', 'known.json')]).to.deep.equal([1, 0]);
  });

  it('reads a file as Windows saves it', () => {
    const directory = accepted();
    write(directory, {
      'known.json': Buffer.from(`\ufeff${read(directory, 'known.json').replaceAll('\n', '\r\n')}`, 'utf16le'),
    });
    expect(check(directory).status).to.equal(0);
  });

  it("gives no advice about the manifest's encoding, which is only for texts", () => {
    const directory = write(accepted(), { 'known.json': Buffer.concat([Buffer.from('"é'), Buffer.from([0xe9])]) });
    expect(check(directory).stderr).to.include('save it as UTF-8').and.not.include('package.json');
  });

  it('refuses a file that is missing, broken or something else, and replaces only a baseline', () => {
    const directory = accepted();
    expect(cli(directory, 'check', '--baseline', 'absent.json').stderr).to.include('Add --update-baseline');
    expect(cli(directory, 'check', '--update-baseline').status).to.equal(2);
    expect(cli(directory, 'check', '--baseline', 'package.json', '--update-baseline').stderr).to.include(
      'is not a baseline',
    );
    write(directory, { 'logo.png': Buffer.from('89504e470d0a1a0a818d', 'hex') });
    expect(cli(directory, 'check', '--baseline', 'logo.png', '--update-baseline').stderr).to.include('logo.png');
    write(directory, {
      'known.json': read(directory, 'known.json').replace('"problems"', '\n<<<<<<< ours\n"problems"'),
    });
    expect(check(directory, '--json').json.error).to.include({ code: 'MALFORMED_FILE', line: 4 });
    expect([check(directory, '--update-baseline').status, check(directory).status]).to.deep.equal([0, 0]);
  });
});

describe('the text of check', () => {
  it('ends in a count for each code and locale, if there are many problems', () => {
    const texts = (count, text) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, text]));
    const directory = shop({ 'en.json': texts(100, 'A'), 'fr.json': texts(30, '{x}'), 'de.json': texts(110, '{x}') });
    expect(cli(directory, 'check').stdout.split('\n').slice(-6, -3)).to.deep.equal([
      'UNKNOWN_ARGUMENT  130  de 100, fr 30',
      'OBSOLETE_KEY       10  de 10',
      'In all            140  de 110, fr 30',
    ]);
    expect(cli(accepted(), 'check').stdout).not.to.include('In all');
  });
});
