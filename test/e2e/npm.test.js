import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { folder, node, pack, read, SERVICE, succeed, under, write } from '../support/fixtures.js';
import { npm } from '../support/npm.js';
import { dependencies, ENGLISH, MAIN, specifiers } from './packages.js';

describe('with real tarballs and npm', function () {
  this.timeout(180_000);

  describe('an application', () => {
    let directory;
    const says = (locale, env) => node(directory, ['main.js', locale], env);
    const declare = (localepack) =>
      write(directory, { 'package.json': { ...JSON.parse(read(directory, 'package.json')), localepack } });
    function whileInstalled(names, check) {
      npm(directory, 'install', ...names.map((name) => specifiers()[name]));
      try {
        check();
      } finally {
        npm(directory, 'uninstall', ...names);
      }
    }

    before(() => {
      directory = folder({
        'package.json': { name: 'app', type: 'module', dependencies: dependencies('localepack') },
        'main.js': MAIN,
        ...ENGLISH,
      });
      npm(directory, 'install');
    });
    beforeEach(() => declare({ uses: [SERVICE] }));

    it("gains a language on install and loses it on uninstall, and the pack's JavaScript never runs", () => {
      expect(says('fr')).to.equal('Hello Bye');
      whileInstalled(['lang-fr'], () =>
        expect([says('fr'), says('fr-CA')]).to.deep.equal(['Salut Adieu', 'Salut Adieu']),
      );
      expect(says('fr')).to.equal('Hello Bye');
    });

    it('takes from an override only the keys that it holds', () =>
      whileInstalled(['lang-fr', 'wording'], () => expect(says('fr')).to.equal('Salut Ciao')));

    it('consults no pack without uses', () => {
      declare({});
      whileInstalled(['lang-fr'], () => expect(says('fr')).to.equal('Hello Bye'));
    });

    it('ignores a pack that it did not declare', () =>
      whileInstalled(['bystander'], () =>
        expect([fs.existsSync(path.join(directory, 'node_modules/lang-fr')), says('fr')]).to.deep.equal([
          true,
          'Hello Bye',
        ]),
      ));

    it('is served by providers only when it is one itself', () => {
      write(directory, { 'resources/own/com/example/Messages.properties': 'hello=Own\nbye=Own' });
      declare({ uses: [SERVICE], provides: [{ service: SERVICE, bundleName: 'own.{name}' }] });
      expect(says('en')).to.equal('Own Own');
      write(directory, { 'resources/own/com/example/Messages.properties': 'hello=Own' });
      expect(() => says('en')).to.throw('No key "bye"');
    });

    it('gets every language from one package', () =>
      whileInstalled(['all-languages'], () =>
        expect([says('fr'), says('de')]).to.deep.equal(['Salut Adieu', 'Hallo Bye']),
      ));

    it('finds packs in a plugins folder and on LOCALEPACK_PATH', () => {
      write(directory, under('plugins/it', pack('it', { _it: 'hello=Ciao' })));
      expect(says('it')).to.equal('Hello Bye');
      const LOCALEPACK_PATH = [
        folder(pack('es', { _es: 'hello=Hola' })),
        path.join(directory, 'absent'),
        path.join(directory, 'plugins'),
      ].join(path.delimiter);
      expect([says('es', { LOCALEPACK_PATH }), says('it', { LOCALEPACK_PATH })]).to.deep.equal([
        'Hola Bye',
        'Ciao Bye',
      ]);
      declare({ uses: [SERVICE], plugins: ['plugins/*'] });
      expect(says('it')).to.equal('Ciao Bye');
    });
  });

  describe("a library, translated by its application's pack", () => {
    const application = (...names) => ({
      'package.json': { name: 'app', version: '1.0.0', type: 'module', dependencies: dependencies(...names) },
      'main.js': "import 'greeter';",
    });

    for (const strategy of ['hoisted', 'nested']) {
      it(`when ${strategy}, from another working directory and through a .bin link`, () => {
        const directory = folder(application('greeter', 'lang-fr', 'lang-ja'));
        npm(directory, 'install', `--install-strategy=${strategy}`);
        expect(['fr', 'ja'].map((tag) => node(folder(), [path.join(directory, 'main.js'), tag]))).to.deep.equal([
          'Salut Adieu',
          'やあ Bye',
        ]);
        expect(succeed(path.join(directory, 'node_modules/.bin/greeter'), ['fr'], { cwd: folder() })).to.equal(
          'Salut Adieu',
        );
      });
    }

    it('in a workspace, where each application has its own packs', () => {
      const member = (name, needs, main) =>
        under(`packages/${name}`, {
          'package.json': { name, version: '1.0.0', type: 'module', dependencies: needs },
          'main.js': `import '${main}';`,
        });
      const directory = folder({
        'package.json': { name: 'root', workspaces: ['packages/*'] },
        ...member('french', dependencies('greeter', 'lang-fr'), 'greeter'),
        ...member('english', dependencies('greeter'), 'greeter'),
        ...member('linked', { local: '*', ...dependencies('lang-fr') }, 'local'),
        ...under('packages/local', {
          'package.json': {
            name: 'local',
            version: '1.0.0',
            type: 'module',
            main: 'main.js',
            dependencies: dependencies('localepack'),
            localepack: { uses: [SERVICE] },
          },
          'main.js': MAIN,
          ...ENGLISH,
        }),
      });
      npm(directory, 'install');
      const says = (name) => node(folder(), [path.join(directory, 'packages', name, 'main.js'), 'fr']);
      expect(['french', 'english', 'linked'].map(says)).to.deep.equal(['Salut Adieu', 'Hello Bye', 'Salut Adieu']);
      expect(
        succeed(path.join(directory, 'node_modules/.bin/greeter'), ['fr'], {
          cwd: path.join(directory, 'packages/french'),
        }),
      ).to.equal('Salut Adieu');
    });

    it('as a global install with sibling packs', () => {
      const prefix = folder();
      npm(
        prefix,
        'install',
        '--global',
        '--prefix',
        prefix,
        ...Object.values(dependencies('tool', 'lang-fr', 'lang-ja', 'wording')),
      );
      expect(['fr', 'ja'].map((tag) => succeed(path.join(prefix, 'bin/tool'), [tag], { cwd: folder() }))).to.deep.equal(
        ['Salut Adieu', 'やあ Bye'],
      );
    });
  });
});
