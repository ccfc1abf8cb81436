// Does to an application what deployments do, from a process of its own: node mischief.js <folder> <seed> <milliseconds>
// Every text is `<origin>-<version>-` and 200 dots, so that one cut short can be told. It ends in a known state.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { pack, resource, swapLink, under, updateVolume, write } from '../../support/fixtures.js';

export const KEYS = Array.from({ length: 60 }, (_, index) => `key${index}`);
export const textOf = (origin, version) => `${origin}-${version}-${'.'.repeat(200)}`;
export const fileOf = (origin, version) => KEYS.map((key) => `${key}=${textOf(origin, version)}\n`).join('');
export const packOf = (language, version) => pack(language, { [`_${language}`]: fileOf(language, version) });

async function main(directory, seed, duration) {
  let state = seed;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const at = (name) => path.join(directory, name);

  async function overwrite(name, content) {
    const descriptor = fs.openSync(at(name), 'w');
    const cut = random(content.length);
    for (const part of [content.slice(0, cut), content.slice(cut)]) {
      await sleep(random(15));
      fs.writeSync(descriptor, part);
    }
    fs.closeSync(descriptor);
  }

  const FRENCH = `node_modules/fr/${resource('_fr')}`;
  const repairs = [
    (version) => overwrite(resource(''), fileOf('root', version)),
    (version) => overwrite(FRENCH, fileOf('fr', version)),
    (version) => overwrite('node_modules/fr/package.json', JSON.stringify(packOf('fr', version)['package.json'])),
    (version) => swapLink(at('current'), write(at(`releases/${version}`), under('de', packOf('de', version)))),
    (version) => updateVolume(at('volume'), packOf('es', version)),
    (version) => {
      fs.rmSync(at('node_modules/it'), { recursive: true, force: true });
      fs.renameSync(write(at('staging'), packOf('it', version)), at('node_modules/it'));
    },
  ];
  const harms = [
    () => fs.truncateSync(at(FRENCH)),
    () => fs.truncateSync(at(resource(''))),
    () => fs.truncateSync(at('node_modules/fr/package.json')),
    () => fs.rmSync(at('node_modules/it'), { recursive: true, force: true }),
  ];
  const actions = [...repairs, ...repairs, ...harms];
  for (let version = 1, end = Date.now() + duration; Date.now() < end; version++) {
    await actions[random(actions.length)](version);
    await sleep(random(20) ? random(20) : 1200);
  }
  for (const repair of repairs) await repair('last');
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  await main(process.argv[2], ...process.argv.slice(3).map(Number));
