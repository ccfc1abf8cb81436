import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { read, REPOSITORY } from './support/fixtures.js';

const SOURCE = path.join(REPOSITORY, 'core/src');

/** Imports of types count too. */
const importsOf = (file) =>
  Array.from(read(SOURCE, file).matchAll(/(?:from|^import) '(\.[^']*)\.js';$/gm), ([, target]) =>
    path.join(path.dirname(file), `${target}.ts`),
  );

describe('the source', () => {
  it('has no import cycle', () => {
    const done = new Set();
    function visit(file, trail) {
      expect(trail, [...trail, file].join(' → ')).not.to.include(file);
      if (done.has(file)) return;
      for (const next of importsOf(file)) visit(next, [...trail, file]);
      done.add(file);
    }
    for (const file of fs.readdirSync(SOURCE, { recursive: true })) if (file.endsWith('.ts')) visit(file, []);
    expect(importsOf('entries/index.ts')).to.include(path.join('portable', 'locale', 'locale.ts'));
  });
});
