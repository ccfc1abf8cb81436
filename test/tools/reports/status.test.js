import { expect } from 'chai';
import { cli, shop, shopPack, write } from '../../support/fixtures.js';

describe('status', () => {
  const SOURCE = {
    done: 'Done',
    del: 'Delete',
    hi: 'Hello there, {firstName}!',
    'a|b': '{n, plural, one {<b>One</b> file} other {# files}} @you',
  };
  let directory;
  before(() => {
    const german = { done: 'Fertig', del: 'Löschen', hi: 'Hallo, {firstName', old: 'Alt' };
    directory = shop({ 'en.json': SOURCE, 'de.json': german }, { syntax: 'formatjs' });
    cli(directory, 'sync');
    write(directory, { 'locales/en.json': { ...SOURCE, del: 'Move away' } });
  });

  it('counts the four states, and the words that are left without their syntax', () => {
    const { locales, rows } = cli(directory, 'status', '--locale', 'de', '--json').json;
    expect(locales).to.eql([{ locale: 'de', total: 4, current: 1, missing: 1, stale: 1, broken: 1, wordsLeft: 8 }]);
    expect(rows.map(({ key, state }) => `${key} ${state}`)).to.eql(['del stale', 'hi broken', 'a|b missing']);
  });

  it('prints the figure that check does', () => {
    expect(cli(directory, 'status').stdout).to.include('25%');
    expect(cli(directory, 'check', '--min-coverage', '90').stdout).to.include('25%');
  });

  it('keeps a text as text in Markdown', () => {
    const { stdout } = cli(directory, 'status', '--locale', 'de', '--format', 'markdown');
    expect(stdout).to.include('| de | 25% | 1 | 1 | 1 | 1 | 8 |').and.include('a\\|b').and.include('\\<b\\>');
  });

  it('counts the words of a language without spaces', () => {
    const japanese = shop({ 'ja.json': { a: 'ファイルを開く' } }, { rootLocale: 'ja' });
    expect(cli(japanese, 'status', '--locale', 'de', '--json').json.locales[0].wordsLeft).to.equal(3);
  });

  it('counts no markup, finds nothing missing in an override, and says that packs are not counted', () => {
    const source = { a: 'Terms &amp; [the docs](https://example.com/a/b)', b: '<b>Go</b>' };
    const product = shop({ 'en.json': source }, {}, shopPack('acme', { 'en.json': { b: 'Run' } }, { priority: 100 }));
    expect(cli(product, 'status', '--locale', 'de').stdout)
      .to.include('4 words left')
      .and.include('status plugins/acme');
    expect(cli(product, 'status', 'plugins/acme', '--json').json.locales[0]).to.include({ total: 1, wordsLeft: 0 });
  });

  it('has its problems as annotations from check --format github', () => {
    const { status, stdout } = cli(directory, 'check', '--format', 'github');
    expect(status).to.equal(1);
    expect(stdout).to.match(/^::error file=locales\/de\.json,line=\d+.*::.+/m);
    expect(stdout).to.match(/^::warning file=locales\/de\.json,.*STALE_TRANSLATION.*::/m);
  });
});
