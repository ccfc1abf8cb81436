import { expect } from 'chai';
import { cli, shop, write } from '../../support/fixtures.js';

/** A project whose French is stale. */
function changed() {
  const directory = shop({ 'en.json': { ask: 'Delete {file}?' }, 'fr.json': { ask: 'Supprimer « {file} » ?' } });
  cli(directory, 'sync');
  return write(directory, { 'locales/en.json': { ask: 'Keep {file}?' } });
}

describe('a stale translation', () => {
  it('stays stale if only its spacing changes', () => {
    const directory = changed();
    const codesWith = (ask) =>
      cli(write(directory, { 'locales/fr.json': { ask } }), 'check', '--json').json.problems.map(({ code }) => code);
    for (const text of ['Supprimer «{file}»?', 'Supprimer\u00a0«\u202f{file}\u202f»\u00a0? '])
      expect(codesWith(text), text).to.deep.equal(['STALE_TRANSLATION']);
    expect(codesWith('Garder « {file} » ?')).to.deep.equal([]);
  });

  it('is still counted by the sync that moves it to a new key', () => {
    const directory = changed();
    cli(directory, 'sync');
    write(directory, { 'locales/en.json': { confirm: 'Keep {file}?' } });
    expect(cli(directory, 'sync').stdout).to.include('moved ask to confirm').and.include('1 translation has changed');
  });
});
