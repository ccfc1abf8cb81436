// What deployments do to the files under a running server.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { testClock } from '../../support/clock.js';
import {
  app,
  BASE,
  codePack,
  folder,
  install,
  loaderOf,
  pack,
  resource,
  resources,
  swapLink,
  thrownBy,
  under,
  until,
  updateVolume,
  write,
} from '../../support/fixtures.js';

const textOf = (loader, key = 'a') => loader.getBundle(BASE, 'fr').getString(key);

/** Makes a file look as if it had been left alone for a while. */
const age = (file) => fs.utimesSync(file, Date.now() / 1000 - 5, Date.now() / 1000 - 5);

describe('a file that is overwritten in place', () => {
  const FRENCH = `node_modules/fr/${resource('_fr')}`;
  const installed = () => app({ '': 'a=one\nb=two\n' }, [pack('fr', { _fr: 'a=un\nb=deux\n' })]);

  it('keeps its last good version at every stage of the write', () => {
    const directory = installed();
    const loader = loaderOf(directory, { ttl: 0 });
    const texts = () => `${textOf(loader)} ${textOf(loader, 'b')}`;
    const next = 'a=UN\nb=\\u0044EUX\n';
    for (let length = 0; length < next.length; length++) {
      expect(texts()).to.equal('un deux');
      write(directory, { [FRENCH]: next.slice(0, length) });
    }
    expect(texts()).to.equal('un deux');
    write(directory, { [FRENCH]: next });
    expect([texts(), loader.warnings]).to.deep.equal(['UN DEUX', []]);
  });

  it('is believed when it stays empty, and listeners hear of that', async () => {
    const directory = installed();
    const loader = loaderOf(directory);
    const told = [];
    const watcher = loader.watch(() => told.push(textOf(loader)));
    try {
      textOf(loader);
      write(directory, { [FRENCH]: '' });
      await until(() => told.at(-1) === 'one');
    } finally {
      watcher.close();
    }
  });

  it("is never believed empty if it is the consumer's root file or a package.json", () => {
    for (const file of [resource(''), 'node_modules/fr/package.json', 'package.json']) {
      const directory = app({ '': 'a=one\nb=two\n' }, [pack('fr', { _fr: 'a=un' })]);
      const loader = loaderOf(directory, { ttl: 0 });
      const texts = () => `${textOf(loader)} ${textOf(loader, 'b')}`;
      texts();
      write(directory, { [file]: '' });
      expect(texts()).to.equal('un two');
      age(path.join(directory, file));
      expect(texts()).to.equal('un two');
      expect(loader.warnings.map(({ message }) => message).join('\n'), file).to.match(/^.*he file is empty$/);
    }
  });

  it('keeps a pack whose package.json is cut short before its manifest', () => {
    const directory = installed();
    const loader = loaderOf(directory, { ttl: 0 });
    textOf(loader);
    write(directory, { 'node_modules/fr/package.json': '{ "name": "fr", "engines": {}' });
    expect([textOf(loader), textOf(loader), loader.warnings.length]).to.deep.equal(['un', 'un', 1]);
  });

  it('or removed first, if it is the root file, is missed only after a moment', () => {
    const directory = app({ '': 'a=one' });
    const clock = testClock();
    const loader = loaderOf(directory, { ttl: 0, clock });
    textOf(loader);
    fs.rmSync(path.join(directory, 'resources'), { recursive: true });
    expect(textOf(loader)).to.equal('one');
    clock.advance(999);
    expect(textOf(loader)).to.equal('one');
    clock.advance(1);
    expect(thrownBy(() => textOf(loader)).code).to.equal('MISSING_BUNDLE');
  });
});

describe('watch', () => {
  const french = (text) => pack('fr', { _fr: `a=${text}\n` });
  let watcher;
  afterEach(() => {
    watcher?.close();
    delete process.env.LOCALEPACK_PATH;
  });

  /** Each change is given a text to put in place, which must then be served. */
  async function follows(directory, ...changes) {
    const loader = loaderOf(directory);
    textOf(loader);
    watcher = loader.watch();
    for (const [index, change] of changes.entries()) {
      await change(`v${index}`, () => until(() => textOf(loader) === 'root'));
      await until(() => textOf(loader) === `v${index}`);
    }
    return loader;
  }

  it('follows a LOCALEPACK_PATH that appears late, is recreated, or lies behind a link that is swapped', () => {
    const top = folder();
    const current = path.join(top, 'srv/current');
    process.env.LOCALEPACK_PATH = path.join(current, 'packs');
    const release = (text) => swapLink(current, folder(under('packs/fr', french(text))));
    return follows(
      app({ '': 'a=root' }),
      (text) => write(current, under('packs/fr', french(text))),
      async (text, gone) => {
        fs.rmSync(current, { recursive: true });
        await gone();
        release(text);
      },
      release,
      (text) => write(current, under('packs/fr', french(text))),
    );
  });

  it('follows a linked pack whose target appears late or is recreated', () => {
    const directory = install(app({ '': 'a=root' }), french('none'));
    const target = path.join(folder(), 'deep/fr');
    fs.rmSync(path.join(directory, 'node_modules/fr'), { recursive: true });
    fs.symlinkSync(target, path.join(directory, 'node_modules/fr'));
    const recreate = (text) => {
      fs.rmSync(path.dirname(target), { recursive: true, force: true });
      write(target, french(text));
    };
    return follows(directory, recreate, recreate, (text) => write(target, resources({ _fr: `a=${text}\n` })));
  });

  it("follows a Kubernetes volume, a provider's module included", async () => {
    const provider = (text) =>
      codePack('fr', `export default { getBundle: () => ({ a: '${text}' }) }`, { locales: ['fr'] });
    const volume = (process.env.LOCALEPACK_PATH = updateVolume(folder(), provider('first')));
    const update = (make) => (text) => updateVolume(volume, make(text));
    const loader = await follows(
      app({ '': 'a=root' }),
      update(provider),
      update(provider),
      update(french),
      update(french),
    );
    expect(loader.warnings).to.deep.equal([]);
  });

  it('holds no handle on any folder', () => {
    const { watch } = fs;
    fs.watch = () => expect.fail('fs.watch was called');
    try {
      const loader = loaderOf(app({ '': 'a=root' }, [french('un')]));
      watcher = loader.watch();
      expect(loader.warnings).to.deep.equal([]);
    } finally {
      fs.watch = watch;
    }
  });
});

describe('a provider that is installed before its dependency', () => {
  const sources = {
    'provider.cjs': "const text = require('late'); module.exports = { getBundle: () => ({ a: text }) }",
    'provider.mjs': "import text from 'late'; export default { getBundle: () => ({ a: text }) }",
  };
  for (const [file, source] of Object.entries(sources)) {
    it(`recovers on a reload, and its warning tells what else to do: ${file}`, () => {
      const directory = app({ '': 'a=root' }, [{ ...pack('fr', {}, { with: file, locales: ['fr'] }), [file]: source }]);
      const loader = loaderOf(directory);
      expect(textOf(loader)).to.equal('root');
      expect(loader.warnings[0].message).to.match(/'late'.*restart the process/);
      write(directory, under('node_modules/late', { 'package.json': {}, 'index.js': "module.exports = 'late'" }));
      loader.clearCache();
      expect(textOf(loader)).to.equal('late');
    });
  }
});
