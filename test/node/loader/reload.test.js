import fs from 'node:fs';
import path from 'node:path';

import { expect } from 'chai';
import { clearCache, getBundle } from 'localepack';
import { testClock } from '../../support/clock.js';
import {
  app,
  BASE,
  containerWith,
  install,
  loaderOf,
  node,
  pack,
  resource,
  resources,
  under,
  write,
} from '../../support/fixtures.js';

const textOf = (loader, tag = 'fr') => loader.getBundle(BASE, tag).getString('a');

/** The files and folders that `action` reads. */
function readsOf(action) {
  const reads = [];
  const originals = { readFileSync: fs.readFileSync, readdirSync: fs.readdirSync, statSync: fs.statSync };
  for (const [name, original] of Object.entries(originals))
    fs[name] = (file, ...rest) => (reads.push(`${name} ${path.basename(file)}`), original(file, ...rest));
  try {
    action();
  } finally {
    Object.assign(fs, originals);
  }
  return reads;
}

describe('the cache', () => {
  it('does no I/O for a hit, a miss, or a new locale that finds the same files', () => {
    const loader = loaderOf(
      app({ '': 'a=1' }, [pack('fr', { _fr: 'a=2' }), pack('de', { _de: 'a=3' }, { locales: ['de'] })]),
    );
    const work = (tag) =>
      [loader.getBundle(BASE, tag), expect(() => loader.getBundle('com.example.Gone', tag)).to.throw()][0];
    expect(readsOf(() => work('fr')).join())
      .to.include('readFileSync Messages_fr.properties')
      .and.not.include('_de');
    expect(readsOf(() => ['fr', 'fr-BE', 'ja'].map(work))).to.deep.equal([]);
    expect(work('fr_FR')).to.equal(work('fr-FR'));
  });

  it("remembers a provider's misses", async () => {
    const asked = [];
    const loader = loaderOf(app({ '': 'a=1' }), {
      fallbackLocale: null,
      container: await containerWith({ getBundle: (_, locale) => void asked.push(`${locale}`) }),
    });
    for (const tag of ['fr', 'fr', 'fr-CA']) loader.getBundle(BASE, tag);
    expect(asked).to.deep.equal(['fr', 'und', 'fr-CA']);
  });
});

describe('clearCache', () => {
  it('finds changed, new and deleted files, and new packs', () => {
    const directory = app({ '': 'a=root' });
    const steps = [
      [() => write(directory, resources({ '': 'a=ROOT' })), 'ROOT'],
      [() => write(directory, resources({ _fr: 'a=own' })), 'own'],
      [() => install(directory, pack('fr', { _fr: 'a=pack' })), 'pack'],
      [() => fs.rmSync(path.join(directory, 'node_modules/fr'), { recursive: true }), 'own'],
      [() => fs.rmSync(path.join(directory, resource('_fr'))), 'ROOT'],
    ];
    const text = () => getBundle(BASE, 'fr', directory).getString('a');
    for (const [change, expected] of steps) {
      const before = text();
      change();
      expect(text()).to.equal(before);
      clearCache();
      expect(text()).to.equal(expected);
    }
  });

  for (const [extension, prefix] of Object.entries({
    js: "import 'localepack'; export default",
    mjs: 'export default',
    cjs: 'module.exports =',
  })) {
    it(`runs a changed .${extension} module again`, () => {
      const directory = app({});
      const loader = loaderOf(directory);
      for (const [source, expected] of [
        ['{ a: "1" }', '1'],
        ['{ a: "2" }', '2'],
        ['{ a: ', '2'],
        ['{ a: "3" }', '3'],
      ]) {
        write(directory, resources({ [`.${extension}`]: `${prefix} ${source}` }));
        loader.clearCache();
        expect(textOf(loader)).to.equal(expected);
      }
    });
  }

  it('never changes a bundle that is held, even in a layer that it has not parsed yet', () => {
    const directory = app({ '': 'b=old', _fr: 'a=old' });
    const loader = loaderOf(directory);
    const held = loader.getBundle(BASE, 'fr');
    write(directory, resources({ '': 'b=new', _fr: 'a=new' }));
    loader.clearCache();
    expect([loader.getBundle(BASE, 'fr').toObject(), held.toObject()]).to.deep.equal([
      { a: 'new', b: 'new' },
      { a: 'old', b: 'old' },
    ]);
  });

  it('keeps the last good version of a broken file, with one warning each time that it breaks', () => {
    const directory = app({ '': 'a=root' }, [pack('fr', { _fr: 'a=1' })]);
    const loader = loaderOf(directory);
    const seen = ['a=1', 'a=\\u', 'a=\\u', 'a=2', 'a=\\u'].map((content) => {
      write(directory, under('node_modules/fr', resources({ _fr: content })));
      loader.clearCache();
      return `${textOf(loader)}/${loader.warnings.length}`;
    });
    expect(seen).to.deep.equal(['1/0', '1/1', '1/1', '2/1', '2/2']);
    expect(loader.warnings[0].message).to.match(/Messages_fr\.properties:1: Keeping the last good version/);
  });

  it('keeps the last good version of a broken manifest', () => {
    const directory = app({ '': 'a=root' }, [pack('fr', { _fr: 'a=fr' })]);
    const loader = loaderOf(directory);
    textOf(loader);
    for (const [index, file] of ['node_modules/fr/package.json', 'package.json'].entries()) {
      write(directory, { [file]: '{ "name": "half", "localepack": {' });
      loader.clearCache();
      expect([textOf(loader), loader.warnings.length]).to.deep.equal(['fr', index + 1]);
    }
  });
});

