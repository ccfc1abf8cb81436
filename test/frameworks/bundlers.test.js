// The recipes whose output is a page for a plain file server.
import { expect } from 'chai';
import { filesIn, serve } from '../e2e/builds/targets.js';
import { useBrowser } from '../support/browser.js';
import { read, write } from '../support/fixtures.js';
import { movedAway, prepare } from '../support/recipes.js';
import { amend, expectNoComplaint, FRENCH, IN_PARIS, shows } from './pages.js';

/** The least of what `ng new` writes. */
const ANGULAR = {
  'angular.json': {
    version: 1,
    projects: {
      shop: {
        root: '',
        projectType: 'application',
        architect: {
          build: {
            builder: '@angular/build:application',
            options: { browser: 'src/main.ts', index: 'src/index.html', tsConfig: 'tsconfig.json' },
          },
        },
      },
    },
  },
  'tsconfig.json': {
    compilerOptions: { strict: true, skipLibCheck: true, target: 'es2022', module: 'preserve', types: [] },
    angularCompilerOptions: { strictTemplates: true },
    files: ['src/main.ts'],
  },
  'src/index.html': '<!doctype html><html><head><meta charset="utf-8"></head><body><app-root></app-root></body></html>',
};

describe('a page', () => {
  const open = useBrowser();

  async function expectFrench({ directory, build }, output = 'dist') {
    const printed = build();
    const moved = movedAway(directory, output);
    const { url, close } = await serve(moved);
    try {
      const page = await open(url, IN_PARIS);
      await shows(page, FRENCH);
      expectNoComplaint(page);
    } finally {
      close();
    }
    return {
      printed,
      code: filesIn(moved)
        .filter((file) => file.endsWith('.js'))
        .map((file) => read(file))
        .join(),
    };
  }

  it('is built by Angular', async () => {
    const project = prepare('Angular');
    write(project.directory, ANGULAR);
    await expectFrench(project, 'dist/shop/browser');
  });

  it('is built by Rsbuild', () => expectFrench(prepare('Rsbuild and Rspack')));

  it('is built by Rsbuild with `served`', async () => {
    const project = prepare('Rsbuild and Rspack');
    amend(project.directory, 'rsbuild.config.mjs', { 'localepack()': 'localepack({ served: true })' });
    expect((await expectFrench(project)).code.includes('Bonjour')).to.equal(false);
  });

  for (const packageExports of [false, true]) {
    it(`is built by Parcel, ${packageExports ? 'with' : 'without'} its option to read exports`, async () => {
      const project = prepare('Parcel');
      // Parcel takes the folder of a lock file for its root, and reads its options there.
      const json = {
        ...JSON.parse(read(project.directory, 'package.json')),
        '@parcel/resolver-default': { packageExports },
      };
      write(project.directory, { 'package.json': json });
      amend(project.directory, 'page.js', {
        'loadLocale()': "import { useBundle } from 'localepack/react'; globalThis.hook = useBundle;\nloadLocale()",
      });
      amend(project.directory, 'index.html', { '<body>': '<meta charset="utf-8"><body>' });
      expect((await expectFrench(project)).code.includes('getBuiltinModule')).to.equal(false);
    });
  }
});
