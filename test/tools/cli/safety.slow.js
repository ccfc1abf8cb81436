import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import {
  app,
  BASE,
  CLI,
  cli,
  contentsOf,
  folder,
  node,
  pack,
  read,
  resource,
  run,
  under,
  write,
} from '../../support/fixtures.js';

const posix = process.platform === 'win32' ? it.skip : it;

describe('writing', () => {
  const FAMILIES = 200;
  const translated = (index) => `a=${'é'.repeat(index === 150 ? 40_000 : 10)}\n`;
  function outdated() {
    const each = (file, content) => Array.from({ length: FAMILIES }, (_, index) => [file(index), content(index)]);
    const files = [
      ...each(
        (index) => `resources/M${index}.properties`,
        () => 'a=1\nb=2',
      ),
      ...each((index) => `fr/resources/M${index}_fr.properties`, translated),
    ];
    return app({}, [], {
      manifest: { uses: ['*'] },
      files: { ...Object.fromEntries(files), ...under('fr', pack('fr', {}, { service: '*' })) },
    });
  }

  posix('changes nothing when the disk fills', () => {
    const directory = outdated();
    const before = contentsOf(directory);
    const limited = (...args) =>
      run('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, CLI, ...args], { cwd: directory });
    const { status, stderr } = limited('sync', 'fr');
    expect(stderr).to.match(/M150_fr\.properties: Not written: EFBIG/);
    expect([status, limited('compile', '--out', 'new/out').status]).to.deep.equal([1, 1]);
    expect(contentsOf(directory)).to.deep.equal(before);
  });

  for (const signal of ['SIGINT', 'SIGKILL']) {
    posix(`leaves every file whole after ${signal}`, async () => {
      const directory = outdated();
      const target = path.join(directory, 'fr/resources');
      const child = spawn(process.execPath, [CLI, 'sync', 'fr'], { cwd: directory, stdio: 'ignore' });
      const watcher = fs.watch(target, () => (watcher.close(), child.kill(signal)));
      await once(child, 'exit');
      watcher.close();
      for (let index = 0; index < FAMILIES; index++)
        expect(read(target, `M${index}_fr.properties`).startsWith(translated(index))).to.equal(true);
      if (signal === 'SIGINT') expect(fs.readdirSync(target).join()).not.to.include('.tmp');
    });
  }

  posix("keeps a file's mode, and the links that lead to it", () => {
    const files = under('fr', pack('fr', { _fr: 'a=1', _de: 'a=1', '_it.txt': 'a=1' }));
    const directory = app({ '': 'a=1\nb=2' }, [], { files });
    const at = (suffix) => path.join(directory, 'fr', resource(suffix));
    fs.chmodSync(at('_fr'), 0o660);
    fs.linkSync(at('_de'), path.join(directory, 'twin'));
    fs.symlinkSync('Messages_it.txt', at('_it'));
    fs.symlinkSync('later.d.ts', path.join(directory, 'localepack.d.ts'));
    expect([cli(directory, 'sync', 'fr').status, cli(directory, 'types').status]).to.deep.equal([0, 0]);

    expect(fs.statSync(at('_fr')).mode & 0o777).to.equal(0o660);
    for (const file of [at('_fr'), path.join(directory, 'twin'), at('_it.txt')])
      expect(read(file)).to.match(/^a=1\n[^]*# b = 2/);
    expect(read(directory, 'later.d.ts')).to.include('interface Bundles');
  });
});

describe('--force', () => {
  function project() {
    const files = {
      'src/index.js': 'mine',
      'own.d.ts': "declare module 'localepack' {}",
      'notes/README.md': 'mine',
      'java/M.properties': 'a=1',
      ...under('german', pack('german', { _de: 'a=1' })),
    };
    const parent = folder();
    fs.renameSync(app({ '': 'a=1', _fr: 'a=2' }, [], { files }), path.join(parent, 'app'));
    return parent;
  }
  const attempts = [
    'compile --out src',
    `types --out ${resource('')}`,
    'types --out package.json',
    'types --out own.d.ts',
    'types --out src',
    'create fr --out .',
    'create fr --out . --name app',
    'create fr --out notes',
    'create de --out german',
    'split resources --name app --out ..',
    'split java --name app --out ..',
    'split java --name german --out .',
  ];
  for (const command of attempts) {
    it(`does not let "${command}" replace a person's file`, () => {
      const parent = project();
      const before = contentsOf(parent);
      expect(cli(path.join(parent, 'app'), ...command.split(' '), '--force'))
        .to.include({ status: 1 })
        .and.property('stderr')
        .include('nothing was written');
      expect(contentsOf(parent)).to.deep.equal(before);
    });
  }

  it('replaces an earlier pack, but not the package that split is reading', () => {
    const directory = app({ '': 'a=1' });
    const statuses = (...commands) => commands.map((command) => cli(directory, ...command.split(' ')).status);
    expect(statuses('create fr', 'create fr', 'create fr --force')).to.deep.equal([0, 1, 0]);
    expect(
      statuses('split resources --name s --out out', 'split out/s/resources --name s --out out --force'),
    ).to.deep.equal([0, 1]);
  });
});

describe('compile --out', () => {
  const commonJs = (type) =>
    write(app({ '': 'a=1' }), {
      'package.json': { name: 'app', type, localepack: {} },
      'src/main.js': "console.log(typeof require('path'))",
    });

  it('never changes how other files load', () => {
    for (const [type, status] of [
      [undefined, 0],
      ['commonjs', 2],
    ]) {
      const directory = commonJs(type);
      expect(cli(directory, 'compile', '--out', 'src').status).to.equal(status);
      expect(cli(directory, 'compile', '--out', 'src/messages').status).to.equal(0);
      const load = `import('./src/messages/index.js').then((m) => m.loadBundle('${BASE}')).then((b) => console.log(b.getString('a')))`;
      expect([node(directory, ['src/main.js']), node(directory, ['-e', load])]).to.deep.equal(['object', '1']);
    }
  });

  it('is refused inside a resources folder, where an earlier output does no harm', () => {
    const directory = app({ '': 'a=1' });
    expect(cli(directory, 'compile', '--out', 'resources/gen'))
      .to.include({ status: 2 })
      .and.property('stderr')
      .include('read as bundles');
    cli(directory, 'compile', '--out', 'gen');
    fs.renameSync(path.join(directory, 'gen'), path.join(directory, 'resources/gen'));
    expect(cli(directory, 'check', '--strict').status).to.equal(0);
  });
});

describe('a malformed source file', () => {
  const sources = {
    properties: { '': 'a=1\nb=\\uXY' },
    JSON: { '.json': '{\n,}' },
    'root beside a file in its language': { '': 'a=1\nb=\\uXY', _en: 'a=1' },
  };
  for (const [kind, own] of Object.entries(sources)) {
    it(`fails every command with its file and line: ${kind}`, () => {
      const directory = app(own, [pack('fr', { _fr: 'a=1' })]);
      const commands = [
        'check node_modules/fr --min-coverage 90',
        'check',
        'sync node_modules/fr',
        'create de',
        'types',
        'list',
      ];
      for (const command of commands) {
        const { status, stdout, stderr } = cli(directory, ...command.split(' '));
        expect(stdout + stderr, command)
          .to.match(/Messages\.\w+:2: /)
          .and.not.match(/100%|\n +at /);
        expect(status, command).to.equal(1);
      }
    });
  }
});

describe('a failure with --json', () => {
  it('is printed as JSON', () => {
    const directory = app({ '': '\na=\\u' });
    const outcome = (...args) => {
      const { status, json } = cli(directory, ...args, '--json');
      return [status, json.error.code, json.error.file, json.error.line];
    };
    expect(outcome('create', 'fr')).to.deep.equal([1, 'MALFORMED_FILE', path.normalize(resource('')), 2]);
    expect(outcome('sync')).to.deep.equal([2, 'WRONG_USAGE', null, null]);
    expect(outcome('check', '--nope')).to.deep.equal([2, 'WRONG_USAGE', null, null]);
    expect(outcome('explain', BASE, 'a', '--branding', 'de')).to.deep.equal([2, 'INVALID_ARGUMENT', null, null]);
  });
});
