import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { app, BASE, containerWith, loaderOf, swapLink, under, updateVolume, write } from '../support/fixtures.js';
import { fileOf, KEYS, packOf, textOf } from './soak/mischief.js';

const MISCHIEF = fileURLToPath(new URL('soak/mischief.js', import.meta.url));
const SEED = Number(process.env.SOAK_SEED ?? 20_240_229);
const DURATION = Number(process.env.SOAK_MS ?? 12_000);
const LANGUAGES = ['en', 'fr', 'de', 'es', 'it', 'ja'];

describe(`a server whose files and provider keep changing, with seed ${SEED}`, function () {
  this.timeout(DURATION + 60_000);
  after(() => delete process.env.LOCALEPACK_PATH);

  it('never throws, serves only what was written, and has the last state within two seconds of quiet', async () => {
    const directory = app({ '': fileOf('root', 0) }, [packOf('fr', 0), packOf('it', 0)]);
    const at = (name) => path.join(directory, name);
    swapLink(at('current'), write(at('releases/0'), under('de', packOf('de', 0))));
    updateVolume(at('volume'), packOf('es', 0));
    process.env.LOCALEPACK_PATH = [at('current'), at('volume')].join(path.delimiter);

    let calls = 0;
    let version = 0;
    let flapping = false;
    const container = await containerWith({
      async getBundle(_, locale) {
        if (locale.language !== 'ja') return null;
        const text = textOf('ja', version);
        const turn = flapping ? (SEED + calls++) % 7 : 6;
        await sleep(turn === 0 ? 400 : turn);
        if (turn === 1 || turn === 2) throw new Error('down');
        return Object.fromEntries(KEYS.map((key) => [key, text]));
      },
    });
    const ways = { 'ttl 0': { ttl: 0 }, 'ttl 30': { ttl: 30 }, watch: {} };
    const loaders = Object.entries(ways).map(([name, options]) =>
      Object.assign(loaderOf(directory, { container, timeout: 200, fallbackLocale: null, ...options }), { name }),
    );
    for (const loader of loaders) for (const tag of LANGUAGES) (await loader.getBundleAsync(BASE, tag)).keySet();
    const watcher = loaders.at(-1).watch();

    const served = new Set();
    function lookUp() {
      return loaders.flatMap((loader) =>
        LANGUAGES.map((tag) => {
          const bundle = loader.getBundle(BASE, tag);
          const texts = [...new Set(KEYS.map((key) => bundle.getString(key)))];
          for (const text of texts) {
            expect(text, loader.name).to.match(new RegExp(`^(root|${tag})-(\\d+|last)-\\.{200}$`));
            served.add(text);
          }
          return `${loader.name}: ${texts.join().replaceAll('.', '')}`;
        }),
      );
    }

    const mischief = spawn(process.execPath, [MISCHIEF, directory, SEED, DURATION], { stdio: 'inherit' });
    const exited = once(mischief, 'exit');
    try {
      flapping = true;
      for (const end = Date.now() + DURATION; mischief.exitCode === null; await sleep(1)) {
        // The provider is quiet first, since `watch` asks it again only when a file changes.
        flapping = Date.now() < end;
        version = flapping ? version + 1 : 'last';
        lookUp();
      }
      expect(await exited).to.deep.equal([0, null]);

      const last = loaders.flatMap(({ name }) =>
        LANGUAGES.map((tag) => `${name}: ${tag === 'en' ? 'root' : tag}-last-`),
      );
      for (const end = Date.now() + 2000; Date.now() < end && lookUp().join() !== last.join();) await sleep(10);
      expect(lookUp()).to.deep.equal(last);
      expect(served.size).to.be.above(50);
      for (const { warnings } of loaders)
        for (const warning of warnings) expect(warning.name).to.equal('LocalepackError');
    } finally {
      mischief.kill();
      watcher.close();
    }
  });
});
