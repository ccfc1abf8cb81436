import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { installed, start } from '../support/code-cache.js';
import { link, node, read, write } from '../support/fixtures.js';

describe('the cache of compiled code', () => {
  it('is written by the first process that looks a text up, and used by the next', () => {
    const { directory, files } = installed();
    node(directory, ['idle.mjs']);
    expect(files()).to.deep.equal([]);
    expect([start(directory), start(directory)]).to.deep.equal(['none', 'used']);
    expect(files().map((file) => path.basename(file))).to.deep.equal([
      `${process.version}-${process.platform}-${process.arch}`,
    ]);
  });

  it('is made anew when it is damaged', () => {
    const { directory, files } = installed();
    start(directory);
    const whole = fs.readFileSync(files()[0]);
    const flipped = Buffer.from(whole).fill(0xff, whole.length >> 1, (whole.length >> 1) + 64);
    for (const damaged of [flipped, whole.subarray(0, -1000), Buffer.alloc(whole.length), Buffer.alloc(0)]) {
      fs.writeFileSync(files()[0], damaged);
      expect([start(directory), start(directory)]).to.deep.equal(['none', 'used']);
    }
  });

  it('is made anew for a library that was patched to the same length, and for other flags', () => {
    const { directory, library } = installed();
    start(directory);
    fs.writeFileSync(library, read(library).replace('MALFORMED_FILE', 'MALFORMED_FILM'));
    expect([start(directory), start(directory)]).to.deep.equal(['none', 'used']);
    expect([start(directory, ['--no-opt']), start(directory, ['--no-opt'])]).to.deep.equal(['rejected', 'used']);
  });

  it('is done without where it cannot be written', () => {
    const { directory } = installed();
    const reading = [
      process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission',
      '--allow-fs-read=*',
    ];
    expect([start(directory, reading), start(directory, reading)]).to.deep.equal(['none', 'none']);
    write(directory, { 'node_modules/.cache': 'This is no folder.' });
    expect([start(directory), start(directory)]).to.deep.equal(['none', 'none']);
  });

  it("is neither read nor written by way of another user's files", function () {
    if (process.geteuid?.() !== 0) this.skip();
    const { directory, library, files } = installed();
    start(directory);
    fs.chownSync(files()[0], 12345, 12345);
    expect(start(directory)).to.equal('none');
    fs.rmSync(files()[0]);
    fs.chownSync(library, 12345, 12345);
    start(directory);
    expect(files()).to.deep.equal([]);
  });

  it('is off when it is turned off, with source maps, and for a linked copy', () => {
    const { directory, files } = installed();
    expect(start(directory, [], { NODE_DISABLE_COMPILE_CACHE: '1' })).to.equal('unused');
    expect(start(directory, ['--enable-source-maps'])).to.equal('unused');
    fs.rmSync(path.join(directory, 'node_modules/localepack'), { recursive: true });
    expect(start(link(directory, 'localepack'))).to.equal('unused');
    expect(files()).to.deep.equal([]);
  });
});
