import { expect } from 'chai';
import { cli, folder, read } from '../../support/fixtures.js';

function started(fields, files = {}) {
  const directory = folder({ 'package.json': { name: 'shop', ...fields }, ...files });
  const { stdout } = cli(directory, 'init');
  return [JSON.parse(read(directory, 'package.json')).localepack.missingKey, stdout.includes('"missingKey": "key"')];
}

describe('init, and missingKey', () => {
  it('writes it for a new web project, and says so', () => {
    expect(started({ dependencies: { next: '*' } })).to.deep.equal(['key', true]);
    expect(started({ devDependencies: { svelte: '*' } })).to.deep.equal(['key', true]);
  });

  it('leaves it out for a command, and keeps what a manifest says', () => {
    expect(started({ dependencies: { commander: '*' } })).to.deep.equal([undefined, false]);
    expect(started({ dependencies: { vue: '*' }, localepack: { missingKey: 'throw' } })).to.deep.equal([
      'throw',
      false,
    ]);
  });
});
