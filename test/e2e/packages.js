import path from 'node:path';
import { BASE, folder, pack, resources, SERVICE } from '../support/fixtures.js';
import { coreTarball, tarballs } from '../support/npm.js';

export const MAIN = `import { getBundle } from 'localepack';
  const messages = getBundle('${BASE}', process.argv[2], import.meta.url);
  console.log(messages.getString('hello'), messages.getString('bye'));`;

export const ENGLISH = resources({ '': 'hello=Hello\nbye=Bye' });

let packed;

/** Real tarballs of localepack and of the packages that the tests install, as `file:` specifiers by name. */
export function specifiers() {
  if (packed) return packed;
  const localepack = `file:${coreTarball()}`;
  const consumer = (name, manifest) => ({
    'package.json': {
      name,
      version: '1.0.0',
      type: 'module',
      main: 'main.js',
      bin: 'main.js',
      dependencies: { localepack },
      localepack: { uses: [SERVICE], ...manifest },
    },
    'main.js': `#!/usr/bin/env node\n${MAIN}`,
    ...ENGLISH,
  });
  const explosive = 'process.exit(42)';
  const hidden = pack('lang-fr', { _fr: 'hello=Salut\nbye=Adieu', '_fr.js': explosive, '_fr_CA.cjs': explosive });
  Object.assign(hidden['package.json'], { exports: './index.js' });
  // CommonJS, which is the one kind that Yarn PnP on Node 20 lets import a dependency.
  const provider =
    "module.exports = class extends require('localepack').AbstractResourceBundleProvider { constructor() { super(__filename) } }";
  const code = {
    ...pack('lang-ja', { _ja: 'hello=やあ' }, { with: './provider.cjs', locales: ['ja'] }),
    'provider.cjs': provider,
  };
  Object.assign(code['package.json'], { dependencies: { localepack } });

  const packAll = (list) => {
    const files = tarballs(...list.map((each) => folder(each)));
    return Object.fromEntries(
      list.map((each, index) => [each['package.json'].name, `file:${path.resolve(files[index])}`]),
    );
  };
  const first = packAll([
    consumer('greeter'),
    consumer('tool', { plugins: ['../lang-*'] }),
    { ...hidden, 'index.js': explosive },
    // Stands for a dev server or a test runner: it runs the file that its last argument names.
    {
      'package.json': { name: 'runner', version: '1.0.0', bin: 'main.js' },
      'main.js': "#!/usr/bin/env node\nimport(require('url').pathToFileURL(process.argv.at(-1)));",
    },
    pack('lang-de', { _de: 'hello=Hallo' }),
    code,
    pack('wording', { _fr: 'bye=Ciao' }, { priority: 10 }),
  ]);
  const dependent = (name, names, rest) => ({
    'package.json': {
      name,
      version: '1.0.0',
      dependencies: Object.fromEntries(names.map((each) => [each, first[each]])),
      ...rest,
    },
  });
  const second = packAll([
    dependent('all-languages', ['lang-fr', 'lang-de'], { localepack: {} }),
    dependent('bystander', ['lang-fr']),
  ]);
  return (packed = { localepack, ...first, ...second });
}

export const dependencies = (...names) => Object.fromEntries(names.map((name) => [name, specifiers()[name]]));
