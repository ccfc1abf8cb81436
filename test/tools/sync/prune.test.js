import { expect } from 'chai';
import { app, cli, contentsOf, read, resource, shop, shopPack, write } from '../../support/fixtures.js';

const entry = (key, text) => `msgid "${key}"\nmsgstr "${text}"\n`;
const HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n';

/** A file with two translations of keys that the source lacks, and the same file without them. */
const FILES = {
  json: [
    '{\r\n\t"old": "Vieux",\r\n\t"hi": "Salut",\r\n\t"menu": { "gone": "Parti", "room": null }\r\n}\r\n',
    '{\r\n\t"hi": "Salut"\r\n}\r\n',
  ],
  arb: [
    '{\n  "@@locale": "fr",\n  "old": "Vieux",\n  "@old": { "description": "x" },\n  "hi": "Salut",\n  "gone": "Parti"\n}\n',
    '{\n  "@@locale": "fr",\n  "hi": "Salut"\n}\n',
  ],
  properties: [
    '# Note: keep this\nold=Vieux \\\n  encore\nhi=Salut\nold=Deux\ngone=Parti',
    '# Note: keep this\nhi=Salut\n',
  ],
  xml: [
    '<properties>\n  <entry key="old">Vieux</entry>\n  <entry key="hi">Salut</entry>\n  <entry key="old">Deux</entry>\n  <entry key="gone">Parti</entry>\n</properties>\n',
    '<properties>\n  <entry key="hi">Salut</entry>\n</properties>\n',
  ],
  po: [
    [HEADER, `#: a.js\n${entry('old', 'Vieux')}`, entry('hi', 'Salut'), entry('room', ''), entry('gone', 'Parti')].join(
      '\n',
    ),
    [HEADER, entry('hi', 'Salut')].join('\n'),
  ],
  yml: ['# French\nold: Vieux\nhi: Salut # informal\nmenu:\n  gone: Parti\n', '# French\nhi: Salut # informal\n'],
};

describe('sync --prune', () => {
  for (const [extension, [before, after]] of Object.entries(FILES)) {
    for (const [owner, place] of [
      ['a consumer', 'locales'],
      ['a pack', 'plugins/fr/resources'],
    ]) {
      it(`removes only the obsolete translations of ${owner} in ${extension}, and says how many`, () => {
        const file = `${place}/fr.${extension}`;
        const directory = write(shop({ 'en.json': { hi: 'Hi' } }, {}, owner === 'a pack' ? shopPack('fr', {}) : {}), {
          [file]: before,
        });
        const sync = (...flags) =>
          cli(directory, 'sync', ...(owner === 'a pack' ? ['plugins/fr'] : []), ...flags).stdout;
        expect(sync('--prune')).to.include('Removed 2 translations.');
        expect(read(directory, file)).to.equal(after);
        const pruned = contentsOf(directory);
        expect(sync('--prune')).to.include('Removed 0 translations.');
        expect(contentsOf(directory)).to.deep.equal(pruned);
      });
    }
  }

  it("moves a renamed key, and keeps a language's own forms and the keys that it links to", () => {
    const source = { files_one: 'A file', files_other: 'Files', left: 'Left', about: 'About', before: 'Save' };
    const russian = { files_few: 'a', left_female: 'b', about: '$t(brand.of)', 'brand.of': 'c', before: 'd', old: 'e' };
    const directory = shop({ 'en.json': source, 'ru.json': russian }, { syntax: 'i18next' });
    cli(directory, 'sync');
    expect(read(directory, 'locales/ru.json')).to.include('"old"');
    write(directory, { 'locales/en.json': { ...source, before: undefined, after: 'Save' } });
    expect(cli(directory, 'sync', '--prune', '--json').json.removed).to.deep.equal([
      { file: 'locales/ru.json', keys: ['old'] },
    ]);
    expect(JSON.parse(read(directory, 'locales/ru.json'))).to.have.keys(
      'files_few',
      'left_female',
      'about',
      'brand.of',
      'after',
    );
  });

  it("keeps the keys that a consumer's branding adds", () => {
    const directory = app({ '': 'a=A\nb=B', _acme: 'a=Acme\nown=Own', _acme_fr: 'own=Propre\nold=Vieux' });
    cli(directory, 'sync', '--prune');
    expect([read(directory, resource('_acme')), read(directory, resource('_acme_fr'))]).to.deep.equal([
      'a=Acme\nown=Own',
      'own=Propre\n',
    ]);
  });

  it('names what it cannot remove', () => {
    const directory = shop({ 'en.json': { hi: 'Hi' }, 'fr.yml': 'old: &x Salut\nhi: *x\n' });
    expect(cli(directory, 'sync', '--prune').stdout)
      .to.include('old needs your attention')
      .and.include('Removed 0');
  });

  it('removes nothing if the source text is empty or broken', () => {
    for (const source of ['{}', '{ "hi": ']) {
      const directory = shop({ 'en.json': source, 'fr.json': { hi: 'Salut' } });
      expect([
        cli(directory, 'sync', '--prune').status,
        read(directory, 'locales/fr.json').includes('Salut'),
      ]).to.deep.equal([1, true]);
    }
  });
});
