// How long `servePacks` holds up its server, on Elk's and Seerr's text. Each round is a new process.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI, folder, node, read, write } from '../support/fixtures.js';
import { servedPage } from '../support/served.js';
import { median, table } from './report.js';

const ROUNDS = 7;
const SERVER = fileURLToPath(new URL('stalls-server.js', import.meta.url));

/** A product with a corpus's text. With `asPacks`, its build has only the source text, and each language is a pack. */
async function product(locales, asPacks) {
  const vendor = folder({ 'package.json': { name: 'product', version: '1.0.0', license: 'MIT' } });
  fs.cpSync(locales, path.join(vendor, 'locales'), { recursive: true });
  node(vendor, [CLI, 'init']);
  node(vendor, [CLI, 'release', '--out', 'packs']);
  const build = await servedPage(vendor, asPacks ? { locales: [] } : {});
  const application = write(folder(), { 'package.json': read(vendor, 'package.json') });
  return { build, application, packs: asPacks ? path.join(vendor, 'packs') : '' };
}

export async function stalls() {
  if (!process.env.SHARED) return console.log('\nThe part "stalls" needs SHARED, the folder that has the corpus.');
  const rows = [];
  for (const name of ['elk', 'seerr']) {
    const locales = path.resolve(process.env.INIT_CWD ?? '.', process.env.SHARED, 'corpus', name, 'locales');
    for (const asPacks of [false, true]) {
      const { build, application, packs } = await product(locales, asPacks);
      const rounds = Array.from({ length: ROUNDS }, () =>
        JSON.parse(node(application, [SERVER, build, locales], { LOCALEPACK_PATH: packs })),
      );
      const inUnits = (field) => median(rounds.map((round) => round[field] / round.unit)).toFixed(2);
      const unit = median(rounds.map((round) => round.unit)).toFixed(1);
      rows.push([name, asPacks ? 'Packs' : 'Built in', unit, inUnits('stall'), inUnits('burst')]);
    }
  }
  table("servePacks, in units of the time to JSON.parse every locale's file once", [
    ['Text', 'Languages', 'Unit, ms', 'Longest stall, first requests', 'Processor time, 30 requests'],
    ...rows,
  ]);
}