describe('ttl', () => {
  it('rechecks by modification time once it is over', () => {
    const directory = app({ '': 'a=1' });
    const clock = testClock();
    const loader = loaderOf(directory, { ttl: 300, clock });
    const first = loader.getBundle(BASE, 'fr');
    clock.advance(300);
    expect(readsOf(() => expect(loader.getBundle(BASE, 'fr')).to.equal(first)))
      .to.include('statSync Messages.properties')
      .and.not.include('readFileSync Messages.properties');
    write(directory, resources({ '': 'a=2' }));
    expect(textOf(loader)).to.equal('1');
    clock.advance(299);
    expect(textOf(loader)).to.equal('1');
    clock.advance(1);
    expect(textOf(loader)).to.equal('2');
    install(directory, pack('fr', { _fr: 'a=3' }));
    clock.advance(300);
    expect(textOf(loader)).to.equal('3');
  });

  it('of 0 turns caching off', () => {
    const directory = app({});
    const loader = loaderOf(directory, { ttl: 0 });
    for (const text of ['1', '2', '3']) {
      write(directory, resources({ '': `a=${text}` }));
      fs.utimesSync(path.join(directory, resource('')), 1000, 1000);
      expect(textOf(loader)).to.equal(text);
    }
  });
});

describe('watch', () => {
  /** Long enough for many polls, and for a file to settle. */
  const NOTICED_MS = 5000;

  it('reloads on each kind of change, and tells subscribers until it is closed', () => {
    const directory = app({ '': 'a=root' }, [], { manifest: { plugins: ['add-ons/*'] } });
    const clock = testClock();
    const loader = loaderOf(directory, { clock });
    let told;
    const watcher = loader.watch(() => (told = textOf(loader)));
    watcher.subscribe(() => expect.fail())();
    const saveByRename = (text) =>
      fs.renameSync(
        path.join(write(directory, { 'resources/new.tmp': `a=${text}` }), 'resources/new.tmp'),
        path.join(directory, resource('')),
      );
    const changes = {
      renamed: saveByRename,
      again: saveByRename,
      installed: (text) => install(directory, pack('fr', { _fr: `a=${text}` })),
      edited: (text) => write(directory, under('node_modules/fr', resources({ _fr: `a=${text}` }))),
      dropped: (text) => write(directory, under('add-ons/p', pack('p', { _fr: `a=${text}` }, { priority: 1 }))),
    };
    try {
      expect(textOf(loader)).to.equal('root');
      for (const [text, change] of Object.entries(changes)) {
        change(text);
        clock.advance(NOTICED_MS);
        expect(told).to.equal(text);
      }
    } finally {
      watcher.close();
    }
    changes.dropped('late');
    clock.advance(NOTICED_MS);
    expect([textOf(loader), loader.warnings]).to.deep.equal(['dropped', []]);
  });

  it('notices linked files, and packs that arrive slowly or deep in a plugins folder', () => {
    const directory = app(
      { '': 'a=root' },
      [{ 'package.json': { name: 'all', dependencies: { slow: '*' }, localepack: { plugins: ['../../more/*/*'] } } }],
      { files: { 'elsewhere/fr': 'a=own', 'more/group/.keep': '' } },
    );
    fs.symlinkSync(path.join(directory, 'elsewhere/fr'), path.join(directory, resource('_fr')));
    const clock = testClock();
    const loader = loaderOf(directory, { clock });
    const watcher = loader.watch();
    const textLater = () => {
      clock.advance(NOTICED_MS);
      return textOf(loader);
    };
    const arrive = (place, files) => {
      fs.mkdirSync(path.join(directory, place));
      textLater();
      write(directory, under(place, files));
    };
    try {
      expect(textOf(loader)).to.equal('own');
      write(directory, { 'elsewhere/fr': 'a=linked' });
      expect(textLater()).to.equal('linked');
      arrive('node_modules/slow', pack('slow', { _fr: 'a=slow' }));
      expect(textLater()).to.equal('slow');
      arrive('more/group/deep', pack('deep', { _fr: 'a=deep' }));
      expect(textLater()).to.equal('deep');
    } finally {
      watcher.close();
    }
  });

  it('does not hold the process open', () => {
    const main = "import { BundleLoader } from 'localepack'; new BundleLoader().watch(); console.log('done')";
    expect(node(app({ '': '' }, [], { files: { 'main.js': main } }), ['main.js'])).to.equal('done');
  });
});
